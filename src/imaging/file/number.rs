//! How TIFF and the array formats store a number.

use super::fault::Fault;
use super::samples::Samples;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Kind {
    Unsigned,
    Signed,
    Float,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Number {
    pub kind: Kind,
    /// From 1 to 64. A float has 16, 32 or 64.
    pub bits: u32,
}

/// At most eight bytes as an integer.
pub(super) fn word(bytes: &[u8], big_endian: bool) -> u64 {
    let push = |word: u64, &byte: &u8| word << 8 | u64::from(byte);
    if big_endian { bytes.iter().fold(0, push) } else { bytes.iter().rfold(0, push) }
}

impl Number {
    pub fn new(kind: Kind, bits: u64) -> Result<Self, Fault> {
        match (kind, bits) {
            (Kind::Float, 16 | 32 | 64) | (Kind::Unsigned | Kind::Signed, 1..=64) => {
                Ok(Self { kind, bits: bits as u32 })
            }
            (Kind::Float, _) => Err(Fault::unsupported(format!("its floats have {bits} bits"))),
            _ => Err(Fault::unsupported(format!("its integers have {bits} bits"))),
        }
    }

    pub fn size(self) -> usize {
        self.bits.div_ceil(8) as usize
    }

    /// All of its bits set.
    pub fn mask(self) -> u64 {
        u64::MAX >> (64 - self.bits)
    }

    pub fn value(self, word: u64) -> f64 {
        let spare = 64 - self.bits;
        match (self.kind, self.bits) {
            (Kind::Unsigned, _) => word as f64,
            (Kind::Signed, _) => ((word << spare) as i64 >> spare) as f64,
            (Kind::Float, 16) => half_float(word),
            (Kind::Float, 32) => f32::from_bits(word as u32).into(),
            (Kind::Float, _) => f64::from_bits(word),
        }
    }

    /// Signed and wide integers hold measurements rather than shades, so they become floats of the same value.
    pub fn is_shade(self) -> bool {
        self.kind == Kind::Unsigned && self.bits <= 16
    }

    /// Zeros, of the narrowest type that holds such numbers.
    pub fn room(self, length: usize) -> Result<Samples, Fault> {
        let bits = match (self.kind, self.bits) {
            (Kind::Unsigned, ..=8) => 8,
            (Kind::Unsigned, ..=16) => 16,
            (Kind::Float, ..=32) | (_, ..=24) => 32,
            _ => 64,
        };
        Samples::zeros(bits, length)
    }

    /// What becomes of such numbers, if they do not stay as they are.
    pub fn note(self) -> Option<String> {
        let Self { kind, bits } = self;
        match kind {
            Kind::Signed => {
                Some(format!("its signed {bits}-bit integers are read as floats of the same value"))
            }
            Kind::Unsigned if bits > 16 => {
                Some(format!("its {bits}-bit integers are read as floats of the same value"))
            }
            Kind::Float if bits == 16 => Some("its 16-bit floats are widened to 32 bits".into()),
            _ => None,
        }
    }
}

fn half_float(word: u64) -> f64 {
    let (exponent, fraction) = (word >> 10 & 0x1f, word & 0x3ff);
    let size = match exponent {
        0 => fraction as f64 / f64::from(1 << 24),
        31 => f64::from_bits(0x7ff << 52 | fraction << 42),
        _ => f64::from_bits((exponent + 1023 - 15) << 52 | fraction << 42),
    };
    if word >> 15 == 1 { -size } else { size }
}
