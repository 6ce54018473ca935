import type { Experiment, Problem, Setting } from "../www/wasm/proxlab.js";

/** `T` with every field optional at every depth, except the `kind` that selects a variant. */
type Draft<T> = T extends readonly unknown[]
  ? { readonly [Index in keyof T]: Draft<T[Index]> }
  : T extends object
    ? Pick<T, keyof T & "kind"> & { [Name in Exclude<keyof T, "kind">]?: Draft<T[Name]> }
    : T;

/** A method's id and its parameters, as `proxlab methods` lists them. */
export interface SolverInput {
  method: string;
  label?: string;
  [parameter: string]: Draft<Setting> | undefined;
}

/** A method as text, and values for what it declares. */
export interface ScriptInput {
  method: "script";
  label?: string;
  source: string;
  parameters?: Record<string, Draft<Setting>>;
}

/** An experiment as it is written. What is left out takes its default. */
export interface ExperimentInput extends Draft<Omit<Experiment, "problem" | "solvers">> {
  problem?: Draft<Problem>;
  solvers: readonly (SolverInput | ScriptInput)[];
}
