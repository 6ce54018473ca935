import { expect, test } from "vitest";
import { getPath, setPath } from "./paths.ts";

const experiment = { stop: { iterations: 5 }, solvers: [{ sigma: 1 }, { inertia: { value: 0.5 } }] };

test("a path reaches through objects and lists, or gives nothing", () => {
  expect(getPath(experiment, "solvers.1.inertia.value")).toBe(0.5);
  expect(getPath(experiment, "solvers.7.sigma")).toBeUndefined();
  expect(getPath(experiment, "stop.iterations.deeper")).toBeUndefined();
});

test("setting copies what lies on the path and shares the rest", () => {
  const changed = setPath(experiment, "solvers.1.inertia.value", 0.9);
  expect(getPath(changed, "solvers")).toEqual([{ sigma: 1 }, { inertia: { value: 0.9 } }]);
  expect(getPath(changed, "stop")).toBe(experiment.stop);
  expect(getPath(experiment, "solvers.1.inertia.value")).toBe(0.5);
});

test("setting creates missing objects, and undefined removes a field", () => {
  expect(setPath({}, "stop.target.value", 3)).toEqual({ stop: { target: { value: 3 } } });
  expect(setPath({ a: 1, b: 2 }, "a", undefined)).toStrictEqual({ b: 2 });
});
