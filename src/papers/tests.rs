use serde_json::{Value, json};

use super::account::comparison;
use super::{PAPERS, at_equal_cost};
use crate::experiment::read;
use crate::parameter::fields::Field;
use crate::problem::kinds::ProblemSpec;
use crate::report::Track;
use crate::report::quantity::Quantity;

#[test]
fn every_preset_is_valid_and_says_whose_values_it_has() {
    for study in PAPERS.iter().flat_map(|paper| &paper.studies) {
        let experiment = study.experiment(None).unwrap();
        assert_eq!(json!(experiment)["precision"], "f64");
        for ours in [true, false] {
            assert!(study.values.iter().any(|choice| choice.ours == ours), "{}", study.title);
        }
    }
}

#[test]
fn published_figures_have_a_number_for_each_of_the_papers_solvers() {
    for study in PAPERS.iter().flat_map(|paper| &paper.studies) {
        let experiment = study.experiment(None).unwrap();
        let theirs = experiment.solvers.len() - study.added;
        let checkpoints = &experiment.stop.checkpoints;
        for entry in &study.published {
            assert!(entry.at.map_or(checkpoints.is_empty(), |at| checkpoints.contains(&at)));
            for (id, figures) in &entry.figures {
                assert!(Quantity::named(id).is_some(), "{id}");
                assert_eq!(figures.as_array().unwrap().iter().filter(|f| f.is_number()).count(), theirs);
            }
        }
    }
}

#[test]
fn presets_have_the_papers_stated_parameters() {
    let golden = std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/golden/papers.json"));
    for stated in serde_json::from_str::<Vec<Value>>(&golden.unwrap()).unwrap() {
        let paper = PAPERS.iter().find(|paper| stated["paper"] == paper.id).unwrap();
        let studies = paper.studies.iter().filter(|study| paper.id != "idfb" || study.id == "methods");
        for preset in studies.map(|study| study.experiment(None).unwrap().solvers) {
            for (index, solver) in stated["solvers"].as_array().unwrap().iter().enumerate() {
                let solver = read::solver(solver).unwrap();
                assert_eq!(
                    (preset[index].method(), &preset[index].settings),
                    (solver.method(), &solver.settings)
                );
            }
        }
    }
}

#[test]
fn a_comparison_puts_each_checkpoint_beside_its_published_figures() {
    let study = &PAPERS[0].studies[1];
    let mut experiment = study.experiment(None).unwrap();
    experiment.problem = ProblemSpec::read(Field::new(
        &json!({
            "kind": "deblur", "crop": { "x": 90, "y": 40, "width": 16, "height": 16 }
        }),
        "problem",
    ))
    .unwrap();
    let rows = experiment.run().unwrap().solvers;
    let tracks: Vec<Track> = rows.iter().map(|row| Track { row: row.clone(), trace: Vec::new() }).collect();
    let csv = comparison(&study.published, &experiment.stop, &tracks).to_csv();
    let line = csv.lines().find(|line| line.starts_with("IMFBS,1000,")).unwrap();
    assert!(line.contains(&rows[5].checkpoints[1].psnr.unwrap().to_string()), "{line}");
    assert!(line.contains(&rows[5].checkpoints[1].snr.unwrap().to_string()), "{line}");
    assert!(line.ends_with(",43.2354,0.9868,47.3408,0.9957"), "{line}");
    assert_eq!(csv.lines().count(), 1 + 3 * 6);

    for row in at_equal_cost(&experiment).run().unwrap().solvers {
        assert!((1490.0..=1500.0).contains(&row.sample.cost), "{row:?}");
    }
}
