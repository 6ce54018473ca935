import type { Move, MoveKind } from "../../engine/core.ts";
import type { Runner } from "../../race/runner.ts";
import { formatCount, formatNumber } from "../../ui/format.ts";
import { Subscripted } from "../../ui/math.tsx";
import {
  arrowhead,
  type Camera,
  coordinates,
  distance,
  isInView,
  type Point,
  polyline,
  toScreen,
} from "./geometry.ts";

const NAMES: Record<MoveKind, string> = {
  extrapolation: "extrapolation",
  forward: "forward step",
  prox: "prox",
  correction: "correction",
  combination: "averaging",
};

/** A prox without a step size is a projection onto the box. */
function nameOf({ kind, step }: Move): string {
  return kind === "prox" && step === undefined ? "projection" : NAMES[kind];
}

/** Where each rejected trial ended: the moves of one trial share its step size and follow one another. */
function rejectedEnds(moves: Move[]): Point[] {
  const startsAnother = (next: Move | undefined, index: number) => {
    const step = moves.findLast((move, at) => at <= index && move.step !== undefined)?.step;
    return !next?.rejected || (next.step !== undefined && next.step !== step);
  };
  return moves
    .filter((move, index) => move.rejected && startsAnother(moves[index + 1], index))
    .map(({ to }) => to);
}

/** The points that a close-up has to show: the accepted moves, and the last trial before them. */
export function landmarks(moves: Move[]): Point[] {
  const accepted = moves.filter(({ rejected }) => !rejected).flatMap(({ from, to }) => [from, to]);
  return [...accepted, ...rejectedEnds(moves).slice(-1)];
}

/** The arrows of one iteration. */
export function Anatomy({ moves, camera, em }: { moves: Move[]; camera: Camera; em: number }) {
  const drawn = moves.map((move) => ({
    ...move,
    from: toScreen(camera, move.from),
    to: toScreen(camera, move.to),
  }));
  const accepted = drawn.filter(({ rejected, from, to }) => !rejected && distance(from, to) >= 1);
  const mean = (axis: 0 | 1) =>
    accepted.reduce((sum, { from, to }) => sum + from[axis] + to[axis], 0) / (2 * accepted.length);
  const rejected = drawn.filter((move) => move.rejected).map(({ from, to }) => polyline(camera, [from, to]));
  const arm = 0.3 * em;
  const crosses = rejectedEnds(drawn)
    .filter((end) => isInView(camera, end))
    .map(
      ([x, y]) =>
        `M${coordinates([x - arm, y - arm])}l${2 * arm} ${2 * arm}m0 ${-2 * arm}l${-2 * arm} ${2 * arm}`,
    );

  return (
    <g class="anatomy">
      {crosses.length + rejected.length > 0 && (
        <g data-move="rejected">
          <path class="tried" d={rejected.join("")} />
          <path d={crosses.join("")} />
        </g>
      )}
      {accepted.map((move, index) => (
        <Arrow
          key={index}
          move={move}
          camera={camera}
          em={em}
          awayFrom={[mean(0), mean(1)]}
          named={accepted.findIndex((other) => nameOf(other) === nameOf(move)) === index}
        />
      ))}
    </g>
  );
}

interface ArrowProps {
  move: Move;
  camera: Camera;
  em: number;
  /** The middle of the iteration's arrows. */
  awayFrom: Point;
  /** Only the first arrow of a kind is named, as two would often overlap. */
  named: boolean;
}

function Arrow({ move, camera, em, awayFrom, named }: ArrowProps) {
  const { from, to } = move;
  const length = distance(from, to);
  const middle: Point = [(from[0] + to[0]) / 2, (from[1] + to[1]) / 2];
  const normal: Point = [(to[1] - from[1]) / length, (from[0] - to[0]) / length];
  // The label goes on the outer side, where the other arrows are not.
  const outwards = (middle[0] - awayFrom[0]) * normal[0] + (middle[1] - awayFrom[1]) * normal[1];
  const [x, y] = outwards < -0.01 ? [-normal[0], -normal[1]] : normal;
  const head = isInView(camera, to) ? arrowhead(from, to, Math.min(0.7 * em, length / 2)) : "";
  return (
    <g data-move={move.kind}>
      <path d={polyline(camera, [from, to]) + head} />
      {named && length > 2 * em && isInView(camera, middle, 0) && (
        <text
          x={middle[0] + 0.6 * em * x}
          y={middle[1] + 0.9 * em * y}
          text-anchor={x > 0.25 ? "start" : x < -0.25 ? "end" : "middle"}
        >
          {nameOf(move)}
        </text>
      )}
    </g>
  );
}

/** The same iteration in words, which is also the key to the arrows' colours. */
export function AnatomyCaption({ runner, moves }: { runner: Runner; moves: Move[] }) {
  const { iteration, inertia, trials = 0 } = runner.current.value ?? {};
  const detail = ({ kind, step }: Move) => {
    if (kind === "forward") return ` of ${formatNumber(step, 3)}`;
    return kind === "extrapolation" && inertia !== undefined ? ` by θₙ = ${formatNumber(inertia, 2)}` : "";
  };
  const firstRejected = moves.findIndex(({ rejected }) => rejected);
  const parts = moves.flatMap((move, index) => {
    if (index === firstRejected) {
      return [{ kind: "rejected", text: `${formatCount(trials)} rejected trial${trials === 1 ? "" : "s"}` }];
    }
    const still = distance(move.from, move.to) === 0;
    return move.rejected || still ? [] : [{ kind: move.kind, text: nameOf(move) + detail(move) }];
  });
  return (
    <>
      <span>
        Iteration {formatCount(iteration)} of {runner.solver.value.label}:
      </span>
      {parts.length === 0 && <span>nothing moves.</span>}
      {parts.map(({ kind, text }, index) => (
        <span key={index} class="move" data-move={kind}>
          <Subscripted text={text} />
        </span>
      ))}
    </>
  );
}
