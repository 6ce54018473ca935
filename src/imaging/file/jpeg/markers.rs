//! What a JPEG's markers tell and its decoders do not.

use super::entropy::Walker;
use crate::imaging::file::about::{Resolution, Unit};
use crate::imaging::file::fault::{Fault, check_size};

const PROGRESSIVE: u8 = 0xc2;
const HUFFMAN_TABLES: u8 = 0xc4;
const END: u8 = 0xd9;
const SCAN: u8 = 0xda;
const QUANTISATION_TABLES: u8 = 0xdb;
const RESTART_INTERVAL: u8 = 0xdd;
const JFIF: u8 = 0xe0;

/// The frequencies that restoration amplifies most are the first of a table, after the mean.
const LOW_FREQUENCIES: usize = 14;

/// Each scan costs a pass over the picture, however few bytes it has. Encoders write about ten.
const MOST_SCANS: usize = 256;

#[derive(Default)]
pub(super) struct Frame {
    pub width: usize,
    pub height: usize,
    pub progressive: bool,
    pub components: Vec<Component>,
}

pub(super) struct Component {
    pub id: u8,
    /// Its blocks in a unit of the picture, across and down.
    pub sampling: [usize; 2],
}

#[derive(Default)]
pub(super) struct Survey {
    pub frame: Frame,
    scans: usize,
    /// The mean quantisation step of the brightness at low frequencies, with white at 1.
    pub step: f64,
    pub resolution: Option<Resolution>,
    /// Whether a scan ends nearly, but not quite, where it should.
    pub doubtful: bool,
}

impl Survey {
    /// Whether it is laid out as cameras and editors do it.
    pub fn is_usual(&self) -> bool {
        let Frame { progressive, components, .. } = &self.frame;
        let most = if components.len() == 3 { 2 } else { 1 };
        (*progressive || self.scans == 1)
            && components[0].sampling.iter().all(|&blocks| blocks <= most)
            && components[1..].iter().all(|component| component.sampling == [1, 1])
    }
}

/// Refuses what the decoders would fill in with grey or with garbage.
pub(super) fn survey(bytes: &[u8]) -> Result<Survey, Fault> {
    let (mut survey, mut walker) = (Survey::default(), Walker::default());
    let mut at = 2;
    while let Some(&[first, marker]) = bytes.get(at..at + 2) {
        match (first, marker) {
            (0xff, END) if walker.covered[..survey.frame.components.len().max(1)].contains(&false) => {
                return Err(Fault::damaged("a scan is missing"));
            }
            (0xff, END) => return Ok(Survey { doubtful: walker.doubtful, ..survey }),
            (0xff, 0xc0..=0xcf | 0xda..=0xfe) => {}
            _ => {
                // Such bytes are what remains of a scan that has lost its marker.
                walker.doubtful |= survey.scans > 0 && first != 0xff && !matches!(first, 0xd0..=0xd7);
                at += 1;
                continue;
            }
        }
        // Skipping a segment whole passes over the markers of a thumbnail inside it.
        let Some(&[high, low]) = bytes.get(at + 2..at + 4) else { break };
        let end = at + 2 + usize::from(u16::from_be_bytes([high, low])).max(2);
        let Some(content) = bytes.get(at + 4..end) else { break };
        at = end;
        match (marker, content) {
            (QUANTISATION_TABLES, [0, _mean, steps @ ..]) => {
                let total: f64 = steps.iter().take(LOW_FREQUENCIES).map(|&step| f64::from(step)).sum();
                survey.step = total / LOW_FREQUENCIES as f64 / 255.0;
            }
            (JFIF, &[b'J', b'F', b'I', b'F', 0, _, _, unit, a, b, c, d, ..]) => {
                let pixels = [[a, b], [c, d]].map(|bytes| f64::from(u16::from_be_bytes(bytes)));
                let says_something = |known: &Resolution| known.unit != Unit::None || pixels[0] != pixels[1];
                survey.resolution = Resolution::new(pixels, u64::from(unit) + 1).filter(says_something);
            }
            (HUFFMAN_TABLES, _) => walker.define_tables(content),
            (RESTART_INTERVAL, &[high, low]) => walker.interval = u16::from_be_bytes([high, low]).into(),
            (0xc0..=PROGRESSIVE, _) if survey.frame.components.is_empty() => {
                survey.frame = frame(marker, content)?
            }
            (0xc0..=PROGRESSIVE, _) => return Err(Fault::damaged("it has two headers")),
            (0xc3 | 0xc5..=0xc7, _) if survey.scans == 0 => {
                return Err(Fault::unsupported("it is lossless or hierarchical"));
            }
            (0xc9..=0xcf, _) if survey.scans == 0 => {
                return Err(Fault::unsupported("it uses arithmetic coding"));
            }
            (SCAN, _) => {
                survey.scans += 1;
                if survey.scans > MOST_SCANS {
                    return Err(Fault::unsupported(format!("it has more than {MOST_SCANS} scans")));
                }
                at += walker.scan(&survey.frame, content, &bytes[at..])?;
            }
            _ => {}
        }
    }
    Err(if bytes.ends_with(&[0xff, END]) {
        Fault::damaged("a segment runs past its end")
    } else {
        Fault::Truncated
    })
}

fn frame(marker: u8, content: &[u8]) -> Result<Frame, Fault> {
    let broken = || Fault::damaged("its header is broken");
    let (&[bits, a, b, c, d, count], rest) = content.split_first_chunk().ok_or_else(broken)?;
    let (width, height) = check_size(u16::from_be_bytes([c, d]), u16::from_be_bytes([a, b]))?;
    if bits != 8 {
        return Err(Fault::unsupported(format!("its JPEG values have {bits} bits")));
    }
    if ![1, 3, 4].contains(&count) {
        return Err(Fault::unsupported(format!("its JPEG data has {count} channels")));
    }
    let component =
        |bytes: &[u8]| Component { id: bytes[0], sampling: [bytes[1] >> 4, bytes[1] & 15].map(usize::from) };
    let components: Vec<_> = rest.chunks_exact(3).map(component).collect();
    let sound = |component: &Component| component.sampling.iter().all(|blocks| (1..=4).contains(blocks));
    if components.len() != usize::from(count) || !components.iter().all(sound) {
        return Err(broken());
    }
    Ok(Frame { width, height, progressive: marker == PROGRESSIVE, components })
}
