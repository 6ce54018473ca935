import type { RemoteRun } from "./remote-run.ts";

/** A solver's last few runs, which stay in their worker so that going back to their settings costs nothing. */
export class Shelf {
  #runs: RemoteRun[] = [];

  /** Drops the oldest runs that there is no `room` for. */
  put(run: RemoteRun, room: number): void {
    run.rest();
    this.#runs.push(run);
    for (const oldest of this.#runs.splice(0, this.#runs.length - room)) oldest.drop();
  }

  /** The run with these settings, unless it is past `goal`: a run cannot go back. */
  take(key: string, goal: number): RemoteRun | undefined {
    const run = this.#runs.find((each) => each.key === key);
    this.#runs = this.#runs.filter((each) => each !== run);
    if (!run || run.iteration <= goal) return run;
    run.drop();
    return undefined;
  }

  clear(): void {
    for (const run of this.#runs.splice(0)) run.drop();
  }
}
