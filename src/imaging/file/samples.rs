//! Pixel values at the depth that their file gave them.

use std::io::{self, Write};

use super::fault::Fault;

/// Interleaved values, row by row from the top, and then page by page.
#[derive(Clone, Debug)]
pub(super) enum Samples {
    Byte(Vec<u8>),
    Word(Vec<u16>),
    Float(Vec<f32>),
    Double(Vec<f64>),
}

/// Evaluates `$body` with `$values` bound to the vector inside, whatever its type, and `$same` to its variant.
macro_rules! with_values {
    ($samples:expr, $values:ident $(, $same:ident)? => $body:expr) => {
        match $samples {
            Samples::Byte($values) => { $(let $same = Samples::Byte;)? $body }
            Samples::Word($values) => { $(let $same = Samples::Word;)? $body }
            Samples::Float($values) => { $(let $same = Samples::Float;)? $body }
            Samples::Double($values) => { $(let $same = Samples::Double;)? $body }
        }
    };
}

/// By their bytes, so that a missing value equals itself.
impl PartialEq for Samples {
    fn eq(&self, other: &Self) -> bool {
        self.bits() == other.bits() && self.bytes() == other.bytes()
    }
}

impl Samples {
    /// Gives a message where the allocation would abort the program.
    pub(super) fn zeros(bits: u16, length: usize) -> Result<Self, Fault> {
        // Probing and then using `vec!` leaves the pages untouched, so that a false header costs nothing.
        Vec::<u8>::new().try_reserve_exact(length.saturating_mul(usize::from(bits / 8))).map_err(no_room)?;
        Ok(match bits {
            8 => Self::Byte(vec![0; length]),
            16 => Self::Word(vec![0; length]),
            32 => Self::Float(vec![0.0; length]),
            _ => Self::Double(vec![0.0; length]),
        })
    }

    /// The value at `index`, with an integer type's whole range mapped to [0, 1].
    pub(super) fn get(&self, index: usize) -> f64 {
        match self {
            Self::Byte(values) => f64::from(values[index]) / 255.0,
            Self::Word(values) => f64::from(values[index]) / 65535.0,
            _ => self.stored(index),
        }
    }

    /// The inverse of [`get`](Self::get). Integers are rounded and clipped.
    pub(super) fn set(&mut self, index: usize, value: f64) {
        match self {
            Self::Byte(values) => values[index] = to_byte(value),
            Self::Word(values) => values[index] = to_word(value),
            _ => self.store(index, value),
        }
    }

    /// The number at `index`, unscaled.
    pub(super) fn stored(&self, index: usize) -> f64 {
        match self {
            Self::Byte(values) => values[index].into(),
            Self::Word(values) => values[index].into(),
            Self::Float(values) => values[index].into(),
            Self::Double(values) => values[index],
        }
    }

    pub(super) fn store(&mut self, index: usize, number: f64) {
        with_values!(self, values => values[index] = number as _);
    }

    pub(super) fn len(&self) -> usize {
        with_values!(self, values => values.len())
    }

    pub(super) fn bits(&self) -> u16 {
        match self {
            Self::Byte(_) => 8,
            Self::Word(_) => 16,
            Self::Float(_) => 32,
            Self::Double(_) => 64,
        }
    }

    /// In the machine's byte order.
    pub(super) fn bytes(&self) -> &[u8] {
        with_values!(self, values => bytemuck::cast_slice(values))
    }

    pub(super) fn bytes_mut(&mut self) -> &mut [u8] {
        with_values!(self, values => bytemuck::cast_slice_mut(values))
    }

    /// Integers in the byte order of PNG and PNM.
    pub(super) fn write_big_endian(&self, out: &mut dyn Write) -> io::Result<()> {
        let Self::Word(words) = self else { return out.write_all(self.bytes()) };
        words.chunks(4096).try_for_each(|chunk| {
            out.write_all(&chunk.iter().flat_map(|word| word.to_be_bytes()).collect::<Vec<u8>>())
        })
    }

    /// The values at these indices, one after another.
    pub(super) fn gather(&self, indices: &mut dyn Iterator<Item = usize>) -> Self {
        with_values!(self, values, same => same(indices.map(|index| values[index]).collect()))
    }

    /// Adds values of the same type.
    pub(super) fn append(&mut self, more: &Self) -> Result<(), Fault> {
        with_values!(self, values => {
            values.try_reserve(more.len()).map_err(no_room)?;
            values.extend_from_slice(bytemuck::cast_slice(more.bytes()));
        });
        Ok(())
    }

    /// Keeps, of every `stride` values, those at the ascending positions `kept`.
    pub(super) fn keep_channels(&mut self, stride: usize, kept: &[usize]) {
        let mut positions = (0..stride).cycle();
        with_values!(self, values => {
            values.retain(|_| positions.next().is_some_and(|position| kept.contains(&position)));
            values.shrink_to_fit();
        });
    }

    /// Doubles become single floats, which more programs open, if that changes none of them.
    pub(super) fn narrow(&mut self) {
        if let Self::Double(values) = self
            && values.iter().all(|&value| value.is_nan() || f64::from(value as f32) == value)
        {
            *self = Self::Float(values.iter().map(|&value| value as f32).collect());
        }
    }
}

fn no_room(_: std::collections::TryReserveError) -> Fault {
    Fault::Refused("there is not enough memory for this picture; crop it in a photo editor".into())
}

pub(super) fn to_byte(value: f64) -> u8 {
    (value * 255.0).round() as u8
}

pub(super) fn to_word(value: f64) -> u16 {
    (value * 65535.0).round() as u16
}
