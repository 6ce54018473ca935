const COLOURS = 8;
const DASHES = [[], [7, 4], [2, 3], [9, 3, 2, 3], [13, 4], [4, 4], [6, 2, 2, 2, 2, 2]];

/** The name of the CSS token that holds the colour of the solver at `index`. */
export function solverToken(index: number): string {
  return `--solver-${index % COLOURS}`;
}

export function solverColour(index: number): string {
  return `var(${solverToken(index)})`;
}

export function solverDash(index: number): number[] {
  return DASHES[index % DASHES.length] ?? [];
}

/** A short piece of the solver's curve. */
export function Swatch({ index }: { index: number }) {
  return (
    <svg class="swatch" viewBox="0 0 18 6" aria-hidden="true">
      <path
        d="M0 3h18"
        stroke={solverColour(index)}
        stroke-width="3"
        stroke-dasharray={solverDash(index).join(" ")}
      />
    </svg>
  );
}
