// The record against fresh runs. `cargo xtask papers` runs every trial to its end.
import { afterAll, describe, expect, test } from "vitest";
import { measure, measureOpening, RECORD, saveRecord } from "./record.ts";
import { canRun, TRIALS } from "./trials.ts";

const MODE = process.env.PROXLAB_PAPERS ?? "short";
const HOUR = 3_600_000;

/** The cheapest whole race of each paper. */
const SHORT = [
  "imfbs/gaussian at equal cost",
  "ifbas/gaussian at equal cost",
  "mifbf/gaussian at equal cost",
  "nmfbs/gaussian at equal cost",
  "idfb/methods at equal cost",
  "idfb/fits draw 0",
];

/** A race at equal cost opens as its twin does. */
const isWanted = (name: string) =>
  MODE !== "short" || SHORT.includes(name) || !name.endsWith("at equal cost");

describe.each([...TRIALS].filter(([name]) => canRun(name) && isWanted(name)))("%s", (name, experiment) => {
  if (MODE === "record") {
    test("is recorded", { timeout: HOUR }, async () => {
      RECORD[name] = await measure(experiment);
    });
  } else if (MODE === "full" || SHORT.includes(name)) {
    test("ends as recorded", { timeout: HOUR }, async () => {
      expect(await measure(experiment)).toEqual(RECORD[name]);
    });
  } else {
    test("opens as recorded", { timeout: HOUR }, async () => {
      expect(await measureOpening(experiment)).toEqual(RECORD[name].opening);
    });
  }
});

afterAll(() => {
  if (MODE === "record") saveRecord([...TRIALS.keys()].filter((name) => RECORD[name]));
});
