/** No screen tells more stems than this apart. */
const MOST_STEMS = 1000;

/** The values that are not zero, each with its place from 0 to 1. Of those that crowd together, the tallest. */
export function stemsOf(values: ArrayLike<number>): [place: number, height: number][] {
  const stride = Math.ceil(values.length / MOST_STEMS);
  const stems: [number, number][] = [];
  for (let first = 0; first < values.length; first += stride) {
    let tallest = 0;
    for (let index = first; index < first + stride; index++) {
      const value = values[index] ?? 0;
      if (Math.abs(value) > Math.abs(tallest)) tallest = value;
    }
    if (tallest !== 0) stems.push([(first + 0.5) / values.length, tallest]);
  }
  return stems;
}
