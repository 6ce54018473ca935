//! Ctrl-C asks the work to stop, so that what has been computed can be kept. A second one ends the process.

use std::sync::atomic::{AtomicBool, Ordering};

static REQUESTED: AtomicBool = AtomicBool::new(false);

/// Call it just before the long work. Until then Ctrl-C ends the process, as usual.
pub fn listen() {
    // This fails only if there is a handler already, or none can be set. Either way the work can go on.
    let _ = ctrlc::set_handler(|| {
        if REQUESTED.swap(true, Ordering::Relaxed) {
            std::process::exit(super::INTERRUPTED.into());
        }
    });
}

pub fn is_requested() -> bool {
    REQUESTED.load(Ordering::Relaxed)
}
