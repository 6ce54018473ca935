/** The name of an error after which a worker cannot go on. Unlike a class, a name survives `postMessage`. */
const CRASH = "Crash";

export function crash(message: string): Error {
  return Object.assign(new Error(message), { name: CRASH });
}

export function isCrash(error: unknown): error is Error {
  return error instanceof Error && error.name === CRASH;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
