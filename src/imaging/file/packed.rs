//! A photo as plain bytes, to pass from one wasm module to another of the same build. It is no file format.

use super::Photo;
use super::about::{About, Resolution};
use super::format::Format;
use super::samples::Samples;

type Header = [f64; 14];

/// In the order of their declaration.
const FORMATS: [Format; 10] = {
    use Format::*;
    [Png, Jpeg, WebP, Tiff, Bmp, Gif, Pnm, Npy, Mat, Fits]
};

/// Byte strings, each after its length.
fn join<T: AsRef<[u8]>>(parts: &[T]) -> Vec<u8> {
    let mut joined = Vec::new();
    for part in parts.iter().map(T::as_ref) {
        joined.extend(part.len().to_ne_bytes());
        joined.extend(part);
    }
    joined
}

fn split(mut joined: &[u8]) -> Vec<Vec<u8>> {
    let mut parts = Vec::new();
    while let Some((length, rest)) = joined.split_first_chunk() {
        let part;
        (part, joined) = rest.split_at(usize::from_ne_bytes(*length));
        parts.push(part.to_vec());
    }
    parts
}

impl Photo {
    /// The header, the samples, and then the metadata that is no single number.
    pub(crate) fn pack(&self) -> Vec<u8> {
        let Self { width, height, stride, samples, white, filler, about } = self;
        let ([across, down], unit) =
            about.resolution.map_or(([0.0; 2], 0), |known| (known.pixels, known.unit as u8));
        let header: Header = [
            *width as f64,
            *height as f64,
            *stride as f64,
            samples.bits().into(),
            samples.len() as f64,
            *white,
            filler.unwrap_or(f64::NAN),
            (about.format as u8).into(),
            across,
            down,
            unit.into(),
            about.camera.into(),
            about.jpeg_step,
            about.pages_last.into(),
        ];
        let metadata = join(&[
            about.profile.as_deref().unwrap_or_default(),
            &join(&about.colour_chunks),
            &about.header,
            bytemuck::cast_slice(&about.shape),
            &join(&about.left_behind),
            &join(&about.notes),
        ]);
        [bytemuck::bytes_of(&header), samples.bytes(), &metadata].concat()
    }

    /// `read` fills a slice from an offset, so the `size` packed bytes need not be copied into this module first.
    pub(crate) fn unpack(size: usize, read: impl Fn(usize, &mut [u8])) -> Self {
        let mut header = Header::default();
        read(0, bytemuck::bytes_of_mut(&mut header));
        let [width, height, stride, bits, length, white, filler, format, rest @ ..] = header;
        let [across, down, unit, camera, jpeg_step, pages_last] = rest;
        let mut samples =
            Samples::zeros(bits as u16, length as usize).expect("there is memory for the picture");
        read(size_of::<Header>(), samples.bytes_mut());

        let end = size_of::<Header>() + samples.bytes().len();
        let mut metadata = vec![0; size - end];
        read(end, &mut metadata);
        let [profile, chunks, header, shape, left_behind, notes] =
            split(&metadata).try_into().expect("`pack` joined as many");
        let lines = |joined| split(joined).iter().map(|line| String::from_utf8_lossy(line).into()).collect();
        let about = About {
            format: FORMATS[format as usize],
            profile: (!profile.is_empty()).then_some(profile),
            colour_chunks: split(&chunks),
            resolution: Resolution::new([across, down], unit as u64),
            camera: camera != 0.0,
            jpeg_step,
            header,
            shape: shape.as_chunks().0.iter().map(|&bytes| usize::from_ne_bytes(bytes)).collect(),
            pages_last: pages_last != 0.0,
            left_behind: lines(&left_behind),
            notes: lines(&notes),
        };
        let filler = (!filler.is_nan()).then_some(filler);
        Self { white, filler, about, ..Self::new(width as usize, height as usize, stride as usize, samples) }
    }
}
