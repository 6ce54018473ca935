import { signal } from "@preact/signals";
import fc from "fast-check";
import { expect, test } from "vitest";
import "../../../tests/lessons/measure.ts";
import { entryOf, theCatalogue, theLibrary } from "../engine/catalogue.ts";
import { normalize } from "../engine/core.ts";
import { parameterAt } from "./describe.ts";
import { keepText, resumeEditing, resumeTexts, runText, shelved, textAt } from "./drafts.ts";
import { setPath } from "./paths.ts";
import { addDraft, addTyped, editMethod, relabel, removeSolver } from "./solvers.ts";

/** What drafts need of a race, without its workers. */
function raceOf(...solvers) {
  const experiment = signal(normalize({ problem: { kind: "plane" }, solvers }));
  const change = (next) => {
    experiment.value = normalize(next);
  };
  const edit = (path, value) => change(setPath(experiment.value, path, value));
  return { experiment, change, edit, selected: signal(0), editing: signal(undefined) };
}

const stepping = (name: string, step = 1) => `# ${name}\nparam a = ${step}\nnext x = T(a/L, x)`;
const typed = (name: string) => ({ method: "script", source: stepping(name) });
const type = (race, index: number, text: string) => {
  keepText(race, index, text);
  return runText(race, index);
};

test("every built-in method opens as a copy with its present values, and each has its control", () => {
  for (const { id, name, parameters } of theCatalogue().methods) {
    const number = parameters.find(({ control }) => control.kind === "number");
    const race = raceOf({ method: id, ...(number && { [number.name]: 0.9 * number.default }) });
    editMethod(race, 0);
    const [{ method: _, label: __, ...values }, copy] = race.experiment.value.solvers;
    expect([copy.label, copy.parameters, race.selected.value]).toEqual([`My ${name}`, values, 1]);
    for (const each of parameters) {
      const control = parameterAt(race.experiment.value, `solvers.1.parameters.${each.name}`)?.control;
      expect(control?.kind).toBe(each.control.kind);
    }
  }
});

test("the template and the examples join under their own names", () => {
  const race = raceOf({ method: "fb" });
  for (const source of [theLibrary().template, theLibrary().template, theLibrary().examples[0].source])
    addTyped(race, source);
  const labels = race.experiment.value.solvers.map(({ label }) => label);
  expect(labels).toEqual(["FB", "My method", "My method 2", "Forward-reflected-backward"]);
});

test("a parameter may have the name of a solver's own field", () => {
  const race = raceOf({
    method: "script",
    source: "param method = 1\nparam kind = 2\nnext x = T(method/kind, x)",
  });
  expect(parameterAt(race.experiment.value, "solvers.0.parameters.kind")?.default).toBe(2);
  expect(parameterAt(race.experiment.value, "solvers.0.method")).toBeUndefined();
});

test("a wrong text leaves the race alone, and is found again from its link", () => {
  const race = raceOf({ method: "fb" }, typed("Wrong"));
  const good = race.experiment.value;
  const wrong = "\n\nnext x = x - Fx";
  expect(type(race, 1, wrong)).toMatchObject({ line: 3, suggestion: "F(x)" });
  expect(race.experiment.value).toBe(good);

  const again = raceOf(...good.solvers);
  resumeEditing(again);
  expect([textAt(again, 1), again.selected.value, again.editing.value]).toEqual([wrong, 1, {}]);
});

test("an edit keeps the sliders, and the first line names a solver that has no label of its own", () => {
  const race = raceOf({ ...typed("First"), parameters: { a: 0.5 } });
  type(race, 0, stepping("Second"));
  expect(race.experiment.value.solvers[0]).toMatchObject({ label: "Second", parameters: { a: 0.5 } });
  relabel(race, 0, "Mine");
  type(race, 0, stepping("Third", 2));
  expect(race.experiment.value.solvers[0]).toMatchObject({ label: "Mine", parameters: { a: 2 } });
  expect(entryOf(race.experiment.value.solvers[0]).name).toBe("Third");
});

test("each place outside the address resumes its own text", () => {
  const open = (place: string) => {
    const race = raceOf(typed("Exercise"));
    resumeTexts(race, place);
    return race;
  };
  const race = open("one");
  type(race, 0, stepping("Exercise", 3));
  type(race, 0, "half a thought");
  expect(textAt(open("two"), 0)).toBe(stepping("Exercise"));
  const again = open("one");
  expect([again.experiment.value.solvers[0].parameters.a, textAt(again, 0)]).toEqual([3, "half a thought"]);
});

test("after any typing, renaming, Back or removal, the last text is in the editor or under +", () => {
  let count = 0;
  const moves = fc.array(fc.constantFrom("right", "wrong", "relabel", "back", "remove"), { maxLength: 8 });
  fc.assert(
    fc.property(moves, (all) => {
      const race = raceOf({ method: "fb" }, typed(`Run ${++count}a`));
      const history = [race.experiment.value];
      let last = "wrong from the start";
      type(race, 1, last);
      for (const move of all) {
        if (move === "back")
          race.change(history.length > 1 ? history.splice(-2, 2, history.at(-2))[0] : history[0]);
        else if (race.experiment.value.solvers.length < 2) continue;
        else if (move === "remove") removeSolver(race, 1);
        else if (move === "relabel") relabel(race, 1, `Label ${++count}a`);
        else {
          last = move === "right" ? stepping(`Run ${++count}a`) : `wrong ${++count}`;
          type(race, 1, last);
        }
        if (move !== "back" && race.experiment.value !== history.at(-1)) history.push(race.experiment.value);
      }
      const draft = shelved(race).find(({ text }) => text === last);
      if (draft) addDraft(race, draft);
      expect(textAt(race, race.experiment.value.solvers.length - 1)).toBe(last);
    }),
    { seed: 1, numRuns: 60 },
  );
});
