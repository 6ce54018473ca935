/** Runs jobs one at a time. Of those that arrive meanwhile, only the last is kept. */
export function latestOnly(): (job: () => Promise<void>) => void {
  let next: (() => Promise<void>) | undefined;
  let working = false;
  return async (job) => {
    next = job;
    if (working) return;
    working = true;
    while (next) {
      const current = next;
      next = undefined;
      // The race itself reports a lost worker.
      await current().catch(() => {});
    }
    working = false;
  };
}
