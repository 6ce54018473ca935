/** Each value's place, from 1. Equal values share a place, and a missing one has none. */
export function ranks(values: (number | undefined)[], higherIsBetter: boolean): (number | undefined)[] {
  const beats = (other: number | undefined, value: number) =>
    other !== undefined && (higherIsBetter ? other > value : other < value);
  return values.map((value) =>
    value === undefined ? undefined : 1 + values.filter((other) => beats(other, value)).length,
  );
}
