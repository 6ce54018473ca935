//! Missing pixels.

use serde::Serialize;

use crate::error::{Error, Result};
use crate::imaging::metrics::Layout;
use crate::imaging::picture::{Picture, Region};
use crate::imaging::random::{Random, Stream};
use crate::limits;
use crate::parameter::fields::{Field, Object};
use crate::parameter::variant::Variant;
use crate::parameter::{Domain, Parameter, Settings};
use crate::problem::inputs::read_picture;
use crate::problem::spec::{Kind, kinds};

/// The field under which the inputs hold a mask's picture.
pub const MASK: &str = "problem.mask.picture";

kinds! {
    /// Which pixels are known.
    pub enum Mask {
        Random(RandomMask),
        Strokes(StrokeMask),
        Picture(PictureMask),
    }
}

impl Mask {
    pub fn picture(&self) -> Option<&str> {
        if let Self::Picture(mask) = self { Some(&mask.picture) } else { None }
    }

    /// For each pixel of the frame, whether it is known.
    pub fn known(&self, canvas: &Canvas) -> Result<Vec<bool>> {
        let known = each!(self, mask => mask.known(canvas))?;
        if known.contains(&true) {
            Ok(known)
        } else {
            Err(Error::field("problem.mask", "leaves no pixel known"))
        }
    }
}

/// What a mask is laid on.
pub struct Canvas<'a> {
    pub layout: Layout,
    /// The width and height of the problem's pictures.
    pub size: [usize; 2],
    pub seed: u64,
    /// The one that the mask names.
    pub picture: Option<&'a Picture>,
}

/// Each pixel is `missing` with this probability, drawn by the noise's seed.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "cli", derive(schemars::JsonSchema))]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct RandomMask {
    missing: f64,
}

impl Kind for RandomMask {
    fn entry() -> Variant {
        let missing = Parameter::letter("missing", "m", "share of the pixels that is lost", 0.5);
        Variant::new(
            "random",
            "At random",
            "",
            vec![missing.linear(0.0, 0.95).within(Domain::Closed(0.0, 1.0))],
        )
    }

    fn read(_: &mut Object, settings: &Settings) -> Result<Self> {
        Ok(Self { missing: settings.number("missing") })
    }
}

impl RandomMask {
    fn known(&self, Canvas { layout, seed, .. }: &Canvas) -> Result<Vec<bool>> {
        let mut random = Random::new(*seed, Stream::Mask);
        Ok((0..layout.frame.width * layout.frame.height)
            .map(|_| random.uniform(0.0, 1.0) >= self.missing)
            .collect())
    }
}

/// A pixel is known where this picture is at least half white.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "cli", derive(schemars::JsonSchema))]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct PictureMask {
    picture: String,
}

impl Kind for PictureMask {
    fn entry() -> Variant {
        Variant::new("picture", "From a picture", "", vec![])
    }

    fn read(object: &mut Object, _: &Settings) -> Result<Self> {
        Ok(Self { picture: read_picture(object.required("picture")?)? })
    }
}

impl PictureMask {
    fn known(&self, &Canvas { layout, size, picture, .. }: &Canvas) -> Result<Vec<bool>> {
        let Picture { width, height, channels, ref data } =
            *picture.ok_or_else(|| Error::field(MASK, "was not read"))?;
        if [width, height] != size {
            return Err(Error::field(
                MASK,
                format!("is {width}×{height}, but the picture is {}×{}", size[0], size[1]),
            ));
        }
        // With free borders, a truth reaches beyond the frame on every side.
        let Region { x, y, width: columns, height: rows } = layout.frame;
        let corner = if size == [columns, rows] { 0 } else { y * width + x };
        let light = |i: usize| {
            data.iter().skip(corner + i / columns * width + i % columns).step_by(width * height).sum::<f64>()
        };
        Ok((0..columns * rows).map(|i| light(i) >= channels as f64 / 2.0).collect())
    }
}

/// Scratches. Each stroke is its width and then `x, y, x, y, …`, in pixels from the frame's top left corner.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "cli", derive(schemars::JsonSchema))]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct StrokeMask {
    strokes: Vec<Vec<f64>>,
}

impl Kind for StrokeMask {
    fn entry() -> Variant {
        Variant::new("strokes", "Painted", "", vec![])
    }

    fn read(object: &mut Object, _: &Settings) -> Result<Self> {
        let mut points = 0;
        let mut stroke = |field: Field| {
            let numbers = field
                .list(2 * limits::STROKE_POINTS + 1, |number| number.number(Domain::Closed(-1e6, 1e6)))?;
            points += numbers.len() / 2;
            if numbers.len() < 3 || numbers.len() % 2 == 0 {
                Err(field.error("must be a width, and then x and y of each point"))
            } else if !Domain::Above(0.0, limits::STROKE_WIDTH).contains(numbers[0]) {
                Err(field
                    .error(format!("must start with a width above 0 and up to {}", limits::STROKE_WIDTH)))
            } else if points > limits::STROKE_POINTS {
                Err(field
                    .error(format!("passes the limit of {} points in all strokes", limits::STROKE_POINTS)))
            } else {
                Ok(numbers)
            }
        };
        Ok(Self {
            strokes: object
                .or("strokes", Vec::new(), |field| field.list(limits::STROKE_POINTS, &mut stroke))?,
        })
    }
}

impl StrokeMask {
    fn known(&self, canvas: &Canvas) -> Result<Vec<bool>> {
        let Region { width, height, .. } = canvas.layout.frame;
        let mut known = vec![true; width * height];
        for stroke in &self.strokes {
            let (radius, points) = (stroke[0] / 2.0, stroke[1..].as_chunks::<2>().0);
            for (&from, &to) in points[..1].iter().chain(points).zip(points) {
                for row in centres([from[1].min(to[1]) - radius, from[1].max(to[1]) + radius], height) {
                    known[row * width..][centres(covered(from, to, radius, row as f64 + 0.5), width)]
                        .fill(false);
                }
            }
        }
        Ok(known)
    }
}

/// The pixels, of `count` in a line, whose centres lie in an interval.
fn centres([low, high]: [f64; 2], count: usize) -> std::ops::Range<usize> {
    let end = ((high + 0.5).floor() as usize).min(count);
    ((low - 0.5).ceil() as usize).min(end)..end
}

/// The part of the line at height `y` that is within `radius` of a segment. It ends on a round cap or on a side.
fn covered(from: [f64; 2], to: [f64; 2], radius: f64, y: f64) -> [f64; 2] {
    let (dx, dy) = (to[0] - from[0], to[1] - from[1]);
    let outwards = radius / libm::hypot(dx, dy);
    let cap = |[cx, cy]: [f64; 2], side: f64| cx + side * (radius * radius - (y - cy) * (y - cy)).sqrt();
    let edge = |side: f64| {
        let along = (y - from[1] + side * outwards * dx) / dy;
        if (0.0..=1.0).contains(&along) { from[0] + side * outwards * dy + along * dx } else { f64::NAN }
    };
    // What the line misses is NaN, which `min` and `max` pass over.
    let crossings = [-1.0, 1.0].into_iter().flat_map(|side| [cap(from, side), cap(to, side), edge(side)]);
    crossings.fold([f64::INFINITY, f64::NEG_INFINITY], |[low, high], x| [low.min(x), high.max(x)])
}
