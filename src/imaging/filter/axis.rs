//! The geometry of a correlation along one axis, and what lies past a line's ends.

use crate::vector::Real;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Edge {
    Wrap,
    /// `… b a │ a b …`
    Mirror,
    Zero,
}

/// Output `i` reads `taps` inputs, from `i − lead` on.
#[derive(Clone, Copy, Debug)]
pub struct Axis {
    pub input: usize,
    pub output: usize,
    pub taps: usize,
    pub lead: usize,
    pub edge: Edge,
}

impl Axis {
    /// How many inputs the outputs read, with those past the ends.
    pub fn padded(&self) -> usize {
        self.output + self.taps - 1
    }

    /// The input that stands at `position`, however far outside that is. `None` stands for zero.
    pub fn source(&self, position: isize) -> Option<usize> {
        let length = self.input as isize;
        if (0..length).contains(&position) {
            return Some(position as usize);
        }
        match self.edge {
            Edge::Wrap => Some(position.rem_euclid(length) as usize),
            Edge::Mirror => {
                let folded = position.rem_euclid(2 * length);
                Some(folded.min(2 * length - 1 - folded) as usize)
            }
            Edge::Zero => None,
        }
    }

    /// Fills `out` with what stands from `position` on, where `line` starts with the input.
    pub fn read<T: Real>(&self, line: &[T], mut position: isize, mut out: &mut [T]) {
        let length = self.input as isize;
        while !out.is_empty() {
            let (period, within) = (position.div_euclid(length), position.rem_euclid(length) as usize);
            let run;
            (run, out) = out.split_at_mut(out.len().min(self.input - within));
            match self.edge {
                Edge::Zero if period != 0 => run.fill(T::zero()),
                Edge::Mirror if period % 2 != 0 => {
                    let mirrored = line[..self.input - within].iter().rev();
                    run.iter_mut().zip(mirrored).for_each(|(out, value)| *out = *value);
                }
                _ => run.copy_from_slice(&line[within..][..run.len()]),
            }
            position += run.len() as isize;
        }
    }

    /// The input at `index` of the padded line.
    pub fn padded_source(&self, index: usize) -> Option<usize> {
        self.source(index as isize - self.lead as isize)
    }
}

/// How to complete a padded line whose middle holds the input. Zero margins are never written.
#[derive(Clone, Debug)]
pub struct Margins(Vec<(usize, usize)>);

impl Margins {
    pub fn new(axis: &Axis) -> Self {
        let outside = (0..axis.lead).chain(axis.lead + axis.input..axis.padded());
        Self(outside.filter_map(|to| Some((to, axis.lead + axis.padded_source(to)?))).collect())
    }

    pub fn fill<T: Real>(&self, line: &mut [T]) {
        for &(to, from) in &self.0 {
            line[to] = line[from];
        }
    }
}
