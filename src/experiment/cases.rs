//! The cases of an experiment that varies.

use super::file::Experiment;
use super::read;
use super::vary::{Values, Vary, blame};
use crate::error::Result;

impl Experiment {
    /// Each combination of the values in `vary`, by path, with the experiment that it makes. The last path is
    /// innermost. [`Experiment::run`] runs them all; take them from here to use threads, or to stop early.
    ///
    /// ```
    /// let experiment = proxlab::Experiment::from_json(r#"{
    ///     "problem": { "kind": "plane" },
    ///     "solvers": [{ "method": "fb" }],
    ///     "vary": { "problem.condition": [5, 50], "solvers.0.step": [0.5, 1, 1.5] }
    /// }"#)?;
    /// let (values, alone) = experiment.cases().nth(4).unwrap()?;
    /// assert_eq!(values["problem.condition"], 50);
    /// assert_eq!(alone.run()?.solvers[0].sample.step, Some(1.0));
    /// # Ok::<(), proxlab::Error>(())
    /// ```
    pub fn cases(&self) -> impl Iterator<Item = Result<(Values, Experiment)>> + Send {
        self.vary.iter().flat_map(move |vary| {
            (0..vary.count()).map(move |index| {
                let values = vary.values(index);
                let alone = vary.case(&values).and_then(|case| read::experiment(&case, &self.folder));
                let alone = alone.map_err(|error| blame(&values, error))?;
                Ok((values, alone))
            })
        })
    }

    /// How many cases it has.
    pub fn case_count(&self) -> usize {
        self.vary.as_ref().map_or(0, Vary::count)
    }
}
