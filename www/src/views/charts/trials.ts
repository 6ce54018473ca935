// What the drawings of a linesearch have in common.
import type { Inspection, Trial } from "../../engine/core.ts";
import { formatCount, formatNumber } from "../../ui/format.ts";
import type { Range } from "./series.ts";

export const passes = ({ left, right }: Trial) => left <= right;

export function outcome(trials: Trial[]): string {
  const last = trials.at(-1);
  if (!last || !passes(last)) return `none of the first ${formatCount(trials.length)} trials passes`;
  const accepted = `α = ${formatNumber(last.step, 3)}`;
  const rejected = trials.length - 1;
  return rejected === 0
    ? `${accepted} passes at once`
    : `${accepted} passes, after ${rejected} rejection${rejected > 1 ? "s" : ""}`;
}

/** Every step at which the test was evaluated, from the smallest. */
export function evaluated({ curve, trials }: Inspection): Trial[] {
  return [...curve, ...trials].sort((a, b) => a.step - b.step);
}

/** The stretches of log₁₀ α that pass. Between two evaluated steps, each side is taken for a power of α. */
export function passingRanges(inspection: Inspection): Range[] {
  const excess = ({ left, right }: Trial) => Math.log10(left / right);
  const ranges: Range[] = [];
  let previous: Trial | undefined;
  for (const trial of evaluated(inspection)) {
    const before = previous ?? trial;
    const [from, to] = [Math.log10(before.step), Math.log10(trial.step)];
    const share = excess(before) / (excess(before) - excess(trial));
    const crossing = from + (to - from) * (share >= 0 && share <= 1 ? share : 0.5);
    const open = previous && passes(previous) ? ranges.at(-1) : undefined;
    if (open) open[1] = passes(trial) ? to : crossing;
    else if (passes(trial)) ranges.push([crossing, to]);
    previous = trial;
  }
  return ranges;
}
