//! A dense kernel: overlap–save, tile by tile. A tile is read through the border rule, so padding never
//! changes the result.

use std::sync::{Arc, Mutex};

use super::Correlation;
use super::axis::Axis;
use super::tile::{Tile, Visit};
use super::tiling::Tiling;
use crate::vector::crew::{self, Scratch};
use crate::vector::fft::{multiply_waves, scale_waves};
use crate::vector::{Aligned, Real, Width, add_scaled};

struct Plan<T> {
    down: Axis,
    across: Axis,
    rows: Tiling,
    columns: Tiling,
    /// The transfer function, band by band, with the transforms' scale folded in.
    gains: Aligned<T>,
    /// A squared kernel's gains are real, and only those parts are kept.
    squared: bool,
}

#[derive(Clone)]
pub struct Fourier<T: Real> {
    plan: Arc<Plan<T>>,
    tiles: Scratch<Tile<T>>,
}

impl<T: Real> Fourier<T> {
    pub fn new(correlation: &Correlation, width: Width) -> Self {
        let Correlation { down, across, squared, ref kernel } = *correlation;
        let [rows, columns] = Tiling::best(&down, &across);
        let mut tile = Tile::<T>::new(width, rows.length, columns.length);
        tile.read_kernel(kernel, [across.lead, down.lead]);

        // Untangling doubles a spectrum: the picture's once, and the kernel's once for each time it acts.
        let (doubling, parts) = if squared { (8, 1) } else { (4, 2) };
        let (scale, lanes) =
            (T::of(1.0 / (doubling * rows.length * columns.length) as f64), width.lanes::<T>());
        let mut gains = Aligned::zeros(parts * tile.frequencies());
        let mut unset = gains.chunks_exact_mut(parts * lanes);
        tile.spectrum(Visit::Read, &mut |_, line| {
            for (wave, gain) in line.chunks_exact(2 * lanes).zip(&mut unset) {
                for (lane, (&re, &im)) in wave.iter().zip(&wave[lanes..]).enumerate() {
                    if squared {
                        gain[lane] = (re * re + im * im) * scale;
                    } else {
                        (gain[lane], gain[lanes + lane]) = (re * scale, -im * scale);
                    }
                }
            }
        });
        Self {
            plan: Arc::new(Plan { down, across, rows, columns, gains, squared }),
            tiles: Scratch::new(tile),
        }
    }

    pub fn apply(&mut self, input: &[T], out: &mut [T], minus: Option<&[T]>) {
        let Plan { down, across, rows, columns, .. } = *self.plan;
        let abreast = across.output.div_ceil(columns.stride);
        let count = abreast * down.output.div_ceil(rows.stride);
        let (plan, tiles) = (&*self.plan, self.tiles.for_hands(crew::hands(out.len()).min(count)));
        let (hands, out) = (tiles.len(), Mutex::new(out));
        // Each hand keeps to the rows that it has in the other loops, and so in its cache.
        crew::each(tiles.iter_mut().enumerate(), |(hand, tile)| {
            for index in hand * count / hands..(hand + 1) * count / hands {
                let corner = [index / abreast * rows.stride, index % abreast * columns.stride];
                plan.filter(tile, corner, input, &out, minus);
            }
        });
    }
}

impl<T: Real> Plan<T> {
    /// One tile, whose good part starts at `top` and `left`.
    fn filter(
        &self,
        tile: &mut Tile<T>,
        [top, left]: [usize; 2],
        input: &[T],
        out: &Mutex<&mut [T]>,
        minus: Option<&[T]>,
    ) {
        let (Self { down, across, rows, columns, .. }, width) = (self, tile.width());
        tile.read(&mut |row, values| match down.source((top + row) as isize - rows.margin as isize) {
            Some(y) => {
                across.read(&input[y * across.input..], left as isize - columns.margin as isize, values)
            }
            None => values.fill(T::zero()),
        });
        tile.spectrum(Visit::Change, &mut |band, line| match self.squared {
            true => scale_waves(width, line, &self.gains[band * line.len() / 2..]),
            false => multiply_waves(width, line, &self.gains[band * line.len()..]),
        });
        let (height, length) = (rows.stride.min(down.output - top), columns.stride.min(across.output - left));
        tile.write(&mut |row, values| {
            let Some(row) = row.checked_sub(rows.margin).filter(|&row| row < height) else { return };
            let (start, values) = ((top + row) * across.output + left, &values[columns.margin..][..length]);
            let line = &mut out.lock().expect("no tile has panicked")[start..][..length];
            match minus {
                Some(minus) => add_scaled(line, values, -T::one(), &minus[start..]),
                None => line.copy_from_slice(values),
            }
        });
    }
}
