//! Finds damage in a JPEG's coded data, which has no checksum, and which the decoders turn into garbage without
//! a word. It follows the Huffman codes of each scan, computes no pixel, and requires that they end with the data.

use super::markers::Frame;
use crate::imaging::file::fault::Fault;

/// A Huffman code: how many words it has of each length, and what they stand for.
#[derive(Clone, Default)]
struct Code {
    counts: [u8; 16],
    symbols: Vec<u8>,
}

#[derive(Default)]
pub(super) struct Walker {
    /// Four for the means of blocks, and four for their other coefficients.
    codes: [Code; 8],
    /// The units between two restart markers, or 0.
    pub interval: usize,
    /// For each component and block of a progressive file, the coefficients that are no longer zero.
    nonzero: [Vec<u64>; 4],
    /// The components that some scan has had.
    pub covered: [bool; 4],
    /// Whether bytes were left over, or a scan's last blocks were short of some. A few cameras write such files.
    pub doubtful: bool,
}

/// The bits between two markers.
struct Bits<'a> {
    bytes: &'a [u8],
    held: u64,
    count: u32,
    /// The blocks that are still to be passed over as empty.
    empty_blocks: u32,
}

/// What a scan codes of each block.
#[derive(Clone, Copy)]
struct Band {
    first: u32,
    last: u32,
    refines: bool,
    progressive: bool,
}

impl Walker {
    pub fn define_tables(&mut self, mut content: &[u8]) {
        while let Some((&[slot, ref counts @ ..], rest)) = content.split_first_chunk::<17>() {
            let length = counts.iter().map(|&count| usize::from(count)).sum();
            let Some((symbols, rest)) = rest.split_at_checked(length) else { return };
            self.codes[usize::from((slot >> 4 & 1) * 4 + (slot & 3))] =
                Code { counts: *counts, symbols: symbols.into() };
            content = rest;
        }
    }

    /// `data` runs from the end of the scan's header to the end of the file. Gives the length of the scan's part.
    pub fn scan(&mut self, frame: &Frame, header: &[u8], data: &[u8]) -> Result<usize, Fault> {
        let broken = || Fault::damaged("the header of a scan is broken");
        let &[_, ref selectors @ .., first, last, precision] = header else { return Err(broken()) };
        let band = match frame.progressive {
            true => Band {
                first: first.into(),
                last: last.min(63).into(),
                refines: precision >= 16,
                progressive: true,
            },
            false => Band { first: 0, last: 63, refines: false, progressive: false },
        };
        // For each block of a unit: its component, and its two codes.
        let mut blocks = Vec::new();
        let (alone, mut taken) = (selectors.len() == 2, [false; 4]);
        for selector in selectors.chunks_exact(2) {
            let chosen = |&index: &usize| frame.components[index].id == selector[0] && !taken[index];
            let index = (0..frame.components.len()).find(chosen).ok_or_else(broken)?;
            (taken[index], self.covered[index]) = (true, true);
            let [across, down] = if alone { [1, 1] } else { frame.components[index].sampling };
            let codes =
                [selector[1] >> 4 & 3, 4 + (selector[1] & 3)].map(|slot| &self.codes[usize::from(slot)]);
            blocks.extend(std::iter::repeat_n((index, codes), across * down));
        }
        let &(component, _) = blocks.first().ok_or_else(broken)?;
        if self.codes.iter().all(|code| code.symbols.is_empty()) {
            // A frame of a video, which leaves the usual codes understood.
            let is_end = |pair: &[u8]| pair[0] == 0xff && !matches!(pair[1], 0 | 0xd0..=0xd7);
            return data.windows(2).position(is_end).ok_or(Fault::Truncated);
        }
        let along = |axis: usize, pixels: usize| {
            let most = frame.components.iter().map(|component| component.sampling[axis]).max().unwrap_or(1);
            (pixels * if alone { frame.components[component].sampling[axis] } else { 1 }).div_ceil(8 * most)
        };
        let units = along(0, frame.width) * along(1, frame.height);
        let history = &mut self.nonzero[component];
        if band.first > 0 {
            history.resize(units.max(history.len()), 0);
        }

        let (interval, mut length) = (if self.interval == 0 { units } else { self.interval }, 0);
        for (number, start) in (0..units).step_by(interval).enumerate() {
            let (bytes, marker, after) = up_to_marker(&data[length..]).ok_or(Fault::Truncated)?;
            let mut bits = Bits { bytes, held: 0, count: 0, empty_blocks: 0 };
            let end = units.min(start + interval);
            let failed = (start..end).find(|&unit| {
                let mut unused = 0;
                let nonzero = if band.first > 0 { &mut history[unit] } else { &mut unused };
                blocks.iter().any(|&(_, codes)| bits.block(band, codes, nonzero).is_none())
            });
            let restarts = end == units || usize::from(marker) == 0xd0 + number % 8;
            if failed.is_some_and(|unit| unit + 1 < units) || !restarts {
                return Err(Fault::damaged("its coded pixels are corrupt"));
            }
            self.doubtful |= failed.is_some() || !bits.is_spent();
            length += after;
        }
        Ok(length - 2)
    }
}

/// The bytes before the next marker, the marker, and where it ends.
fn up_to_marker(data: &[u8]) -> Option<(&[u8], u8, usize)> {
    let end = data.windows(2).position(|pair| pair[0] == 0xff && pair[1] != 0)?;
    let marker = end + data[end..].iter().position(|&byte| byte != 0xff)?;
    Some((&data[..end], data[marker], marker + 1))
}

impl Bits<'_> {
    /// The next 16 bits, with zeros beyond the end.
    fn peek(&mut self) -> u32 {
        while let Some(&byte) = self.bytes.first().filter(|_| self.count <= 56) {
            // A zero follows each 0xff, to tell it from a marker.
            self.bytes = self.bytes.get(if byte == 0xff { 2 } else { 1 }..).unwrap_or_default();
            self.held |= u64::from(byte) << (56 - self.count);
            self.count += 8;
        }
        (self.held >> 48) as u32
    }

    fn take(&mut self, length: u32) -> Option<u32> {
        let value = self.peek() >> 16_u32.checked_sub(length)?;
        self.count = self.count.checked_sub(length)?;
        self.held <<= length;
        Some(value)
    }

    /// Whether only padding is left. Some encoders add a whole byte of it.
    fn is_spent(&mut self) -> bool {
        self.peek();
        let left = self.count;
        left < 8 || (left < 16 && self.take(left) == Some((1 << left) - 1))
    }

    fn symbol(&mut self, code: &Code) -> Option<u32> {
        let (next, mut lowest, mut before) = (self.peek(), 0, 0);
        for (length, count) in (1..).zip(code.counts.map(u32::from)) {
            let rank = (next >> (16 - length)).wrapping_sub(lowest);
            if rank < count {
                self.take(length)?;
                return Some(code.symbols[(before + rank) as usize].into());
            }
            (lowest, before) = ((lowest + count) << 1, before + count);
        }
        None
    }

    /// Passes over one block, as annexes F and G of ITU-T T.81 code it.
    fn block(&mut self, band: Band, [means, others]: [&Code; 2], nonzero: &mut u64) -> Option<()> {
        if band.first == 0 {
            let length = if band.refines { 1 } else { self.symbol(means)? };
            self.take(length)?;
        }
        let mut at = band.first.max(1);
        while at <= band.last && self.empty_blocks == 0 {
            let symbol = self.symbol(others)?;
            let (zeros, length) = (symbol >> 4, symbol & 15);
            if length == 0 && zeros < 15 {
                self.empty_blocks = if band.progressive { (1 << zeros) + self.take(zeros)? } else { 1 };
                break;
            }
            // A refinement can only add a coefficient of one bit.
            self.take(length).filter(|_| !band.refines || length <= 1)?;
            at = if band.refines { self.refine(at, band.last, zeros, *nonzero)? } else { at + zeros };
            if length > 0 {
                *nonzero |= (at <= band.last).then(|| 1 << at)?;
            }
            at += 1;
        }
        if self.empty_blocks > 0 {
            self.empty_blocks -= 1;
            if band.refines {
                self.refine(at, band.last, 64, *nonzero)?;
            }
        }
        Some(())
    }

    /// Goes on to the zero after `zeros` others, taking a bit for each nonzero coefficient on the way.
    fn refine(&mut self, from: u32, last: u32, mut zeros: u32, nonzero: u64) -> Option<u32> {
        for at in from..=last {
            if nonzero >> at & 1 == 1 {
                self.take(1)?;
            } else if zeros == 0 {
                return Some(at);
            } else {
                zeros -= 1;
            }
        }
        Some(last + 1)
    }
}
