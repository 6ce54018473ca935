//! Why a file cannot be read, and the limit on its size.

use std::io::ErrorKind;

use image::ImageError;

use super::format::Format;

/// Pictures with more pixels are refused from their header. A browser gives wasm 4 GB at most.
pub(super) const MAX_PIXELS: u64 = if cfg!(target_arch = "wasm32") { 64_000_000 } else { 256_000_000 };

#[derive(Debug)]
pub(super) enum Fault {
    Truncated,
    Damaged(String),
    Unsupported(String),
    /// A complete message.
    Refused(String),
}

impl From<std::io::Error> for Fault {
    fn from(error: std::io::Error) -> Self {
        match error.kind() {
            ErrorKind::UnexpectedEof => Self::Truncated,
            _ => Self::damaged(error),
        }
    }
}

impl From<ImageError> for Fault {
    fn from(error: ImageError) -> Self {
        match error {
            ImageError::IoError(error) => error.into(),
            ImageError::Unsupported(error) => Self::unsupported(error),
            error => Self::damaged(std::error::Error::source(&error).unwrap_or(&error)),
        }
    }
}

impl Fault {
    pub fn damaged(detail: impl ToString) -> Self {
        Self::Damaged(detail.to_string())
    }

    pub fn unsupported(detail: impl ToString) -> Self {
        Self::Unsupported(detail.to_string())
    }

    pub fn explain(self, format: Format) -> String {
        let cure = match format {
            Format::Npy | Format::Mat | Format::Fits => "save it as a plain array of real numbers",
            Format::Tiff => "convert it to PNG or to an uncompressed RGB or grey TIFF first",
            _ => "convert it to PNG first",
        };
        let format = format.name();
        match self {
            Self::Truncated => format!("this {format} file is truncated; copy or download it again"),
            Self::Damaged(detail) => {
                format!("this {format} file is damaged or truncated ({})", detail.trim())
            }
            Self::Unsupported(detail) => {
                format!("this kind of {format} file cannot be read ({detail}); {cure}")
            }
            Self::Refused(reason) => reason,
        }
    }
}

pub(super) fn check_size(width: impl Into<u64>, height: impl Into<u64>) -> Result<(usize, usize), Fault> {
    let (width, height) = (width.into(), height.into());
    match width.saturating_mul(height) {
        0 => Err(Fault::Refused(format!("the picture is empty ({width}×{height} pixels)"))),
        1..=MAX_PIXELS => Ok((width as usize, height as usize)),
        _ => Err(Fault::Refused(format!(
            "{width}×{height} pixels is too large: the limit is {} megapixels; crop it in a photo editor",
            MAX_PIXELS / 1_000_000
        ))),
    }
}

/// For pages whose own size has been checked.
pub(super) fn check_pages(width: usize, height: usize, pages: u64) -> Result<usize, Fault> {
    if pages.saturating_mul((width * height) as u64) <= MAX_PIXELS {
        return Ok(pages as usize);
    }
    Err(Fault::Refused(format!(
        "{pages} pages of {width}×{height} pixels are too many: the limit is {} megapixels in all; split the stack",
        MAX_PIXELS / 1_000_000
    )))
}

/// Turns a decoder's panic into a fault, and keeps it off the terminal. In wasm the caller catches the trap.
pub(super) fn without_panics<T>(decode: impl FnOnce() -> Result<T, Fault>) -> Result<T, Fault> {
    use std::cell::Cell;
    use std::panic;

    thread_local!(static DECODING: Cell<bool> = const { Cell::new(false) });
    static HOOK: std::sync::Once = std::sync::Once::new();

    if cfg!(panic = "abort") {
        return decode();
    }
    HOOK.call_once(|| {
        let earlier = panic::take_hook();
        panic::set_hook(Box::new(move |panic| {
            if !DECODING.get() {
                earlier(panic);
            }
        }));
    });
    DECODING.set(true);
    let outcome = panic::catch_unwind(panic::AssertUnwindSafe(decode));
    DECODING.set(false);
    outcome.unwrap_or_else(|_| Err(Fault::damaged("its decoder gave up")))
}
