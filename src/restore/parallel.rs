//! Restores a photo natively, on every core.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc::{SyncSender, sync_channel};
use std::thread;
use std::time::Duration;

use super::recipe::Recipe;
use super::restoration::{Mosaic, TileRun, Tiling};
use crate::{Photo, Result};

/// How often a thread reports, and so how soon it notices a cancellation.
const SLICE: Duration = Duration::from_millis(50);

enum Report {
    /// A further share of one tile is done.
    Advanced(f64),
    Solved(usize, Vec<f64>),
}

impl Recipe {
    /// Restores the whole photo, in tiles, keeping its depth, transparency and colour profile. The result does
    /// not depend on the number of cores.
    ///
    /// `progress` is told the share that is done, many times a second. If it breaks, the result is `None`.
    pub fn restore(
        &self,
        photo: &Photo,
        progress: impl FnMut(f64) -> ControlFlow<()>,
    ) -> Result<Option<Photo>> {
        let threads = thread::available_parallelism().map_or(1, usize::from);
        self.restore_tiles(photo, &Tiling::new(photo, self), threads, progress)
    }

    pub(super) fn restore_tiles(
        &self,
        photo: &Photo,
        tiling: &Tiling,
        threads: usize,
        mut progress: impl FnMut(f64) -> ControlFlow<()>,
    ) -> Result<Option<Photo>> {
        let next = &AtomicUsize::new(0);
        thread::scope(|scope| {
            // Dropping the receiver, by any return below, is what stops the threads.
            let (sender, reports) = sync_channel(threads);
            for sender in vec![sender; threads.min(tiling.most_at_once).min(tiling.count())] {
                scope.spawn(move || {
                    if let Err(error) = self.work(photo, tiling, next, &sender) {
                        sender.send(Err(error)).ok();
                    }
                });
            }
            let (mut mosaic, mut done) = (Mosaic::new(photo), 0.0);
            for report in reports {
                match report? {
                    Report::Advanced(share) => done += share / tiling.count() as f64,
                    Report::Solved(index, values) => mosaic.add(index, values, tiling, photo),
                }
                if progress(done.min(1.0)).is_break() {
                    return Ok(None);
                }
            }
            Ok(Some(mosaic.photo))
        })
    }

    /// Solves tiles until none is left or nobody listens.
    fn work(
        &self,
        photo: &Photo,
        tiling: &Tiling,
        next: &AtomicUsize,
        sender: &SyncSender<Result<Report>>,
    ) -> Result<()> {
        let indices = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
        for index in indices.take_while(|&index| index < tiling.count()) {
            let (mut run, mut reported) = (TileRun::new(self, &tiling.cut(index, photo))?, 0.0);
            let values = loop {
                let values = run.advance(SLICE)?;
                let done = if values.is_some() { 1.0 } else { run.progress() };
                if sender.send(Ok(Report::Advanced(done - reported))).is_err() {
                    return Ok(());
                }
                reported = done;
                if let Some(values) = values {
                    break values;
                }
            };
            sender.send(Ok(Report::Solved(index, values))).ok();
        }
        Ok(())
    }
}
