use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;

fn read_as(text: &str, choice: &Choice) -> std::result::Result<Dataset<f64>, String> {
    read_measurements(text.as_bytes(), "t.csv", choice).map_err(|error| error.to_string())
}

fn read(text: &str) -> Dataset<f64> {
    read_as(text, &Choice::default()).unwrap_or_else(|error| panic!("{text:?} gave {error}"))
}

/// A table whose first column has these cells, which `|` separates.
fn with_column(cells: &str, separator: char) -> String {
    let rows = cells.split('|').map(|cell| format!("\"{cell}\"{separator}7\n"));
    format!("a{separator}b\n{}", rows.collect::<String>())
}

#[test]
fn every_layout_gives_the_same_points() {
    let texts = [
        "1,10.5\n2,-3\n4,8",
        "dose;response\r\n1;10,5\r\n2;-3\r\n4;8\r\n;\r\n",
        "1 10,5\n2 -3,0\n4 8,0",
        "1,\t10.5\n2,\t-3\n4,\t8",
        "1\t\t10.5\n2\t-3\n4 \t8",
        "My 3 runs\n1 10.5\n2 -3\n4 8",
        "p = [1 10.5; 2 -3; 4 8];",
        "1 10.5; 2 -3; 4 8",
        "# y x\n10.5 1\n-3 2 # odd\n8 4",
        "sample,dose,response\nS01,1,10.5\nS02,2,-3\nS03,4,8\nTotal,7,15.5\nSource: our lab",
        "sample,dose,response\n#1,1,10.5\n#2,2,-3\n#3,4,8",
        "name\tdose\tnote\tresponse\nrat #1\t1\t\t10.5\nrat #2\t2\tsick, 3 days\t-3\n5\" rat\t4\t\t8",
        "dose,response,note\n1,10.5,\"two\nlines; \"\"quoted\"\", 3\"\n2,-3\n4,8,ok",
        "Exported,2024-01-02\nRows,3\n\nid,dose,response\n,(mg),(mV)\n11,1,10.5\n12,2,-3\n15,4,8",
        "set,a,b\n,,mV\nSet 10,1,10.5\nGene 11,2,-3\nMarker 12,4,8",
        "plate,sample,a,b,sd,note\n1A,101,1,10.5,1,2 mice\n1B,102,2,-3,1,5 drops\n2A,103,4,8,2,ok",
        "country,2019,2020\nA,1,10.5\nB,2,-3\nC,4,8",
        "a,b\n1,US$ 10.5\n2,US$ -3\n4,US$ 8",
        ",a,b\n0,1,10.5\n1,2,-3\n2,4,8",
        ",0,1\n0,1,10.5\n1,2,-3\n2,4,8",
        "\"a\" \"b\"\n\"1\" 1 10.5\n\"2\" 2 -3\n\"3\" 4 8",
        "time (s) level (m)\n1 10.5\n2 -3\n4 8",
        "| a | b |\n|---|---|\n| 1 | 10.5 |\n| 2 | −3 |\n| ４ | 8 |",
        "z,Y,X\n9,10.5,1\n9,-3,2\n9,8,4",
        "a,b\n1 kg,$10.50\n2 kg,($3.00)\n4 kg,$8.00",
        "a;b\n1 %;10,5 €\n2 %;-3 €\n4 %;8 €",
    ];
    for text in texts {
        let data = read(text);
        assert_eq!(data.inputs, [[1.0], [2.0], [4.0]], "{text:?}");
        assert_eq!(data.targets, [10.5, -3.0, 8.0], "{text:?}");
    }
}

#[test]
fn a_column_is_read_as_a_whole() {
    let cases: &[(&str, char, &[f64])] = &[
        ("970|1.046|1.300", ';', &[970.0, 1046.0, 1300.0]),
        ("970|1,046", ',', &[970.0, 1046.0]),
        ("1.046|2.113", ',', &[1.046, 2.113]),
        ("1|1.414|1.732|2", '\t', &[1.0, 1.414, 1.732, 2.0]),
        ("1,046|2,113", ';', &[1.046, 2.113]),
        ("1.046|0.970", ';', &[1.046, 0.97]),
        ("1.046|1.234.567", ',', &[1046.0, 1_234_567.0]),
        ("10,460.00|1,23,456", ',', &[10_460.0, 123_456.0]),
        ("1 234,5|1\u{a0}000|1'500", ';', &[1234.5, 1000.0, 1500.0]),
        ("1e-300|1.5D+03|1700000060000", ',', &[1e-300, 1500.0, 1_700_000_060_000.0]),
        ("1/2|1|3/2", ',', &[0.5, 1.0, 1.5]),
        ("1.2021|1.2022", ',', &[1.2021, 1.2022]),
        ("01/2021|04/2021|1/2022", ',', &[2021.0, 2021.25, 2022.0]),
        ("01.2021|10.2021", ';', &[2021.0, 2021.75]),
        ("2021-01|2021/07|2021M10|Jan 2022|Apr-22", ',', &[2021.0, 2021.5, 2021.75, 2022.0, 2022.25]),
        ("2021Q1|Q3 2021", ',', &[2021.0, 2021.5]),
        ("2024-02-28|2024-03-01|2025/3/1", ',', &[0.0, 2.0, 367.0]),
        ("01/02/2024|13/02/2024", ',', &[0.0, 12.0]),
        ("1/2/24|1/13/24", ',', &[0.0, 11.0]),
        ("01.02.2024|01.03.2024", ';', &[0.0, 29.0]),
        ("2 Jan 2024|January 5th, 2024|Sat, 06-Jan-24|7. März 2024", ',', &[0.0, 3.0, 4.0, 65.0]),
        ("20231229|20231230|20231231|20240101|20240102|20240103", ',', &[0.0, 1.0, 2.0, 3.0, 4.0, 5.0]),
        ("2024-01-02T06:00:00Z|2024-01-02 17:30+05:30|2024-01-02 6:00 PM", ',', &[0.25, 0.5, 0.75]),
        ("2024-03-30 13:00 CET|2024-03-31 14:00 CEST", ',', &[0.5, 1.5]),
        ("2020-W53|2021-W01", ',', &[362.0, 369.0]),
        ("Jan|Mrz|October", ',', &[1.0, 3.0, 10.0]),
        ("9:30|10:15:00|36:00", ',', &[9.5, 10.25, 36.0]),
    ];
    for &(cells, separator, expected) in cases {
        assert_eq!(read(&with_column(cells, separator)).inputs.concat(), expected, "{cells}");
    }
    assert_eq!(read("a;b\n0,5;1.046\n1;2.113").targets, [1046.0, 2113.0]);
    assert_eq!(read("2024-01-02 06:00 5\n2024-01-03 12:00 6").inputs, [[0.25], [1.5]]);
}

#[test]
fn a_column_with_two_readings_is_refused_until_the_user_chooses() {
    let cases = [
        ("970|1.046", ',', "line 3, column 1: “1.046” may have a decimal point or grouped thousands"),
        ("970|1.046", '\t', "grouped thousands"),
        ("970|1,046", ';', "grouped thousands"),
        ("10.460|10.930", ';', "grouped thousands"),
        ("10,460|10,930", ',', "grouped thousands"),
        (
            "01/01/2024|01/02/2024",
            ',',
            "line 3, column 1: “01/02/2024” does not show which number is the day",
        ),
        ("24/01/13|24/01/14", ',', "which number is the day"),
        ("01/21|02/21", ',', "line 2, column 1: “01/21” may be a fraction or a date"),
        ("2019/20|2020/21", ',', "a fraction or a date"),
        ("Jan 12|Jan 13", ',', "a day or a year"),
        ("2023-02-28|2023-02-29", ',', "line 3, column 1: “2023-02-29” is not a date"),
        ("1.5|2,5", ';', "one decimal mark"),
        ("900|1.2k", ',', "differ in their unit"),
    ];
    for (cells, separator, expected) in cases {
        let message = read_as(&with_column(cells, separator), &Choice::default()).expect_err(cells);
        assert!(message.contains(expected), "{cells} gave {message}");
    }
    let choice = Choice { decimal: Some(Decimal::Comma), dates: Some(DateOrder::Mdy), ..Choice::default() };
    let data = read_as("a,b\n01/01/2024,970\n01/02/2024,1.046", &choice).unwrap();
    assert_eq!((data.inputs.concat(), data.targets), (vec![0.0, 1.0], vec![970.0, 1046.0]));
}

#[test]
fn a_mistake_is_blamed_on_its_own_line() {
    let cases = [
        ("dose,response\n1,\n2,\n3,11.28\n4,11.49", "line 2, column 2: the value is missing"),
        ("a,b\n1,\n2,\n3,\n4,5", "line 2, column 2: the value is missing"),
        ("a,b\n1,oops\n2,3\n4,5", "line 2, column 2: “oops” is not a number"),
        ("O,2\n4,5\n6,7", "line 1, column 1"),
        ("1,2\n3,oops", "line 2, column 2"),
        ("a,b\n1,2\n3,n/a", "line 3, column 2: “n/a” is not a finite number"),
        ("a,b\n1,low\n2,high", "line 2, column 2: “low” is not a number"),
        ("a,b\n1,10,46\n2,10,93", "line 2, column 3: there are more values than the header has names"),
        ("a,b,note\n1,970,ok\n2,1,046,ok\n3,980,ok", "line 3, column 4: there are more values"),
        ("1\n2\n3", "two columns"),
        (&"1,".repeat(2001), "the limit is 2000 columns"),
        ("a,b\n", "no rows of numbers"),
    ];
    for (text, expected) in cases {
        let message = read_as(text, &Choice::default()).expect_err(text);
        assert!(message.contains(expected), "{text:?} gave {message}");
    }
}

#[test]
fn the_columns_are_named_and_can_be_chosen() {
    let text = "Shop 4\nsite,day,rain,sales\nA,2024-01-02,3,\"1,200.5\"\nB,2024-01-04,5,900\nTotal,,8,2100.5";
    let data = read(text);
    assert_eq!(data.inputs, [[0.0, 3.0], [2.0, 5.0]]);
    let notes = [
        "“sales” is predicted from “day” and “rain”, without “site”.",
        "“day” is read as dates, in days since 2024-01-02.",
        "“sales” is read with “1,200.5” as 1200.5.",
        "Line 1, above the data, is left out.",
        "Line 5, below the data, is left out.",
    ];
    assert_eq!(data.notes, notes);
    assert_eq!(read_headings(text.as_bytes(), "t.csv").unwrap(), ["site", "day", "rain", "sales"]);

    let choose = |input, target: &str| {
        let target = Some(Column::Name(target.into()));
        read_as(text, &Choice { inputs: Some(vec![Column::Number(input)]), target, ..Choice::default() })
    };
    assert_eq!(choose(4, "Rain").unwrap().targets, [3.0, 5.0]);
    assert!(choose(4, "snow").unwrap_err().ends_with("the columns are “site”, “day”, “rain” and “sales”"));
    assert!(choose(5, "rain").unwrap_err().contains("from 1 to 4"));
    assert!(choose(3, "rain").unwrap_err().contains("both an input and the target"));
}

#[test]
fn classes_are_words_or_numbers() {
    let classes = |text: &str| read_classes(text.as_bytes(), "t.csv", &Choice::default());
    let data = classes("Id,length,width,kind\n1,5.1,3.5,Oak\n2,4.9,3,ash\n3,6,2,oak").unwrap();
    assert_eq!(
        (data.input_names, data.inputs[1].clone()),
        (vec!["length".into(), "width".into()], vec![4.9, 3.0])
    );
    assert_eq!(data.targets, ["Oak", "ash", "Oak"]);
    assert_eq!(classes("5.1 3.5 oak\n4.9 3 ash").unwrap().targets, ["oak", "ash"]);
    assert_eq!(classes("oak,5.1,3.5,ok\nash,4.9,3,ok\nash,4,2,ok").unwrap().targets, ["oak", "ash", "ash"]);
    assert_eq!(classes("0.5,1\n0.7,0\n0.2,1.0").unwrap().targets, ["1", "0", "1"]);
    assert!(classes("a,b\n1,oak\n2,NA").unwrap_err().to_string().contains("line 3, column 2"));
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 1000,
        rng_seed: RngSeed::Fixed(15),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn grouped_numbers_survive_any_dialect(
        cents in prop::collection::vec(prop_oneof![0..200_000_i64, -900_000_000..900_000_000_i64], 2..8),
        (separator, group, mark) in prop::sample::select(
            &[(",", ",", "."), (";", ".", ","), (";", " ", ","), (";", "'", "."), ("\t", ",", "."), ("\t", ".", ",")]
        ),
    ) {
        let spell = |cents: i64| {
            let mut whole = (cents.abs() / 100).to_string();
            (1..whole.len()).rev().skip(2).step_by(3).for_each(|at| whole.insert_str(at, group));
            format!("\"{}{whole}{mark}{:02}\"", if cents < 0 { "-" } else { "" }, cents.abs() % 100)
        };
        let rows = cents.iter().enumerate().map(|(at, &cents)| format!("row {at}{separator}{at}{separator}{}", spell(cents)));
        let expected: Vec<f64> = cents.iter().map(|&cents| cents as f64 / 100.0).collect();
        prop_assert_eq!(read(&rows.collect::<Vec<_>>().join("\n")).targets, expected);
    }

    #[test]
    fn any_text_gives_finite_rows_or_an_error(
        text in "(([0-9]{1,4}|x|Jan|Total|é|NA)?[-.,,,;;e \t\n\n\n\"\\[\\]#%/|:($]){0,24}",
    ) {
        let _ = read_classes(text.as_bytes(), "t.csv", &Choice::default());
        if let Ok(data) = read_as(&text, &Choice::default()) {
            prop_assert!(!data.inputs.is_empty() && data.inputs.len() == data.targets.len());
            prop_assert!(data.inputs.concat().iter().chain(&data.targets).all(|value| value.is_finite()));
        }
    }
}
