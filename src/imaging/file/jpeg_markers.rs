//! What a JPEG's markers tell and its decoder does not.

const QUANTISATION_TABLES: u8 = 0xdb;

/// The frequencies that restoration amplifies most are the first of a table, after the mean.
const LOW_FREQUENCIES: usize = 14;

#[derive(Default)]
pub(super) struct Survey {
    /// Whether the end marker is there. The decoder would fill in a missing part with grey.
    pub complete: bool,
    /// The mean quantisation step of the brightness at low frequencies, with white at 1.
    pub step: f64,
}

pub(super) fn survey(bytes: &[u8]) -> Survey {
    let mut survey = Survey::default();
    let mut at = 2;
    while let Some(&[first, marker]) = bytes.get(at..at + 2) {
        at += match (first, marker, bytes.get(at + 2..)) {
            (0xff, 0xd9, _) => return Survey { complete: true, ..survey },
            // Skipping a segment whole passes over the markers of a thumbnail inside it.
            (0xff, 0xc0..=0xcf | 0xda..=0xfe, Some([high, low, content @ ..])) => {
                if let (QUANTISATION_TABLES, [0, _mean, steps @ ..]) = (marker, content) {
                    let total: f64 = steps.iter().take(LOW_FREQUENCIES).map(|&step| f64::from(step)).sum();
                    survey.step = total / LOW_FREQUENCIES as f64 / 255.0;
                }
                2 + usize::from(u16::from_be_bytes([*high, *low]))
            }
            _ => 1,
        };
    }
    survey
}
