//! The `proxlab` command, run as a user runs it.
#![cfg(feature = "cli")]

mod compare;
mod deblur;
mod files;
mod limits;
mod reproduce;
mod run;
mod schema;
mod script;

use std::path::PathBuf;
use std::process::{Command, Output};

use serde_json::Value;

/// An empty folder to run the command in.
struct Desk(tempfile::TempDir);

impl Desk {
    fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    /// With this in `race.json`.
    fn with(experiment: &Value) -> Self {
        let desk = Self::new();
        std::fs::write(desk.path("race.json"), experiment.to_string()).unwrap();
        desk
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_proxlab"));
        command.args(arguments.split_whitespace()).current_dir(self.0.path());
        command
    }

    /// What a command that succeeds prints.
    fn run(&self, arguments: &str) -> String {
        printed(self.command(arguments).output().unwrap())
    }

    /// The exit status and the message of a command that fails.
    fn refusal(&self, arguments: &str) -> (i32, String) {
        let output = self.command(arguments).output().unwrap();
        (output.status.code().unwrap(), String::from_utf8(output.stderr).unwrap())
    }

    fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap_or_else(|cause| panic!("{name}: {cause}"))
    }

    fn files(&self, folder: &str) -> Vec<String> {
        let entries = std::fs::read_dir(self.path(folder)).unwrap();
        let mut names: Vec<_> =
            entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }
}

fn printed(output: Output) -> String {
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

fn parse(json: &str) -> Value {
    serde_json::from_str(json).unwrap()
}

/// Time is the one thing that differs between two runs.
fn untimed(summary: &str) -> Vec<&str> {
    summary.lines().filter(|line| !line.contains("\"seconds\"")).collect()
}

#[test]
fn it_tells_its_version() {
    assert_eq!(Desk::new().run("--version").trim(), concat!("proxlab ", env!("CARGO_PKG_VERSION")));
}

#[test]
fn methods_lists_the_catalogue_and_marks_reconstructions() {
    let desk = Desk::new();
    let (text, entries) = (desk.run("methods"), parse(&desk.run("methods --json")));
    for entry in entries.as_array().unwrap() {
        assert!(text.contains(&format!("{}: ", entry["id"].as_str().unwrap())));
        assert!(text.contains(entry["citation"].as_str().unwrap()));
    }
    assert_eq!(text.matches("(a reconstruction)").count(), 4);
    let one = desk.run("methods imfbs");
    assert!(one.contains("mu1") && one.contains("δ < ½") && !one.contains("naga"), "{one}");
    assert_eq!(desk.refusal("methods imfsb").0, 2);
}
