//! From a page's stored numbers to grey or RGB, with or without alpha.

use super::layout::Layout;
use crate::imaging::file::Photo;
use crate::imaging::file::about::About;
use crate::imaging::file::decode::counted;
use crate::imaging::file::directory::{Directory, TagFile, tag};
use crate::imaging::file::fault::{Fault, check_pages};
use crate::imaging::file::jpeg::FROM_CMYK;
use crate::imaging::file::number::Kind;
use crate::imaging::file::samples::Samples;

pub(super) const PALETTE: u64 = 3;
pub(super) const YCBCR: u64 = 6;

const PREMULTIPLIED_ALPHA: u64 = 1;
const STRAIGHT_ALPHA: u64 = 2;

#[derive(PartialEq)]
enum Model {
    Grey,
    WhiteIsZero,
    Rgb,
    Cmyk,
    YCbCr,
    /// All the reds, the greens and then the blues.
    Palette(Vec<u64>),
}

pub(super) struct Colours {
    model: Model,
    /// How many of a pixel's numbers give its colour.
    count: usize,
    /// Which of them is alpha.
    alpha: Option<usize>,
    premultiplied: bool,
}

impl Colours {
    pub fn read(file: &mut TagFile, page: &Directory, layout: &Layout) -> Result<Self, Fault> {
        let Layout { samples, number, .. } = *layout;
        let unsupported = |what: &str| Err(Fault::unsupported(format!("its colours are {what}")));
        // Some scientific programs do not say.
        let assumed = if matches!(samples, 3 | 4) { 2 } else { 1 };
        let (model, count) = match file.number(page, tag::PHOTOMETRIC)?.unwrap_or(assumed) {
            0 => (Model::WhiteIsZero, 1),
            1 | 4 => (Model::Grey, 1),
            2 => (Model::Rgb, 3),
            PALETTE => (Model::Palette(file.numbers(page, tag::COLOUR_MAP)?), 1),
            5 if samples < 4 || file.number(page, tag::INK_SET)? == Some(2) => {
                return unsupported("inks other than CMYK");
            }
            5 if number.is_shade() => (Model::Cmyk, 4),
            5 => return unsupported("CMYK in floats or wide integers"),
            YCBCR if layout.compression.is_jpeg() && !layout.planar => (Model::Rgb, 3),
            YCBCR if number.bits == 8 && file.numbers(page, tag::SUBSAMPLING)? == [1, 1] => (Model::YCbCr, 3),
            YCBCR => return unsupported("subsampled or deep YCbCr"),
            8..=10 => return unsupported("L*a*b*"),
            other => return unsupported(&format!("of the unknown kind {other}")),
        };
        if samples < count {
            return Err(Fault::damaged("it has too few channels for its colours"));
        }
        if matches!(&model, Model::Palette(map) if !number.is_shade() || map.len() < 3 << number.bits) {
            return Err(Fault::damaged("its palette is incomplete"));
        }
        let mut extras = file.numbers(page, tag::EXTRA_SAMPLES)?;
        if !page.has(tag::EXTRA_SAMPLES) && samples == count + 1 {
            extras.push(STRAIGHT_ALPHA);
        }
        extras.truncate(samples - count);
        let alpha = extras.iter().position(|&extra| extra == PREMULTIPLIED_ALPHA || extra == STRAIGHT_ALPHA);
        let premultiplied = alpha.is_some_and(|at| extras[at] == PREMULTIPLIED_ALPHA);
        Ok(Self { model, count, alpha: alpha.map(|at| count + at), premultiplied })
    }

    /// What it changes goes into the notes of `about`.
    pub fn photo(&self, mut values: Samples, layout: &Layout, about: &mut About) -> Result<Photo, Fault> {
        let Layout { width, height, samples, number, .. } = *layout;
        number.note().into_iter().for_each(|note| about.note(note));
        self.rescale(&mut values, layout, about);
        if self.model == Model::Grey && self.alpha.is_none() && samples > 2 {
            check_pages(width, height, samples as u64)?;
            about.note(format!("its {samples} channels are read as pages"));
            let mut by_channel = (0..samples).flat_map(|channel| (channel..values.len()).step_by(samples));
            return Ok(Photo::new(width, height, 1, values.gather(&mut by_channel)));
        }
        let kept: Vec<usize> = (0..self.count).chain(self.alpha).collect();
        if kept.len() < samples {
            let extra = counted(samples - kept.len(), "extra channel is", "extra channels are");
            about.note(format!("{extra} left out, being neither colour nor transparency"));
            values.keep_channels(samples, &kept);
        }
        let mut photo = Photo::new(width, height, kept.len(), values);
        if self.premultiplied {
            about.note("its colours are divided by their alpha, by which they were multiplied");
            divide_by_alpha(&mut photo);
        }
        match &self.model {
            Model::Cmyk => {
                about.note(FROM_CMYK);
                cmyk_to_rgb(&mut photo);
            }
            Model::YCbCr => ycbcr_to_rgb(&mut photo),
            Model::Palette(map) => photo = look_up(&photo, map)?,
            _ => {}
        }
        Ok(photo)
    }

    /// Brings white to the top, and spreads odd depths over their type's range. Values of 9 to 15 bits are a
    /// camera's counts, and stay as they are.
    fn rescale(&self, values: &mut Samples, &Layout { samples, number, .. }: &Layout, about: &mut About) {
        let (bits, largest) = (number.bits, number.mask() as f64);
        let mut change = |channel: usize, new: &dyn Fn(f64) -> f64| {
            (channel..values.len())
                .step_by(samples)
                .for_each(|index| values.store(index, new(values.stored(index))));
        };
        if self.model == Model::WhiteIsZero {
            about.note("it stores white as 0, so its numbers are inverted to keep its look");
            let top = match number.kind {
                Kind::Unsigned => largest,
                Kind::Signed => -1.0,
                Kind::Float => 1.0,
            };
            change(0, &|value| top - value);
        }
        let full = match (number.kind, bits) {
            (Kind::Float, _) | (Kind::Unsigned, 8 | 16) => return,
            (Kind::Unsigned, ..8) => 255.0,
            (Kind::Unsigned, ..16) => 65535.0,
            (kind, _) => {
                let opaque = if kind == Kind::Signed { (number.mask() >> 1) as f64 } else { largest };
                return self.alpha.into_iter().for_each(|alpha| change(alpha, &|value| value / opaque));
            }
        };
        let indices = matches!(self.model, Model::Palette(_));
        let spread = !indices && (bits < 8 || self.model == Model::Cmyk);
        for channel in (0..samples).filter(|&channel| spread || Some(channel) == self.alpha) {
            change(channel, &|value| (value * full / largest).round());
        }
        if spread {
            about.note(format!("its {bits}-bit values are spread over 0 to {full}"));
        } else if !indices {
            about.note(format!("its {bits}-bit values are kept as they are, in 16 bits"));
        }
    }
}

fn cmyk_to_rgb(photo: &mut Photo) {
    let samples = &mut photo.samples;
    for pixel in (0..samples.len()).step_by(photo.stride) {
        let paper = 1.0 - samples.get(pixel + 3);
        for index in pixel..pixel + 3 {
            samples.set(index, (1.0 - samples.get(index)) * paper);
        }
    }
    samples.keep_channels(photo.stride, &[0, 1, 2, 4]);
    photo.stride -= 1;
}

fn ycbcr_to_rgb(Photo { samples, stride, .. }: &mut Photo) {
    for pixel in (0..samples.len()).step_by(*stride) {
        let luma = samples.get(pixel);
        let [blue, red] = [1, 2].map(|channel| samples.get(pixel + channel) - 128.0 / 255.0);
        samples.set(pixel, luma + 1.402 * red);
        samples.set(pixel + 1, luma - 0.344_136 * blue - 0.714_136 * red);
        samples.set(pixel + 2, luma + 1.772 * blue);
    }
}

fn divide_by_alpha(Photo { samples, stride, .. }: &mut Photo) {
    for pixel in (0..samples.len()).step_by(*stride) {
        let alpha = pixel + *stride - 1;
        let opacity = samples.get(alpha);
        if opacity > 0.0 {
            (pixel..alpha).for_each(|index| samples.set(index, samples.get(index) / opacity));
        }
    }
}

fn look_up(indices: &Photo, map: &[u64]) -> Result<Photo, Fault> {
    let Photo { width, height, stride, samples, .. } = indices;
    // The format asks for 16 bits a colour, but old writers give 8.
    let shift = if samples.bits() == 16 || map.iter().all(|&shade| shade < 256) { 0 } else { 8 };
    let mut colours = Samples::zeros(samples.bits(), width * height * (stride + 2))?;
    for pixel in 0..width * height {
        let (index, start) = (samples.stored(pixel * stride) as usize, pixel * (stride + 2));
        for channel in 0..3 {
            colours.store(start + channel, (map[channel * (map.len() / 3) + index] >> shift) as f64);
        }
        if *stride == 2 {
            colours.store(start + 3, samples.stored(2 * pixel + 1));
        }
    }
    Ok(Photo::new(*width, *height, stride + 2, colours))
}
