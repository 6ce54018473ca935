//! Installing system packages, browsers and node_modules.

use std::fs;

use anyhow::{Context, Result, ensure};

use crate::shell::{CommandExt, command, is_fresh, is_on_path};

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

pub fn chromium() -> Result<()> {
    browser("chromium", "chromium")
}

/// Firefox and WebKit, where Debian's can be installed. Their tests are skipped without them.
pub fn other_browsers() {
    let firefox = browser("firefox", "firefox-esr");
    let webkit = debian_packages(&["webkit2gtk-driver", "xvfb", "xauth"]);
    for (name, outcome) in [("Firefox", firefox), ("WebKit", webkit)] {
        if let Err(error) = outcome {
            eprintln!("warning: {name} cannot be tested: {error:#}");
        }
    }
}

/// Asks the tests themselves whether they find it.
fn browser(name: &str, package: &str) -> Result<()> {
    check_node()?;
    let script = format!(
        "import {{ findBrowser }} from './tests/e2e/support/programs.js'; if (!findBrowser('{name}')) process.exit(1)"
    );
    if node_runs(&script) {
        return Ok(());
    }
    let setting = format!("PROXLAB_{}", name.to_uppercase());
    debian_packages(&[package])
        .with_context(|| format!("{name} was not found, and {setting} does not name it"))
}

pub fn node_modules() -> Result<()> {
    check_node()?;
    // Under a Node.js that it does not support, or on another system, npm silently omits the bundler's binary.
    if is_fresh("node_modules/.package-lock.json", "package-lock.json") && node_runs("import 'vite'") {
        return Ok(());
    }
    // The package's own `prepare` script would call this program again.
    command("npm ci --ignore-scripts --include=dev --include=optional --no-audit --no-fund").run()
}

fn node_runs(script: &str) -> bool {
    command("node --input-type=module --eval").arg(script).read().is_some()
}

fn check_node() -> Result<()> {
    let manifest = fs::read_to_string("package.json")?;
    let range = manifest.split_once("\"node\": \"").and_then(|(_, rest)| rest.split('"').next());
    let range = range.context("package.json names no version of Node.js")?;
    let version = command("node --version").read().unwrap_or_else(|| "none".into());
    ensure!(
        satisfies(&version, range),
        "the page is built with Node.js {range}, but this system has {version}: install it from https://nodejs.org"
    );
    Ok(())
}

/// Understands the two forms that package.json uses: `^20.19.0 || >=22.12.0`.
fn satisfies(version: &str, range: &str) -> bool {
    let numbers = |text: &str| -> Vec<u32> {
        text.split(|mark: char| !mark.is_ascii_digit()).filter_map(|number| number.parse().ok()).collect()
    };
    let version = numbers(version);
    range.split("||").map(str::trim).any(|choice| {
        let least = numbers(choice);
        version >= least && (choice.starts_with(">=") || version.first() == least.first())
    })
}

#[cfg(test)]
mod tests {
    use super::satisfies;

    #[test]
    fn the_gap_between_two_lines_of_node_is_refused() {
        let allowed = |version| satisfies(version, "^20.19.0 || >=22.12.0");
        assert!(["v20.19.0", "v20.20.2", "v22.12.0", "v23.0.0", "v26.1.0"].into_iter().all(allowed));
        assert!(!["none", "v18.20.8", "v20.18.3", "v21.7.3", "v22.11.0"].into_iter().any(allowed));
    }
}
