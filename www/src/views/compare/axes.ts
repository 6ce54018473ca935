// The lines of the form for `vary`, and those that it offers.
import { theCatalogue } from "../../engine/catalogue.ts";
import type { Experiment } from "../../engine/core.ts";
import { getPath } from "../../race/paths.ts";

/** A path and its values, as they are typed. */
export interface Line {
  path: string;
  values: string;
}

export interface Offer {
  label: string;
  group: string;
  lines: Line[];
}

const BLURS = [
  { kind: "gaussian", size: 9, sigma: 2 },
  { kind: "disk", radius: 4 },
  { kind: "motion", length: 11, angle: 30 },
];
const STARTS = [
  [-3, 0.5],
  [3, 2],
  [-1, -2.5],
  [0.5, 3],
];
const SEEDS = [0, 1, 2, 3, 4];
const LIGHT_NOISE = 0.002;

/** A list with commas between its items. Each is JSON, or else a word that needs no quotes. */
export function parseValues(text: string): unknown[] {
  const items = [""];
  let depth = 0;
  for (const token of text.match(/"(?:[^"\\]|\\.)*"|./gs) ?? []) {
    if ("[{".includes(token)) depth++;
    if ("]}".includes(token)) depth--;
    items.push(token === "," && depth === 0 ? "" : `${items.pop()}${token}`);
  }
  return items.flatMap((item) => (item.trim() === "" ? [] : [parseValue(item.trim())]));
}

function parseValue(text: string): unknown {
  try {
    return JSON.parse(text.replace(/^−/, "-").replace(/^(-?)\.(?=\d)/, (_, sign) => `${sign}0.`));
  } catch {
    if (/^["[{]/.test(text)) throw new Error(`“${text.slice(0, 60)}” is not valid JSON.`);
    return text;
  }
}

export function lineOf(path: string, values: readonly unknown[]): Line {
  const isWord = (value: unknown) =>
    typeof value === "string" && /^\w[\w:./-]*$/.test(value) && parseValue(value) === value;
  return { path, values: values.map((value) => (isWord(value) ? value : JSON.stringify(value))).join(", ") };
}

export function linesOf(vary: Experiment["vary"]): Line[] {
  return Object.entries(vary ?? {}).map(([path, values]) => lineOf(path, values));
}

/** Blank lines are left out. Throws if one cannot be read. */
export function varyOf(lines: readonly Line[]): Record<string, unknown[]> {
  const filled = lines.filter(({ path, values }) => `${path}${values}`.trim() !== "");
  const paths = filled.map(({ path }) => path.trim());
  const twice = paths.find((path, index) => paths.indexOf(path) < index);
  if (twice) throw new Error(`${twice} is listed twice.`);
  return Object.fromEntries(filled.map(({ path, values }) => [path.trim(), parseValues(values)]));
}

/** `added` takes the place of any lines with its paths. */
export function withLines(lines: readonly Line[], added: readonly Line[]): Line[] {
  const isNew = ({ path }: Line) => path === "" || lines.every((line) => line.path !== path);
  const kept = lines.map((line) => added.find(({ path }) => path !== "" && path === line.path) ?? line);
  return [...kept, ...added.filter(isNew)];
}

/** Whether the problem blurs a sharp picture, so that another can take its place. */
export function takesPictures({ problem }: Experiment): boolean {
  return problem.kind === "deblur" && problem.observed === undefined;
}

/** A crop was chosen for one picture, and may lie outside another. */
export function pictureLines(experiment: Experiment, pictures: readonly unknown[]): Line[] {
  const whole = getPath(experiment, "problem.crop") ? [lineOf("problem.crop", [null])] : [];
  return [lineOf("problem.truth", pictures), ...whole];
}

/** The usual things to vary come first, and then every number of the problem and of each solver. */
export function offersFor(experiment: Experiment): Offer[] {
  const has = (path: string) => getPath(experiment, path) !== undefined;
  const usual = (label: string, ...lines: Line[]): Offer => ({ label, group: "Usual", lines });
  const offers: Offer[] = [];
  if (takesPictures(experiment)) {
    const samples = theCatalogue().samples.flatMap(({ name, blurred }) => (blurred ? [] : `sample:${name}`));
    // Without anything random, seeds would give one case five times over.
    const isDrawn =
      getPath(experiment, "problem.noise.sigma") || has("problem.photons") || has("problem.mask");
    const noise = isDrawn ? [] : [lineOf("problem.noise.sigma", [LIGHT_NOISE])];
    offers.push(
      usual("The sample pictures", ...pictureLines(experiment, samples)),
      usual("Three blurs", lineOf("problem.blur", BLURS)),
      usual("Five seeds of the noise", lineOf("problem.noise.seed", SEEDS), ...noise),
    );
  }
  if (has("problem.seed")) offers.push(usual("Five seeds", lineOf("problem.seed", SEEDS)));
  if (experiment.problem.kind === "plane") offers.push(usual("Four starts", lineOf("problem.start", STARTS)));
  offers.push(usual("Any other path", { path: "", values: "" }));

  const numbers = (group: string, root: string, path = root): Offer[] => {
    const value = getPath(experiment, path);
    if (typeof value === "number")
      return [{ label: path.slice(root.length + 1), group, lines: [lineOf(path, [value])] }];
    const isFields = typeof value === "object" && value !== null && !Array.isArray(value);
    return isFields ? Object.keys(value).flatMap((name) => numbers(group, root, `${path}.${name}`)) : [];
  };
  const ofSolvers = experiment.solvers.flatMap(({ label }, index) => numbers(label, `solvers.${index}`));
  return [...offers, ...numbers("The problem", "problem"), ...ofSolvers];
}
