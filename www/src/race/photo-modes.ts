// The way between blurring a sharp picture and restoring one that is already blurred.

import type { Blur, Experiment, Region } from "../engine/core.ts";
import { keeper } from "../engine/keeper.ts";
import { isOwnPicture, resolvePicture, SAMPLE_PREFIX } from "../engine/pictures.ts";
import { OPENING, SETTINGS } from "./openings.ts";
import type { Race } from "./race.ts";

export const CLOCK = `${SAMPLE_PREFIX}clock`;

/** The clock's streak, as measured on the photo. */
const CLOCK_BLUR: Blur = { kind: "motion", length: 35.5, angle: 2 };
/** The camera did not move evenly, so this blur is only nearly right. More λ than the noise asks for hides that. */
const CLOCK_REGULARIZER = { kind: "tv", lambda: 1e-3, curvature: 0.2, inner: 5 };
const CLOCK_ITERATIONS = 120;
/** Too mild to do harm, until the user has said what the blur is. */
const FIRST_GUESS: Blur = { kind: "disk", radius: 2 };

/** The solvers that gave way to the suggested one, and those that took their place. */
const benched = new WeakMap<Race, { solvers: unknown; replacedBy: string }>();

export function isRestoring(race: Race): boolean {
  const { problem } = race.experiment.value;
  return problem.kind === "deblur" && problem.observed !== undefined;
}

/** The experiment that the core suggests for a blurred picture, and the noise that it found there. */
export async function suggestionFor(observed: string, blur: Blur, crop?: Region) {
  const { noise, experiment } = await keeper().call("suggest", await resolvePicture(observed), blur);
  const problem = { ...experiment.problem, observed, crop };
  return { noise, experiment: { ...experiment, problem } as Experiment };
}

export async function clockExperiment(): Promise<Experiment> {
  const { experiment } = await suggestionFor(CLOCK, CLOCK_BLUR);
  const problem = { ...experiment.problem, regularizer: CLOCK_REGULARIZER };
  return { ...experiment, problem, stop: { iterations: CLOCK_ITERATIONS } } as Experiment;
}

/** Restores `observed` with the suggested settings. Returns the reason if they are refused. */
export async function restoreOn(race: Race, observed: string, crop?: Region): Promise<string | undefined> {
  const { problem, solvers } = race.experiment.peek();
  const current = problem.kind === "deblur" ? problem : undefined;
  // A kernel that the user has loaded, drawn or set for a photo is worth keeping, unlike a sample's.
  const kept = current?.blur.kind === "matrix" || (current?.observed && isOwnPicture(current.observed));
  const blur = current && kept ? current.blur : FIRST_GUESS;
  const experiment =
    observed === CLOCK ? await clockExperiment() : (await suggestionFor(observed, blur, crop)).experiment;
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
