//! Recognises a file by its content.

use image::ImageFormat;

const READABLE: &str = "PNG, JPEG, WebP, TIFF, BMP, GIF and PNM";

/// The formats that can be decoded.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Format {
    Png,
    Jpeg,
    WebP,
    Tiff,
    Bmp,
    Gif,
    Pnm,
}

impl Format {
    /// The format of a file that starts with `head`, or why it cannot be read.
    pub(super) fn recognise(head: &[u8]) -> Result<Self, String> {
        if head.is_empty() {
            return Err("the file is empty".into());
        }
        if let Some(name) = foreign_format(head) {
            return Err(format!(
                "this is {name}, which cannot be read here; convert it to PNG or JPEG first"
            ));
        }
        let big_tiff = head.starts_with(b"II+\0") || head.starts_with(b"MM\0+");
        match image::guess_format(head) {
            Ok(ImageFormat::Png) => Ok(Self::Png),
            Ok(ImageFormat::Jpeg) => Ok(Self::Jpeg),
            Ok(ImageFormat::WebP) => Ok(Self::WebP),
            Ok(ImageFormat::Tiff) => Ok(Self::Tiff),
            Ok(ImageFormat::Bmp) => Ok(Self::Bmp),
            Ok(ImageFormat::Gif) => Ok(Self::Gif),
            Ok(ImageFormat::Pnm) => Ok(Self::Pnm),
            _ if big_tiff => Ok(Self::Tiff),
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
        }
    }
}

/// Names the formats that people are likely to try and that have no decoder here.
pub(super) fn foreign_format(head: &[u8]) -> Option<&'static str> {
    let contains = |mark: &[u8]| head.windows(mark.len()).any(|window| window == mark);
    if head.get(4..8) == Some(b"ftyp") {
        let brands: [(&[u8], _); 7] = [
            (b"avif", "an AVIF picture"),
            (b"avis", "an AVIF picture"),
            (b"hei", "a HEIC picture"),
            (b"hev", "a HEIC picture"),
            (b"mif1", "a HEIF picture"),
            (b"msf1", "a HEIF picture"),
            (b"crx ", "a camera's raw file"),
        ];
        return Some(brands.iter().find(|(brand, _)| contains(brand)).map_or("a video", |&(_, name)| name));
    }
    let signatures: [(&[u8], _); 8] = [
        (b"\xff\x0a", "a JPEG XL picture"),
        (b"\0\0\0\x0cJXL ", "a JPEG XL picture"),
        (b"\0\0\0\x0cjP  ", "a JPEG 2000 picture"),
        (b"II*\0\x10\0\0\0CR", "a camera's raw file"),
        (b"v/1\x01", "an OpenEXR picture"),
        (b"8BPS", "a Photoshop document"),
        (b"%PDF", "a PDF document"),
        (b"<svg", "an SVG drawing"),
    ];
    signatures.iter().find(|(signature, _)| head.starts_with(signature)).map(|&(_, name)| name)
}

/// The length of the whole file, as a WebP's first bytes declare it.
pub(super) fn webp_length(head: &[u8]) -> u64 {
    match head.get(4..8) {
        Some(&[a, b, c, d]) => 8 + u64::from(u32::from_le_bytes([a, b, c, d])),
        _ => u64::MAX,
    }
}
