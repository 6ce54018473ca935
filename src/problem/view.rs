//! What can be shown of a problem and its iterates.

use serde::Serialize;

use crate::imaging::picture::Picture;

pub enum View<'a> {
    Pictures(&'a dyn Pictures),
    Plot(&'a dyn Plot),
    Plane(&'a dyn Landscape),
}

/// Each iterate is a picture.
pub trait Pictures {
    /// The width, height and channels of each.
    fn size(&self) -> [usize; 3];
    #[cfg_attr(not(target_arch = "wasm32"), allow(dead_code, reason = "for the page"))]
    fn truth(&self) -> Option<Picture>;
    fn observed(&self) -> Picture;
    /// Whether the observed picture was made from the truth, so that the user has no file of it.
    #[cfg_attr(not(feature = "cli"), allow(dead_code, reason = "for the command line"))]
    fn is_simulated(&self) -> bool;
    /// The observed picture's PSNR and SSIM, where there is a truth.
    #[cfg_attr(not(target_arch = "wasm32"), allow(dead_code, reason = "for the page"))]
    fn observed_scores(&self) -> [Option<f64>; 2];
    /// The visible part of an iterate.
    fn picture(&self, x: &[f64]) -> Picture;
}

/// Each iterate is drawn over the problem's data.
pub trait Plot {
    fn figure(&self) -> Figure;
    /// What an iterate adds to the figure.
    fn draw(&self, x: &[f64]) -> Vec<f64>;
}

/// Each iterate is a point of the plane.
pub trait Landscape {
    fn solution(&self) -> [f64; 2];
    /// `f + g` if there is an `f`, and infinite outside the box.
    fn objective(&self, x: [f64; 2]) -> Option<f64>;
    /// `F(x)`.
    #[cfg_attr(not(target_arch = "wasm32"), allow(dead_code, reason = "for the page"))]
    fn field(&self, x: [f64; 2]) -> [f64; 2];
}

#[derive(Clone, Debug, Serialize)]
#[serde(rename_all = "kebab-case")]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify, serde::Deserialize))]
pub enum Figure {
    /// An iterate adds its function, at each point of the curve.
    Curve(Curve),
    /// An iterate adds its own values.
    Signal(Signal),
    /// An iterate adds the class that it gives to each cell, from the top row down, and then to each dot.
    Scatter(Scatter),
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify, serde::Deserialize))]
pub struct Signal {
    pub length: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub truth: Option<Vec<f64>>,
}

/// A table's rows in a plane.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify, serde::Deserialize))]
pub struct Scatter {
    pub axes: [String; 2],
    pub ranges: [[f64; 2]; 2],
    pub classes: Vec<String>,
    /// Of a long table, only some rows.
    pub dots: Vec<Dot>,
    /// Along each side of the plane.
    pub cells: usize,
    /// The size of the table. With more than two features, the plane is a slice through their mean.
    pub rows: usize,
    pub features: usize,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify, serde::Deserialize))]
pub struct Dot {
    pub place: [f64; 2],
    pub class: usize,
    pub held_out: bool,
}

/// What a plot of a regression needs besides the fits.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify, serde::Deserialize))]
pub struct Curve {
    /// Where fits are evaluated.
    pub x: Vec<f64>,
    /// The true function there, if it is known.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub target: Option<Vec<f64>>,
    /// The training points.
    pub points: Vec<[f64; 2]>,
    /// Of the horizontal axis and of the vertical one.
    pub titles: [String; 2],
}
