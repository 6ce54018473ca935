// The papers' experiments, from the files that the command line also reads.
import idfb from "../../../../assets/papers/idfb.json";
import ifbas from "../../../../assets/papers/ifbas.json";
import imfbs from "../../../../assets/papers/imfbs.json";
import mifbf from "../../../../assets/papers/mifbf.json";
import nmfbs from "../../../../assets/papers/nmfbs.json";
import type { Stop } from "../../engine/core.ts";

export type Quantity = "iteration" | "cost" | "seconds" | "psnr" | "snr" | "ssim" | "mse";

export interface Verdict {
  holds: "yes" | "partly" | "no";
  text: string;
}

/** What the paper measured on one of its pictures. */
export interface Published {
  source: string;
  /** The checkpoint, if the study has any. */
  at?: number;
  /** A number for each of the paper's solvers. */
  figures: Partial<Record<Quantity, number[]>>;
}

/** One experiment of a paper. */
export interface Study {
  id: string;
  title: string;
  claim: string;
  verdict: { per_iteration: Verdict; equal_cost: Verdict };
  /** What else our runs showed. */
  findings: string[];
  /** Where the paper reports it. */
  source: string;
  /** What the paper ran it on. */
  data: string;
  values: { name: string; value: string; ours: boolean }[];
  notes: string[];
  published: Published[];
  problem: { kind: string };
  /** Fields to lay over `problem`. */
  changes: object;
  stop: Stop;
  solvers: object[];
  /** How many of the last solvers are ours, and not the paper's. */
  added?: number;
}

export interface Paper {
  id: string;
  name: string;
  title: string;
  authors: string;
  studies: [Study, ...Study[]];
}

/** In a file, each study lists only the fields that differ from the one before. */
function inheriting(changes: object[]): Paper["studies"] {
  return changes.map((_, index) => Object.assign({}, ...changes.slice(0, index + 1))) as Paper["studies"];
}

export const PAPERS: Paper[] = [imfbs, ifbas, mifbf, nmfbs, idfb].map((paper) => ({
  ...paper,
  studies: inheriting(paper.studies),
}));

/** The papers claim nothing at equal cost, so there is nothing there to hold or to fail. */
export const QUESTIONS = {
  per_iteration: { title: "In our runs", yes: "holds", partly: "holds in part", no: "does not hold" },
  equal_cost: { title: "At equal cost", yes: "leads", partly: "mixed", no: "does not lead" },
};

/** A paper's main claim is the one that it makes against its rivals. */
export function mainStudyOf({ studies }: Paper): Study {
  return studies.find(({ id }) => id === "methods") ?? studies[0];
}

/** At equal cost, each solver may spend only what plain FISTA does: one gradient an iteration. */
export function stopOf({ stop }: Study, equalCost: boolean): Stop {
  return equalCost ? { ...stop, cost: stop.iterations, checkpoints: [] } : stop;
}

/** `picture` holds the fields that put another picture in place of the preset's. */
export function experimentOf(study: Study, equalCost: boolean, picture: object = {}) {
  const problem = { ...study.problem, ...study.changes, ...(study.problem.kind === "deblur" && picture) };
  return { problem, stop: stopOf(study, equalCost), solvers: study.solvers };
}

export function hrefOf(paper: Paper, study?: Study, equalCost = false): string {
  return `#papers=${paper.id}${study ? `&study=${study.id}` : ""}${equalCost ? "&equal-cost" : ""}`;
}
