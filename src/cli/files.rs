//! The files that a race leaves behind.

use super::folder::Folder;
use super::race::{Outcome, Race};
use crate::Result;
use crate::report::cases::CaseReport;
use crate::report::charts::Chart;
use crate::report::escape::file_stem;
use crate::report::quantity::{AXES, METRICS, Quantity, STEP};
use crate::report::{figures, results, sweep};

pub fn write(folder: &Folder, race: &Race, outcome: &Outcome) -> Result<()> {
    let tracks = &outcome.tracks;
    folder.write("summary.json", outcome.summary().to_json() + "\n")?;
    folder.write("trace.csv", results::trace(tracks).to_csv())?;
    folder.write_table("results", &results::results(tracks))?;
    write_products(folder, race, outcome)?;

    let optimum = race.scene.optimum();
    let samples = tracks.iter().map(|track| &track.row.sample);
    for y in Quantity::measured(&[&METRICS[..], &[STEP]].concat(), samples) {
        for x in AXES {
            let chart = Chart { x, y, log_x: false, optimum };
            folder.write(&format!("{}-{}.svg", y.id, x.id), chart.to_svg(tracks))?;
        }
    }

    if let (Some(spec), Some(summary)) = (&race.experiment.sweep, &outcome.sweep) {
        folder.write("sweep.csv", sweep::list(spec, &summary.cells).to_csv())?;
        folder.write("sweep.svg", sweep::heat_map(spec, &tracks[spec.solver].row.label, &summary.cells))?;
    }
    let report = CaseReport::new(&outcome.cases, race.experiment.case_count());
    report.iter().flat_map(CaseReport::files).try_for_each(|(name, text)| folder.write(name, text))
}

fn write_products(folder: &Folder, race: &Race, Outcome { tracks, products, .. }: &Outcome) -> Result<()> {
    for (index, (track, product)) in tracks.iter().zip(products).enumerate() {
        if let Some(png) = &product.png {
            folder.write(&format!("{}.png", file_stem(index, &track.row.label)), png)?;
        }
    }
    if let Some(pictures) = race.scene.pictures().filter(|pictures| pictures.is_simulated()) {
        folder.write("blurred.png", pictures.observed().to_png())?;
    }
    if let Some(plot) = race.scene.plot() {
        let drawings: Vec<_> = products.iter().filter_map(|product| product.drawing.clone()).collect();
        for (name, text) in figures::files(&plot.figure(), tracks, &drawings) {
            folder.write(&name, text)?;
        }
    }
    Ok(())
}
