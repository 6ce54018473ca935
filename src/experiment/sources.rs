//! Running an experiment natively, where its pictures come from files and from the built-in samples.

use std::path::Path;

use base64::Engine;
use base64::engine::{DecodePaddingMode, GeneralPurpose, GeneralPurposeConfig};

use super::file::Experiment;
use super::read;
use super::scene::Scene;
use super::summary::{Case, Summary, SweepSummary};
use super::tuning::{TuneOptions, Tuner, Tuning, TuningRun};
use super::vary::blame;
use crate::error::{Error, Result};
use crate::imaging::file::Photo;
use crate::imaging::matrix_file;
use crate::problem::inputs::{Form, Inputs, Reference};
use crate::text::encoding::unicode;

macro_rules! samples {
    ($($name:literal),*) => {
        [$(($name, include_bytes!(concat!("../../assets/samples/", $name, ".png")).as_slice())),*]
    };
}

static SAMPLE_FILES: [(&str, &[u8]); 8] =
    samples!("camera", "coffee", "chelsea", "astronaut", "hubble", "retina", "text", "clock");

const BASE64: GeneralPurpose = GeneralPurpose::new(
    &base64::alphabet::STANDARD,
    GeneralPurposeConfig::new().with_decode_padding_mode(DecodePaddingMode::Indifferent),
);

impl Experiment {
    /// Reads an experiment file. Paths in it are relative to that file.
    pub fn from_file(path: impl AsRef<Path>) -> Result<Self> {
        let (path, name) = (path.as_ref(), path.as_ref().display().to_string());
        let bytes =
            std::fs::read(path).map_err(|cause| Error::file(&name, format!("cannot be read: {cause}")))?;
        let text =
            unicode(&bytes).ok().flatten().ok_or_else(|| Error::file(&name, "is not JSON in UTF-8"))?;
        read::experiment(&read::json(&text, &name)?, path.parent().unwrap_or(Path::new("")))
    }

    /// Reads the pictures and prepares the problem.
    pub fn scene(&self) -> Result<Scene> {
        Scene::prepare(&self.problem, self.precision, &self.inputs()?)
    }

    pub(super) fn inputs(&self) -> Result<Inputs> {
        let mut inputs = Inputs::default();
        for Reference { field, source, form, crop } in self.problem.files() {
            let path = self.folder.join(source);
            match (form, embedded(source, field)) {
                (Form::Picture, _) => inputs.add_photo(field, &photo(source, &self.folder, field)?, crop)?,
                (Form::Matrix, Some(bytes)) => inputs.add_matrix(field, crate::read_matrix(&bytes?, field)?),
                (Form::Matrix, None) => inputs.add_matrix(field, matrix_file::open(&path)?),
                (Form::Table, Some(bytes)) => inputs.add_table(
                    field,
                    field,
                    matrix_file::as_table(&bytes?, field, Photo::decode)?.into_owned(),
                ),
                (Form::Table, None) => {
                    inputs.add_table(field, source, matrix_file::open_table(&path, source)?)
                }
            }
        }
        Ok(inputs)
    }

    /// Runs every solver, and then any sweep and any cases, on this thread.
    pub fn run(&self) -> Result<Summary> {
        let scene = self.scene()?;
        let rows = self.solvers.iter().map(|solver| Ok(scene.start(solver, &self.stop)?.finish()));
        let mut summary = Summary { solvers: rows.collect::<Result<_>>()?, sweep: None, cases: Vec::new() };
        if let Some(sweep) = &self.sweep {
            let cells = self.sweep_cells()?;
            let results = cells
                .iter()
                .map(|cell| Ok(sweep.result(cell, &scene.start(&cell.solver, &sweep.stop)?.finish())));
            summary.sweep = Some(SweepSummary::new(results.collect::<Result<_>>()?));
        }
        for case in self.cases() {
            let (values, alone) = case?;
            let solvers = alone.run().map_err(|error| blame(&values, error))?.solvers;
            summary.cases.push(Case { values, solvers });
        }
        Ok(summary)
    }

    /// Gives every solver the same number of runs, on this thread, to search its own parameters.
    ///
    /// ```
    /// let experiment = proxlab::Experiment::from_json(r#"{
    ///     "problem": { "kind": "plane" },
    ///     "stop": { "cost": 20 },
    ///     "solvers": [{ "method": "fb", "step": 0.1 }]
    /// }"#)?;
    /// let tuned = &experiment.tune(&proxlab::TuneOptions::default())?.solvers[0];
    /// assert!(tuned.after.sample.distance < tuned.before.sample.distance);
    /// # Ok::<(), proxlab::Error>(())
    /// ```
    pub fn tune(&self, options: &TuneOptions) -> Result<Tuning> {
        let scene = self.scene()?;
        let mut tuner = Tuner::new(self, options, scene.lipschitz())?;
        while !tuner.round().is_empty() {
            let finish = |TuningRun { solver, stop, .. }: &TuningRun| Ok(scene.start(solver, stop)?.finish());
            let rows = tuner.round().iter().map(finish).collect::<Result<_>>()?;
            tuner.record(rows);
        }
        tuner.tuning()
    }
}

/// The photo that `reference` names: a sample, a `data:` URL or a file. `field` is for errors.
pub fn photo(reference: &str, folder: &Path, field: &str) -> Result<Photo> {
    let sample = reference.strip_prefix("sample:");
    if let Some((_, bytes)) = SAMPLE_FILES.iter().find(|(name, _)| sample == Some(name)) {
        return Photo::decode(bytes, reference);
    }
    embedded(reference, field)
        .map_or_else(|| Photo::open(folder.join(reference)), |bytes| Photo::decode(&bytes?, field))
}

/// The bytes of a `data:` URL, if `reference` is one.
fn embedded(reference: &str, field: &str) -> Option<Result<Vec<u8>>> {
    let encoded = reference.strip_prefix("data:")?.split_once(";base64,");
    let bytes = encoded.and_then(|(_, encoded)| BASE64.decode(encoded.trim()).ok());
    Some(bytes.ok_or_else(|| Error::field(field, "is a `data:` URL, but not one in valid base64")))
}
