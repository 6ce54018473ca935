//! A study's results beside the paper's, as tables and in words.

use super::{Holds, Published, Study, Verdict};
use crate::Stop;
use crate::report::quantity::{COST, ITERATION, MSE, PSNR, Quantity, SECONDS, SSIM, Trend};
use crate::report::table::{Cell, Table};
use crate::report::{Format, Track, escape};

/// A piece of an account, which can be written as plain text or as Markdown.
pub enum Block {
    Heading(usize, String),
    Paragraph(String),
    Table(Table),
}

impl Block {
    pub fn to_text(&self) -> String {
        match self {
            Self::Heading(level, text) => {
                format!("{text}\n{}\n\n", if *level == 1 { "=" } else { "-" }.repeat(text.chars().count()))
            }
            Self::Paragraph(text) => format!("{}\n\n", escape::one_line(text)),
            Self::Table(table) => table.to_text() + "\n",
        }
    }

    pub fn to_markdown(&self) -> String {
        match self {
            Self::Heading(level, text) => format!("{} {text}\n\n", "#".repeat(*level)),
            Self::Paragraph(text) => format!("{}\n\n", escape::markdown(text)),
            Self::Table(table) => table.to_markdown() + "\n",
        }
    }
}

/// The claim, what we found, and whose each value is. It leaves out what `previous` has said already.
pub fn introduction(study: &Study, previous: Option<&Study>) -> Vec<Block> {
    if previous.is_some_and(|previous| previous.claim == study.claim) {
        return Vec::new();
    }
    let verdict = |when: &str, [yes, partly, no]: [&str; 3], Verdict { holds, text }: &Verdict| {
        let words = match holds {
            Holds::Yes => yes,
            Holds::Partly => partly,
            Holds::No => no,
        };
        Block::Paragraph(format!("{when}, {words}. {text}"))
    };
    let values = study.values.iter().map(|choice| {
        [choice.name.as_str(), if choice.ours { "ours" } else { "the paper’s" }, &choice.value]
            .map(Cell::text)
            .into()
    });
    let mut blocks = vec![
        Block::Paragraph(format!("The claim ({}): {}", study.source, study.claim)),
        verdict(
            "In our runs",
            ["it holds", "it holds in part", "it does not hold"],
            &study.verdict.per_iteration,
        ),
        verdict(
            "At equal cost, where the paper claims nothing",
            ["its method leads", "the result is mixed", "its method does not lead"],
            &study.verdict.equal_cost,
        ),
        Block::Table(Table {
            headers: ["Setting", "Whose", "Value"].map(str::to_owned).into(),
            rows: values.collect(),
        }),
    ];
    blocks.extend(study.findings.iter().chain(&study.notes).cloned().map(Block::Paragraph));
    blocks
}

/// A row for each checkpoint and solver: our figures, and then the `published` ones.
pub fn comparison(published: &[Published], stop: &Stop, tracks: &[Track]) -> Table {
    let has_psnr = tracks.iter().any(|track| track.row.sample.psnr.is_some());
    let mut ours =
        if has_psnr { vec![ITERATION, COST, PSNR, SSIM] } else { vec![ITERATION, COST, SECONDS, MSE] };
    let mut theirs: Vec<(&str, Quantity)> = Vec::new();
    for entry in published.iter().filter(|entry| entry.at == published[0].at) {
        theirs.extend(entry.figures.keys().filter_map(|id| Some((&*entry.source, Quantity::named(id)?))));
    }
    // A rerun is also scored as its paper scored it.
    for &(_, quantity) in &theirs {
        if !ours.iter().any(|shown| shown.id == quantity.id) {
            ours.push(quantity);
        }
    }
    let figure = |at: Option<u64>, solver: usize, (source, quantity): &(&str, Quantity)| {
        let entry = published.iter().find(|entry| entry.source == *source && entry.at == at);
        let value = entry.and_then(|entry| entry.figures[quantity.id][solver].as_f64());
        // The papers print four decimals.
        let format = if quantity.trend == Trend::Rises { Format::Decimals(4) } else { Format::Exact };
        Cell::number(value, format)
    };

    let checkpoints = stop.checkpoints.iter().copied().map(Some);
    let mut rows = Vec::new();
    for at in checkpoints.chain(stop.checkpoints.is_empty().then_some(None)) {
        for (index, track @ Track { row, .. }) in tracks.iter().enumerate() {
            // A run that ended early is shown where it ended.
            let sample =
                row.checkpoints.iter().find(|sample| Some(sample.iteration) == at).unwrap_or(&row.sample);
            let mut cells = vec![Cell::Text(track.caption())];
            cells.extend(ours.iter().map(|quantity| quantity.cell(sample)));
            cells.extend(theirs.iter().map(|column| figure(at, index, column)));
            rows.push(cells);
        }
    }
    let mut headers = vec!["Solver".to_owned()];
    headers.extend(ours.iter().map(|quantity| quantity.title.to_owned()));
    headers.extend(
        theirs.iter().map(|(source, quantity)| {
            format!("Paper’s {}, {source}", quantity.title.trim_end_matches(" (dB)"))
        }),
    );
    Table { headers, rows }
}
