use proptest::prelude::*;

use super::charts::Chart;
use super::quantity::{ALL, AXES, COST, ITERATION, OBJECTIVE, PSNR};
use super::svg::scale::{Label, Scale};
use super::table::{Cell, Table};
use super::{Format, Track, escape, results};
use crate::{Row, Sample, Status};

fn track(label: &str, values: &[f64]) -> Track {
    let sample = |(iteration, &value): (usize, &f64)| Sample {
        iteration: iteration as u64,
        cost: 2.0 * iteration as f64,
        psnr: Some(value),
        objective: Some(value),
        step: Some(value),
        ..Sample::default()
    };
    let trace: Vec<Sample> = values.iter().enumerate().map(sample).collect();
    let sample = trace.last().copied().unwrap_or_default();
    let row = Row {
        label: label.into(),
        method: "fb",
        status: Status::Finished,
        coverage: crate::Coverage::Covered,
        caveat: None,
        sample,
        checkpoints: vec![],
    };
    Track { row, trace }
}

/// The points of each polyline.
fn polylines(svg: &str) -> Vec<Vec<[f64; 2]>> {
    let point = |pair: &str| pair.split_once(',').map(|(x, y)| [x, y].map(|v| v.parse().unwrap())).unwrap();
    let line = |rest: &str| rest.split('"').next().unwrap().split(' ').map(point).collect();
    svg.split("<polyline points=\"").skip(1).map(line).collect()
}

#[test]
fn a_table_in_each_format() {
    let row = |label, value| vec![Cell::text(label), Cell::number(value, Format::Significant(3))];
    let table = Table {
        headers: vec!["Name".into(), "Value".into()],
        rows: vec![row("a_b", Some(-1.2345)), row("c, d", Some(2.5e-7)), row("e", None)],
    };
    assert_eq!(table.to_text(), "Name    Value\na_b     -1.23\nc, d  2.50e-7\ne           -\n");
    assert_eq!(table.to_csv(), "Name,Value\na_b,-1.2345\n\"c, d\",2.5e-7\ne,\n");
    assert!(table.to_markdown().starts_with("| Name |   Value |\n| ---- | ------: |\n| a\\_b |   -1.23 |\n"));
    let latex = table.to_latex();
    assert!(latex.starts_with("\\begin{tabular}{lr}\n") && latex.ends_with("\\end{tabular}\n"));
    assert!(latex.contains(r"c, d & $2.50 \times 10^{-7}$ \\") && latex.contains("$-1.23$"), "{latex}");
}

#[test]
fn labels_stay_text() {
    assert_eq!(escape::csv("=1+1"), "'=1+1");
    assert_eq!(escape::csv("\t@a;\"b\""), "\"' @a;\"\"b\"\"\"");
    assert_eq!(escape::markdown("<b>|[a](b)\n*"), r"&lt;b&gt;\|\[a\](b) \*");
    assert_eq!(
        escape::latex(r"[5%] \bf{a_b} σ--"),
        r"{[}5\%] \textbackslash{}bf\{a\_b\} \ensuremath{\sigma}-{}-"
    );
    assert_eq!(escape::xml("<a href=\"&\">\0"), "&lt;a href=&quot;&amp;&quot;&gt; ");
    assert_eq!(escape::file_stem(0, "../../My σ.png"), "1-my-σ-png");
    assert_eq!(escape::file_stem(9, "//"), "10");
}

#[test]
fn results_leave_out_what_was_not_measured() {
    let headers = results::results(&[track("a", &[1.0])]).headers;
    assert!(headers.contains(&"PSNR (dB)".into()) && !headers.contains(&"MSE".into()));
}

#[test]
fn ticks_are_round() {
    let labels = |range, log| -> Vec<Label> {
        Scale::new(range, log).ticks().into_iter().map(|tick| tick.1).collect()
    };
    let plain =
        |texts: &[&str]| -> Vec<Label> { texts.iter().map(|text| Label::Plain((*text).into())).collect() };
    assert_eq!(labels([0.0, 300.0], false), plain(&["0", "50", "100", "150", "200", "250", "300"]));
    assert_eq!(labels([-0.12, 0.31], false), plain(&["−0.1", "0", "0.1", "0.2", "0.3"]));
    assert_eq!(labels([0.15, 6.0], true), plain(&["0.2", "0.5", "1", "2", "5"]));
    assert_eq!(labels([1e-3, 1.0], true), [-3, -2, -1, 0].map(Label::PowerOfTen));
}

#[test]
fn a_falling_quantity_is_drawn_on_a_log_scale_as_its_gap() {
    let chart = Chart { x: COST, y: OBJECTIVE, log_x: false, optimum: Some(5.0) };
    let svg = chart.to_svg(&[track("a", &[105.0, 15.0, 6.0])]);
    let [first, second, third] = polylines(&svg)[0][..] else { panic!("{svg}") };
    assert!(first[1] < second[1] && (2.0 * second[1] - first[1] - third[1]).abs() < 0.02);
    assert!(svg.contains(">Objective gap<"));
}

#[test]
fn a_diverging_solver_does_not_flatten_the_rest() {
    let chart = Chart { x: ITERATION, y: PSNR, log_x: false, optimum: None };
    let lines = polylines(&chart.to_svg(&[track("good", &[20.0, 30.0]), track("bad", &[20.0, -900.0])]));
    assert!(lines[0][0][1] - lines[0][1][1] > 50.0, "{lines:?}");
}

#[cfg(feature = "cli")]
#[test]
fn a_few_ruined_cells_do_not_take_a_heat_maps_colours() {
    use super::sweep::colour_range;
    assert_eq!(colour_range([28.0, 25.0, 2.0, 27.0, 26.0].into_iter(), true), ([25.0, 28.0], true));
    assert_eq!(colour_range([1e-9, 1e-6, 1e-3, 1.0, 10.0].into_iter(), false), ([1e-9, 10.0], false));
}

proptest! {
    #![proptest_config(crate::testing::seeded(128))]

    #[test]
    fn any_label_keeps_a_tables_shape(label in r#"[-=+@\\{}$&#^_%~|<>"',; \n\r\t\[*a-cσ]{0,12}|\PC{0,200}"#) {
        let table = results::results(&[track(&label, &[1.0])]);
        let columns = table.headers.len();
        let separators = |text: &str, separator: char| {
            text.replace(r"\\", "").replace(&format!("\\{separator}"), "").matches(separator).count()
        };
        prop_assert_eq!(table.to_text().lines().count(), 2);
        prop_assert_eq!(separators(&table.to_markdown(), '|'), 3 * (columns + 1));
        let latex = table.to_latex();
        prop_assert_eq!(separators(&latex, '&'), 2 * (columns - 1));
        prop_assert_eq!(separators(&latex, '{'), separators(&latex, '}'));
        prop_assert_eq!(separators(&latex, '%'), 0);
        let csv = table.to_csv();
        let row = csv.lines().nth(1).unwrap();
        prop_assert_eq!(row.split('"').step_by(2).collect::<String>().matches(',').count(), columns - 1);
        prop_assert!(!row.trim_start_matches(['"', ' ']).starts_with(['=', '+', '-', '@']) || label.contains('"'));
        let stem = escape::file_stem(0, &label);
        prop_assert!(stem.len() < 200 && stem.chars().all(|c| c.is_alphanumeric() || c == '-'));
    }

    #[test]
    fn any_numbers_make_a_finite_chart(
        values in prop::collection::vec(prop_oneof![prop::num::f64::ANY, -2.0..2.0, Just(1.0)], 0..6),
        (y, x, log_x) in (0..ALL.len(), 0..AXES.len(), any::<bool>()),
    ) {
        let svg = Chart { x: AXES[x], y: ALL[y], log_x, optimum: None }.to_svg(&[track("</svg>", &values)]);
        prop_assert!(!svg.contains("NaN") && !svg.contains("inf"), "{}", svg);
        prop_assert_eq!(svg.matches("</svg>").count(), 1);
    }
}
