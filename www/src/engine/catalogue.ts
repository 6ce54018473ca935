import { type Catalogue, catalogue, type MethodEntry } from "./core.ts";

let cached: Catalogue | undefined;

/** The core's catalogue, fetched from wasm once. */
export function theCatalogue(): Catalogue {
  cached ??= catalogue();
  return cached;
}

export function methodEntry(id: string): MethodEntry {
  const entry = theCatalogue().methods.find((method) => method.id === id);
  if (!entry) throw new Error(`There is no method “${id}”.`);
  return entry;
}

/** Which of the two ideas a method uses. */
export function familyOf({ inertial, linesearch }: MethodEntry): string {
  if (inertial) return linesearch ? "inertia + linesearch" : "inertia";
  return linesearch ? "linesearch" : "no inertia or linesearch";
}
