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

/**
 * `trace` with a replay's samples in place of those before iteration `end`. They keep to the first run's clock, which
 * is read off by cost between its own samples.
 */
export function filledIn(
  trace: readonly Sample[],
  replay: readonly Sample[],
  end: number,
): readonly Sample[] {
  const retimed = (sample: Sample): Sample => {
    const next = trace.find(({ iteration }) => iteration >= sample.iteration) ?? sample;
    const last = sampleAt(trace, "iteration", sample.iteration) ?? next;
    const share = next.cost > last.cost ? (sample.cost - last.cost) / (next.cost - last.cost) : 0;
    return { ...sample, seconds: last.seconds + share * (next.seconds - last.seconds) };
  };
  return [
    ...replay.filter(({ iteration }) => iteration < end).map(retimed),
    ...trace.filter(({ iteration }) => iteration >= end),
  ];
}
