//! `proxlab deblur`.

use std::ops::ControlFlow;
use std::path::{Path, PathBuf};

use super::{interrupt, terminal};
use crate::experiment::read;
use crate::imaging::file::disk::{file_of, write_atomically};
use crate::problem::deblur::camera::Light;
use crate::restore::advice::{Advice, Wishes, three_digits};
use crate::restore::blind::specimen::{Search, Specimen};
use crate::restore::blind::{Diagnosis, Found};
use crate::{Blur, Error, KernelFile, Photo, Recipe, Region, Result, Solver, Tidying, limits};

const PROGRESS_STEPS: u64 = 1000;
const INTERRUPTED: &str = "Interrupted. Nothing was written.";

#[derive(Clone, Copy, clap::ValueEnum)]
enum LightChoice {
    /// Try both on a part of the photo
    Auto,
    /// The light that sRGB's values stand for, as in a camera
    Linear,
    /// The values as they are in the file
    Stored,
}

#[derive(clap::Args)]
#[command(group(clap::ArgGroup::new("the blur")))]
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
    /// auto, gaussian:SIGMA, gaussian:SIZE,SIGMA, disk:RADIUS, motion:LENGTH,ANGLE or a matrix such as "[1 2 1]"
    /// [default: auto, which estimates it from the photo]
    #[arg(long, value_name = "SPEC", group = "the blur")]
    blur: Option<String>,
    /// The widest kernel to look for, in pixels [default: 75, or less in a small photo]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u8).range(5..=200))]
    kernel_size: Option<u8>,
    /// Where to look for the blur, in pixels from the top left [default: where the edges are best]
    #[arg(long, value_name = "X,Y,WIDTH,HEIGHT", value_parser = region)]
    region: Option<Region>,
    /// Also write the kernel: .csv, .txt, or any of the photo's formats
    #[arg(long, value_name = "FILE")]
    save_kernel: Option<PathBuf>,
    /// What the blur acted on
    #[arg(long, value_enum, default_value = "auto")]
    light: LightChoice,
    /// The weight of total variation; 0 means no regulariser [default: from the photo's noise]
    #[arg(long, value_name = "X", allow_hyphen_values = true)]
    lambda: Option<f64>,
    /// A name from `proxlab methods`, or a solver as JSON [default: fista; in linear light, fista-backtracking]
    #[arg(long)]
    method: Option<String>,
    /// How many iterations to make [default: until each tile has settled]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(..=limits::ITERATIONS))]
    iterations: Option<u64>,
    /// The restored photo: .png, .tif, .jpg, .webp, .bmp, .pgm, .ppm, .pnm, .npy or .fits
    #[arg(short, long, visible_alias = "output", value_name = "OUT")]
    out: PathBuf,
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let Arguments { input, out, save_kernel, .. } = arguments;
    check_outputs(arguments)?;
    let given = given_blur(arguments)?;
    let solver = arguments.method.as_deref().map(solver).transpose()?;
    let mut wishes = Wishes {
        lambda: arguments.lambda,
        light: arguments.light.chosen(),
        estimated: given.is_none(),
        found_linear: false,
    };
    wishes.check(solver.as_ref())?;
    let photo = Photo::open(input)?;
    terminal::tell_notes(input.display(), photo.notes());
    let (photo, losses) = photo.bound_for(out)?;
    for loss in losses {
        terminal::tell(&format!("warning: {loss}"));
    }

    interrupt::listen();
    let (blur, finding, mut report) = match given {
        Some(blur) => (blur, Diagnosis::Blurred, String::new()),
        None => {
            let Some(Found { finding, blur, summary, region, linear }) = find(&photo, arguments)? else {
                terminal::tell(INTERRUPTED);
                return Ok(());
            };
            wishes.found_linear = linear;
            let Region { x, y, width, height } = region;
            (blur, finding, format!("found {summary} (in the region {x},{y},{width},{height})\n"))
        }
    };
    if finding == Diagnosis::Blurred {
        let Some((restored, settings)) = restore(&photo, &blur, wishes, solver, arguments.iterations)? else {
            terminal::tell(INTERRUPTED);
            return Ok(());
        };
        restored.save(out)?;
        report += &settings;
    } else {
        photo.save(out)?;
        report += &format!("{} holds the photo as it was\n", out.display());
    }
    if finding == Diagnosis::Doubtful {
        terminal::tell(
            "warning: the estimate of the blur is not to be trusted, so it was not used. Try --region or \
             --kernel-size, or give the blur; --save-kernel writes the best guess, for --kernel",
        );
    }
    if let Some(path) = save_kernel {
        write_kernel(&blur, path)?;
    }
    terminal::print(&report)
}

impl LightChoice {
    fn chosen(self) -> Option<Light> {
        match self {
            Self::Auto => None,
            Self::Linear => Some(Light::Linear),
            Self::Stored => Some(Light::Stored),
        }
    }
}

fn region(text: &str) -> std::result::Result<Region, &'static str> {
    match text.split(',').map(|number| number.trim().parse().ok()).collect::<Option<Vec<_>>>().as_deref() {
        Some(&[x, y, width, height]) => Ok(Region { x, y, width, height }),
        _ => Err("write four whole numbers, such as 100,50,400,300"),
    }
}

fn check_outputs(Arguments { input, kernel, out, save_kernel, .. }: &Arguments) -> Result<()> {
    for output in [out].into_iter().chain(save_kernel) {
        if [input].into_iter().chain(kernel).any(|input| is_same_file(file_of(input), output)) {
            return Err(Error::file(
                output.display(),
                "this is an input, and would be replaced; choose another name",
            ));
        }
    }
    let Some(path) = save_kernel else { return Ok(()) };
    if std::path::absolute(path).ok() == std::path::absolute(out).ok() {
        return Err(Error::file(path.display(), "this is also where the photo goes; choose another name"));
    }
    // A picture beside a text file shows whether that can be written.
    let probe = if is_text(path) { &path.with_extension("png") } else { path };
    Photo::from_rows(&[vec![1.0]]).losses_in(probe).map(drop)
}

fn is_same_file(first: &Path, second: &Path) -> bool {
    matches!((first.canonicalize(), second.canonicalize()), (Ok(first), Ok(second)) if first == second)
}

/// `None` if it is to be estimated.
fn given_blur(arguments: &Arguments) -> Result<Option<Blur>> {
    let blur = match (&arguments.kernel, &arguments.blur) {
        (Some(path), _) => {
            let tidying = if arguments.exact_kernel { Tidying::None } else { Tidying::Automatic };
            let KernelFile { blur, notes } = KernelFile::open(path, tidying)?;
            terminal::tell_notes(path.display(), &notes);
            blur
        }
        (_, Some(spec)) if !spec.trim().eq_ignore_ascii_case("auto") => spec.parse()?,
        _ => return Ok(None),
    };
    if arguments.kernel_size.is_some() || arguments.region.is_some() {
        return Err(Error::field("blur", "is given, so --kernel-size and --region have nothing to look for"));
    }
    Ok(Some(blur))
}

fn solver(method: &str) -> Result<Solver> {
    if method.trim_start().starts_with('{') {
        return Solver::from_json(method);
    }
    read::solver(&serde_json::json!({ "method": method }))
}

/// Shows the share that is done, and breaks on an interrupt.
fn watcher(title: &str) -> impl FnMut(f64) -> ControlFlow<()> {
    let bar = terminal::progress_bar(title, PROGRESS_STEPS);
    move |done| {
        bar.set_position((done * PROGRESS_STEPS as f64) as u64);
        if interrupt::is_requested() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    }
}

fn find(photo: &Photo, arguments: &Arguments) -> Result<Option<Found>> {
    let Arguments { region, kernel_size, light, .. } = *arguments;
    let specimen =
        Specimen::cut(photo, Search { region, size: kernel_size.map(usize::from), light: light.chosen() })?;
    let mut watch = watcher("Finding the blur");
    Ok(specimen.find(&mut |_, done| watch(done)).continue_value())
}

/// The restored photo, and the lines that tell its settings.
fn restore(
    photo: &Photo,
    blur: &Blur,
    wishes: Wishes,
    solver: Option<Solver>,
    iterations: Option<u64>,
) -> Result<Option<(Photo, String)>> {
    let advice = Advice::for_photo(photo, blur, wishes)?;
    let mut recipe = Recipe::following(&advice)?;
    let suggested_light = recipe.light();
    if let Some(solver) = solver {
        recipe = recipe.with_solver(solver);
    }
    if let Some(iterations) = iterations {
        recipe = recipe.with_iterations(iterations);
    }
    let Some(restored) = recipe.restore(photo, watcher("Restoring"))? else { return Ok(None) };

    let pages = if photo.pages() > 1 { format!("{} pages of ", photo.pages()) } else { String::new() };
    let reason = match advice.reason {
        Some(_) if recipe.light() != suggested_light => {
            " (auto: linear fits better, but needs a linesearch)".to_owned()
        }
        Some(reason) => format!(" (auto: {reason})"),
        None => String::new(),
    };
    let experiment = recipe.experiment();
    let settings = format!(
        "{pages}{}×{} pixels, noise {:.2}%, lambda {:e}, {}{} iterations of {}\nlight: {}{reason}\n",
        photo.width(),
        photo.height(),
        100.0 * advice.noise,
        wishes.lambda.unwrap_or(three_digits(advice.lambda * advice.unit())),
        if recipe.may_end_early() { "up to " } else { "" },
        experiment.stop.iterations,
        experiment.solvers[0].entry.id,
        if recipe.light() == Light::Linear { "linear" } else { "stored" },
    );
    Ok(Some((restored, settings)))
}

fn is_text(path: &Path) -> bool {
    path.extension()
        .is_some_and(|extension| ["csv", "txt"].iter().any(|text| extension.eq_ignore_ascii_case(text)))
}

fn write_kernel(blur: &Blur, path: &Path) -> Result<()> {
    let kernel = blur.kernel();
    let rows: Vec<Vec<f64>> = kernel.weights.chunks(kernel.width).map(<[f64]>::to_vec).collect();
    if !is_text(path) {
        return Photo::from_rows(&rows).save(path);
    }
    // With an exponent, no comma can be taken for a decimal one.
    let line = |row: &Vec<f64>| {
        row.iter().map(|weight| format!("{weight:.6e}")).collect::<Vec<_>>().join(",") + "\n"
    };
    write_atomically(path, |out| out.write_all(rows.iter().map(line).collect::<String>().as_bytes()))
        .map_err(|error| Error::file(path.display(), error))
}
