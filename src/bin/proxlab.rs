//! The `proxlab` command.

fn main() -> std::process::ExitCode {
    proxlab::command_line()
}
