//! What a file tells of the way from its values to light.

use super::Photo;

/// A tone curve, as far as a file declares one.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Tone {
    Unknown,
    Linear,
    /// Light is the value to this power.
    Gamma(f64),
    /// sRGB's curve, or one much like it.
    Srgb,
}

impl Tone {
    fn power(exponent: f64) -> Self {
        match exponent {
            0.97..=1.03 => Self::Linear,
            0.1..=10.0 => Self::Gamma(exponent),
            _ => Self::Unknown,
        }
    }

    /// From a transfer function's number in ITU-T H.273.
    fn coded(transfer: u8) -> Self {
        match transfer {
            8 => Self::Linear,
            4 => Self::Gamma(2.2),
            5 => Self::Gamma(2.8),
            1 | 6 | 13..=15 => Self::Srgb,
            _ => Self::Unknown,
        }
    }

    /// From the green or grey curve of an ICC profile.
    fn of_profile(profile: &[u8]) -> Option<Self> {
        let tags = profile.get(132..)?.chunks_exact(12).take(big_endian(profile, 128, 4)? as usize);
        let tag = tags.into_iter().find(|tag| matches!(&tag[..4], b"gTRC" | b"kTRC"))?;
        let curve = profile.get(big_endian(tag, 4, 4)? as usize..)?;
        let number = |at, size| big_endian(curve, at, size).map(f64::from);
        Some(match (curve.get(..4)?, big_endian(curve, 8, 4)?) {
            (b"curv", 0) => Self::Linear,
            (b"curv", 1) => Self::power(number(12, 2)? / 256.0),
            (b"curv", points @ ..=65536) => {
                let middle = points as usize / 2;
                let share = number(12 + 2 * middle, 2)? / 65535.0 * f64::from(points - 1) / middle as f64;
                if (share - 1.0).abs() < 0.03 { Self::Linear } else { Self::Srgb }
            }
            (b"para", kind) => match Self::power(number(12, 4)? / 65536.0) {
                Self::Gamma(_) if kind != 0 => Self::Srgb,
                tone => tone,
            },
            _ => return None,
        })
    }
}

fn big_endian(bytes: &[u8], at: usize, size: usize) -> Option<u32> {
    Some(bytes.get(at..at + size)?.iter().fold(0, |value, &byte| value << 8 | u32::from(byte)))
}

impl Photo {
    /// From `cICP`, the profile, `sRGB` or `gAMA`, in PNG's order of precedence.
    pub(crate) fn tone(&self) -> Tone {
        let chunk = |name: &[u8]| self.about.colour_chunks.iter().find_map(|chunk| chunk.strip_prefix(name));
        let coded = chunk(b"cICP").and_then(|content| content.get(1).copied()).map(Tone::coded);
        coded
            .or_else(|| Tone::of_profile(self.about.profile.as_ref()?))
            .or_else(|| chunk(b"sRGB").map(|_| Tone::Srgb))
            .or_else(|| Some(Tone::power(100_000.0 / f64::from(big_endian(chunk(b"gAMA")?, 0, 4)?))))
            .unwrap_or(Tone::Unknown)
    }

    /// Whether the file's EXIF data tells of a camera.
    pub(crate) fn is_from_camera(&self) -> bool {
        self.about.camera
    }
}
