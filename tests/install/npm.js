// What a user does with the npm package.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "@playwright/test";
import { build, preview } from "vite";
import { chromiumOptions } from "../e2e/support/browsers.js";
import { assertSummary, CHECKOUT, EXPERIMENT, execute } from "./support.js";

const PROGRAM = `
import { run, type Summary } from "proxlab";

const summary: Summary = await run(${JSON.stringify(EXPERIMENT)});
console.log(JSON.stringify(summary));

// @ts-expect-error The types know the summary's fields.
summary.solvers[0]?.psnrr;
// @ts-expect-error And the experiment's.
export const wrong = () => run({ version: 1, problem: { kind: "sharpen" }, solvers: [] });
`;

async function inBrowser(use) {
  const browser = await chromium.launch(chromiumOptions);
  try {
    return await use(await browser.newPage());
  } finally {
    await browser.close();
  }
}

async function checkCommand(folder) {
  assert.match(execute(folder, "npx", "--no", "--", "proxlab", "--help"), /^Usage: proxlab/);
  // Not through npx, which does not pass a signal on.
  const server = spawn("node", ["node_modules/proxlab/npm/serve.js", "--port", "0"], { cwd: folder });
  try {
    const [greeting] = await once(server.stdout, "data", { signal: AbortSignal.timeout(60_000) });
    const [address] = /http:\/\/127\.0\.0\.1:\d+\//.exec(greeting);
    await inBrowser(async (page) => {
      await page.goto(address);
      await page.locator("canvas[data-iteration]").first().waitFor();
      assertSummary(await page.evaluate((experiment) => window.proxlab.run(experiment), EXPERIMENT));
    });
  } finally {
    server.kill();
  }
}

function checkNode(folder) {
  const compiler = join(CHECKOUT, "node_modules/typescript/bin/tsc");
  execute(folder, "node", compiler, "--strict", "--module", "nodenext", "--target", "es2022", "main.ts");
  assertSummary(JSON.parse(execute(folder, "node", "main.js")));
}

async function checkOptions(folder) {
  writeFileSync(join(folder, "library.js"), 'export * from "proxlab";');
  const { run, tune } = await import(pathToFileURL(join(folder, "library.js")));
  const on = (truth) => ({ ...EXPERIMENT, problem: { ...EXPERIMENT.problem, truth } });
  const bytes = readFileSync(join(CHECKOUT, "assets/samples/camera.png"));

  assertSummary(await run(on("mine.png"), { pictures: { "mine.png": bytes } }));
  assertSummary(await run(on(`data:image/png;base64,${bytes.toString("base64")}`)));
  const flat = Buffer.concat([Buffer.from("P5 16 16 255\n"), Buffer.alloc(256, 128)]);
  const { solvers } = await run(on("flat.pgm"), { pictures: { "flat.pgm": flat } });
  assert.ok(solvers[0].objective < 1e-12, "blur leaves a flat picture as it is");
  await assert.rejects(run(on("mine.png")), /mine\.png.*`pictures`/);
  await assert.rejects(run(on("mine.png"), { pictures: { "mine.png": bytes.subarray(0, 99) } }), /mine\.png/);
  await assert.rejects(run({ solvers: [{ method: "fista", stpe: 1 }] }), /solvers\[0\]\.stpe.*`step`/);
  const axis = (parameter) => ({ parameter, from: 0.2, to: 0.4, count: 2 });
  const sweep = { x: axis("theta"), y: axis("delta"), stop: { iterations: 2 } };
  const { cells } = (await run({ ...EXPERIMENT, solvers: [{ method: "fb-ls" }], sweep })).sweep;
  assert.deepEqual(
    cells.map(({ x, y }) => `${x} ${y}`),
    ["0.2 0.2", "0.4 0.2", "0.2 0.4", "0.4 0.4"],
  );
  assert.ok(cells.every(({ value }) => value > 20));
  const ended = [];
  const onCase = (_, index, count) => ended.push(`${index} of ${count}`);
  const brief = { ...EXPERIMENT, stop: { cost: 2 }, solvers: [{ method: "fb" }] };
  const { solvers: alone, cases } = await run({ ...brief, vary: { "solvers.0.step": [0.1, 1] } }, { onCase });
  assert.deepEqual([ended, cases[1].solvers[0].psnr], [["0 of 2", "1 of 2"], alone[0].psnr]);
  await assert.rejects(run({ ...brief, vary: { "problem.truth": ["a.png"] } }), /problem\.truth = a\.png/);
  const [tuned] = (await tune(brief, { runs: 7 })).solvers;
  assert.ok(tuned.runs === 7 && tuned.after.psnr > alone[0].psnr);
  const endless = { ...EXPERIMENT, stop: { iterations: 10_000_000 } };
  await assert.rejects(run(endless, { signal: AbortSignal.timeout(100) }), { name: "TimeoutError" });
  assertSummary(await run(EXPERIMENT));
}

async function checkBundler(folder) {
  writeFileSync(join(folder, "index.html"), '<script type="module" src="./main.ts"></script>');
  const config = { root: folder, configFile: false, logLevel: "error" };
  await build(config);
  const server = await preview({ ...config, preview: { host: "127.0.0.1", port: 0 } });
  try {
    await inBrowser(async (page) => {
      const printed = page.waitForEvent("console", (message) => message.type() === "log");
      await page.goto(server.resolvedUrls.local[0]);
      assertSummary(JSON.parse((await printed).text()));
    });
  } finally {
    await server.close();
  }
}

export async function installAndUse(context, folder, ...source) {
  writeFileSync(join(folder, "package.json"), JSON.stringify({ private: true, type: "module" }));
  writeFileSync(join(folder, "main.ts"), PROGRAM);
  execute(folder, "npm", "install", "--no-audit", "--no-fund", ...source);
  await context.test("`npx proxlab` serves a working page", () => checkCommand(folder));
  await context.test("the library is typed and runs in Node", () => checkNode(folder));
  await context.test("the library takes pictures, refuses bad input and can be stopped", () =>
    checkOptions(folder),
  );
  await context.test("the library carries the notices of its crates", () =>
    assert.match(
      readFileSync(join(folder, "node_modules/proxlab/npm/lib/licenses.md"), "utf8"),
      /## rustfft /,
    ),
  );
  await context.test("the library runs from a bundle", () => checkBundler(folder));
}
