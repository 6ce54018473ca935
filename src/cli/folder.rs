//! The folder that results are written to.

use std::path::{Path, PathBuf};

use crate::imaging::file::disk::write_atomically;
use crate::report::table::Table;
use crate::{Error, Result};

pub struct Folder {
    path: PathBuf,
    /// The files that the results were made from, which must outlive them.
    inputs: Vec<PathBuf>,
}

impl Folder {
    /// Makes the folder if need be, and makes sure that it can be written to.
    pub fn create(path: &Path, inputs: &[PathBuf]) -> Result<Self> {
        if path.is_file() {
            return Err(Error::file(path.display(), "is a file, and results need a folder"));
        }
        std::fs::create_dir_all(path)
            .and_then(|()| tempfile::tempfile_in(path))
            .map_err(|cause| Error::file(path.display(), format!("cannot be written to: {cause}")))?;
        let inputs = inputs.iter().filter_map(|input| input.canonicalize().ok()).collect();
        Ok(Self { path: path.to_owned(), inputs })
    }

    /// The file appears whole or not at all. It replaces an older one, unless that is an input.
    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) -> Result<()> {
        let path = self.path.join(name);
        if path.canonicalize().is_ok_and(|existing| self.inputs.contains(&existing)) {
            super::terminal::tell(&format!("{} is an input, so the result is new-{name}", path.display()));
            return self.write(&format!("new-{name}"), content);
        }
        write_atomically(&path, |out| out.write_all(content.as_ref()))
            .map_err(|cause| Error::file(path.display(), format!("cannot be written: {cause}")))
    }

    /// As Markdown and as LaTeX.
    pub fn write_table(&self, stem: &str, table: &Table) -> Result<()> {
        self.write(&format!("{stem}.md"), table.to_markdown())?;
        self.write(&format!("{stem}.tex"), table.to_latex())
    }
}
