// How a race is looked at. A link carries it after the experiment, as in &metric=ssim&axis=cost, which is public.
import { AXES, allMetrics, type MetricId } from "./metrics.ts";
import type { Axis } from "./trace.ts";

export type PictureMode = "restored" | "compare" | "error";

/** What is left out has its default. */
export interface Display {
  /** One that cannot be measured on the problem gives way to the problem's main metric. */
  metric?: MetricId;
  axis?: Axis;
  /** Whether the chart's horizontal axis is logarithmic. */
  log?: boolean;
  view?: PictureMode;
  wiener?: boolean;
}

const YES_OR_NO = [true, false];

const VALUES: Record<keyof Display, readonly unknown[]> = {
  get metric() {
    return Object.keys(allMetrics());
  },
  axis: Object.keys(AXES),
  log: YES_OR_NO,
  view: ["restored", "compare", "error"],
  wiener: YES_OR_NO,
};

export const DISPLAY_KEYS = Object.keys(VALUES) as (keyof Display)[];

/** The part that follows the rest of a link. */
export function encodeDisplay(display: Display): string {
  return DISPLAY_KEYS.map((key) => (display[key] === undefined ? "" : `&${key}=${display[key]}`)).join("");
}

/** What a link says about the display. A value that is not known is left out, and named in `fault`. */
export function decodeDisplay(params: URLSearchParams): { display: Display; fault?: string } {
  let fault: string | undefined;
  const entries = DISPLAY_KEYS.flatMap((key) => {
    // Mail and chat programs tend to include the punctuation that follows a link.
    const text = params.get(key)?.slice(0, 40).replace(/\W+$/, "");
    if (text === undefined) return [];
    const value = VALUES[key].find((known) => String(known) === (text || "true"));
    if (value !== undefined) return [[key, value]];
    fault = `This link's ${key} cannot be “${text}”. Choose from ${VALUES[key].join(", ")}.`;
    return [];
  });
  return { display: Object.fromEntries(entries), fault };
}
