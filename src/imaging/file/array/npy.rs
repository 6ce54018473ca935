//! NumPy's `.npy`: a line such as `{'descr': '<f8', 'fortran_order': False, 'shape': (3, 4), }`, and then the values.
//!
//! The crates for it read that line with a parser of Python, which brings sixteen more crates and needs a C compiler.

use super::{Axes, LOGICAL};
use crate::imaging::file::Photo;
use crate::imaging::file::fault::Fault;
use crate::imaging::file::format::Format;
use crate::imaging::file::number::{Kind, Number, word};

pub fn read(bytes: &[u8]) -> Result<Photo, Fault> {
    let start = if bytes.get(6) == Some(&1) { 10 } else { 12 };
    let length = word(bytes.get(8..start).ok_or(Fault::Truncated)?, false);
    let (header, bytes) = bytes[start..].split_at_checked(length as usize).ok_or(Fault::Truncated)?;
    let header = String::from_utf8_lossy(header).replace('"', "'").replace(' ', "");
    if header.contains("'descr':[") {
        return Err(Fault::unsupported("its elements are records"));
    }
    let broken = || Fault::damaged("its header is broken");
    let between = |start: &str, end: char| Some(header.split_once(start)?.1.split_once(end)?.0);
    let sides = between("'shape':(", ')').ok_or_else(broken)?.split_terminator(',');
    // Python 2 wrote long integers with an L.
    let shape: Result<Vec<u64>, _> = sides.map(|side| side.trim_end_matches('L').parse()).collect();
    let element = between("'descr':'", '\'').ok_or_else(broken)?;
    let (letter, size) =
        element.trim_start_matches(['<', '>', '|', '=']).split_at_checked(1).ok_or_else(broken)?;
    let kind = match letter {
        "b" | "u" => Kind::Unsigned,
        "i" => Kind::Signed,
        "f" => Kind::Float,
        "c" => return Err(Fault::unsupported("its numbers are complex")),
        "O" => return Err(Fault::unsupported("it holds pickled Python objects")),
        _ => return Err(Fault::unsupported("it holds text or dates")),
    };
    let stored = Number::new(kind, 8 * u64::from(size.parse::<u8>().map_err(|_| broken())?))?;
    let number = if letter == "b" { LOGICAL } else { stored };
    let axes = Axes::new(&shape.map_err(|_| broken())?, Format::Npy, number)?;
    let (size, big_endian) = (stored.size(), element.starts_with('>'));
    if bytes.len() / size < axes.len() {
        return Err(Fault::Truncated);
    }
    let value = |index: usize| stored.value(word(&bytes[index * size..][..size], big_endian));
    axes.photo(number, header.contains("'fortran_order':True"), &value)
}
