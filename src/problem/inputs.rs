//! The files that a problem names, and what was read from them.

use serde::Serialize;

use crate::error::{Error, Result};
use crate::imaging::file::Photo;
use crate::imaging::picture::{Picture, Region};
use crate::limits;
use crate::parameter::fields::Field;

/// A file that a problem needs.
#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Reference<'a> {
    /// Such as `problem.truth`.
    pub field: &'static str,
    /// `sample:NAME`, a `data:` URL or a path.
    pub source: &'a str,
    pub form: Form,
    /// The part of a picture to use.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub crop: Option<Region>,
}

/// How a file is read.
#[derive(Clone, Copy, Serialize)]
#[serde(rename_all = "kebab-case")]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub enum Form {
    Picture,
    Matrix,
    Table,
}

/// The contents of a problem's files, by field.
#[derive(Default)]
pub struct Inputs {
    /// What reading them changed or left out.
    pub notes: Vec<String>,
    pictures: Vec<(String, Picture)>,
    matrices: Vec<(String, Vec<Vec<f64>>)>,
    /// A table's name and its bytes. How it is read depends on the problem.
    tables: Vec<(String, (String, Vec<u8>))>,
    /// Those of them that are transparent or NaN in places, with NaN there.
    measured: Vec<(String, Picture)>,
}

impl Inputs {
    /// One picture, as it stands.
    pub fn of_picture(field: &str, picture: Picture) -> Self {
        Self { pictures: vec![(field.to_owned(), picture)], ..Self::default() }
    }

    /// Takes the part of `photo` that a race works on.
    pub fn add_photo(&mut self, field: &str, photo: &Photo, crop: Option<Region>) -> Result<()> {
        let (width, height) = crop.map_or((photo.width(), photo.height()), |crop| (crop.width, crop.height));
        if width.saturating_mul(height) > limits::PIXELS {
            let reason = format!(
                "is {width}×{height}, and a race takes at most {} megapixels; set `crop`, or deblur it as a photo",
                limits::PIXELS / 1_000_000
            );
            return Err(Error::field(field, reason));
        }
        let pages =
            (photo.pages() > 1).then(|| format!("only the first of its {} pages is raced", photo.pages()));
        self.notes.extend(photo.notes().iter().chain(&pages).map(|note| format!("{field}: {note}.")));
        self.pictures.push((field.to_owned(), photo.picture(crop)?));
        if photo.has_alpha() || photo.has_missing() {
            let measured = photo.measurements(crop.unwrap_or(photo.frame()), 0..photo.channels());
            self.measured.push((field.to_owned(), measured));
        }
        Ok(())
    }

    /// The pictures, with those of these fields changed.
    pub fn changed(&self, fields: &[&str], change: impl Fn(&Picture) -> Picture) -> Self {
        let each = |(field, picture): &(String, Picture)| {
            (field.clone(), if fields.contains(&field.as_str()) { change(picture) } else { picture.clone() })
        };
        Self { pictures: self.pictures.iter().map(each).collect(), ..Self::default() }
    }

    /// The picture with NaN where it carries no data.
    pub fn measured(&self, field: &str) -> Option<&Picture> {
        find(&self.measured, field).ok().or_else(|| self.picture(field))
    }

    pub fn add_matrix(&mut self, field: &str, rows: Vec<Vec<f64>>) {
        self.matrices.push((field.to_owned(), rows));
    }

    pub fn add_table(&mut self, field: &str, name: &str, bytes: Vec<u8>) {
        self.tables.push((field.to_owned(), (name.to_owned(), bytes)));
    }

    pub fn picture(&self, field: &str) -> Option<&Picture> {
        find(&self.pictures, field).ok()
    }

    pub fn matrix(&self, field: &str) -> Result<&Vec<Vec<f64>>> {
        find(&self.matrices, field)
    }

    pub fn table(&self, field: &str) -> Result<&(String, Vec<u8>)> {
        find(&self.tables, field)
    }
}

fn find<'a, T>(files: &'a [(String, T)], field: &str) -> Result<&'a T> {
    let found = files.iter().find(|(name, _)| name == field);
    found.map(|(_, file)| file).ok_or_else(|| Error::field(field, "names a file that was not read"))
}

/// A picture that ships with proxlab, as `sample:NAME`.
#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct SampleEntry {
    pub name: &'static str,
    pub title: &'static str,
    pub credit: &'static str,
    /// It was taken blurred, so it has no truth.
    pub blurred: bool,
}

const fn sample(name: &'static str, title: &'static str, credit: &'static str) -> SampleEntry {
    SampleEntry { name, title, credit, blurred: false }
}

pub const SAMPLES: &[SampleEntry] = &[
    sample("camera", "Camera", "CC0, Lav Varshney"),
    sample("coffee", "Coffee", "CC0, Rachel Michetti, courtesy of Pikolo Espresso Bar"),
    sample("chelsea", "Cat", "CC0, Stefan van der Walt"),
    sample("astronaut", "Astronaut", "Public domain, NASA"),
    sample("hubble", "Deep field", "Public domain, NASA"),
    sample("retina", "Retina", "CC0, Mikael Häggström"),
    sample("text", "Text", "Public domain, Wikipedia"),
    SampleEntry { blurred: true, ..sample("clock", "Clock", "Public domain, Stefan van der Walt") },
];

pub fn read_picture(field: Field) -> Result<String> {
    read_source(field, &SAMPLES.iter().map(|sample| sample.name).collect::<Vec<_>>())
}

/// The name of a file, a `data:` URL, or one of these samples.
pub fn read_source(field: Field, samples: &[&str]) -> Result<String> {
    let reference = field.text()?;
    let sample = reference.strip_prefix("sample:");
    if let Some(name) = sample.filter(|_| !samples.is_empty()) {
        Field::new(&name.into(), &field.path).position(samples)?;
    } else if sample.is_some()
        || reference.is_empty()
        || (reference.contains("://") && !reference.starts_with("data:"))
    {
        let sample = if samples.is_empty() { "" } else { "`sample:NAME`, " };
        return Err(field
            .error(format!("must be {sample}a `data:` URL or a file; nothing is fetched from other hosts")));
    }
    Ok(reference.to_owned())
}

pub fn read_region(field: Field) -> Result<Region> {
    field.object(|object| {
        let mut pixels = |name, least| Ok::<_, Error>(object.required(name)?.count(least, 1 << 30)? as usize);
        Ok(Region {
            x: pixels("x", 0)?,
            y: pixels("y", 0)?,
            width: pixels("width", 1)?,
            height: pixels("height", 1)?,
        })
    })
}
