import type { Problem } from "../engine/core.ts";

/** How each kind of problem is first shown. The solvers are the user's. */
export const SETTINGS: Record<Problem["kind"], object> = {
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
