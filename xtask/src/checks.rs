//! Linters and tests.

use std::{env, thread};

use anyhow::Result;

use crate::{
    page, setup,
    shell::{CommandExt, command, node_tool},
    toolchain::Toolchain,
    wasm::{self, Profile},
};

const DENY_WARNINGS: [&str; 3] = ["--", "-D", "warnings"];

/// Lints and tests. The downloads and the long single-threaded builds overlap, to keep two cores busy.
pub fn ci() -> Result<()> {
    // First, because it may need apt, which cannot run twice at once.
    Toolchain::set_up()?;
    let jobs: [fn() -> Result<()>; 3] = [
        set_up,
        || wasm::build(Profile::Dist),
        || {
            command("cargo test --locked --no-run").run()?;
            clippy_native()?;
            clippy_wasm()
        },
    ];
    thread::scope(|scope| {
        let running = jobs.map(|job| scope.spawn(job));
        running.into_iter().try_for_each(|job| job.join().expect("a job does not panic"))
    })?;
    lint()?;
    test()
}

pub fn set_up() -> Result<()> {
    Toolchain::set_up()?;
    setup::node_modules()?;
    setup::chromium()?;
    setup::other_browsers();
    Ok(())
}

pub fn lint() -> Result<()> {
    setup::node_modules()?;
    command("cargo fmt --all --check").run()?;
    node_tool("biome check --error-on-warnings").run()?;
    clippy_native()?;
    clippy_wasm()?;
    // The page's types come from the module. This is the profile that `test` needs too.
    wasm::build(Profile::Dist)?;
    node_tool("tsc").run()
}

fn clippy_native() -> Result<()> {
    command("cargo clippy --workspace --all-targets").args(DENY_WARNINGS).run()
}

fn clippy_wasm() -> Result<()> {
    let toolchain = Toolchain::set_up()?;
    wasm::MODULES
        .iter()
        .try_for_each(|module| toolchain.cargo("clippy", module.package)?.args(DENY_WARNINGS).run())
}

pub fn test() -> Result<()> {
    set_up()?;
    command("cargo test --no-fail-fast").run()?;
    command("cargo test --package xtask").run()?;
    page::dist()?;
    // `cargo build` would compile the crate again, for want of the tests' features.
    let target = env::var("CARGO_TARGET_DIR").unwrap_or_else(|_| "target".into());
    let program = format!("{target}/debug/proxlab{}", env::consts::EXE_SUFFIX);
    node_tool("vitest run").env("PROXLAB_PROGRAM", program).run()?;
    node_tool("playwright test").run()?;
    // The other installs each compile the crate from scratch.
    command("node --test --test-reporter=spec tests/install/programs.test.js tests/install/npm-pack.test.js")
        .run()
}

/// Installs the crate and the npm package outside the checkout, in every way that the docs offer.
pub fn test_installs() -> Result<()> {
    setup::node_modules()?;
    setup::chromium()?;
    let files = ["npm-pack", "npm-git", "crate"].map(|name| format!("tests/install/{name}.test.js"));
    command("node --test --test-reporter=spec --test-concurrency=1").args(files).run()
}

/// Makes every run that the papers' verdicts rest on, and checks the verdicts and the manual against them.
pub fn papers(record: bool) -> Result<()> {
    setup::node_modules()?;
    let mode = if record { "record" } else { "full" };
    node_tool("vitest run tests/papers/remeasure").env("PROXLAB_PAPERS", mode).run()?;
    node_tool("vitest run papers/verdicts papers/manual").args(record.then_some("--update")).run()
}
