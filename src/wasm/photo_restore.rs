//! Restoring a photo that is already blurred.

use std::io::{self, BufWriter, Write};
use std::rc::Rc;
use std::time::Duration;

use js_sys::{Function, Uint8Array};
use wasm_bindgen::prelude::*;

use super::catalogue::read_experiment;
use super::photo::{JsPhoto, Still};
use super::scene::JsScene;
use super::{read_js, to_js};
use crate::imaging::blur::Boundary;
use crate::imaging::metrics::{Layout, psnr};
use crate::problem::deblur::camera::{LIGHTS, Light};
use crate::problem::kinds::ProblemSpec;
use crate::restore::advice::{Advice, Wishes};
use crate::restore::exposure::Exposure;
use crate::restore::restoration::{Mosaic, TileRun, Tiling};
use crate::restore::wiener::wiener;
use crate::{Blur, Photo, Picture, Recipe, Region};

/// Small Blobs pile up in Chromium's tab until the writing ends.
const PIECE_BYTES: usize = 4 << 20;

/// The experiment that `proxlab deblur` would run on the photo, the noise in it, and why its light is as it is.
/// `estimated` says that the blur was found from the photo, and `found_linear` that it was in linear light.
#[wasm_bindgen(unchecked_return_type = "{ noise: number; reason: string | null; experiment: Experiment }")]
pub fn suggest(
    photo: &JsPhoto,
    #[wasm_bindgen(unchecked_param_type = "Blur")] blur: &JsValue,
    #[wasm_bindgen(unchecked_param_type = "Light | undefined")] light: &JsValue,
    estimated: bool,
    found_linear: bool,
) -> Result<JsValue, JsError> {
    let blur = read_js(blur, "problem.blur", Blur::from_field)?;
    let advice = Advice::for_photo(
        &photo.0,
        &blur,
        Wishes { lambda: None, light: read_light(light)?, estimated, found_linear },
    )?;
    let recipe = Recipe::following(&advice)?;
    to_js(
        &serde_json::json!({ "noise": advice.noise, "reason": advice.reason, "experiment": recipe.experiment() }),
    )
}

/// The values that are shown as black and white.
#[wasm_bindgen(js_name = photoLevels)]
pub fn photo_levels(photo: &JsPhoto) -> Vec<f64> {
    Exposure::of(&photo.0).levels.to_vec()
}

pub(super) fn read_light(light: &JsValue) -> Result<Option<Light>, JsError> {
    if light.is_undefined() {
        return Ok(None);
    }
    Ok(Some(read_js(light, "light", |field| field.choice(&LIGHTS))?))
}

/// The Wiener filter's answer to the deblurring problem from which `scene` was built.
#[wasm_bindgen(js_name = wienerFilter)]
pub fn wiener_filter(
    scene: &JsScene,
    #[wasm_bindgen(unchecked_param_type = "Problem")] problem: &JsValue,
) -> Result<Option<Still>, JsError> {
    let (problem, scene) = (read_js(problem, "problem", ProblemSpec::read)?, scene.0.pictures());
    let (ProblemSpec::Deblur(spec), Some(scene)) = (problem, scene) else { return Ok(None) };
    let noise = spec.observed.is_none().then_some(spec.noise.sigma);
    let restored = wiener(&scene.observed(), &spec.blur.kernel(), spec.boundary == Boundary::Periodic, noise);
    let Picture { width, height, channels, .. } = restored;
    let layout = Layout { width, height, channels, frame: Region { x: 0, y: 0, width, height } };
    let score = scene.truth().map(|truth| psnr(layout, &restored.data, &truth.data));
    Ok(Some(Still::new(&restored, score)))
}

/// A whole photo being restored. It hands out tiles for any worker to solve, and takes them back in any order.
#[wasm_bindgen]
pub struct Restoration {
    blurred: Rc<Photo>,
    tiling: Tiling,
    mosaic: Mosaic,
}

#[wasm_bindgen]
impl Restoration {
    /// Uses the experiment's first solver.
    #[wasm_bindgen(constructor)]
    pub fn new(
        photo: &JsPhoto,
        #[wasm_bindgen(unchecked_param_type = "Experiment")] experiment: &JsValue,
    ) -> Result<Restoration, JsError> {
        let tiling = Tiling::new(&photo.0, &Recipe::from_experiment(read_experiment(experiment)?)?);
        Ok(Self { blurred: Rc::clone(&photo.0), tiling, mosaic: Mosaic::new(&photo.0) })
    }

    pub fn count(&self) -> usize {
        self.tiling.count()
    }

    /// How many tiles may be solved at one time, for memory's sake.
    #[wasm_bindgen(js_name = mostAtOnce)]
    pub fn most_at_once(&self) -> usize {
        self.tiling.most_at_once
    }

    /// The tile's width, and then its values.
    pub fn cut(&self, index: usize) -> Vec<f64> {
        let tile = self.tiling.cut(index, &self.blurred);
        [&[tile.width as f64], &tile.data[..]].concat()
    }

    pub fn paste(&mut self, index: usize, solved: Vec<f64>) {
        self.mosaic.add(index, solved, &self.tiling, &self.blurred);
    }

    /// Hands over the result piece by piece, as PNG, or as TIFF if it holds floats. The pieces share one
    /// buffer, so `take` must copy each.
    pub fn write(
        &self,
        #[wasm_bindgen(unchecked_param_type = "(piece: Uint8Array<ArrayBuffer>) => void")] take: &Function,
    ) -> Result<(), JsError> {
        let pieces = Pieces { take, buffer: Uint8Array::new_with_length(PIECE_BYTES as u32) };
        let mut out = BufWriter::with_capacity(PIECE_BYTES, pieces);
        self.mosaic.photo.write(&mut out)?;
        Ok(out.flush()?)
    }
}

struct Pieces<'a> {
    take: &'a Function,
    buffer: Uint8Array,
}

impl Write for Pieces<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let piece = &bytes[..bytes.len().min(PIECE_BYTES)];
        let shown = self.buffer.subarray(0, piece.len() as u32);
        shown.copy_from(piece);
        let taken = self.take.call1(&JsValue::NULL, &shown);
        taken.map(|_| piece.len()).map_err(|_| io::Error::other("the browser has no room for the file"))
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// One tile being solved.
#[wasm_bindgen]
pub struct Tile(TileRun);

#[wasm_bindgen]
impl Tile {
    /// `cut` comes from the restoration.
    #[wasm_bindgen(constructor)]
    pub fn new(
        #[wasm_bindgen(unchecked_param_type = "Experiment")] experiment: &JsValue,
        mut cut: Vec<f64>,
    ) -> Result<Tile, JsError> {
        let width = cut.remove(0) as usize;
        let tile = Picture { width, height: cut.len() / width, channels: 1, data: cut };
        Ok(Self(TileRun::new(&Recipe::from_experiment(read_experiment(experiment)?)?, &tile)?))
    }

    /// Works for about this long, and gives the tile's values once they are ready.
    pub fn advance(&mut self, milliseconds: u32) -> Result<Option<Vec<f64>>, JsError> {
        Ok(self.0.advance(Duration::from_millis(milliseconds.into()))?)
    }

    /// From 0 to 1.
    pub fn progress(&self) -> f64 {
        self.0.progress()
    }
}
