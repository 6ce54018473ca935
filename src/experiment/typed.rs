//! Reading a solver whose method is typed: its text, and the values in `parameters`.

use serde_json::{Map, Value};

use crate::error::Result;
use crate::parameter::Settings;
use crate::parameter::fields::{Field, Object};
use crate::solver::catalogue::Entry;
use crate::syntax::names::plain;

pub fn read(object: &mut Object) -> Result<(Entry, Settings)> {
    let entry = match object.get("file") {
        None => {
            let source = object.required("source")?;
            Entry::typed(source.text()?).map_err(|error| source.error(error.message))?
        }
        Some(file) if object.get("source").is_some() => {
            return Err(file.error("stands in for `source`; give one of them"));
        }
        Some(file) => from_file(&file)?,
    };
    let own = ["method", "label", "source", "file", "parameters"];
    let mut names =
        entry.parameters.iter().map(|parameter| &*parameter.name).filter(|name| !own.contains(name));
    if let Some(stray) = names.find_map(|name| object.peek(name)) {
        return Err(stray.error("belongs in `parameters`"));
    }
    let settings = object.section("parameters", |field| {
        let respelled = field.value.as_object().map(|values| respell(&field, values)).transpose()?;
        let value = respelled.as_ref().unwrap_or(field.value);
        Field { value, ..field.clone() }.object(|object| object.settings(&entry.parameters))
    })?;
    Ok((entry, settings))
}

/// `σ` is `sigma` here too.
fn respell(field: &Field, values: &Map<String, Value>) -> Result<Value> {
    let respelled: Map<_, _> = values.iter().map(|(name, value)| (plain(name), value.clone())).collect();
    if respelled.len() < values.len() {
        Err(field.error("gives one parameter in two spellings"))
    } else {
        Ok(respelled.into())
    }
}

#[cfg(target_arch = "wasm32")]
fn from_file(file: &Field) -> Result<Entry> {
    Err(file.error("can be read only on the command line; give the method's text as `source`"))
}

#[cfg(not(target_arch = "wasm32"))]
fn from_file(file: &Field) -> Result<Entry> {
    let name = file.text()?;
    Entry::typed(&read_text(&file.folder.join(name))?)
        .map_err(|error| file.error(format!("{name}, {}", error.message)))
}

/// Enough of a file to show that it is too long, if it is.
#[cfg(not(target_arch = "wasm32"))]
pub fn read_text(path: &std::path::Path) -> Result<String> {
    use crate::error::Error;
    use crate::solver::script::limits::CHARACTERS;

    let unread = |cause| Error::file(path.display(), format!("cannot be read: {cause}"));
    let mut bytes = crate::text::read_file(path).map_err(unread)?;
    bytes.truncate(8 * CHARACTERS + 16);
    crate::text::decode(&bytes).map_err(|_| Error::file(path.display(), "is not a text file"))
}
