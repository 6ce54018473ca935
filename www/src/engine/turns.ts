/** After waiting this long a run goes next, however far ahead it is. */
const PATIENCE_MILLISECONDS = 120;

export interface Claim {
  /** The worker that it needs. */
  place: object;
  /** The share of its work that is done, or −1 if it has yet to start. */
  progress(): number;
}

interface Waiting extends Claim {
  since: number;
  grant(): void;
}

/**
 * Shares the cores among runs, one slice at a time. A run cannot leave its worker, so a fixed share would leave
 * cores idle once the cheap solvers are done. Serving whoever is furthest behind keeps all busy to the end.
 */
export class Turns {
  readonly #cores: number;
  readonly #places = new Map<object, object>();
  readonly #waiting = new Map<object, Waiting>();

  constructor(cores: number) {
    this.#cores = cores;
  }

  /** Gives up the turn that `owner` may hold, and resolves when it has the next. */
  take(owner: object, claim: Claim): Promise<void> {
    return new Promise((grant) => {
      this.#waiting.set(owner, { ...claim, since: performance.now(), grant });
      this.release(owner);
    });
  }

  release(owner: object): void {
    this.#places.delete(owner);
    while (this.#places.size < this.#cores) {
      const [next, waiting] = this.#mostUrgent() ?? [];
      if (!next || !waiting) return;
      this.#waiting.delete(next);
      this.#places.set(next, waiting.place);
      waiting.grant();
    }
  }

  #mostUrgent(): [object, Waiting] | undefined {
    const taken = new Set(this.#places.values());
    const overdue = performance.now() - PATIENCE_MILLISECONDS;
    const rank = ({ progress, since }: Waiting) => (since < overdue ? Math.min(progress(), 0) : progress());
    // The sort is stable, so equals go in order of arrival.
    return [...this.#waiting]
      .filter(([, { place }]) => !taken.has(place))
      .sort(([, a], [, b]) => rank(a) - rank(b))[0];
  }
}
