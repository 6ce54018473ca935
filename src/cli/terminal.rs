//! Results go to standard output, and everything else to standard error.

use std::io::{ErrorKind, Write};

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use crate::report::escape::one_line;
use crate::{Error, Result};

/// A reader that has had enough, such as `head`, is no error.
pub fn print(text: &str) -> Result<()> {
    let mut out = std::io::stdout().lock();
    match out.write_all(text.as_bytes()).and_then(|()| out.flush()) {
        Err(cause) if cause.kind() != ErrorKind::BrokenPipe => Err(Error::file("standard output", cause)),
        _ => Ok(()),
    }
}

/// One line for the user, apart from the results.
pub fn tell(message: &str) {
    // There is nowhere left to report a failure to.
    let _ = writeln!(std::io::stderr(), "{}", one_line(message));
}

/// What reading a file changed or left out.
pub fn tell_notes(name: impl std::fmt::Display, notes: &[String]) {
    notes.iter().for_each(|note| tell(&format!("note: {name}: {note}")));
}

/// It shows only on a terminal, and clears itself when dropped.
pub fn progress_bar(title: &str, length: u64) -> ProgressBar {
    let style = ProgressStyle::with_template("{msg} {wide_bar} {percent:>3}% {elapsed}")
        .expect("the template is well formed");
    ProgressBar::new(length)
        .with_style(style)
        .with_message(one_line(title))
        .with_finish(ProgressFinish::AndClear)
}
