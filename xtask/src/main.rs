//! `cargo xtask`: every command first sets up what it needs, so each works on a fresh machine.

mod bench;
mod checks;
mod page;
mod setup;
mod shell;
mod toolchain;
mod wasm;

use std::{env, path::Path, process::ExitCode};

use anyhow::{Context, Result, bail};

use crate::wasm::Profile;

const USAGE: &str = "\
Usage: cargo xtask COMMAND

  serve [VITE OPTIONS]      build the page and serve it, reloading on changes
  dist                      write the site, the single file and the npm library
  wasm [--dist]             build the wasm module into www/wasm
  test                      run the Rust, unit and browser tests
  test install              install the crate and the npm package elsewhere, and use them
  papers [--record]         measure the papers' verdicts again, or record them anew
  lint                      run rustfmt, Clippy, Biome and the type checker
  ci                        lint and test, building in parallel
  bench [page|speed|photo]  measure; all three by default
  setup                     install everything that lint and test need";

fn main() -> ExitCode {
    let arguments: Vec<String> = env::args().skip(1).collect();
    let arguments: Vec<&str> = arguments.iter().map(String::as_str).collect();
    match enter_checkout().and_then(|()| dispatch(&arguments)) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
    }
}

/// Lets every path in this crate be relative to the top of the checkout.
fn enter_checkout() -> Result<()> {
    let xtask = env::var_os("CARGO_MANIFEST_DIR").context("start this program with `cargo xtask`")?;
    Ok(env::set_current_dir(Path::new(&xtask).join(".."))?)
}

fn dispatch(arguments: &[&str]) -> Result<()> {
    match arguments {
        ["serve", options @ ..] => page::serve(options),
        ["dist"] => page::dist(),
        ["wasm"] => wasm::build(Profile::Quick),
        ["wasm", "--dist"] => wasm::build(Profile::Dist),
        ["test"] => checks::test(),
        ["test", "install"] => checks::test_installs(),
        ["papers"] => checks::papers(false),
        ["papers", "--record"] => checks::papers(true),
        ["lint"] => checks::lint(),
        ["bench"] => bench::all(),
        ["bench", name, options @ ..] => bench::one(name, options),
        ["ci"] => checks::ci(),
        ["setup"] => checks::set_up(),
        [] | ["help" | "--help" | "-h"] => {
            println!("{USAGE}");
            Ok(())
        }
        _ => bail!("unknown command `{}`\n\n{USAGE}", arguments.join(" ")),
    }
}
