//! Reading the `problem` of an experiment.

use std::path::Path;

use super::fields::{Field, Object};
use super::solver::variant;
use crate::error::{Error, Result};
use crate::experiment::catalogue::{CATALOGUE, SAMPLES};
use crate::experiment::{Problem, limits};
use crate::imaging::blur::Boundary;
use crate::imaging::kernel::Blur;
use crate::imaging::picture::Region;
use crate::parameter::{Domain, Settings};
use crate::problem::deblur::{DeblurSpec, Noise, Start};
use crate::problem::plane::{PlaneSpec, Shape};
use crate::problem::regression::RegressionSpec;
use crate::problem::regularizer::Regularizer;

const BOUNDARIES: [(&str, Boundary); 4] = [
    ("periodic", Boundary::Periodic),
    ("reflect", Boundary::Reflect),
    ("zero", Boundary::Zero),
    ("free", Boundary::Free),
];
const STARTS: [(&str, Start); 4] = [
    ("observed", Start::Observed),
    ("zeros", Start::Zeros),
    ("ones", Start::Ones),
    ("random", Start::Random),
];
const SHAPES: [(&str, Shape); 3] =
    [("quadratic", Shape::Quadratic), ("quartic", Shape::Quartic), ("rotation", Shape::Rotation)];

/// A kernel whose sum is a smaller share than this of its weights' sizes counts as summing to zero.
const LEAST_SUM: f64 = 1e-9;

/// `folder` is where a CSV file of points is looked for.
pub fn problem(field: Field, folder: &Path) -> Result<Problem> {
    field.object(|object| match variant(object, &CATALOGUE.problems)? {
        ("regression", settings) => regression(object, &settings, folder).map(Problem::Regression),
        ("plane", settings) => plane(object, &settings).map(Problem::Plane),
        (_, settings) => deblur(object, &settings).map(Problem::Deblur),
    })
}

fn deblur(object: &mut Object, settings: &Settings) -> Result<DeblurSpec> {
    let (truth, observed) = (object.optional("truth", picture)?, object.optional("observed", picture)?);
    let noise = object
        .section("noise", |noise| noise.object(|object| super::solver::settings(object, &CATALOGUE.noise)))?;
    let noise = Noise { sigma: noise.number("sigma"), seed: noise.number("seed") as u64 };
    Ok(DeblurSpec {
        truth: truth.or_else(|| observed.is_none().then(|| "sample:camera".to_owned())),
        observed,
        crop: object.optional("crop", region)?,
        blur: object.or("blur", Blur::Gaussian { size: 9, sigma: 4.0 }, blur)?,
        boundary: object.or("boundary", Boundary::Periodic, |field| field.choice(&BOUNDARIES))?,
        noise,
        regularizer: object.or("regularizer", Regularizer::None, regularizer)?,
        bounds: object.optional("box", bounds)?,
        start: object.or("start", Start::Observed, |field| field.choice(&STARTS))?,
        ssim_range: settings.number("ssim_range"),
    })
}

fn picture(field: Field) -> Result<String> {
    let reference = field.text()?;
    if let Some(name) = reference.strip_prefix("sample:") {
        let names: Vec<&str> = SAMPLES.iter().map(|sample| sample.name).collect();
        Field::new(&name.into(), &field.path).position(&names)?;
    } else if reference.is_empty() || (reference.contains("://") && !reference.starts_with("data:")) {
        return Err(field
            .error("must be `sample:NAME`, a `data:` URL or a file; nothing is fetched from other hosts"));
    }
    Ok(reference.to_owned())
}

pub fn region(field: Field) -> Result<Region> {
    field.object(|object| {
        let mut pixels = |name, least| Ok::<_, Error>(object.required(name)?.count(least, 1 << 30)? as usize);
        Ok(Region {
            x: pixels("x", 0)?,
            y: pixels("y", 0)?,
            width: pixels("width", 1)?,
            height: pixels("height", 1)?,
        })
    })
}

pub fn blur(field: Field) -> Result<Blur> {
    field.object(|object| {
        let (kind, settings) = variant(object, &CATALOGUE.blurs)?;
        let number = |name| settings.number(name);
        Ok(match kind {
            "gaussian" => Blur::Gaussian { size: number("size") as usize, sigma: number("sigma") },
            "disk" => Blur::Disk { radius: number("radius") },
            "motion" => Blur::Motion { length: number("length"), angle: number("angle") },
            _ => Blur::Matrix { rows: matrix(object.required("rows")?)? },
        })
    })
}

fn matrix(field: Field) -> Result<Vec<Vec<f64>>> {
    let mut width = None;
    let rows = field.list(limits::KERNEL_SIDE, |row| {
        let weights = row.list(limits::KERNEL_SIDE, |weight| weight.number(Domain::ANY))?;
        match *width.get_or_insert(weights.len()) {
            width if width == weights.len() => Ok(weights),
            width => Err(row.error(format!("has {} numbers, but the first row has {width}", weights.len()))),
        }
    })?;
    let weights = rows.concat();
    let (sum, size) = (weights.iter().sum::<f64>(), weights.iter().map(|weight| weight.abs()).sum::<f64>());
    if weights.is_empty() {
        Err(field.error("is empty"))
    } else if sum.abs() <= LEAST_SUM * size {
        Err(field.error("sums to zero, so it cannot be scaled to sum 1"))
    } else {
        Ok(rows)
    }
}

fn regularizer(field: Field) -> Result<Regularizer> {
    let (kind, settings) = field.object(|object| variant(object, &CATALOGUE.regularizers))?;
    let number = |name| settings.number(name);
    Ok(match kind {
        "l1" => Regularizer::L1 { lambda: number("lambda") },
        "haar" => Regularizer::Haar { levels: number("levels") as usize, lambda: number("lambda") },
        "tv" => Regularizer::Tv {
            lambda: number("lambda"),
            curvature: number("curvature"),
            inner: number("inner") as usize,
        },
        _ => Regularizer::None,
    })
}

fn bounds(field: Field) -> Result<[f64; 2]> {
    let [low, high] = field.pair()?;
    if low <= high {
        Ok([low, high])
    } else {
        Err(field.error(format!("starts at {low}, above its end at {high}")))
    }
}

fn regression(object: &mut Object, settings: &Settings, folder: &Path) -> Result<RegressionSpec> {
    Ok(RegressionSpec {
        points: object.optional("points", |field| points(field, folder))?,
        count: settings.number("count") as usize,
        nodes: settings.number("nodes") as usize,
        seed: settings.number("seed") as u64,
        lambda: settings.number("lambda"),
        bounds: object.optional("box", bounds)?,
    })
}

fn points(field: Field, folder: &Path) -> Result<Vec<[f64; 2]>> {
    if let Some(name) = field.value.as_str() {
        if cfg!(target_arch = "wasm32") {
            return Err(
                field.error("is a path, which only the command line can read; give the points as a list")
            );
        }
        let bytes = std::fs::read(folder.join(name))
            .map_err(|cause| Error::file(name, format!("cannot be read: {cause}")))?;
        let listed = serde_json::json!(crate::text::read_points(&bytes, name)?);
        return points(Field::new(&listed, &field.path), folder);
    }
    let points = field.list(limits::POINTS, |point| point.pair())?;
    if points.is_empty() { Err(field.error("needs at least one point")) } else { Ok(points) }
}

fn plane(object: &mut Object, settings: &Settings) -> Result<PlaneSpec> {
    Ok(PlaneSpec {
        shape: object.or("shape", Shape::Quadratic, |field| field.choice(&SHAPES))?,
        condition: settings.number("condition"),
        angle: settings.number("angle"),
        centre: object.or("centre", [0.0, 0.0], |field| field.pair())?,
        damping: settings.number("damping"),
        lambda: settings.number("lambda"),
        bounds: object.optional("box", bounds)?,
        start: object.or("start", [-3.0, 0.5], |field| field.pair())?,
    })
}
