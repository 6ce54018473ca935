//! Running other programs, with errors that say which one failed.

use std::{
    env, fs, iter,
    path::Path,
    process::{Command, Stdio},
};

use anyhow::{Context, Result, ensure};

pub trait CommandExt {
    /// Prints the command, runs it, and fails if it does.
    fn run(&mut self) -> Result<()>;

    /// What the command prints, or `None` if it is missing or fails.
    fn read(&mut self) -> Option<String>;
}

impl CommandExt for Command {
    fn run(&mut self) -> Result<()> {
        let words = iter::once(self.get_program()).chain(self.get_args());
        let line = words.map(|word| word.to_string_lossy()).collect::<Vec<_>>().join(" ");
        eprintln!("$ {line}");
        let status = self.status().with_context(|| format!("could not start `{line}`"))?;
        ensure!(status.success(), "`{line}` failed ({status})");
        Ok(())
    }

    fn read(&mut self) -> Option<String> {
        let output = self.stderr(Stdio::null()).output().ok()?;
        output.status.success().then(|| String::from_utf8_lossy(&output.stdout).trim().to_owned())
    }
}

/// A command from a line of words separated by spaces. Add paths with `arg`.
pub fn command(line: &str) -> Command {
    let mut words = line.split_whitespace();
    let mut command = match words.next().unwrap_or_default() {
        script @ ("npm" | "npx") if cfg!(windows) => Command::new(format!("{script}.cmd")),
        program => Command::new(program),
    };
    command.args(words);
    command
}

/// A command for a tool in node_modules. Never downloads one.
pub fn node_tool(line: &str) -> Command {
    command(&format!("npx --no -- {line}"))
}

pub fn is_on_path(program: &str) -> bool {
    let file = format!("{program}{}", env::consts::EXE_SUFFIX);
    env::split_paths(&env::var_os("PATH").unwrap_or_default()).any(|folder| folder.join(&file).is_file())
}

/// Whether `product` exists and was written after `source`.
pub fn is_fresh(product: impl AsRef<Path>, source: impl AsRef<Path>) -> bool {
    let modified = |path: &Path| fs::metadata(path).and_then(|file| file.modified()).ok();
    matches!((modified(product.as_ref()), modified(source.as_ref())), (Some(made), Some(changed)) if made >= changed)
}
