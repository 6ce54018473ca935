// The way between blurring a sharp picture and restoring one that is already blurred.

import type { Blur, Experiment, Light, Region } from "../engine/core.ts";
import { keeper } from "../engine/keeper.ts";
import { isOwnPicture, resolvePicture, SAMPLE_PREFIX } from "../engine/pictures.ts";
import type { PictureSource } from "../engine/worker/scenes.ts";
import { OPENING, SETTINGS } from "./openings.ts";
import type { Race } from "./race.ts";

export const CLOCK = `${SAMPLE_PREFIX}clock`;

/** The clock's streak, as measured on the photo. */
const CLOCK_BLUR: Blur = { kind: "motion", length: 35.5, angle: 2 };
/** The camera did not move evenly, so this blur is only nearly right. More λ than the noise asks for hides that. */
const CLOCK_REGULARIZER = { kind: "tv", lambda: 1e-3, curvature: 0.2, inner: 5 };
const RACE_ITERATIONS = 120;
/** Too mild to do harm, until the user has said what the blur is. */
const FIRST_GUESS: Blur = { kind: "disk", radius: 2 };

/** The solvers that gave way to the suggested one, and those that took their place. */
const benched = new WeakMap<Race, { solvers: unknown; replacedBy: string }>();

export function isRestoring(race: Race): boolean {
  const { problem } = race.experiment.value;
  return problem.kind === "deblur" && problem.observed !== undefined;
}

export function deblurOf({ problem }: Experiment) {
  return problem.kind === "deblur" ? problem : undefined;
}

interface Wishes {
  crop?: Region;
  /** Left out, it is chosen from the photo. */
  light?: Light;
  /** The blur was found from the photo. */
  estimated?: boolean;
  /** It was found in linear light. */
  foundLinear?: boolean;
}

function askCore(
  source: PictureSource,
  blur: Blur,
  { light, estimated = false, foundLinear = false }: Wishes,
) {
  return keeper().call("suggest", source, blur, light, estimated, foundLinear);
}

/** A suggestion takes a second or so, and is often asked for twice in a row. */
let latest: { question: string; answer: ReturnType<typeof askCore> } | undefined;

/** The experiment that the core suggests for a blurred picture, the noise that it found there, and why it chose its light. */
export async function suggestionFor(observed: string, blur: Blur, wishes: Wishes = {}) {
  const source = await resolvePicture(observed);
  const question = JSON.stringify([source.id, blur, wishes.light, !!wishes.estimated, !!wishes.foundLinear]);
  if (latest?.question !== question) {
    latest = { question, answer: askCore(source, blur, wishes) };
    latest.answer.catch(() => {
      latest = undefined;
    });
  }
  const { experiment, ...findings } = await latest.answer;
  const problem = { ...experiment.problem, observed, crop: wishes.crop };
  return { ...findings, experiment: { ...experiment, problem } as Experiment };
}

export async function clockExperiment(): Promise<Experiment> {
  const { experiment } = await suggestionFor(CLOCK, CLOCK_BLUR, { light: "stored" });
  return { ...experiment, problem: { ...experiment.problem, regularizer: CLOCK_REGULARIZER } } as Experiment;
}

/** The same without its head start, which would leave the solvers nothing to race for. */
export function forRacing(experiment: Experiment): Experiment {
  const problem = deblurOf(experiment);
  if (!problem?.camera?.presolve) return experiment;
  const iterations = Math.max(experiment.stop.iterations, RACE_ITERATIONS);
  const camera = { ...problem.camera, presolve: 0 };
  return { ...experiment, problem: { ...problem, camera }, stop: { ...experiment.stop, iterations } };
}

/** Races on restoring `observed`, with the suggested settings. Returns the reason if they are refused. */
export async function restoreOn(race: Race, observed: string, crop?: Region): Promise<string | undefined> {
  const { solvers } = race.experiment.peek();
  const current = deblurOf(race.experiment.peek());
  // A kernel that the user has loaded, drawn or set for a photo is worth keeping, unlike a sample's.
  const kept = current?.blur.kind === "matrix" || (current?.observed && isOwnPicture(current.observed));
  const blur = current && kept ? current.blur : FIRST_GUESS;
  // Stored values have an L, which the other solvers may need.
  const experiment = forRacing(
    observed === CLOCK
      ? await clockExperiment()
      : (await suggestionFor(observed, blur, { crop, light: "stored" })).experiment,
  );
  if (current?.observed) return race.load({ ...experiment, solvers });

  // Few solvers leave the pictures large: the suggested one races the one that the user was looking at.
  const rivals = solvers.filter(
    ({ method, label }, index) =>
      index === race.selected.peek() &&
      !experiment.solvers.some((other) => other.method === method || other.label === label),
  );
  race.selected.value = 0;
  const few = [...experiment.solvers, ...rivals];
  benched.set(race, { solvers, replacedBy: JSON.stringify(few) });
  return race.load({ ...experiment, solvers: few });
}

/** Treats the race's picture as already blurred. The sharp samples give way to the one that is. */
export function toBlurred(race: Race): Promise<string | undefined> {
  const { problem } = race.experiment.peek();
  const { truth, crop } = problem.kind === "deblur" ? problem : {};
  return !truth || truth.startsWith(SAMPLE_PREFIX) ? restoreOn(race, CLOCK) : restoreOn(race, truth, crop);
}

/** Goes back to blurring a sharp original: `truth`, or else the race's picture unless that is the clock. */
export function toSharp(race: Race, truth?: string): string | undefined {
  const experiment = race.experiment.peek();
  const { observed, crop } = experiment.problem.kind === "deblur" ? experiment.problem : {};
  const picture = truth ? { truth } : observed === CLOCK ? {} : { truth: observed, crop };
  const opening = SETTINGS.deblur as Pick<Experiment, "problem">;
  const bench = benched.get(race);
  const racing = experiment.solvers.length > 1 ? experiment.solvers : OPENING.solvers;
  const solvers = bench?.replacedBy === JSON.stringify(experiment.solvers) ? bench.solvers : racing;
  return race.load({ ...experiment, ...opening, solvers, problem: { ...opening.problem, ...picture } });
}
