//! Installing system packages, browsers and node_modules.

use std::env;

use anyhow::{Context, Result, ensure};

use crate::shell::{CommandExt, command, is_fresh, is_on_path};

/// The oldest Node.js that Vite runs on, as (major, minor).
const OLDEST_NODE: (u32, u32) = (20, 19);

/// Installs the missing Debian packages as root. Anyone else is given the command to run.
pub fn debian_packages(packages: &[&str]) -> Result<()> {
    let missing: Vec<&str> = packages.iter().copied().filter(|package| !is_installed(package)).collect();
    if missing.is_empty() {
        return Ok(());
    }
    let names = missing.join(" ");
    let install = format!("apt-get install -y -qq --no-install-recommends {names}");
    ensure!(is_on_path("apt-get"), "install your system's equivalent of these Debian packages: {names}");
    ensure!(
        command("id -u").read().as_deref() == Some("0"),
        "system packages are missing. Install them, then try again:\n\n    sudo apt-get update && sudo {install}"
    );
    eprintln!("Running as root, so installing these system packages: {names}");
    command("apt-get update -qq").run()?;
    command(&install).args(["-o", "Dpkg::Use-Pty=0"]).env("DEBIAN_FRONTEND", "noninteractive").run()
}

fn is_installed(package: &str) -> bool {
    command("dpkg-query --show --showformat=${db:Status-Status}").arg(package).read().as_deref()
        == Some("installed")
}

/// Looks where tests/e2e/support/browsers.js does.
pub fn chromium() -> Result<()> {
    browser("PROXLAB_CHROMIUM", &["chromium", "chromium-browser", "google-chrome"], &["chromium"])
}

/// Firefox and WebKit, where Debian's can be installed. Their tests are skipped without them.
pub fn other_browsers() {
    let firefox = browser("PROXLAB_FIREFOX", &["firefox-esr", "firefox"], &["firefox-esr"]);
    let webkit = debian_packages(&["webkit2gtk-driver", "xvfb", "xauth"]);
    for (name, outcome) in [("Firefox", firefox), ("WebKit", webkit)] {
        if let Err(error) = outcome {
            eprintln!("warning: {name} cannot be tested: {error:#}");
        }
    }
}

fn browser(setting: &str, programs: &[&str], packages: &[&str]) -> Result<()> {
    if env::var_os(setting).is_some() || programs.iter().any(|program| is_on_path(program)) {
        return Ok(());
    }
    debian_packages(packages).with_context(|| format!("no {} on PATH, and {setting} is not set", programs[0]))
}

pub fn node_modules() -> Result<()> {
    let (major, minor) = OLDEST_NODE;
    ensure!(
        node_version().is_some_and(|version| version >= OLDEST_NODE),
        "the page is built with Node.js {major}.{minor} or newer: install it from https://nodejs.org"
    );
    if is_fresh("node_modules/.package-lock.json", "package-lock.json") {
        return Ok(());
    }
    // The package's own `prepare` script would call this program again.
    command("npm ci --ignore-scripts --include=dev --no-audit --no-fund").run()
}

fn node_version() -> Option<(u32, u32)> {
    let version = command("node --version").read()?;
    let mut numbers = version.trim_start_matches('v').split('.').map(str::parse);
    Some((numbers.next()?.ok()?, numbers.next()?.ok()?))
}
