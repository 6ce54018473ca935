//! Recognises a file by its content.

use image::ImageFormat;

const READABLE: &str = "PNG, JPEG, WebP, TIFF, BMP, GIF, PNM, FITS, NumPy's .npy and MATLAB's .mat";

pub(super) const RAW: &str = "this is a camera's raw file; develop it first, to a 16-bit TIFF or PNG";

/// The formats that can be decoded.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Format {
    #[default]
    Png,
    Jpeg,
    WebP,
    Tiff,
    Bmp,
    Gif,
    Pnm,
    Npy,
    Mat,
    Fits,
}

impl Format {
    /// The format of a file that starts with `head`, or why it cannot be read.
    pub(super) fn recognise(head: &[u8]) -> Result<Self, String> {
        if head.is_empty() {
            return Err("the file is empty".into());
        }
        if let Some(reason) = foreign_format(head) {
            return Err(reason);
        }
        let signatures: [(&[u8], _); 5] = [
            (b"II+\0", Self::Tiff),
            (b"MM\0+", Self::Tiff),
            (b"\x93NUMPY", Self::Npy),
            (b"MATLAB 5.0 MAT-file", Self::Mat),
            (b"SIMPLE  =", Self::Fits),
        ];
        if let Some(&(_, format)) = signatures.iter().find(|(signature, _)| head.starts_with(signature)) {
            return Ok(format);
        }
        match image::guess_format(head) {
            Ok(ImageFormat::Png) => Ok(Self::Png),
            Ok(ImageFormat::Jpeg) => Ok(Self::Jpeg),
            Ok(ImageFormat::WebP) => Ok(Self::WebP),
            Ok(ImageFormat::Tiff) => Ok(Self::Tiff),
            Ok(ImageFormat::Gif) => Ok(Self::Gif),
            // A table may start with the same two letters: “BMI”, or “P1,P2”.
            Ok(ImageFormat::Bmp) if head.contains(&0) => Ok(Self::Bmp),
            Ok(ImageFormat::Pnm) if is_pnm(head) => Ok(Self::Pnm),
            _ => Err(format!("this is not a picture in a known format; {READABLE} can be read")),
        }
    }

    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Png => "PNG",
            Self::Jpeg => "JPEG",
            Self::WebP => "WebP",
            Self::Tiff => "TIFF",
            Self::Bmp => "BMP",
            Self::Gif => "GIF",
            Self::Pnm => "PNM",
            Self::Npy => "NumPy",
            Self::Mat => "MATLAB",
            Self::Fits => "FITS",
        }
    }
}

fn is_pnm(head: &[u8]) -> bool {
    let next = head[2..].trim_ascii_start().first().filter(|_| head[2].is_ascii_whitespace());
    head.starts_with(b"P7\n") || next.is_some_and(|&next| next.is_ascii_digit() || next == b'#')
}

/// It has no signature, but five small integers and then the name of its first variable.
fn is_matlab_4(head: &[u8]) -> bool {
    matches!(head, [..=52, 0, 0, 0, _, _, _, 0, _, _, _, 0, 0 | 1, 0, 0, 0, 2..=64, 0, 0, 0, b'A'..=b'z', ..])
}

/// Why a format that people are likely to try cannot be read, and what to do.
pub(super) fn foreign_format(head: &[u8]) -> Option<String> {
    let starts = |signatures: &[&[u8]]| signatures.iter().any(|signature| head.starts_with(signature));
    let contains = |mark: &[u8]| head.windows(mark.len()).any(|window| window == mark);
    let boxed = head.get(4..8) == Some(b"ftyp");
    let raws: [&[u8]; 9] = [
        b"II*\0\x10\0\0\0CR",
        b"II\x1a\0\0\0HEAPCCDR",
        b"IIRO\x08",
        b"IIRS\x08",
        b"MMOR\0",
        b"IIU\0",
        b"FUJIFILMCCD",
        b"FOVb",
        b"\0MRM",
    ];
    let reason = if starts(&raws) || (boxed && contains(b"crx ")) {
        RAW
    } else if starts(&[b"MATLAB 7.3 MAT-file"]) {
        "this is a MATLAB 7.3 file, which is HDF5 and cannot be read here; save it again with \
         save('name.mat', 'variable', '-v7')"
    } else if is_matlab_4(head) {
        "this looks like a MATLAB 4 file; save it again with save('name.mat', 'variable', '-v7')"
    } else if starts(&[b"\x89HDF", b"Octave-1-"]) {
        "this is an HDF5 or Octave file, which cannot be read here; save the array as .npy, or as .mat with -v7"
    } else if starts(&[b"PK\x03\x04"]) && contains(b".npy") {
        "this is NumPy's .npz archive; unzip it, or save the one array with numpy.save"
    } else if starts(&[b"\x1f\x8b"]) {
        "this file is compressed with gzip; unpack it first"
    } else {
        let name = if boxed {
            let brands: [(&[u8], _); 6] = [
                (b"avif", "an AVIF picture"),
                (b"avis", "an AVIF picture"),
                (b"hei", "a HEIC picture"),
                (b"hev", "a HEIC picture"),
                (b"mif1", "a HEIF picture"),
                (b"msf1", "a HEIF picture"),
            ];
            brands.iter().find(|(brand, _)| contains(brand)).map_or("a video", |&(_, name)| name)
        } else {
            let signatures: [(&[u8], _); 7] = [
                (b"\xff\x0a", "a JPEG XL picture"),
                (b"\0\0\0\x0cJXL ", "a JPEG XL picture"),
                (b"\0\0\0\x0cjP  ", "a JPEG 2000 picture"),
                (b"v/1\x01", "an OpenEXR picture"),
                (b"8BPS", "a Photoshop document"),
                (b"%PDF", "a PDF document"),
                (b"<svg", "an SVG drawing"),
            ];
            signatures.iter().find(|(signature, _)| head.starts_with(signature))?.1
        };
        return Some(format!("this is {name}, which cannot be read here; convert it to PNG or JPEG first"));
    };
    Some(reason.into())
}

/// The length of the whole file, as a WebP's first bytes declare it.
pub(super) fn webp_length(head: &[u8]) -> u64 {
    match head.get(4..8) {
        Some(&[a, b, c, d]) => 8 + u64::from(u32::from_le_bytes([a, b, c, d])),
        _ => u64::MAX,
    }
}
