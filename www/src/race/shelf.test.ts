import { expect, test } from "vitest";
import { Shelf } from "./shelf.ts";

test("every run is either handed back or dropped, once", () => {
  const dropped: string[] = [];
  const shelf = new Shelf();
  for (const key of "abcd") shelf.put({ key, iteration: 10, rest() {}, drop: () => dropped.push(key) }, 3);
  expect(dropped).toEqual(["a"]);
  expect(shelf.take("a", 10)).toBeUndefined();
  expect(shelf.take("b", 10)?.key).toBe("b");
  expect(shelf.take("b", 10)).toBeUndefined();
  expect(shelf.take("c", 9)).toBeUndefined();
  shelf.clear();
  expect(dropped).toEqual(["a", "c", "d"]);
});
