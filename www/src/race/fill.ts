import type { MethodEntry, Sample, Solver } from "../engine/core.ts";
import { formatNumber } from "../ui/format.ts";

/** The quantities that change from one iteration to the next, by their names in the pseudocode. */
const RUNNING: Record<string, "step" | "inertia" | "second_step"> = {
  alpha: "step",
  theta_n: "inertia",
  mu_n: "second_step",
};

export function texNumber(value: number): string {
  const [mantissa, exponent] = formatNumber(value, 3).replaceAll("−", "-").split("e");
  if (exponent === undefined) return mantissa ?? "";
  return `${mantissa === "1" ? "" : String.raw`${mantissa}{\cdot}`}10^{${exponent}}`;
}

/** A line of pseudocode as TeX: with its symbols, and with their values in their places. */
export function fill(line: string, method: MethodEntry, solver: Solver, sample: Sample | undefined) {
  const substitute = (withValues: boolean) =>
    line.replace(/\[\[(\w+)\]\](\^?)/g, (_, name: string, power: string) => {
      const parameter = method.parameters.find((candidate) => candidate.name === name);
      const running = RUNNING[name];
      const value = parameter ? (solver.parameters ?? solver)[name] : running && sample?.[running];
      // A fixed step's symbol is αL, and "α = αL/L" would explain nothing.
      const known = typeof value === "number" && (withValues || parameter?.symbol === "αL");
      if (!known) return `{${parameter?.tex ?? method.running[name] ?? name}}${power}`;
      const number = texNumber(value);
      const bracketed = value < 0 || (power && number.includes("^")) ? `(${number})` : number;
      // A colour is the one mark that untrusted TeX can carry. The style sheet finds values by it.
      return String.raw`{\textcolor{inherit}{${bracketed}}}${power}`;
    });
  return { symbols: substitute(false), values: substitute(true) };
}
