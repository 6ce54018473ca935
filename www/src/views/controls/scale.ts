export interface NumberRange {
  min: number;
  max: number;
  log: boolean;
  integer: boolean;
}

/** How a range input's positions map to a parameter's values. */
export interface Scale {
  min: number;
  max: number;
  step: number;
  positionOf(value: number): number;
  /** A round value near the position, within the range. */
  valueAt(position: number): number;
  /** How far along the track a value lies, from 0 to 1. */
  fractionOf(value: number): number;
}

const STEPS = 100;

function clamp(value: number, low: number, high: number): number {
  return Math.min(Math.max(value, low), high);
}

export function scaleOf(range: NumberRange): Scale {
  const log = range.log && range.min > 0;
  const positionOf = (value: number) => {
    const inside = clamp(value, range.min, range.max);
    return log ? Math.log10(inside) : inside;
  };
  const min = positionOf(range.min);
  const max = positionOf(range.max);
  const roundStep = Number(`1e${Math.round(Math.log10((max - min) / STEPS))}`);
  const step = log ? (max - min) / STEPS : range.integer ? 1 : roundStep;

  const valueAt = (position: number) => {
    if (position < min + step / 2) return range.min;
    if (position > max - step / 2) return range.max;
    const exact = log ? 10 ** position : Math.round(position / step) * step;
    const rounded = Number(exact.toPrecision(log ? 2 : 12));
    return clamp(range.integer ? Math.round(rounded) : rounded, range.min, range.max);
  };
  return {
    min,
    max,
    step,
    positionOf,
    valueAt,
    fractionOf: (value) => (positionOf(value) - min) / (max - min),
  };
}
