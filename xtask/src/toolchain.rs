//! Finding a Rust compiler that can build for wasm32.

use std::{
    env,
    path::{Path, PathBuf},
    process::Command,
};

use anyhow::{Context, Result};

use crate::{
    setup,
    shell::{CommandExt, command},
};

pub const TARGET: &str = "wasm32-unknown-unknown";

#[derive(Clone, Copy)]
pub enum Toolchain {
    /// The user's own compiler, with the wasm32 target added.
    Own,
    /// Debian's compiler, which builds the standard library for wasm32 from source.
    Debian,
}

impl Toolchain {
    /// Prefers the user's compiler, and installs Debian's where rustup cannot download the target.
    pub fn set_up() -> Result<Self> {
        let debian_forced = env::var("PROXLAB_TOOLCHAIN").is_ok_and(|name| name == "debian");
        if !debian_forced && (has_target() || add_target()) {
            return Ok(Self::Own);
        }
        setup::debian_packages(&["rustc-web", "cargo-web", "rust-web-src", "rust-web-clippy"]).with_context(
            || format!("`rustup target add {TARGET}` did not work, so Debian's Rust is needed"),
        )?;
        Ok(Self::Debian)
    }

    /// Each compiler has its own, so that neither evicts the other's output or waits for a native build.
    pub fn target_folder(self) -> &'static Path {
        Path::new(match self {
            Self::Own => "target/wasm",
            Self::Debian => "target/wasm-debian",
        })
    }

    /// `cargo SUBCOMMAND` for a package's library as the page uses it.
    pub fn cargo(self, subcommand: &str, package: &str) -> Result<Command> {
        let mut cargo = match self {
            Self::Own => command(&format!("cargo {subcommand}")),
            Self::Debian => debian_cargo(subcommand)?,
        };
        cargo.args([
            "--package",
            package,
            "--lib",
            "--no-default-features",
            "--target",
            TARGET,
            "--target-dir",
        ]);
        cargo.arg(self.target_folder());
        // Either would replace the SIMD flag in .cargo/config.toml.
        cargo.env_remove("RUSTFLAGS").env_remove("CARGO_ENCODED_RUSTFLAGS");
        Ok(cargo)
    }
}

fn has_target() -> bool {
    let libraries = command("rustc --print target-libdir --target").arg(TARGET).read();
    libraries.is_some_and(|folder| Path::new(&folder).is_dir())
}

fn add_target() -> bool {
    // That folder shows that the download has failed here before: do not wait for it at every build.
    !Toolchain::Debian.target_folder().exists() && command("rustup target add").arg(TARGET).run().is_ok()
}

fn debian_cargo(subcommand: &str) -> Result<Command> {
    let cargo = debian_program("cargo-web", "cargo")?;
    // `cargo clippy` would find rustup's Clippy first.
    let program = match subcommand {
        "clippy" => debian_program("rust-web-clippy", "cargo-clippy")?,
        _ => cargo.clone(),
    };
    let mut command = Command::new(program);
    command
        .args([subcommand, "-Zbuild-std=std,panic_abort"])
        .env("CARGO", cargo)
        .env("RUSTC", debian_program("rustc-web", "rustc")?)
        .env("RUSTC_BOOTSTRAP", "1")
        .env("CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER", own_linker()?);
    Ok(command)
}

/// Asks dpkg, because rustup's shims come first on PATH.
fn debian_program(package: &str, name: &str) -> Result<PathBuf> {
    let files = command("dpkg --listfiles").arg(package).read().unwrap_or_default();
    let program = files.lines().map(PathBuf::from).find(|file| file.ends_with(format!("bin/{name}")));
    program.with_context(|| format!("the package {package} has no program named {name}"))
}

/// Debian's compiler comes without a wasm linker, while rustup's has one for any target.
fn own_linker() -> Result<PathBuf> {
    let libraries = command("rustc --print target-libdir").read().context("could not run rustc")?;
    Ok(Path::new(&libraries).with_file_name("bin").join("rust-lld"))
}
