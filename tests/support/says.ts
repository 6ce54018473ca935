import { expect } from "vitest";

const NUMBER = String.raw`(\d+(?:,\d{3})*(?:\.\d+)?)`;

const literal = (words: string) => words.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&");

/** A figure that the text gives as a bound, or roughly. */
class Loosely {
  constructor(
    readonly measured: number,
    readonly fits: (written: number, lastDigit: number) => boolean,
  ) {}
}

/** The text's figure is the measured one, rounded up. */
export const atMost = (measured: number) =>
  new Loosely(measured, (written, digit) => written >= measured && written - digit < measured);
/** The text's figure is the measured one, rounded down. */
export const atLeast = (measured: number) =>
  new Loosely(measured, (written, digit) => written <= measured && written + digit > measured);
export const about = (measured: number) =>
  new Loosely(measured, (written) => Math.abs(written / measured - 1) < 0.05);

/**
 * says`peaks at ${value} dB` finds those words in `text`, and compares the number written there with the measured
 * one, to the digits that are written. A string stands for itself. `unsaid` is the text that no call has matched.
 */
export function reading(text: string) {
  let unsaid = text;
  const says = (words: TemplateStringsArray, ...values: (number | string | Loosely)[]) => {
    const gaps = values.map((value) => (typeof value === "string" ? literal(value) : NUMBER));
    const pattern = words.map((part, index) => literal(part) + (gaps[index] ?? "")).join("");
    const [phrase, ...figures] = new RegExp(pattern).exec(text) ?? [];
    expect(phrase, `the words “${String.raw(words, ...values)}”`).toBeDefined();
    unsaid = unsaid.replace(phrase, "");
    values
      .filter((value) => typeof value !== "string")
      .forEach((value, index) => {
        const written = Number(figures[index].replaceAll(",", ""));
        const digit = 10 ** -(figures[index].split(".")[1]?.length ?? 0);
        const exact = typeof value === "number";
        const fits = exact ? Math.abs(written - value) <= digit / 2 : value.fits(written, digit);
        expect.soft(fits, `“${phrase}”, measured ${exact ? value : value.measured}`).toBe(true);
      });
  };
  return { says, unsaid: () => unsaid };
}
