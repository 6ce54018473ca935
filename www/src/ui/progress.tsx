import type { ReadonlySignal } from "@preact/signals";
import { formatCount } from "./format.ts";

/** Long work that can be cancelled, and then goes on where it stopped. */
export interface Job {
  readonly state: ReadonlySignal<"running" | "cancelled" | "done" | "failed">;
  readonly failure: string | undefined;
  run(): unknown;
  cancel(): void;
}

interface ProgressProps {
  job: Job;
  done: number;
  total: number;
  /** What is counted, in the plural. */
  noun: string;
}

export function JobProgress({ job, done, total, noun }: ProgressProps) {
  const state = job.state.value;
  return (
    <span class="job-progress">
      {state === "failed" && (
        <span class="note bad" role="alert">
          {job.failure}
        </span>
      )}
      {state === "running" && <progress aria-label={`Finished ${noun}`} max={total} value={done} />}
      <span class="muted">
        {formatCount(done)} of {formatCount(total)} {noun}
      </span>
      {state !== "done" && (
        <button type="button" class="button" onClick={() => (state === "running" ? job.cancel() : job.run())}>
          {state === "running" ? "Cancel" : "Go on"}
        </button>
      )}
    </span>
  );
}
