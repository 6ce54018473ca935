// What the catalogue says about the value at a path.
import { entryOf, isTyped, theCatalogue } from "../engine/catalogue.ts";
import type { Experiment, Parameter, Part, Variant } from "../engine/core.ts";
import type { Option } from "../ui/choice.tsx";
import { getPath } from "./paths.ts";
import { STOP_ITERATIONS } from "./settings.ts";

/** The field of the problem at `path`, if it is more than one setting. */
export function partAt(experiment: Experiment, path: string): Part | undefined {
  return variantAt(experiment, "problem")?.parts.find(({ name }) => path === `problem.${name}`);
}

/** The words that the field at `path` may hold, if it is a choice. */
export function choicesAt(experiment: Experiment, path: string): Option<string>[] {
  const content = partAt(experiment, path)?.content;
  return content?.kind === "choice" ? content.options.map(([value, label]) => ({ value, label })) : [];
}

/** The kinds that the object at `path` may have. */
export function variantsAt(experiment: Experiment, path: string): Variant[] {
  if (path === "problem") return theCatalogue().problems;
  const content = partAt(experiment, path)?.content;
  return content?.kind === "kinds" ? content.variants : theCatalogue().schedules;
}

export function variantAt(experiment: Experiment, path: string): Variant | undefined {
  const kind = getPath(experiment, `${path}.kind`);
  return variantsAt(experiment, path).find((variant) => variant.kind === kind);
}

/** The object that holds a solver's values. */
export function settingsPath({ solvers }: Experiment, index: number): string {
  return isTyped(solvers[index]) ? `solvers.${index}.parameters` : `solvers.${index}`;
}

/** The fields of the object at `path`. */
export function parametersAt(experiment: Experiment, path: string): Parameter[] {
  const content = partAt(experiment, path)?.content;
  if (content?.kind === "group") return content.parameters;
  if (path === "stop") return [STOP_ITERATIONS];
  const solver = experiment.solvers.find((_, index) => path === settingsPath(experiment, index));
  if (solver) return entryOf(solver).parameters;
  return variantAt(experiment, path)?.parameters ?? [];
}

export function parameterAt(experiment: Experiment, path: string): Parameter | undefined {
  const dot = path.lastIndexOf(".");
  return parametersAt(experiment, path.slice(0, dot)).find(({ name }) => name === path.slice(dot + 1));
}

/** A value of another kind, with its defaults. λ means the same in every regulariser, so it carries over. */
export function switchVariant(current: unknown, variant: Variant): Record<string, unknown> {
  const fields = variant.parameters.map(({ name, default: fallback }) => [
    name,
    (name === "lambda" ? getPath(current, name) : undefined) ?? fallback,
  ]);
  return { kind: variant.kind, ...Object.fromEntries(fields) };
}
