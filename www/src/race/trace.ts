import type { Sample } from "../engine/core.ts";

/** What a race can be plotted against. Each only ever grows along a trace. */
export type Axis = "iteration" | "cost" | "seconds";

/** The last sample at or before `value` on `axis`, or the first if there is none. */
export function sampleAt(trace: readonly Sample[], axis: Axis, value: number): Sample | undefined {
  return trace.findLast((sample) => sample[axis] <= value) ?? trace[0];
}

/** `trace` with those of `samples` that lie past its end. A replay repeats earlier ones, with its own timing. */
export function extend(trace: readonly Sample[], samples: readonly Sample[]): readonly Sample[] {
  const extended = [...trace];
  for (const sample of samples) {
    const last = extended.at(-1);
    if (last && sample.iteration <= last.iteration) continue;
    extended.push(last && sample.seconds < last.seconds ? { ...sample, seconds: last.seconds } : sample);
  }
  return extended.length > trace.length ? extended : trace;
}
