//! Reads TIFF: which pages make the picture, and what else the file says.
//!
//! Libraries undo the compressions, but the strips and tiles are put together here. The `tiff` crate (0.11) panics
//! on planar tiles, misapplies a predictor to extra channels, ignores the fill order, stops short in small LZW tiles,
//! and has no palettes, packed depths or Zstandard for wasm.

mod colour;
mod compression;
mod layout;
pub(super) mod write;

use std::collections::BTreeSet;

use image::metadata::Orientation;

use self::colour::Colours;
use self::layout::Layout;
use super::about::About;
use super::decode::{Decoded, Source, counted};
use super::directory::{Directory, TagFile, tag};
use super::fault::{Fault, check_pages};
use super::format::RAW;
use super::number::Kind;

/// The bits of the subfile type that mark a thumbnail and a mask.
const NO_PAGE: u64 = 0b101;

const MOST_SUBDIRECTORIES: usize = 16;

pub(super) fn read(source: &mut dyn Source) -> Decoded {
    let (file, mut about) = (&mut TagFile::open(source)?, About::default());
    let directories = directories(file, &mut about)?;
    let mut pages = pages(file, &directories, &mut about);
    let first = pages[0];
    let mut layout = Layout::read(file, first)?;

    let (found, look) = (pages.len(), appearance(file, first)?);
    pages.retain(|page| appearance(file, page).is_ok_and(|other| other == look));
    if pages.len() < found {
        let others = counted(found - pages.len(), "page is", "pages are");
        about.note(format!("{others} left out, being unlike the first in size or depth"));
    }
    let description = file.bytes(first, tag::DESCRIPTION).unwrap_or_default();
    let text = String::from_utf8_lossy(&description);
    let count = match imagej_count(&text) {
        // ImageJ gives a large stack one directory, and lets the other pages follow the first.
        Some(count) if directories.len() == 1 && layout.is_one_run() => count,
        _ => pages.len() as u64,
    };
    let count = check_pages(layout.width, layout.height, count)?;
    check_pages(layout.width, layout.height, (count * layout.samples.div_ceil(5)) as u64)?;

    let mut photo = Colours::read(file, first, &layout)?.photo(layout.values(file)?, &layout, &mut about)?;
    for index in 1..count {
        match pages.get(index) {
            Some(page) => layout = Layout::read(file, page)?,
            None => layout.advance(),
        }
        let colours = Colours::read(file, pages.get(index).unwrap_or(&first), &layout)?;
        photo.samples.append(&colours.photo(layout.values(file)?, &layout, &mut about)?.samples)?;
    }
    if layout.number.kind != Kind::Float {
        photo.samples.narrow();
    }

    file.describe(first, &mut about);
    about.profile = file.bytes(first, tag::PROFILE).ok().filter(|profile| !profile.is_empty());
    if first.has(tag::GEO_KEYS) {
        about.left_behind.push("GeoTIFF tags".into());
    }
    let is_palette = look[0] == [colour::PALETTE];
    photo.about = about;
    if is_palette {
        photo.drop_unused_channels();
    }
    // ImageJ, OME and tifffile give a stack's axes there, which would be false of another layout or file.
    let same_pixels = photo.stride == layout.samples && !layout.planar && photo.pages() == found.max(count);
    let same_type = layout.number.note().is_none() || text.starts_with("ImageJ=");
    if same_pixels && same_type && !text.contains("FileName=") {
        photo.about.header = description;
    } else if text.starts_with("ImageJ=") || text.contains("<OME") {
        photo.about.left_behind.push("ImageJ or OME description".into());
    }
    let orientation = file.number(first, tag::ORIENTATION).ok().flatten();
    let orientation = orientation.and_then(|number| Orientation::from_exif(number as u8));
    Ok((photo, orientation.unwrap_or(Orientation::NoTransforms)))
}

/// The chain of directories, and those under the first if it is only a thumbnail.
fn directories(file: &mut TagFile, about: &mut About) -> Result<Vec<Directory>, Fault> {
    let (mut found, mut seen) = (vec![file.directory(file.first)?], BTreeSet::from([0, file.first]));
    while let Some(at) = found.last().map(|last| last.next).filter(|&at| seen.insert(at)) {
        match file.directory(at) {
            Ok(directory) if directory.has(tag::WIDTH) => found.push(directory),
            _ => about.note("it is truncated or damaged, so later pages may be missing"),
        }
    }
    let below = file.numbers(&found[0], tag::SUBDIRECTORIES).unwrap_or_default();
    let has_more = !below.is_empty();
    let below: Vec<_> =
        below.iter().take(MOST_SUBDIRECTORIES).filter_map(|&at| file.directory(at).ok()).collect();
    let thumbnail = !is_page(file, &found[0]);
    if (thumbnail && has_more && found[0].has(tag::MAKE))
        || found.iter().take(MOST_SUBDIRECTORIES).chain(&below).any(|directory| is_raw(file, directory))
    {
        return Err(Fault::Refused(RAW.into()));
    }
    if thumbnail {
        found.extend(below);
    }
    Ok(found)
}

fn is_page(file: &mut TagFile, directory: &Directory) -> bool {
    file.number(directory, tag::SUBFILE_TYPE).ok().flatten().unwrap_or(0) & NO_PAGE == 0
}

fn is_raw(file: &mut TagFile, directory: &Directory) -> bool {
    let mut is = |tag, values: &[u64]| matches!(file.number(directory, tag), Ok(Some(value)) if values.contains(&value));
    // A sensor's mosaic or its linear values, or the compression of Sony, Samsung, Nikon, Kodak or Pentax.
    directory.has(tag::DNG_VERSION)
        || is(tag::PHOTOMETRIC, &[32803, 34892])
        || is(tag::COMPRESSION, &[32767, 32769, 32770, 32772, 34713, 65000, 65535])
}

/// At least one.
fn pages<'a>(file: &mut TagFile, all: &'a [Directory], about: &mut About) -> Vec<&'a Directory> {
    let mut pages: Vec<_> = all.iter().filter(|directory| is_page(file, directory)).collect();
    if pages.is_empty() {
        pages = all.iter().collect();
    } else if pages.len() < all.len() {
        let others = counted(all.len() - pages.len(), "thumbnail or mask is", "thumbnails or masks are");
        about.note(format!("{others} left out"));
    }
    pages
}

/// What the pages of a stack have in common.
fn appearance(file: &mut TagFile, page: &Directory) -> Result<Vec<Vec<u64>>, Fault> {
    use tag::{BITS, EXTRA_SAMPLES, HEIGHT, PHOTOMETRIC, SAMPLE_FORMAT, SAMPLES, WIDTH};
    let tags = [PHOTOMETRIC, WIDTH, HEIGHT, SAMPLES, BITS, SAMPLE_FORMAT, EXTRA_SAMPLES];
    let mut look: Vec<_> = tags.into_iter().map(|tag| file.numbers(page, tag)).collect::<Result<_, _>>()?;
    // These three default to 1.
    look[3..6].iter_mut().for_each(|values| values.retain(|&value| value != 1));
    Ok(look)
}

fn imagej_count(description: &str) -> Option<u64> {
    let count = description.strip_prefix("ImageJ=")?.lines().find_map(|line| line.strip_prefix("images="))?;
    count.trim_end_matches('\0').parse().ok().filter(|&count| count > 0)
}
