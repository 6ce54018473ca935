//! The one error type. Its messages are written to be shown as they are.

use std::fmt::Display;

/// Why something could not be done.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A field of an experiment, or an argument, has a value that cannot be used.
    #[error("{field}: {reason}")]
    Field {
        /// The path to the field, such as `solvers[1].theta`.
        field: String,
        /// What is wrong with it.
        reason: String,
    },
    /// A file cannot be read or written.
    #[error("{name}: {reason}")]
    File {
        /// The file's name, as the user gave it.
        name: String,
        /// What is wrong with it.
        reason: String,
    },
}

/// The result of anything in this crate that can fail.
pub type Result<T> = std::result::Result<T, Error>;

impl Error {
    pub(crate) fn field(field: impl Display, reason: impl Display) -> Self {
        Self::Field { field: field.to_string(), reason: reason.to_string() }
    }

    pub(crate) fn file(name: impl Display, reason: impl Display) -> Self {
        Self::File { name: name.to_string(), reason: reason.to_string() }
    }
}
