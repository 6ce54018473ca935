//! From bytes to text.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

/// Far above the largest kernel or set of points that an experiment takes.
pub(crate) const MAX_BYTES: usize = 16 << 20;

/// Reads enough for `decode` to refuse a large file, and no more: the path may name a video, or a device.
#[cfg_attr(target_arch = "wasm32", allow(dead_code, reason = "the page has no paths"))]
pub(crate) fn read_file(path: &Path) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    File::open(path)?.take(MAX_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}

pub(crate) fn decode(bytes: &[u8]) -> Result<String, String> {
    if bytes.len() > MAX_BYTES {
        return Err(format!("the file is too large: the limit for text is {} MB", MAX_BYTES >> 20));
    }
    if let [b'P', b'K', 3, 4, ..] | [0xd0, 0xcf, 0x11, 0xe0, ..] = bytes {
        return Err("this is a spreadsheet or an archive; save the numbers as CSV".into());
    }
    // Digits are the same in every legacy code page, so Latin-1 with a euro can only misspell a word.
    let legacy = || bytes.iter().map(|&byte| if byte == 0x80 { '€' } else { char::from(byte) }).collect();
    let text = unicode(bytes)?.unwrap_or_else(legacy);
    if text.contains('\0') {
        return Err("this is not a text file; save the numbers as CSV".into());
    }
    let invisible = |character| matches!(character, '\u{feff}' | '\u{200b}' | '\u{1a}');
    let text = text.replace("\r\n", "\n").replace('\r', "\n");
    Ok(text.chars().filter(|&character| !invisible(character)).map(narrow).collect())
}

/// The text, unless it is in none of Unicode's encodings.
pub(crate) fn unicode(bytes: &[u8]) -> Result<Option<String>, String> {
    Ok(match bytes {
        [0xff, 0xfe, 0, 0, ..] => Some(utf32(bytes, u32::from_le_bytes)),
        [0, 0, 0xfe, 0xff, ..] => Some(utf32(bytes, u32::from_be_bytes)),
        // Without a byte-order mark, UTF-16 shows in the zero half of its first character.
        [0xff, 0xfe, ..] | [_, 0, ..] => Some(utf16(bytes, u16::from_le_bytes)?),
        [0xfe, 0xff, ..] | [0, _, ..] => Some(utf16(bytes, u16::from_be_bytes)?),
        _ => str::from_utf8(bytes).ok().map(str::to_owned),
    })
}

/// East Asian keyboards type digits and signs in full width.
fn narrow(character: char) -> char {
    match character {
        '！'..='～' => char::from((u32::from(character) - 0xfee0) as u8),
        _ => character,
    }
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, String> {
    let (pairs, []) = bytes.as_chunks() else {
        return Err("this is not a text file, or UTF-16 text that is truncated".into());
    };
    let characters = char::decode_utf16(pairs.iter().copied().map(unit));
    Ok(characters.map(|character| character.unwrap_or(char::REPLACEMENT_CHARACTER)).collect())
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> String {
    let characters = bytes.as_chunks().0.iter().map(|&bytes| char::from_u32(unit(bytes)));
    characters.map(|character| character.unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
}
