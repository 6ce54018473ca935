use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;

fn read(text: &str) -> Result<Vec<Vec<f64>>, String> {
    read_matrix(text.as_bytes(), "k.csv").map_err(|error| error.to_string())
}

#[test]
fn every_way_of_saving_gives_the_same_matrix() {
    let texts = [
        "0.5,-1\n2,0.25",
        "0.5, -1,\n2, 0.25,\n,,\n",
        "0,5;-1\r\n2;0,25\r\n",
        "sep=;\n0,5;-1\r2;2,5E-01\r",
        "0,5\t-1\n2\t0,25",
        "  0,5   −1\n\n\n  2   0,25\n",
        "\"0,5\",\"-1\"\n\"2\",\"0,25\"",
        "\u{feff}Kernel 2, measured; 2024\nleft [px],right [px]\n0.5,-1\n2,0.25",
        "Shake number 3\na b\n--- ---\n.5 -1 # top row\n+2 1/4",
        "% from MATLAB\nk = [0.5 -1; 2, 0.25];",
        "k = [\n 0.5 ...\n -1\n 2 0.25\n]",
        "0.5 -1; 2 0.25",
        "np.array([[0.5,\n  -1], [2, 0.25]])",
        "[[ 0.5  -1.  ]\n [ 2.    0.25]]",
        ",x,y\n0,0.5,-1\n1,2,0.25",
        ",0,1\n0,0.5,-1\n1,2,0.25",
        "\"\",\"V1\",\"V2\"\n\"1\",0.5,-1\n\"2\",2,0.25",
        ";;\n;0,5;-1\n;2;0,25",
        "| a | b |\n|---|---|\n| 0.5 | -1 |\n| 2 | 0.25 |",
    ];
    for text in texts {
        assert_eq!(read(text), Ok(vec![vec![0.5, -1.0], vec![2.0, 0.25]]), "{text:?}");
    }
    assert_eq!(read("1"), Ok(vec![vec![1.0]]));
    assert_eq!(read_matrix(b"Gr\xf6\xdfe\n1;2", "k.csv"), Ok(vec![vec![1.0, 2.0]]));
}

#[test]
fn mistakes_are_named_with_their_place() {
    let cases = [
        ("title\n1,2\n\n3", "k.csv: line 4: row 2 has 1 value, but row 1 has 2"),
        ("[1 2; 3 4 5]", "line 1: row 2 has 3 values"),
        ("NaN,NaN\n1,2", "line 1, column 1: “NaN” is not a finite number"),
        ("1,2\n3,1e999", "line 2, column 2"),
        ("1 2\n3 #N/A", "line 2, column 2"),
        ("1,x,3\n4,5,6", "line 1, column 2: “x” is not a number"),
        ("O,2\n4,5", "line 1, column 1"),
        ("1,,3\n4,5,6", "line 1, column 2: the value is missing"),
        ("1 2\n3 4 %", "line 2, column 3"),
        ("1;2\n1.234,5;3", "separators of thousands"),
        ("1 234;2 345\n1;2", "separators of thousands"),
        ("\"1,234\",5", "grouped thousands"),
        ("970\t1.046\n12\t3", "line 1, column 2: “1.046” may have decimals or grouped thousands"),
        ("1,5;1.234", "one decimal mark"),
        ("0,25\n0,5\n0,25", "one number or two"),
        ("[1 2; 3 4]'", "remove “'” after the matrix"),
        ("[1 2\n3 4", "never closed"),
        ("[[[1]]]", "deeper"),
        ("only words\n", "no rows of numbers"),
        ("[]", "no rows of numbers"),
        ("", "no rows of numbers"),
        ("PK\x03\x04", "spreadsheet"),
    ];
    for (text, expected) in cases {
        let message = read(text).expect_err(text);
        assert!(message.contains(expected), "{text:?} gave {message}");
    }
}

#[test]
fn a_flood_of_tiny_rows_is_refused_before_it_fills_memory() {
    for row in ["1\n", "1;", "[1]"] {
        assert!(read(&row.repeat(lines::MAX_BREAKS + 1)).unwrap_err().contains("too long"), "{row:?}");
    }
}

#[test]
fn points_need_two_columns() {
    assert_eq!(read_points(b"x;y\n0,5;1\n2;3", "p.csv"), Ok(vec![[0.5, 1.0], [2.0, 3.0]]));
    assert_eq!(read_points(b"note,Y,X\nfirst,1,0.5\n,3,2", "p.csv"), Ok(vec![[0.5, 1.0], [2.0, 3.0]]));
    let message = read_points(b"a,b,c\n1,2,3\n4,5,6", "p.csv").unwrap_err().to_string();
    assert_eq!(message, "p.csv: points need two columns, x and y, but there are 3");
}

fn matrices() -> impl Strategy<Value = Vec<Vec<f64>>> {
    let value = prop_oneof![-1e3..1e3, -1e-6..1e-6, Just(1.0), Just(-7.0)];
    (2..6_usize)
        .prop_flat_map(move |width| prop::collection::vec(prop::collection::vec(value.clone(), width), 1..6))
}

fn encode(text: &str, encoding: u8) -> Vec<u8> {
    let marked = format!("\u{feff}{text}");
    match encoding {
        0 => text.into(),
        1 => marked.into(),
        2 => marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        3 => marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        _ => text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 2000,
        rng_seed: RngSeed::Fixed(6),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn a_matrix_survives_any_dialect(
        matrix in matrices(),
        (separator, mark) in prop::sample::select(
            &[(",", "."), (", ", "."), (";", ","), (";", "."), ("\t", "."), ("\t", ","), ("  ", "."), (" ", ",")]
        ),
        ending in prop::sample::select(&["\n", "\r\n", "\r", "\n\n"]),
        title in prop::sample::select(&["", "Größe; in px, roughly\n", "# 1 2 3\n"]),
        encoding in 0..5_u8,
    ) {
        let row = |row: &Vec<f64>| {
            row.iter().map(|value| format!("{value:e}").replace('.', mark)).collect::<Vec<_>>().join(separator)
        };
        let text = format!("{title}{}", matrix.iter().map(row).collect::<Vec<_>>().join(ending));
        prop_assert_eq!(read_matrix(&encode(&text, encoding), "k.csv"), Ok(matrix));
    }

    #[test]
    fn any_input_gives_a_finite_rectangle_or_an_error(
        text in "[0-9]{0,2}([-.,;e \t\n\"\\[\\]#%/|=x−é]{1,2}[0-9]{0,3}){0,12}",
        bytes in prop::collection::vec(any::<u8>(), 0..24),
    ) {
        for input in [text.as_bytes(), &bytes] {
            match read_matrix(input, "k.csv") {
                Ok(rows) => {
                    prop_assert!(rows.iter().all(|row| !row.is_empty() && row.len() == rows[0].len()));
                    prop_assert!(rows.concat().iter().all(|value| value.is_finite()));
                }
                Err(error) => prop_assert!(error.to_string().starts_with("k.csv: ")),
            }
        }
    }
}
