import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

export const CHECKOUT = fileURLToPath(new URL("../..", import.meta.url));
/** Installing from git takes what is committed, not what is in the working tree. */
export const GIT_URL = pathToFileURL(CHECKOUT).href.replace(/\/$/, "");

export const EXPERIMENT = {
  version: 1,
  problem: { kind: "deblur", truth: "sample:camera", blur: { kind: "gaussian", size: 5, sigma: 1.5 } },
  stop: { iterations: 20 },
  solvers: [{ method: "fb" }, { method: "fista" }],
};

export function assertSummary({ solvers: [plain, inertial] }) {
  assert.deepEqual([plain.status, plain.iteration, inertial.method], ["finished", 20, "fista"]);
  assert.ok(plain.psnr > 20 && inertial.psnr > plain.psnr, `PSNR: ${plain.psnr} and ${inertial.psnr}`);
}

/** An empty folder outside the checkout, which is removed after the test. */
export function scratchFolder(test) {
  const folder = mkdtempSync(join(tmpdir(), "proxlab-install-"));
  test.after(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Runs a program in a folder and returns what it printed. Throws if it fails. */
export function execute(folder, program, ...parameters) {
  // On Windows these two are batch files, which only a shell runs.
  const shell = process.platform === "win32" && ["npm", "npx"].includes(program);
  const words = shell ? parameters.map((word) => `"${word}"`) : parameters;
  return execFileSync(program, words, {
    cwd: folder,
    encoding: "utf8",
    stdio: "pipe",
    maxBuffer: 1e8,
    shell,
  });
}
