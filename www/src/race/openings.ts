import type { Problem } from "../engine/core.ts";

/** A kind of problem, or a form of deblurring that is worth its own place in the list. */
export type Opening = Problem["kind"] | keyof typeof FORMS;

export const FORMS = { photons: "Photon counts", mask: "Missing pixels" };

export function openingOf(problem: Problem): Opening {
  if (problem.kind !== "deblur") return problem.kind;
  return problem.mask ? "mask" : problem.photons ? "photons" : "deblur";
}

/** How each is first shown. The solvers are the user's. */
export const SETTINGS: Record<Opening, object> = {
  deblur: {
    problem: {
      kind: "deblur",
      truth: "sample:camera",
      blur: { kind: "gaussian", size: 7, sigma: 7 },
      boundary: "periodic",
      regularizer: { kind: "l1", lambda: 1e-7 },
    },
    precision: "f32",
    stop: { iterations: 150 },
  },
  photons: {
    problem: {
      kind: "deblur",
      truth: "sample:hubble",
      crop: { x: 96, y: 40, width: 192, height: 160 },
      blur: { kind: "gaussian", size: 9, sigma: 1.5 },
      photons: { peak: 1000, background: 10 },
      regularizer: { kind: "haar", lambda: 0.002 },
    },
    precision: "f32",
    stop: { iterations: 100, cost: 100 },
  },
  mask: {
    problem: {
      kind: "deblur",
      truth: "sample:camera",
      blur: { kind: "none" },
      mask: { kind: "random", missing: 0.6 },
      regularizer: { kind: "tv", lambda: 0.01, inner: 5 },
    },
    precision: "f32",
    stop: { iterations: 100 },
  },
  lasso: { problem: { kind: "lasso" }, precision: "f64", stop: { iterations: 300 } },
  classification: { problem: { kind: "classification" }, precision: "f64", stop: { iterations: 500 } },
  regression: { problem: { kind: "regression" }, precision: "f64", stop: { iterations: 500 } },
  plane: { problem: { kind: "plane" }, precision: "f64", stop: { iterations: 100 } },
};

/**
 * Linesearch alone, inertia alone, and both. With the IMFBS paper's σ = 0.2 and μ₁ = ρ, the first trial always
 * passes and μ never shrinks, so δ, θ and ρ would do nothing. A generous σ and μ₁ put them to work.
 */
export const OPENING = {
  version: 1,
  ...SETTINGS.deblur,
  solvers: [
    { method: "imfbs", sigma: 5, theta: 0.4, delta: 0.4, rho: 0.4, mu1: 2 },
    { method: "fista" },
    { method: "fb-ls", sigma: 5, theta: 0.4, delta: 0.4 },
  ],
};

/** Neither, each and both, where the safe step is far too short. */
export const LOW_LIGHT = {
  version: 1,
  ...SETTINGS.photons,
  solvers: [
    { method: "fista-cn", label: "Both", sigma: 1, theta: 0.5, delta: 0.45, warm_start: true },
    { method: "fb-ls", label: "Linesearch", sigma: 1, theta: 0.5, delta: 0.45 },
    { method: "fista", label: "Inertia" },
    { method: "fb", label: "Neither" },
  ],
};
