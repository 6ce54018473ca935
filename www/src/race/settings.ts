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

function options(labels: Record<string, string>): Option<string>[] {
  return Object.entries(labels).map(([value, label]) => ({ value, label }));
}

/** Choices between words, by path. */
export const CHOICES: Record<string, { label: string; options: Option<string>[] }> = {
  "problem.boundary": {
    label: "Borders",
    options: options({
      periodic: "Wrap around",
      reflect: "Reflect",
      zero: "Zero outside",
      free: "Free (unknown)",
    }),
  },
  "problem.start": {
    label: "Start from",
    options: options({
      observed: "The blurred picture",
      zeros: "Black",
      ones: "White",
      random: "Random pixels",
    }),
  },
  "problem.shape": {
    label: "Shape",
    options: options({ quadratic: "Quadratic", quartic: "Quartic (no L)", rotation: "Rotation (no f)" }),
  },
  precision: { label: "Precision", options: options({ f32: "32 bits, faster", f64: "64 bits" }) },
};

export const TARGETS = options({
  none: "None",
  psnr: "PSNR above",
  ssim: "SSIM above",
  mse: "MSE below",
  objective: "Objective below",
  distance: "Distance below",
});

export const TARGET_DEFAULTS: Record<string, number> = {
  psnr: 30,
  ssim: 0.9,
  mse: 1e-3,
  objective: 0.1,
  distance: 1e-3,
};
