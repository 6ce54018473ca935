import { useMemo } from "preact/hooks";
import { scheduleValues } from "../../engine/core.ts";
import { messageOf } from "../../engine/errors.ts";
import { formatCount, formatNumber } from "../../ui/format.ts";

const WIDTH = 280;
const HEIGHT = 36;
const MOST_ITERATIONS = 10_000;

function trace(schedule: unknown, count: number) {
  const values = scheduleValues(schedule, count);
  const finite = values.filter(Number.isFinite);
  const low = finite.reduce((a, b) => Math.min(a, b), 0);
  const high = finite.reduce((a, b) => Math.max(a, b), 1);
  const height = (value: number) => (HEIGHT * (high - value)) / (high - low);
  const stride = Math.ceil(count / WIDTH);
  const points = Array.from(values).flatMap((value, index) =>
    index % stride === 0 && Number.isFinite(value)
      ? [`${(WIDTH * index) / (count - 1)},${height(value)}`]
      : [],
  );
  return { points: points.join(" "), zero: height(0), low, high, first: values[0], last: values.at(-1) };
}

/** A schedule's weights against n, over the length of the race. */
export function SchedulePlot({ schedule, iterations }: { schedule: unknown; iterations: number }) {
  const count = Math.min(Math.max(iterations, 2), MOST_ITERATIONS);
  const plot = useMemo(() => {
    try {
      return trace(schedule, count);
    } catch (error) {
      return messageOf(error);
    }
  }, [JSON.stringify(schedule), count]);
  if (typeof plot === "string") return <p class="note bad">{plot}</p>;

  const { points, zero, low, high, first, last } = plot;
  const summary = `The weight goes from ${formatNumber(first, 3)} at n = 1 to ${formatNumber(last, 3)} at n = ${count}.`;
  return (
    <div class="schedule-plot" role="img" aria-label={summary}>
      <div class="bounds">
        <span>{formatNumber(high, 2)}</span>
        <span>{formatNumber(low, 2)}</span>
      </div>
      <svg viewBox={`0 0 ${WIDTH} ${HEIGHT}`} preserveAspectRatio="none" aria-hidden="true">
        <polygon points={`0,${zero} ${points} ${WIDTH},${zero}`} />
        <polyline points={points} />
      </svg>
      <span class="end">n = {formatCount(count)}</span>
    </div>
  );
}
