//! Pixel values at the depth that their file gave them.

use std::io::{self, Write};

/// Interleaved values, row by row from the top.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum Samples {
    Byte(Vec<u8>),
    Word(Vec<u16>),
    Float(Vec<f32>),
}

/// Evaluates `$body` with `$values` bound to the vector inside, whatever its type.
macro_rules! with_values {
    ($samples:expr, $values:ident => $body:expr) => {
        match $samples {
            Samples::Byte($values) => $body,
            Samples::Word($values) => $body,
            Samples::Float($values) => $body,
        }
    };
}

impl Samples {
    /// The value at `index`, with an integer type's whole range mapped to [0, 1].
    pub(super) fn get(&self, index: usize) -> f64 {
        match self {
            Self::Byte(values) => f64::from(values[index]) / 255.0,
            Self::Word(values) => f64::from(values[index]) / 65535.0,
            Self::Float(values) => f64::from(values[index]),
        }
    }

    /// The inverse of [`get`](Self::get). Integers are rounded and clipped.
    pub(super) fn set(&mut self, index: usize, value: f64) {
        match self {
            Self::Byte(values) => values[index] = to_byte(value),
            Self::Word(values) => values[index] = to_word(value),
            Self::Float(values) => values[index] = value as f32,
        }
    }

    pub(super) fn len(&self) -> usize {
        with_values!(self, values => values.len())
    }

    pub(super) fn bits(&self) -> u16 {
        match self {
            Self::Byte(_) => 8,
            Self::Word(_) => 16,
            Self::Float(_) => 32,
        }
    }

    /// In the machine's byte order.
    pub(super) fn bytes(&self) -> &[u8] {
        with_values!(self, values => bytemuck::cast_slice(values))
    }

    /// Integers in the byte order of PNG and PNM.
    pub(super) fn write_big_endian(&self, out: &mut dyn Write) -> io::Result<()> {
        let Self::Word(words) = self else { return out.write_all(self.bytes()) };
        words.chunks(4096).try_for_each(|chunk| {
            out.write_all(&chunk.iter().flat_map(|word| word.to_be_bytes()).collect::<Vec<u8>>())
        })
    }

    pub(super) fn bytes_mut(&mut self) -> &mut [u8] {
        with_values!(self, values => bytemuck::cast_slice_mut(values))
    }

    /// The values in these ranges, one after another.
    #[cfg(any(test, target_arch = "wasm32"))]
    pub(super) fn gather(&self, ranges: impl Iterator<Item = std::ops::Range<usize>>) -> Self {
        match self {
            Self::Byte(values) => Self::Byte(ranges.flat_map(|range| &values[range]).copied().collect()),
            Self::Word(values) => Self::Word(ranges.flat_map(|range| &values[range]).copied().collect()),
            Self::Float(values) => Self::Float(ranges.flat_map(|range| &values[range]).copied().collect()),
        }
    }

    /// Keeps, of every `stride` values, those at the ascending positions `kept`.
    pub(super) fn keep_channels(&mut self, stride: usize, kept: &[usize]) {
        let mut positions = (0..stride).cycle();
        with_values!(self, values => {
            values.retain(|_| positions.next().is_some_and(|position| kept.contains(&position)));
            values.shrink_to_fit();
        });
    }
}

pub(super) fn to_byte(value: f64) -> u8 {
    (value * 255.0).round() as u8
}

pub(super) fn to_word(value: f64) -> u16 {
    (value * 65535.0).round() as u16
}

/// A zeroed vector, or a message where the allocation would abort the program.
pub(super) fn zeros<T: Clone + Default>(length: usize) -> Result<Vec<T>, String> {
    // Probing and then using `vec!` leaves the pages untouched, so that a false header costs nothing.
    match Vec::<T>::new().try_reserve_exact(length) {
        Ok(()) => Ok(vec![T::default(); length]),
        Err(_) => Err("there is not enough memory for this picture; crop it in a photo editor".into()),
    }
}
