//! A photo as plain bytes, to pass from one wasm module to another of the same build. It is no file format.

use super::Photo;
use super::samples::Samples;

type Header = [f64; 6];

impl Photo {
    /// The header, the samples, and then any profile.
    pub(crate) fn pack(&self) -> Vec<u8> {
        let Self { width, height, stride, samples, white, profile, jpeg_step } = self;
        let header: Header =
            [*width as f64, *height as f64, *stride as f64, samples.bits().into(), *white, *jpeg_step];
        [bytemuck::bytes_of(&header), samples.bytes(), profile.as_deref().unwrap_or_default()].concat()
    }

    /// `read` fills a slice from an offset, so the `size` packed bytes need not be copied into this module first.
    pub(crate) fn unpack(size: usize, read: impl Fn(usize, &mut [u8])) -> Self {
        let mut header = Header::default();
        read(0, bytemuck::bytes_of_mut(&mut header));
        let [width, height, stride, bits, white, jpeg_step] = header;
        let [width, height, stride, bits] = [width, height, stride, bits].map(|count| count as usize);
        let length = width * height * stride;
        let mut samples = match bits {
            8 => Samples::Byte(vec![0; length]),
            16 => Samples::Word(vec![0; length]),
            _ => Samples::Float(vec![0.0; length]),
        };
        read(size_of::<Header>(), samples.bytes_mut());
        let end = size_of::<Header>() + samples.bytes().len();
        let mut profile = vec![0; size - end];
        read(end, &mut profile);
        let profile = (!profile.is_empty()).then_some(profile);
        Self { width, height, stride, samples, white, profile, jpeg_step }
    }
}
