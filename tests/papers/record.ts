// What the trials gave when they were last measured, and measuring them on the command line.
import { execFile, execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";

const FILE = new URL("../fixtures/papers-measured.json", import.meta.url);
const FIGURES = ["iteration", "cost", "rejected", "psnr", "snr", "ssim", "mse"];
/** So few iterations take no time, and yet any change to a method or a preset shows in them. */
const OPENING = 4;

/** For each trial, a list of each figure with an entry for each solver. `at` and `cases` hold the same. */
export const RECORD = JSON.parse(readFileSync(FILE, "utf8"));

export function saveRecord(names: string[]): void {
  const lines = names.map((name) => `  ${JSON.stringify(name)}: ${JSON.stringify(RECORD[name])}`);
  writeFileSync(FILE, `{\n${lines.join(",\n")}\n}\n`);
}

let program = process.env.PROXLAB_PROGRAM;

function build(): string {
  const messages = execFileSync("cargo", ["build", "--quiet", "--bin", "proxlab", "--message-format=json"], {
    encoding: "utf8",
    maxBuffer: 1 << 26,
  });
  return messages
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line).executable)
    .findLast(Boolean);
}

async function summaryOf(experiment: object) {
  program ??= build();
  const folder = await mkdtemp(join(tmpdir(), "proxlab-"));
  try {
    const file = join(folder, "trial.json");
    await writeFile(file, JSON.stringify(experiment));
    return JSON.parse((await promisify(execFile)(program, ["run", file, "--json"])).stdout);
  } finally {
    await rm(folder, { recursive: true });
  }
}

const rounded = (value: number) => Number(value.toPrecision(7));

function figuresOf(samples) {
  const measured = FIGURES.filter((figure) => samples[0][figure] !== undefined);
  return Object.fromEntries(measured.map((figure) => [figure, samples.map((row) => rounded(row[figure]))]));
}

export async function measureOpening(experiment): Promise<number[]> {
  const { solvers } = await summaryOf({ ...experiment, vary: undefined, stop: { iterations: OPENING } });
  return solvers.map(({ objective }) => rounded(objective));
}

export async function measure(experiment) {
  const { solvers: rows, cases } = await summaryOf(experiment);
  const at = experiment.stop.checkpoints?.map((iteration, index) => [
    iteration,
    figuresOf(rows.map(({ checkpoints }) => checkpoints[index])),
  ]);
  return {
    ...figuresOf(rows),
    ...(at?.length && { at: Object.fromEntries(at) }),
    ...(cases && { cases: cases.map(({ solvers }) => figuresOf(solvers)) }),
    coverage: rows.map(({ coverage }) => coverage),
    opening: await measureOpening(experiment),
  };
}
