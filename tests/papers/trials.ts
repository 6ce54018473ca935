// Every run that a verdict or a finding rests on.
import { experimentOf, PAPERS } from "../../www/src/pages/papers/presets.ts";

export const DRAWS = 20;
export const SMALL_STEP = 0.125;

export const SAMPLES = ["camera", "coffee", "chelsea", "astronaut", "hubble", "retina", "text", "clock"];
/** A piece that every sample has. The whole pictures would take ten times as long. */
export const PIECE = { x: 80, y: 40, width: 96, height: 96 };

const DATA = process.env.PROXLAB_DATA;
const CAMERAMAN = { truth: `${DATA}/classic/cameraman.png` };

export function studyOf(name: string) {
  const [paperId, studyId] = name.split("/");
  return PAPERS.find(({ id }) => id === paperId).studies.find(({ id }) => id === studyId);
}

/** The names of a paper's studies, such as `imfbs/disk`. */
export const studiesOf = (paper: string) =>
  PAPERS.find(({ id }) => id === paper).studies.map(({ id }) => `${paper}/${id}`);

function asPrinted(name: string, problem: object = {}, equalCost = false) {
  const experiment = experimentOf(studyOf(name), equalCost);
  return { ...experiment, problem: { ...experiment.problem, ...problem } };
}

function bothWays(key: string, name: string, problem: object = {}) {
  return [
    [key, asPrinted(name, problem)],
    [`${key} at equal cost`, asPrinted(name, problem, true)],
  ];
}

function changed(name: string, change: (solver) => object | undefined) {
  const experiment = asPrinted(name);
  const solvers = experiment.solvers.map((solver) => change(solver) && { ...solver, ...change(solver) });
  return { ...experiment, solvers: solvers.filter(Boolean) };
}

const smallSteps = ({ method }) => (["fista", "naga"].includes(method) ? { step: SMALL_STEP } : undefined);
const fistaInertia = ({ method }) => (method === "ifbas" ? { inertia: { kind: "fista" } } : undefined);
const seeds = Array.from({ length: DRAWS }, (_, seed) => seed);

/** Experiments by name. */
export const TRIALS = new Map<string, object>([
  ...["imfbs", "ifbas", "mifbf", "nmfbs"].flatMap(studiesOf).flatMap((name) => bothWays(name, name)),
  ...["imfbs/disk", "ifbas/gaussian", "nmfbs/disk"].map((name) => [
    `${name} with small steps`,
    changed(name, smallSteps),
  ]),
  ["ifbas/gaussian with FISTA's inertia", changed("ifbas/gaussian", fistaInertia)],
  ...["imfbs/gaussian", "ifbas/gaussian", "mifbf/gaussian", "nmfbs/gaussian", "idfb/methods"].map((name) => [
    `${name} over the samples`,
    { ...asPrinted(name, { crop: PIECE }), vary: { "problem.truth": SAMPLES.map((id) => `sample:${id}`) } },
  ]),
  ...bothWays("idfb/methods", "idfb/methods"),
  ...bothWays("idfb/methods on Cameraman", "idfb/methods", CAMERAMAN),
  ...bothWays("idfb/table1 on Cameraman", "idfb/table1", CAMERAMAN),
  ...["idfb/table1-random", "idfb/table1-black"].map((name) => [
    `${name} on Cameraman`,
    asPrinted(name, CAMERAMAN),
  ]),
  ...seeds.map((seed) => [`idfb/regression draw ${seed}`, asPrinted("idfb/regression", { seed })]),
  ...seeds.flatMap((seed) => bothWays(`idfb/fits draw ${seed}`, "idfb/fits", { seed })),
]);

/** The classic Cameraman cannot be shipped. */
export const canRun = (name: string) => DATA !== undefined || !name.includes("Cameraman");
