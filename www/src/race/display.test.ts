import fc from "fast-check";
import { expect, test } from "vitest";
import { decodeDisplay, encodeDisplay } from "./display.ts";

const decode = (text: string) => decodeDisplay(new URLSearchParams(text));

test("any display comes back from its link, also with a full stop after it", () => {
  const displays = fc.record(
    {
      metric: fc.constantFrom("psnr", "second_step"),
      axis: fc.constantFrom("iteration", "cost", "seconds"),
      log: fc.boolean(),
      view: fc.constantFrom("restored", "compare", "error"),
      wiener: fc.boolean(),
    },
    { requiredKeys: [] },
  );
  fc.assert(
    fc.property(displays, fc.constantFrom("", ".", ")."), (display, tail) => {
      expect(decode(`experiment=1.x${encodeDisplay(display)}${tail}`)).toEqual({ display });
    }),
    { seed: 1 },
  );
});

test("a bare flag is set, and a wrong word is named without costing the others", () => {
  expect(decode("log&axis=speed&metric=ssim")).toEqual({
    display: { log: true, metric: "ssim" },
    fault: "This link's axis cannot be “speed”. Choose from iteration, cost, seconds.",
  });
});
