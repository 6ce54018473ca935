//! Running the benchmarks in benches/.

use std::{
    fs,
    path::{self, Path, PathBuf},
    process::Command,
};

use anyhow::{Result, bail, ensure};

use crate::{
    page, setup,
    shell::{CommandExt, command, is_fresh, node_tool},
};

const NAMES: [&str; 3] = ["page", "speed", "photo"];
const REQUIREMENTS: &str = "benches/requirements.txt";

/// Goes on after a missed target, so that one run gives every figure.
pub fn all() -> Result<()> {
    let mut failed = Vec::new();
    for name in NAMES {
        if let Err(error) = one(name, &[]) {
            eprintln!("error: {error:#}");
            failed.push(name);
        }
    }
    ensure!(failed.is_empty(), "these benchmarks failed or missed a target: {}", failed.join(", "));
    Ok(())
}

pub fn one(name: &str, options: &[&str]) -> Result<()> {
    match name {
        "page" => {
            set_up_page()?;
            node_tool("playwright test --config benches/page").args(options).run()
        }
        "speed" | "photo" => {
            set_up_page()?;
            against_peers(name, options)
        }
        _ => bail!("unknown benchmark `{name}`: choose one of {}", NAMES.join(", ")),
    }
}

fn set_up_page() -> Result<()> {
    setup::chromium()?;
    page::dist()
}

/// Runs `benches/NAME/run.py`, which finds the optimised command line in `PROXLAB_BIN`.
fn against_peers(name: &str, options: &[&str]) -> Result<()> {
    let python = python_with_peers()?;
    command("cargo build --release --target-dir target").run()?;
    Command::new(python)
        .arg(format!("benches/{name}/run.py"))
        .args(options)
        .env("PROXLAB_BIN", path::absolute("target/release/proxlab")?)
        .env("PYTHONDONTWRITEBYTECODE", "1")
        .run()
}

fn python_with_peers() -> Result<PathBuf> {
    let environment = Path::new("target/peers");
    let python = environment.join(if cfg!(windows) { "Scripts/python.exe" } else { "bin/python" });
    let installed = environment.join("requirements.txt");
    if !is_fresh(&installed, REQUIREMENTS) {
        // Debian splits the venv module from its Python.
        if command("python3 -m ensurepip --version").read().is_none() {
            setup::debian_packages(&["python3", "python3-venv"])?;
        }
        command("python3 -m venv").arg(environment).run()?;
        Command::new(&python).args(["-m", "pip", "install", "--quiet", "-r", REQUIREMENTS]).run()?;
        fs::write(installed, fs::read(REQUIREMENTS)?)?;
    }
    Ok(python)
}
