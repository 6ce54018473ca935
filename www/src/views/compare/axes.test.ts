import { expect, test } from "vitest";
// It starts the core.
import "../../../../tests/lessons/measure.ts";
import { casePlans, normalize } from "../../engine/core.ts";
import { SETTINGS } from "../../race/openings.ts";
import { lineOf, offersFor, parseValues, varyOf, withLines } from "./axes.ts";

test("values are read as people type them", () => {
  expect(parseValues('sample:text, my cat.png,.5, −2, 1e-3, null, [1, 2], {"a": "],"}, ')).toEqual([
    ...["sample:text", "my cat.png", 0.5, -2, 0.001, null],
    [1, 2],
    { a: "]," },
  ]);
  expect(() => parseValues("{kind: disk}")).toThrow("not valid JSON");
  expect(() => varyOf([lineOf("precision", ["f32"]), lineOf("precision", ["f64"])])).toThrow("twice");
});

test("values come back from their line as they were", () => {
  const values = [
    "12",
    "true",
    "a, b.png",
    'say "x"',
    "",
    "data:image/png;base64,AA==",
    1e-7,
    { box: [0, 1] },
  ];
  expect(parseValues(lineOf("path", values).values)).toEqual(values);
});

test.each(Object.entries(SETTINGS))("all that the form offers for %s is valid", (_, settings) => {
  const experiment = normalize({ ...settings, solvers: [{ method: "imfbs" }] });
  const offers = offersFor(experiment).filter(({ lines }) => lines[0]?.path);
  const counts = offers.map(
    ({ lines }) => casePlans({ ...experiment, vary: varyOf(withLines([], lines)) }).length,
  );
  expect(counts[0]).toBeGreaterThan(3);
  expect(counts).not.toContain(0);
});
