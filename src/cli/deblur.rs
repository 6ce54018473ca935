//! `proxlab deblur`.

use std::ops::ControlFlow;
use std::path::{Path, PathBuf};

use super::{interrupt, terminal};
use crate::experiment::read;
use crate::imaging::file::disk::file_of;
use crate::limits;
use crate::restore::recipe::Advice;
use crate::{Error, KernelFile, Photo, Recipe, Result, Solver, Tidying};

const PROGRESS_STEPS: u64 = 1000;

#[derive(clap::Args)]
#[command(group(clap::ArgGroup::new("the blur").required(true)))]
pub struct Arguments {
    /// The blurred photo: PNG, JPEG, WebP, TIFF, BMP, GIF, PNM, FITS, .npy or .mat (FILE.mat:NAME chooses an array)
    #[arg(value_name = "IN")]
    input: PathBuf,
    /// The kernel, as a text matrix, an array or a picture of it
    #[arg(long, value_name = "FILE", group = "the blur")]
    kernel: Option<PathBuf>,
    /// Take the kernel's file exactly as it is, with its background, origin and frame
    #[arg(long, requires = "kernel", conflicts_with = "blur")]
    exact_kernel: bool,
    /// gaussian:SIGMA, gaussian:SIZE,SIGMA, disk:RADIUS, motion:LENGTH,ANGLE or a matrix such as "[1 2 1]"
    #[arg(long, value_name = "SPEC", group = "the blur")]
    blur: Option<String>,
    /// The weight of total variation; 0 means no regulariser [default: from the photo's noise]
    #[arg(long, value_name = "X", allow_hyphen_values = true)]
    lambda: Option<f64>,
    /// A name from `proxlab methods`, or a solver as JSON [default: fista]
    #[arg(long)]
    method: Option<String>,
    /// How many iterations to make [default: from the photo's noise and λ]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(..=limits::ITERATIONS))]
    iterations: Option<u64>,
    /// The restored photo: .png, .tif, .jpg, .webp, .bmp, .pgm, .ppm, .pnm, .npy or .fits
    #[arg(short, long, visible_alias = "output", value_name = "OUT")]
    out: PathBuf,
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let Arguments { input, kernel, lambda, out, .. } = arguments;
    if [input].into_iter().chain(kernel).any(|input| is_same_file(file_of(input), out)) {
        return Err(Error::file(
            out.display(),
            "this is an input, and would be replaced; choose another name",
        ));
    }
    let blur = match kernel {
        Some(path) => {
            let tidying = if arguments.exact_kernel { Tidying::None } else { Tidying::Automatic };
            let KernelFile { blur, notes } = KernelFile::open(path, tidying)?;
            terminal::tell_notes(path.display(), &notes);
            blur
        }
        None => arguments.blur.as_deref().unwrap_or_default().parse()?,
    };
    let solver = arguments.method.as_deref().map(solver).transpose()?;
    let photo = Photo::open(input)?;
    terminal::tell_notes(input.display(), photo.notes());
    let (photo, losses) = photo.bound_for(out)?;
    for loss in losses {
        terminal::tell(&format!("warning: {loss}"));
    }

    let mut advice = Advice::for_photo(&photo, &blur, *lambda);
    advice.iterations = arguments.iterations.unwrap_or(advice.iterations);
    let mut recipe = Recipe::following(advice, &photo, &blur)?;
    if let Some(solver) = solver {
        recipe = recipe.with_solver(solver);
    }
    let Some(restored) = restore(&recipe, &photo)? else {
        terminal::tell("Interrupted. Nothing was written.");
        return Ok(());
    };
    restored.save(out)?;
    let pages = if photo.pages() > 1 { format!("{} pages of ", photo.pages()) } else { String::new() };
    terminal::print(&format!(
        "{pages}{}×{} pixels, noise {:.2}%, lambda {:e}, {} iterations of {}\n",
        photo.width(),
        photo.height(),
        100.0 * advice.noise,
        advice.lambda,
        advice.iterations,
        recipe.experiment().solvers[0].entry.id,
    ))
}

fn is_same_file(first: &Path, second: &Path) -> bool {
    matches!((first.canonicalize(), second.canonicalize()), (Ok(first), Ok(second)) if first == second)
}

fn solver(method: &str) -> Result<Solver> {
    if method.trim_start().starts_with('{') {
        return Solver::from_json(method);
    }
    read::solver(&serde_json::json!({ "method": method }))
}

fn restore(recipe: &Recipe, photo: &Photo) -> Result<Option<Photo>> {
    interrupt::listen();
    let bar = terminal::progress_bar("Restoring", PROGRESS_STEPS);
    recipe.restore(photo, |done| {
        bar.set_position((done * PROGRESS_STEPS as f64) as u64);
        if interrupt::is_requested() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    })
}
