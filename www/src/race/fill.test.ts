import temml from "temml";
import { expect, test } from "vitest";
import "../../../tests/lessons/measure.ts";
import { catalogue, checkScript, normalize, scriptLibrary } from "../engine/core.ts";
import { fill, texNumber } from "./fill.ts";

const SAMPLE = { step: 2.5e-7, inertia: -0.5, second_step: 0.25 };

const { template, examples } = scriptLibrary();
const ODD = `param alpha = 2; param constructor = 1; schedule beta_1 = [fista]; state t_old_2 = 1e-7
a_b = floor(|alpha|)^-constructor*log10(prev(t_old_2, 2)) + sum(beta_1[k] for k in beta_1)^2
next x = T(a_b, x)`;
const DEEPEST = `next x = ${"P(".repeat(38)}(n${"+n".repeat(210)})*x${")".repeat(38)}`;
const solvers = [
  ...catalogue().methods.map(({ id }) => ({ method: id })),
  ...[template, ODD, DEEPEST, ...examples.map(({ source }) => source)].map((source) => ({
    method: "script",
    source,
  })),
];
const read = normalize({ problem: { kind: "plane" }, solvers }).solvers;

test.each(read)("the pseudocode of $label typesets, with no blank left", (solver) => {
  const built = catalogue().methods.find(({ id }) => id === solver.method);
  const method = built ?? checkScript(solver.source ?? "").entry;
  if (!method) throw new Error("The text was refused.");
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
