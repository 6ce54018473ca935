import assert from "node:assert/strict";
import { copyFileSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { assertSummary, CHECKOUT, EXPERIMENT, execute, GIT_URL, scratchFolder } from "./support.js";

// Shared, so that the dependencies are compiled once.
const BUILD = ["--target-dir", join(CHECKOUT, "target/install")];

function installAndUse(folder, ...source) {
  execute(folder, "cargo", "install", "--locked", "--root", folder, ...BUILD, ...source);
  const proxlab = (...parameters) => execute(folder, join(folder, "bin/proxlab"), ...parameters);

  writeFileSync(join(folder, "race.json"), JSON.stringify(EXPERIMENT));
  assertSummary(JSON.parse(proxlab("run", "race.json", "--json")));

  copyFileSync(join(CHECKOUT, "assets/samples/clock.png"), join(folder, "blurred.png"));
  proxlab("deblur", "blurred.png", "-o", "sharp.png", "--blur", "motion:9,0");
  const [blurred, sharp] = ["blurred.png", "sharp.png"].map((name) => readFileSync(join(folder, name)));
  assert.deepEqual(sharp.subarray(0, 24), blurred.subarray(0, 24), "a PNG of the same size");
  assert.notDeepEqual(sharp, blurred);
}

test("the crate installs from `cargo package`", (context) => {
  const folder = scratchFolder(context);
  execute(CHECKOUT, "cargo", "package", "--allow-dirty", "--no-verify", "--target-dir", folder);
  const archive = readdirSync(join(folder, "package")).find((name) => name.endsWith(".crate"));
  execute(folder, "tar", "-xzf", join("package", archive));
  installAndUse(folder, "--path", archive.replace(/\.crate$/, ""));
});

test("the crate installs from a git URL", (context) => {
  installAndUse(scratchFolder(context), "--git", GIT_URL, "proxlab");
});
