import { expect, test } from "vitest";
import { formatFixed, formatNumber, formatSeconds, parseNumber } from "./format.ts";

test("numbers stay short, whatever a diverging solver reports", () => {
  const values = [0, 0.12345678, -2.5e-7, 1.5e300, Infinity, Number.NaN, undefined];
  expect(values.map((value) => formatNumber(value))).toEqual([
    "0",
    "0.1235",
    "−2.5e−7",
    "1.5e300",
    "∞",
    "–",
    "–",
  ]);
  expect([formatFixed(-3.456, 2), formatFixed(1e20, 2), formatFixed(null, 2)]).toEqual([
    "−3.46",
    "1e20",
    "–",
  ]);
  expect(formatFixed(-1e-9, 2)).toBe("0.00");
  expect([formatSeconds(0.01234), formatSeconds(2)]).toEqual(["12.3 ms", "2.00 s"]);
});

test("typed numbers are read as people write them", () => {
  expect([" 0.5 ", "0,5", "−1e−3", "4/3"].map(parseNumber)).toEqual([0.5, 0.5, -0.001, 4 / 3]);
  for (const text of ["", " ", "abc", "1/0", "1/", "1/2/3", "Infinity", "1.2.3"]) {
    expect(parseNumber(text)).toBeUndefined();
  }
});
