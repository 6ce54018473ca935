//! MATLAB's `.mat` of version 5, which `save -v6` and `-v7`, Octave and SciPy write.
//!
//! It is read here because the `matfile` crate (0.5) refuses a whole file for one `int32` array, string or function
//! handle in it, skips sparse matrices, and inflates every variable without a limit.

use std::borrow::Cow;
use std::io::Read;

use super::{Axes, LOGICAL, dimensions};
use crate::imaging::file::Photo;
use crate::imaging::file::decode::counted;
use crate::imaging::file::fault::Fault;
use crate::imaging::file::format::Format;
use crate::imaging::file::number::{Kind, Number, word};

const HEADER_BYTES: usize = 128;
/// Enough for a variable's flags, dimensions and name.
const LABEL_BYTES: u64 = 512;
const MOST_LISTED: usize = 8;

const MATRIX: u64 = 14;
const COMPRESSED: u64 = 15;

const SPARSE_CLASS: u64 = 5;
const COMPLEX_FLAG: u64 = 0x800;
const LOGICAL_FLAG: u64 = 0x200;

/// The variable that a name such as `data.mat:psf` asks for, and the file's own name.
pub fn split_name(name: &str) -> Option<(&str, &str)> {
    let (file, variable) = name.rsplit_once(':')?;
    let is_name =
        !variable.is_empty() && variable.bytes().all(|byte| byte == b'_' || byte.is_ascii_alphanumeric());
    (is_name && file.to_ascii_lowercase().ends_with(".mat")).then_some((file, variable))
}

/// A run of elements, each with its type and length.
#[derive(Clone, Copy)]
struct Elements<'a> {
    bytes: &'a [u8],
    big_endian: bool,
}

/// The numbers of one element.
struct Numbers<'a> {
    number: Number,
    bytes: &'a [u8],
    big_endian: bool,
}

impl<'a> Elements<'a> {
    fn next(&mut self) -> Result<(u64, &'a [u8]), Fault> {
        let tag = self.bytes.get(..8).ok_or(Fault::Truncated)?;
        let (kind, length, start) = match word(&tag[..4], self.big_endian) {
            kind @ ..0x1_0000 => (kind, word(&tag[4..], self.big_endian) as usize, 8),
            // Up to four bytes share the tag's eight.
            both => (both & 0xffff, (both >> 16) as usize, 4),
        };
        let content = self.bytes[start..].get(..length).ok_or(Fault::Truncated)?;
        let end = if kind == COMPRESSED { start + length } else { (start + length).next_multiple_of(8) };
        self.bytes = self.bytes.get(end..).unwrap_or_default();
        Ok((kind, content))
    }

    fn numbers(&mut self) -> Result<Numbers<'a>, Fault> {
        let (kind, bytes) = self.next()?;
        let (kind, bits) = match kind {
            1..=6 => (if kind % 2 == 1 { Kind::Signed } else { Kind::Unsigned }, 8 << ((kind - 1) / 2)),
            7 => (Kind::Float, 32),
            9 => (Kind::Float, 64),
            12 => (Kind::Signed, 64),
            13 => (Kind::Unsigned, 64),
            _ => return Err(Fault::damaged("an array holds no numbers")),
        };
        Ok(Numbers { number: Number { kind, bits }, bytes, big_endian: self.big_endian })
    }
}

impl Numbers<'_> {
    fn len(&self) -> usize {
        self.bytes.len() / self.number.size()
    }

    fn get(&self, index: usize) -> Option<f64> {
        let size = self.number.size();
        Some(self.number.value(word(self.bytes.chunks_exact(size).nth(index)?, self.big_endian)))
    }
}

struct Variable<'a> {
    name: String,
    shape: Vec<u64>,
    flags: u64,
    compressed: bool,
    /// Its element's content.
    stored: &'a [u8],
}

impl<'a> Variable<'a> {
    /// None for an object, such as a string or a table, which is laid out in another way.
    fn label(kind: u64, stored: &'a [u8], big_endian: bool) -> Result<Option<Self>, Fault> {
        let mut variable =
            Self { name: String::new(), shape: Vec::new(), flags: 0, compressed: kind == COMPRESSED, stored };
        let start = variable.content(LABEL_BYTES)?;
        let mut parts = Elements { bytes: &start, big_endian };
        let Ok(flags) = parts.numbers() else { return Ok(None) };
        variable.flags = flags.get(0).unwrap_or(0.0) as u64;
        if variable.class() > 15 {
            return Ok(None);
        }
        let sides = parts.numbers()?;
        variable.shape =
            (0..sides.len()).filter_map(|index| sides.get(index)).map(|side| side as u64).collect();
        variable.name = String::from_utf8_lossy(parts.next()?.1).chars().take(63).collect();
        // MATLAB keeps the insides of objects in a variable without a name.
        Ok(Some(variable).filter(|variable| !variable.name.is_empty()))
    }

    /// At most this much of it, if it must be inflated.
    fn content(&self, most: u64) -> Result<Cow<'a, [u8]>, Fault> {
        if !self.compressed {
            return Ok(Cow::Borrowed(self.stored));
        }
        let (mut inflater, mut bytes) = (flate2::bufread::ZlibDecoder::new(self.stored), Vec::new());
        // A whole element was compressed, with its tag.
        inflater.read_exact(&mut [0; 8])?;
        inflater.take(most).read_to_end(&mut bytes)?;
        Ok(Cow::Owned(bytes))
    }

    fn class(&self) -> u64 {
        self.flags & 0xff
    }

    /// None for text, cells and structures.
    fn number(&self) -> Option<Number> {
        let (kind, bits) = match self.class() {
            _ if self.flags & LOGICAL_FLAG != 0 => return Some(LOGICAL),
            SPARSE_CLASS | 6 => (Kind::Float, 64),
            7 => (Kind::Float, 32),
            class @ 8..=15 => {
                (if class % 2 == 0 { Kind::Signed } else { Kind::Unsigned }, 8 << ((class - 8) / 2))
            }
            _ => return None,
        };
        Some(Number { kind, bits })
    }

    /// A matrix is more likely to be meant than a vector, and that more than a single number.
    fn rank(&self) -> Option<usize> {
        self.number().filter(|_| !self.shape.contains(&0))?;
        Some(self.shape.iter().filter(|&&side| side > 1).count().min(2))
    }

    fn photo(&self, big_endian: bool) -> Result<Photo, Fault> {
        let name = &self.name;
        let number = self
            .number()
            .ok_or_else(|| Fault::unsupported(format!("“{name}” is text, a cell or a structure")))?;
        if self.flags & COMPLEX_FLAG != 0 {
            return Err(Fault::unsupported(format!("“{name}” is complex")));
        }
        let axes = Axes::new(&self.shape, Format::Mat, number)?;
        // A sparse matrix takes 12 bytes a value, and 4 a column.
        let content = self.content(2 * LABEL_BYTES + 16 * axes.len() as u64)?;
        let mut parts = Elements { bytes: &content, big_endian };
        for _flags_dimensions_and_name in 0..3 {
            parts.next()?;
        }
        let broken = || Fault::damaged(format!("“{name}” has too few values"));
        if self.class() == SPARSE_CLASS {
            let (rows, starts, mut values) = (parts.numbers()?, parts.numbers()?, parts.numbers()?);
            if number == LOGICAL {
                // MATLAB calls these bytes doubles.
                values.number = Number { kind: Kind::Unsigned, bits: 8 };
            }
            let (width, height) = (axes.width, axes.height);
            let mut photo = axes.photo(number, false, &|_| 0.0)?;
            let index =
                |numbers: &Numbers, at| numbers.get(at).map(|value| value as usize).ok_or_else(broken);
            for column in 0..width {
                for entry in index(&starts, column)?..index(&starts, column + 1)? {
                    let row = Some(index(&rows, entry)?).filter(|&row| row < height).ok_or_else(broken)?;
                    photo.samples.store(row * width + column, values.get(entry).ok_or_else(broken)?);
                }
            }
            return Ok(photo);
        }
        // MATLAB stores doubles in a narrower type when they all fit.
        let values = parts.numbers()?;
        if values.len() < axes.len() {
            return Err(broken());
        }
        axes.photo(number, true, &|index| values.get(index).unwrap_or(f64::NAN))
    }
}

pub fn read(bytes: &[u8], name: &str) -> Result<Photo, Fault> {
    let (header, bytes) = bytes.split_at_checked(HEADER_BYTES).ok_or(Fault::Truncated)?;
    let big_endian = header.ends_with(b"MI");
    let (mut elements, mut variables) = (Elements { bytes, big_endian }, Vec::new());
    while !elements.bytes.is_empty() {
        if let (kind @ (MATRIX | COMPRESSED), stored) = elements.next()? {
            variables.extend(Variable::label(kind, stored, big_endian)?);
        }
    }
    if let Some((_, wanted)) = split_name(name) {
        let found = variables.iter().find(|variable| variable.name == wanted);
        let absent =
            || Fault::Refused(format!("there is no array “{wanted}” among {}", list(variables.iter())));
        return found.ok_or_else(absent)?.photo(big_endian);
    }
    let Some(best) = variables.iter().filter_map(Variable::rank).max() else {
        return Err(Fault::Refused(
            "this MATLAB file holds no array of numbers; take the array out of any structure or cell, and save that".into(),
        ));
    };
    let likely: Vec<_> = variables.iter().filter(|variable| variable.rank() == Some(best)).collect();
    let [chosen] = likely[..] else {
        let (all, first) = (list(likely.iter().copied()), &likely[0].name);
        return Err(Fault::Refused(format!(
            "it holds several arrays, {all}; save one alone with save('name.mat', '{first}'), or on the command \
             line write name.mat:{first}"
        )));
    };
    let mut photo = chosen.photo(big_endian)?;
    if variables.len() > 1 {
        let others = counted(variables.len() - 1, "other variable is", "other variables are");
        photo.about.note(format!("“{}” is read, and {others} left out", chosen.name));
    }
    Ok(photo)
}

fn list<'a>(variables: impl ExactSizeIterator<Item = &'a Variable<'a>>) -> String {
    let more = if variables.len() > MOST_LISTED { " and more" } else { "" };
    let describe = |variable: &Variable| format!("{} ({})", variable.name, dimensions(&variable.shape));
    variables.take(MOST_LISTED).map(describe).collect::<Vec<_>>().join(", ") + more
}
