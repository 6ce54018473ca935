import { signal } from "@preact/signals";

export const MOST_ZOOM = 32;

/** The part of a picture in view. `left` and `top` are fractions of the whole picture. */
export interface View {
  zoom: number;
  left: number;
  top: number;
}

const WHOLE: View = { zoom: 1, left: 0, top: 0 };

function inside({ zoom, left, top }: View): View {
  const keep = (offset: number) => Math.min(Math.max(offset, 0), 1 - 1 / zoom);
  return { zoom, left: keep(left), top: keep(top) };
}

/** How a set of pictures is looked at. Pictures that share one move together. */
export class Viewport {
  readonly view = signal(WHOLE);
  /** Where the before/after divider stands, as a fraction of the frame's width. */
  readonly divider = signal(0.5);

  /** Zooms about the point at fractions `x`, `y` of the frame, which stays where it is. */
  zoomBy(factor: number, x = 0.5, y = 0.5): void {
    const before = this.view.peek();
    const zoom = Math.min(Math.max(before.zoom * factor, 1), MOST_ZOOM);
    const shift = 1 / before.zoom - 1 / zoom;
    this.view.value = inside({ zoom, left: before.left + x * shift, top: before.top + y * shift });
  }

  /** Drags the picture by fractions of the frame. */
  panBy(x: number, y: number): void {
    const { zoom, left, top } = this.view.peek();
    this.view.value = inside({ zoom, left: left - x / zoom, top: top - y / zoom });
  }

  fit(): void {
    this.view.value = WHOLE;
  }
}
