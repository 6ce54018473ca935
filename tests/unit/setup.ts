// What the page's modules expect of a browser, and Node lacks.
import { vi } from "vitest";
// Starts the core, so that no test depends on another having done so.
import "../lessons/measure.ts";

vi.stubGlobal("navigator", { language: "en", hardwareConcurrency: 2 });
vi.stubGlobal(
  "ImageData",
  class {
    constructor(
      readonly data: Uint8ClampedArray,
      readonly width: number,
      readonly height: number,
    ) {}
  },
);
