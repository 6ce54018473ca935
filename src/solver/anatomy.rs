//! A record of the moves within one iteration, kept for problems in two variables.

use serde::Serialize;

/// One arrow of an iteration.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Move {
    pub kind: MoveKind,
    pub from: [f64; 2],
    pub to: [f64; 2],
    /// Part of a trial that the linesearch turned down.
    pub rejected: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub step: Option<f64>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub enum MoveKind {
    Extrapolation,
    Forward,
    Prox,
    Correction,
    Combination,
}

/// Past this many moves, further rejected trials are not kept.
const MOST_REJECTED: usize = 240;
/// Two for each vector that a method may hold.
const MOST_ACCEPTED: usize = 128;

pub struct Anatomy {
    current: Vec<Move>,
    last: Vec<Move>,
}

impl Anatomy {
    pub fn new() -> Self {
        let list = || Vec::with_capacity(MOST_REJECTED + MOST_ACCEPTED);
        Self { current: list(), last: list() }
    }

    pub fn len(&self) -> usize {
        self.current.len()
    }

    pub fn record(&mut self, kind: MoveKind, from: [f64; 2], to: [f64; 2], step: Option<f64>) {
        if from.iter().chain(&to).all(|value| value.is_finite()) {
            self.current.push(Move { kind, from, to, rejected: false, step });
        }
    }

    pub fn reject_from(&mut self, start: usize) {
        if self.current.len() > MOST_REJECTED {
            self.current.truncate(start);
        }
        self.current[start..].iter_mut().for_each(|entry| entry.rejected = true);
    }

    pub fn discard(&mut self) {
        self.current.clear();
    }

    pub fn commit(&mut self) {
        std::mem::swap(&mut self.current, &mut self.last);
        self.current.clear();
    }

    pub fn last(&self) -> &[Move] {
        &self.last
    }
}
