//! Reads JPEG, after checking that it is whole.

mod entropy;
mod markers;

use std::io::Cursor;

use image::codecs::jpeg::JpegDecoder;
use image::metadata::Orientation;
use jpeg_decoder::ColorTransform;

use self::markers::{Survey, survey};
use super::decode::{Decoded, read_pixels};
use super::fault::Fault;
use super::samples::Samples;
use super::{Photo, directory};

pub(super) const FROM_CMYK: &str = "its CMYK is converted to RGB, without colour management";

impl From<jpeg_decoder::Error> for Fault {
    fn from(error: jpeg_decoder::Error) -> Self {
        match error {
            jpeg_decoder::Error::Io(error) => error.into(),
            jpeg_decoder::Error::Unsupported(feature) => Self::unsupported(format!("{feature:?}")),
            error => Self::damaged(error),
        }
    }
}

pub(super) fn read(bytes: &[u8]) -> Decoded {
    let survey = survey(bytes)?;
    let (mut photo, orientation) = match survey.is_usual() {
        true => read_pixels(Box::new(JpegDecoder::new(Cursor::new(bytes))?))?,
        false => read_unusual(bytes, &survey)?,
    };
    let about = &mut photo.about;
    about.jpeg_step = survey.step;
    about.resolution = survey.resolution.or(about.resolution);
    if survey.frame.components.len() == 4 {
        about.note(FROM_CMYK);
    }
    if survey.doubtful {
        about.note("it may be damaged: its data does not end where its pixels do");
    }
    Ok((photo, orientation))
}

/// `image` uses `zune-jpeg` (0.5), which is quick, but gives stripes for a scan that has only some of the
/// components, and for rare kinds of subsampling. `jpeg-decoder` reads those.
fn read_unusual(bytes: &[u8], Survey { frame, .. }: &Survey) -> Decoded {
    let mut decoder = jpeg_decoder::Decoder::new(bytes);
    let mut values = decoder.decode()?;
    if frame.components.len() == 4 {
        let light = |ink: u8, black: u8| ((255 - u32::from(ink)) * (255 - u32::from(black)) + 127) / 255;
        let rgb = |inks: &[u8]| [0, 1, 2].map(|channel| light(inks[channel], inks[3]) as u8);
        values = values.chunks_exact(4).flat_map(rgb).collect();
    }
    let mut photo =
        Photo::new(frame.width, frame.height, frame.components.len().min(3), Samples::Byte(values));
    photo.about.profile = decoder.icc_profile();
    directory::read_exif(decoder.exif_data(), &mut photo.about);
    let orientation = decoder.exif_data().and_then(Orientation::from_exif_chunk);
    Ok((photo, orientation.unwrap_or(Orientation::NoTransforms)))
}

/// The values of a TIFF's strip or tile, whose colours the TIFF describes.
pub(super) fn read_tile(
    bytes: &[u8],
    [width, height, samples]: [usize; 3],
    ycbcr: bool,
) -> Result<Vec<u8>, Fault> {
    let Survey { frame, .. } = survey(bytes)?;
    if frame.width != width || frame.height > height + 16 || frame.components.len() != samples {
        return Err(Fault::damaged("a JPEG inside it has the wrong size"));
    }
    let mut decoder = jpeg_decoder::Decoder::new(bytes);
    decoder.set_color_transform(match samples {
        1 => ColorTransform::Grayscale,
        3 if ycbcr => ColorTransform::YCbCr,
        3 => ColorTransform::RGB,
        _ => ColorTransform::CMYK,
    });
    let mut values = decoder.decode()?;
    if samples == 4 {
        // The decoder inverts four channels, as a JPEG file of Adobe's needs.
        values.iter_mut().for_each(|value| *value = !*value);
    }
    Ok(values)
}
