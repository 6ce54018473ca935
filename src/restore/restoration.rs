//! A whole photo's restoration, as tiles that can be solved anywhere and in any order.

use std::collections::BTreeMap;
use std::time::Duration;

use super::recipe::Recipe;
use super::tiles::{Span, TILE_SIDE};
use crate::experiment::run::Cadence;
use crate::experiment::scene::Scene;
use crate::experiment::summary::Status;
use crate::imaging::raster::Raster;
use crate::problem::deblur::camera::Camera;
use crate::{Error, Photo, Picture, Region, Result, Run};

/// The photo, its restoration and the tiles being solved share this much memory. A browser needs the rest.
const SHARED_BYTES: usize = if cfg!(target_arch = "wasm32") { 360 << 20 } else { 750 << 20 };
/// However large the photo is, the tiles get this much.
const LEAST_WORKING_BYTES: usize = SHARED_BYTES / 3;
/// A generous count of what a solver, its problem and the transforms hold for one unknown.
const BYTES_AN_UNKNOWN: usize = 200;

/// A tile has settled when this many iterations have changed no block of this side by more than this, as a root
/// mean square. Blocks are small so that one lamp can keep a tile going.
const SETTLING_ITERATIONS: u64 = 5;
const SETTLING_BLOCK: usize = 16;
const SETTLED_CHANGE: f32 = 0.01;

/// Where the tiles lie. Each has one channel, which suits the cache and keeps every core busy on a small photo.
pub(crate) struct Tiling {
    tiles: Vec<(Span, Span, usize)>,
    camera: Option<Camera>,
    /// How many tiles may be solved at once.
    pub most_at_once: usize,
}

impl Tiling {
    pub fn new(photo: &Photo, recipe: &Recipe) -> Self {
        Self::with_side(photo, recipe, TILE_SIDE)
    }

    pub(super) fn with_side(photo: &Photo, recipe: &Recipe, side: usize) -> Self {
        let kernel = recipe.spec().blur.kernel();
        let columns = Span::cover(photo.width(), kernel.width, side);
        let (mut tiles, mut unknowns) = (Vec::new(), 1);
        for down in Span::cover(photo.height(), kernel.height, side) {
            for across in &columns {
                unknowns =
                    unknowns.max((across.solved.len() + kernel.width) * (down.solved.len() + kernel.height));
                tiles.extend((0..photo.planes()).map(|plane| (across.clone(), down.clone(), plane)));
            }
        }
        let working_bytes = SHARED_BYTES.saturating_sub(2 * photo.byte_count()).max(LEAST_WORKING_BYTES);
        Self {
            tiles,
            camera: recipe.spec().camera,
            most_at_once: (working_bytes / BYTES_AN_UNKNOWN / unknowns).max(1),
        }
    }

    pub fn count(&self) -> usize {
        self.tiles.len()
    }

    pub fn cut(&self, index: usize, photo: &Photo) -> Picture {
        let (across, down, channel) = &self.tiles[index];
        let (width, height) = (across.solved.len(), down.solved.len());
        let region = Region { x: across.solved.start, y: down.solved.start, width, height };
        if self.camera.is_some() {
            return photo.measurements(region, *channel..channel + 1);
        }
        Picture { width, height, channels: 1, data: photo.plane(region, *channel).collect() }
    }

    fn paste(&self, index: usize, solved: &[f64], photo: &Photo, result: &mut Photo) {
        let (across, down, channel) = &self.tiles[index];
        for y in down.kept.clone() {
            let row = &solved[(y - down.solved.start) * across.solved.len()..];
            for x in across.kept.clone() {
                let share = across.share(x) * down.share(y);
                let solved = row[x - across.solved.start];
                let restored = self.camera.map_or(solved, |Camera { levels: [black, white], .. }| {
                    photo.shown(x, y, *channel)
                        + (black + solved * (white - black) - photo.measured(x, y, *channel))
                });
                if !restored.is_nan() {
                    result.blend(photo, [x, y, *channel], restored, share);
                }
            }
        }
    }
}

/// The restored photo, growing as solved tiles arrive.
pub(crate) struct Mosaic {
    pub photo: Photo,
    /// A tile fades into those before it, so it waits for them.
    early: BTreeMap<usize, Vec<f64>>,
    pasted: usize,
}

impl Mosaic {
    pub fn new(blurred: &Photo) -> Self {
        Self { photo: blurred.clone(), early: BTreeMap::new(), pasted: 0 }
    }

    pub fn add(&mut self, index: usize, solved: Vec<f64>, tiling: &Tiling, blurred: &Photo) {
        self.early.insert(index, solved);
        while let Some(solved) = self.early.remove(&self.pasted) {
            tiling.paste(self.pasted, &solved, blurred, &mut self.photo);
            self.pasted += 1;
        }
    }
}

/// One tile being solved.
pub(crate) struct TileRun {
    scene: Scene,
    run: Run,
    recipe: Recipe,
    /// The picture when it was last checked for having settled.
    earlier: Option<Picture>,
    /// The largest mean square change of a block that was seen then.
    change: f32,
}

impl TileRun {
    pub fn new(recipe: &Recipe, tile: &Picture) -> Result<Self> {
        let (scene, run) = recipe.start(tile)?;
        let earlier = scene.restored(&run).filter(|_| recipe.settles);
        Ok(Self { scene, run, recipe: recipe.clone(), earlier, change: 0.0 })
    }

    /// Works for about `time`, and gives the tile's values once they are ready.
    pub fn advance(&mut self, time: Duration) -> Result<Option<Vec<f64>>> {
        let made = self.run.counts().iteration;
        let until_check =
            if self.recipe.settles { SETTLING_ITERATIONS - made % SETTLING_ITERATIONS } else { u64::MAX };
        match self.run.advance(until_check, time, Cadence::None) {
            Status::Running if self.run.counts().iteration - made < until_check || !self.has_settled() => {
                Ok(None)
            }
            Status::Diverged => {
                let label = &self.recipe.experiment().solvers[0].label;
                Err(Error::field(label, "diverged on part of the photo; use a smaller step or less inertia"))
            }
            _ => Ok(self.scene.restored(&self.run).map(|picture| picture.data)),
        }
    }

    /// The rim is not looked at. It settles slowly, and most of it is thrown away.
    fn has_settled(&mut self) -> bool {
        let earlier = std::mem::replace(&mut self.earlier, self.scene.restored(&self.run));
        let (Some(earlier), Some(now)) = (earlier, &self.earlier) else { return false };
        let rim = SETTLING_BLOCK.min(now.width.min(now.height) / 4);
        let squares = Raster::from_fn(now.width - 2 * rim, now.height - 2 * rim, |x, y| {
            let at = (y + rim) * now.width + x + rim;
            (now.data[at].min(1.0) - earlier.data[at].min(1.0)).powi(2) as f32
        });
        let change = squares.blocks(SETTLING_BLOCK).known().fold(0.0, f32::max);
        // A lamp that has far to rise starts slowly, so the change must be falling too.
        change <= std::mem::replace(&mut self.change, change).min(SETTLED_CHANGE * SETTLED_CHANGE)
    }

    /// From 0 to 1.
    pub fn progress(&self) -> f64 {
        self.run.counts().iteration as f64 / self.recipe.experiment().stop.iterations.max(1) as f64
    }
}
