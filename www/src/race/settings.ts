// Words for the settings that are the same for every method, and so not in the catalogue.
import type { Parameter } from "../engine/core.ts";
import type { Option } from "../ui/choice.tsx";

export const STOP_ITERATIONS: Parameter = {
  name: "iterations",
  symbol: "N",
  tex: "N",
  meaning: "iterations at most",
  control: { kind: "number", min: 10, max: 10_000, log: true, integer: true },
  default: 200,
};

/** Optional numbers, by path. */
export const LIMITS: Record<string, string> = {
  "stop.cost": "Cost at most",
  "stop.seconds": "Seconds at most",
  "stop.tolerance": "Tolerance",
};

export const PRECISIONS: Option<string>[] = [
  { value: "f32", label: "32 bits, faster" },
  { value: "f64", label: "64 bits" },
];
