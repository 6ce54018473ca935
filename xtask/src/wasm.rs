//! Building the wasm module and its JavaScript bindings.

use std::{fs, path::Path};

use anyhow::{Context, Result};
use wasm_bindgen_cli_support::Bindgen;

use crate::{
    shell::{CommandExt, is_fresh},
    toolchain::{TARGET, Toolchain},
};

const MODULE: &str = "proxlab_bg.wasm";
const FILES: [&str; 3] = ["proxlab.js", "proxlab.d.ts", MODULE];

#[derive(Clone, Copy, PartialEq)]
pub enum Profile {
    Quick,
    Dist,
}

impl Profile {
    fn name(self) -> &'static str {
        match self {
            Self::Quick => "wasm-quick",
            Self::Dist => "wasm-dist",
        }
    }
}

/// Brings www/wasm up to date.
pub fn build(profile: Profile) -> Result<()> {
    let toolchain = Toolchain::set_up()?;
    // Naming the crate type here spares native builds a shared library that nobody uses.
    toolchain.cargo("rustc")?.args(["--crate-type", "cdylib", "--profile", profile.name()]).run()?;

    let output = toolchain.target_folder().join(TARGET).join(profile.name());
    let (compiled, bindings) = (output.join("proxlab.wasm"), output.join("bindings"));
    if !FILES.iter().all(|file| is_fresh(bindings.join(file), &compiled)) {
        generate_bindings(&compiled, &bindings, profile).context("wasm-bindgen failed")?;
    }
    copy_changed(&bindings, Path::new("www/wasm"))
}

fn generate_bindings(compiled: &Path, folder: &Path, profile: Profile) -> Result<()> {
    // Function names serve profilers and stack traces, but add to the download.
    let strip = profile == Profile::Dist;
    Bindgen::new()
        .input_path(compiled)
        .web(true)?
        .typescript(true)
        .remove_name_section(strip)
        .remove_producers_section(strip)
        .generate(folder)
}

/// Leaves equal files alone, so that a running dev server does not reload for nothing.
fn copy_changed(from: &Path, to: &Path) -> Result<()> {
    fs::create_dir_all(to)?;
    for file in FILES {
        let contents = fs::read(from.join(file))?;
        if fs::read(to.join(file)).ok().as_ref() != Some(&contents) {
            fs::write(to.join(file), contents)?;
        }
    }
    Ok(())
}
