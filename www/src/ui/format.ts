import type { Status } from "../engine/core.ts";

const NO_VALUE = "–";
const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";
const counts = new Intl.NumberFormat("en", { maximumFractionDigits: 1 });

type Maybe = number | null | undefined;

function withMinus(text: string): string {
  return text.replace("-", Number(text) === 0 ? "" : "−");
}

export function powerOfTen(exponent: number): string {
  const digits = String(Math.abs(exponent)).replace(/\d/g, (digit) => SUPERSCRIPTS.charAt(Number(digit)));
  return `10${exponent < 0 ? "⁻" : ""}${digits}`;
}

/** To `digits` significant digits, in scientific notation if it is very large or small. */
export function formatNumber(value: Maybe, digits = 4): string {
  if (value == null || Number.isNaN(value)) return NO_VALUE;
  if (!Number.isFinite(value)) return value > 0 ? "∞" : "−∞";
  const size = Math.abs(value);
  const plain = size === 0 || (size >= 1e-3 && size < 1e6);
  if (plain) return withMinus(String(Number(value.toPrecision(digits))));
  const [mantissa, exponent] = value.toExponential(digits - 1).split("e");
  return `${withMinus(String(Number(mantissa)))}e${withMinus(String(Number(exponent)))}`;
}

export function formatFixed(value: Maybe, decimals: number): string {
  return value != null && Math.abs(value) < 1e6 ? withMinus(value.toFixed(decimals)) : formatNumber(value);
}

export function formatCount(value: Maybe): string {
  return value == null ? NO_VALUE : counts.format(value);
}

export function formatSeconds(value: Maybe): string {
  if (value == null) return NO_VALUE;
  return value < 1 ? `${formatNumber(value * 1000, 3)} ms` : `${formatFixed(value, 2)} s`;
}

/** What someone typed as a number: a decimal comma, a true minus and a fraction such as 4/3 will do. */
export function parseNumber(text: string): number | undefined {
  const parts = text.replaceAll("−", "-").replaceAll(",", ".").split("/");
  if (parts.length > 2 || parts.some((part) => part.trim() === "")) return undefined;
  const value = Number(parts[0]) / Number(parts[1] ?? 1);
  return Number.isFinite(value) ? value : undefined;
}

export const STATUS_TEXT: Record<Status | "failed", string> = {
  running: "running",
  finished: "finished",
  converged: "converged",
  diverged: "diverged",
  stalled: "stalled",
  failed: "cannot run",
};
