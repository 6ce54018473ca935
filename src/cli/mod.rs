//! The `proxlab` command. Each subcommand has a file, with its `Arguments` and its `run`.

mod cases;
mod deblur;
mod files;
mod folder;
mod interrupt;
mod methods;
mod race;
mod reproduce;
mod run;
mod schema;
mod terminal;
mod tune;

use std::process::ExitCode;

use clap::{Parser, Subcommand};

use crate::Error;

/// What shells report for a command that Ctrl-C ended.
const INTERRUPTED: u8 = 130;

#[derive(Parser)]
#[command(
    name = "proxlab",
    version,
    about,
    after_help = "Exit status: 0 when it ran, even if a solver diverged; 1 when a file could not be read or \
                  written; 2 for a wrong argument or field; 130 after Ctrl-C, which keeps what was computed."
)]
struct CommandLine {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Race the solvers of an experiment file
    Run(run::Arguments),
    /// Search each solver's parameters, with the same number of runs for all
    Tune(tune::Arguments),
    /// Rerun the papers' experiments, and write their tables, charts and pictures
    Reproduce(reproduce::Arguments),
    /// Restore a blurred photo, at any size
    Deblur(deblur::Arguments),
    /// List the methods with their parameters, conditions and sources
    Methods(methods::Arguments),
    /// Print the JSON Schema of an experiment file
    Schema,
}

/// Runs the `proxlab` command with this process's arguments.
pub fn command_line() -> ExitCode {
    let outcome = match CommandLine::parse().command {
        Command::Run(arguments) => run::run(&arguments),
        Command::Tune(arguments) => tune::run(&arguments),
        Command::Reproduce(arguments) => reproduce::run(&arguments),
        Command::Deblur(arguments) => deblur::run(&arguments),
        Command::Methods(arguments) => methods::run(&arguments),
        Command::Schema => terminal::print(&format!("{:#}\n", schema::schema())),
    };
    match outcome {
        Ok(()) if interrupt::is_requested() => ExitCode::from(INTERRUPTED),
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            terminal::tell(&format!("error: {error}"));
            ExitCode::from(if matches!(error, Error::Field { .. }) { 2 } else { 1 })
        }
    }
}
