import temml from "temml";
import { expect, test } from "vitest";
import "../../../../tests/lessons/measure.ts";
import { catalogue, normalize } from "../../engine/core.ts";
import { fill, texNumber } from "./fill.ts";

const SAMPLE = { step: 2.5e-7, inertia: -0.5, second_step: 0.25 };

test.each(catalogue().methods)("the pseudocode of $id typesets, with no blank left", (method) => {
  const [solver] = normalize({
    version: 1,
    problem: { kind: "plane" },
    solvers: [{ method: method.id }],
  }).solvers;
  for (const line of method.pseudocode) {
    const filled = fill(line, method, solver, SAMPLE);
    expect(filled.values.split("\\textcolor").length).toBe(line.split("[[").length);
    for (const tex of [filled.values, filled.symbols, fill(line, method, solver, undefined).values]) {
      expect(temml.renderToString(tex, { throwOnError: true })).not.toContain("[[");
    }
  }
});

test("numbers are written as mathematics", () => {
  expect([0.12345, 2.5e-7, 1e9].map(texNumber)).toEqual(["0.123", "2.5{\\cdot}10^{-7}", "10^{9}"]);
});
