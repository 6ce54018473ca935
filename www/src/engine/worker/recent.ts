/** Keeps the few wasm objects used last, and frees those that it lets go. */
export class Recent<T extends { free(): void }> {
  readonly #entries = new Map<string, T>();
  readonly #capacity: number;

  constructor(capacity: number) {
    this.#capacity = capacity;
  }

  has(key: string): boolean {
    return this.#entries.has(key);
  }

  get(key: string): T | undefined {
    const known = this.#entries.get(key);
    return known && this.obtain(key, () => known);
  }

  obtain(key: string, build: () => T): T {
    const known = this.#entries.get(key);
    this.#entries.delete(key);
    // Room is made first, so that a new entry can reuse the memory of the old.
    for (const [oldest, entry] of this.#entries) {
      if (this.#entries.size < this.#capacity) break;
      this.#entries.delete(oldest);
      entry.free();
    }
    const entry = known ?? build();
    this.#entries.set(key, entry);
    return entry;
  }
}
