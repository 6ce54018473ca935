// Answers one JSON request a line, from a worker in Chromium that holds the page's wasm module.

import { readFileSync } from "node:fs";
import { createInterface } from "node:readline";
import { chromium } from "@playwright/test";
import { chromiumOptions } from "../../tests/e2e/support/browsers.js";
import { PEAK_MODULE, SUMS } from "./peak.js";

const wasmFile = (name) => readFileSync(new URL(`../../www/wasm/${name}`, import.meta.url));

/** Runs in the worker. */
function serve() {
  let core;
  let adder;
  const requests = {
    async load({ bindings, module, peak }) {
      const { instance } = await WebAssembly.instantiate(Uint8Array.from(peak.module));
      adder = { add: instance.exports.f, sums: peak.sums };
      core = await import(URL.createObjectURL(new Blob([bindings], { type: "text/javascript" })));
      await core.default({ module_or_path: Uint8Array.from(atob(module), (c) => c.charCodeAt(0)) });
      return {};
    },
    peak() {
      const rounds = 2e7;
      const began = performance.now();
      adder.add(rounds);
      return { seconds: (performance.now() - began) / 1000, bytes: 16 * adder.sums * rounds };
    },
    kernel: ({ blur }) => core.kernelWeights(blur),
    run({ experiment, picture }) {
      const { problem, precision, solvers, stop } = core.normalize(experiment);
      const inputs = new core.Inputs();
      for (const { field, source } of core.problemFacts(problem).files) {
        const bytes = Uint8Array.from(atob(picture ?? source.split(",")[1]), (c) => c.charCodeAt(0));
        const photo = core.Photo.decode(bytes, field);
        inputs.addPhoto(field, photo, undefined);
        photo.free();
      }
      const scene = new core.Scene(problem, precision, inputs);
      const run = scene.start(solvers[0], stop);
      // In slices, as the page does.
      while (run.advance(Infinity, 0.02, "none").status === "running");
      const row = run.row();
      for (const object of [run, scene, inputs]) object.free();
      return row;
    },
  };
  self.onmessage = async ({ data }) => {
    try {
      self.postMessage(await requests[data.request](data));
    } catch (error) {
      self.postMessage({ error: String(error) });
    }
  };
}

const browser = await chromium.launch(chromiumOptions);
const page = await browser.newPage();
await page.route("**/*", (route) => route.fulfill({ contentType: "text/html", body: "" }));
await page.goto("http://localhost/");
await page.evaluate((source) => {
  window.worker = new Worker(URL.createObjectURL(new Blob([source], { type: "text/javascript" })));
}, `(${serve})()`);

const ask = (request) =>
  page.evaluate(
    (request) =>
      new Promise((resolve) => {
        window.worker.onmessage = ({ data }) => resolve(data);
        window.worker.postMessage(request);
      }),
    request,
  );

const bindings = wasmFile("proxlab.js").toString();
const loaded = await ask({
  request: "load",
  bindings,
  module: wasmFile("proxlab_bg.wasm").toString("base64"),
  peak: { module: PEAK_MODULE, sums: SUMS },
});
console.log(JSON.stringify({ ...loaded, version: browser.version() }));
for await (const line of createInterface({ input: process.stdin })) {
  console.log(JSON.stringify(await ask(JSON.parse(line))));
}
await browser.close();
