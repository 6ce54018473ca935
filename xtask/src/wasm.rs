//! Building the wasm modules and their JavaScript bindings.

use std::{fs, path::Path};

use anyhow::{Context, Result};
use wasm_bindgen_cli_support::Bindgen;

use crate::{
    shell::{CommandExt, is_fresh},
    toolchain::{TARGET, Toolchain},
};

pub struct Module {
    pub package: &'static str,
    /// The stem of its files in www/wasm.
    name: &'static str,
    /// Whether JavaScript can replace its instance by a fresh one.
    resettable: bool,
    flags: &'static [&'static str],
}

/// Most of the core is not numerics, and what is says `inline(always)` where it matters. Inlining and unrolling the
/// rest as freely as usual would add a fifth to the first download.
const LEAN: [&str; 3] = [
    "-Cllvm-args=-inline-threshold=15",
    "-Cllvm-args=-inlinehint-threshold=50",
    "-Cllvm-args=-unroll-runtime=false",
];

pub const MODULES: [Module; 2] = [
    Module { package: "proxlab", name: "proxlab", resettable: false, flags: &LEAN },
    Module { package: "proxlab-decoders", name: "decoders", resettable: true, flags: &[] },
];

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
    MODULES.iter().try_for_each(|module| module.build(toolchain, profile))
}

impl Module {
    fn build(&self, toolchain: Toolchain, profile: Profile) -> Result<()> {
        // Naming the crate type here spares native builds a shared library that nobody uses.
        let options = ["--crate-type", "cdylib", "--profile", profile.name()];
        toolchain.cargo("rustc", self.package)?.args(options).arg("--").args(self.flags).run()?;

        let output = toolchain.target_folder().join(TARGET).join(profile.name());
        let compiled = output.join(self.package.replace('-', "_")).with_extension("wasm");
        let bindings = output.join("bindings");
        let files = [".js", ".d.ts", "_bg.wasm"].map(|ending| format!("{}{ending}", self.name));
        if !files.iter().all(|file| is_fresh(bindings.join(file), &compiled)) {
            self.generate_bindings(&compiled, &bindings, profile).context("wasm-bindgen failed")?;
        }
        copy_changed(&files, &bindings, Path::new("www/wasm"))
    }

    fn generate_bindings(&self, compiled: &Path, folder: &Path, profile: Profile) -> Result<()> {
        // Function names serve profilers and stack traces, but add to the download.
        let strip = profile == Profile::Dist;
        Bindgen::new()
            .input_path(compiled)
            .out_name(self.name)
            .web(true)?
            .typescript(true)
            .reset_state_function(self.resettable)
            .remove_name_section(strip)
            .remove_producers_section(strip)
            .generate(folder)
    }
}

/// Leaves equal files alone, so that a running dev server does not reload for nothing.
fn copy_changed(files: &[String], from: &Path, to: &Path) -> Result<()> {
    fs::create_dir_all(to)?;
    for file in files {
        let contents = fs::read(from.join(file))?;
        if fs::read(to.join(file)).ok().as_ref() != Some(&contents) {
            fs::write(to.join(file), contents)?;
        }
    }
    Ok(())
}
