import { messageOf } from "../engine/errors.ts";

/** Far above any experiment, and far below what would overflow a stack. */
const DEEPEST = 64;

function tooDeep(value: unknown, depth: number): boolean {
  if (typeof value !== "object" || value === null) return false;
  return depth > DEEPEST || Object.values(value).some((child) => tooDeep(child, depth + 1));
}

/** Parses text from outside. `what` names it in an error. */
export function parseJson(text: string, what: string): unknown {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    throw new Error(`${what} is not valid JSON: ${messageOf(error)}`);
  }
  if (tooDeep(value, 1)) throw new Error(`${what} is nested more than ${DEEPEST} levels deep.`);
  return value;
}
