//! A problem that is set up once, for any number of solvers to run on.

use serde::Serialize;

use super::run::Run;
use super::stop::Stop;
use crate::error::Result;
use crate::imaging::picture::Picture;
use crate::problem::Traits;
use crate::problem::inputs::Inputs;
use crate::problem::kinds::ProblemSpec;
use crate::problem::prepared::Prepared;
use crate::problem::view::{Landscape, Pictures, Plot, View};
use crate::solver::catalogue::Solver;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[cfg_attr(feature = "cli", derive(schemars::JsonSchema))]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub enum Precision {
    F32,
    F64,
}

/// An experiment's problem with its data prepared: pictures read, blurred and planned for.
pub struct Scene {
    /// On the files that were read.
    notes: Vec<String>,
    problem: Precise,
    pub(crate) traits: Traits,
}

enum Precise {
    F32(Box<dyn Prepared<f32>>),
    F64(Box<dyn Prepared<f64>>),
}

macro_rules! either {
    ($scene:expr, $problem:ident => $action:expr) => {
        match &$scene.problem {
            Precise::F32($problem) => $action,
            Precise::F64($problem) => $action,
        }
    };
}

impl Scene {
    pub(crate) fn prepare(spec: &ProblemSpec, precision: Precision, inputs: &Inputs) -> Result<Self> {
        let problem = match precision {
            Precision::F32 => Precise::F32(spec.prepare(inputs)?),
            Precision::F64 => Precise::F64(spec.prepare(inputs)?),
        };
        let mut scene = Self { notes: inputs.notes.clone(), problem, traits: spec.traits() };
        scene.traits.solvable &= !either!(scene, problem => problem.may_lack_minimum());
        Ok(scene)
    }

    /// Starts a solver. It fails if the method needs something that this problem lacks.
    pub fn start(&self, solver: &Solver, stop: &Stop) -> Result<Run> {
        Ok(either!(self, problem => Run::new(problem.for_solver(), solver, stop))?.on(self.traits))
    }

    /// The picture that a run of this scene has restored so far, if the scene is one of pictures.
    pub fn restored(&self, run: &Run) -> Option<Picture> {
        Some(self.pictures()?.picture(&run.iterate()))
    }

    pub(crate) fn lipschitz(&self) -> Option<f64> {
        either!(self, problem => problem.lipschitz())
    }

    pub(crate) fn notes(&self) -> Vec<String> {
        [self.notes.clone(), either!(self, problem => problem.notes())].concat()
    }

    fn view(&self) -> View<'_> {
        either!(self, problem => problem.view())
    }

    pub(crate) fn pictures(&self) -> Option<&dyn Pictures> {
        if let View::Pictures(pictures) = self.view() { Some(pictures) } else { None }
    }

    pub(crate) fn plot(&self) -> Option<&dyn Plot> {
        if let View::Plot(plot) = self.view() { Some(plot) } else { None }
    }

    pub(crate) fn landscape(&self) -> Option<&dyn Landscape> {
        if let View::Plane(landscape) = self.view() { Some(landscape) } else { None }
    }

    /// The least value of the objective, where it is known.
    pub(crate) fn optimum(&self) -> Option<f64> {
        self.landscape().and_then(|landscape| landscape.objective(landscape.solution()))
    }
}
