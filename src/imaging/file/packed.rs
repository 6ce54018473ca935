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

    pub(crate) fn unpack(bytes: &[u8]) -> Self {
        let (header, rest) = bytes.split_at(size_of::<Header>());
        let [width, height, stride, bits, white, jpeg_step]: Header = bytemuck::pod_read_unaligned(header);
        let [width, height, stride, bits] = [width, height, stride, bits].map(|count| count as usize);
        let length = width * height * stride;
        let mut samples = match bits {
            8 => Samples::Byte(vec![0; length]),
            16 => Samples::Word(vec![0; length]),
            _ => Samples::Float(vec![0.0; length]),
        };
        let (values, profile) = rest.split_at(samples.bytes().len());
        samples.bytes_mut().copy_from_slice(values);
        let profile = (!profile.is_empty()).then(|| profile.to_vec());
        Self { width, height, stride, samples, white, profile, jpeg_step }
    }
}
