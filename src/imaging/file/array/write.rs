//! Writes `.npy` and FITS. Both are a line of text and then the values, so the page's first download needs no
//! library for them.

use std::io::{self, Write};

use super::fits::{BLOCK, CARD};
use crate::imaging::file::Photo;
use crate::imaging::file::format::Format;

const PIECE_BYTES: usize = 1 << 16;

impl Photo {
    /// In the shape of the array that was read, or else by page, row, column and channel.
    pub(in crate::imaging::file) fn write_npy(&self, out: &mut dyn Write) -> io::Result<()> {
        let (pages, pixels, size) = (self.pages(), self.width * self.height, self.samples.bits() / 8);
        let shape = match &self.about.shape[..] {
            [] => [&unless_one(pages)[..], &[self.height, self.width], &unless_one(self.stride)].concat(),
            shape => shape.to_vec(),
        };
        let shape: String = shape.iter().map(|side| format!("{side}, ")).collect();
        let kind = if size > 2 { 'f' } else { 'u' };
        let order = if cfg!(target_endian = "little") { '<' } else { '>' };
        let header =
            format!("{{'descr': '{order}{kind}{size}', 'fortran_order': False, 'shape': ({shape}), }}");
        let length = (header.len() + 11).next_multiple_of(64) - 10;
        out.write_all(b"\x93NUMPY\x01\0")?;
        out.write_all(&(length as u16).to_le_bytes())?;
        writeln!(out, "{header:0$}", length - 1)?;
        if !self.about.pages_last {
            return out.write_all(self.samples.bytes());
        }
        self.write_values(out, &|place| place % pages * pixels + place / pages, &|_| {})
    }

    /// With a plane for each channel, and without alpha.
    pub(in crate::imaging::file) fn write_fits(&self, out: &mut dyn Write) -> io::Result<()> {
        let (bits, channels, pixels) = (self.samples.bits(), self.stride, self.width * self.height);
        let from_fits = self.about.format == Format::Fits;
        let shape = match from_fits {
            true => self.about.shape.clone(),
            false => [unless_one(self.pages()), unless_one(channels), vec![self.height, self.width]].concat(),
        };
        let mut header = String::new();
        let mut card = |keyword: &str, value: &dyn ToString| {
            header += &format!("{:CARD$}", format!("{keyword:8}= {:>20}", value.to_string()));
        };
        card("SIMPLE", &"T");
        card("BITPIX", &(i32::from(bits) * if bits > 16 { -1 } else { 1 }));
        card("NAXIS", &shape.len());
        for (side, axis) in shape.iter().rev().zip(1..) {
            card(&format!("NAXIS{axis}"), side);
        }
        if bits == 16 {
            card("BSCALE", &1);
            card("BZERO", &32768);
        }
        let mut header =
            [header.as_bytes(), if from_fits { &self.about.header } else { &[] }, b"END"].concat();
        header.resize(header.len().next_multiple_of(BLOCK), b' ');
        out.write_all(&header)?;

        let index = |place: usize| {
            let (plane, pixel) = (place / pixels, place % pixels);
            (plane / channels * pixels + pixel) * channels + plane % channels
        };
        self.write_values(out, &index, &|bytes| {
            if cfg!(target_endian = "little") {
                bytes.reverse();
            }
            if bits == 16 {
                bytes[0] ^= 0x80;
            }
        })?;
        out.write_all(&vec![0; self.byte_count().next_multiple_of(BLOCK) - self.byte_count()])
    }

    /// `index` tells which value belongs at each place of the file, and `recode` changes its bytes.
    fn write_values(
        &self,
        out: &mut dyn Write,
        index: &dyn Fn(usize) -> usize,
        recode: &dyn Fn(&mut [u8]),
    ) -> io::Result<()> {
        let (size, length) = (usize::from(self.samples.bits() / 8), self.samples.len());
        (0..length).step_by(PIECE_BYTES / size).try_for_each(|start| {
            let mut piece = self.samples.gather(&mut (start..length).take(PIECE_BYTES / size).map(index));
            piece.bytes_mut().chunks_exact_mut(size).for_each(recode);
            out.write_all(piece.bytes())
        })
    }
}

fn unless_one(side: usize) -> Vec<usize> {
    if side == 1 { Vec::new() } else { vec![side] }
}
