// npm's `prepare` script. It builds the package for `npm pack` and for an install from git.
import { spawnSync } from "node:child_process";
import { realpathSync } from "node:fs";

const { INIT_CWD: startedIn = ".", npm_command: command = "" } = process.env;
// npm also calls this after installing a checkout's own tools, which should not take minutes.
const installingTools = ["ci", "install"].includes(command) && realpathSync(startedIn) === realpathSync(".");

if (!installingTools) {
  // The build's log goes to stderr, because `npm pack` prints its result on stdout.
  const { status, error } = spawnSync("cargo", ["xtask", "dist"], { stdio: ["ignore", 2, 2] });
  if (error) console.error("Building proxlab from source needs Rust: install it from https://rustup.rs");
  process.exitCode = status ?? 1;
}
