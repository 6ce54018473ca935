import assert from "node:assert/strict";
import { test } from "node:test";
import { installAndUse } from "./npm.js";
import { CHECKOUT, execute, scratchFolder } from "./support.js";

test("the npm package installs from `npm pack`", async (context) => {
  const folder = scratchFolder(context);
  const archive = execute(CHECKOUT, "npm", "pack", "--silent", "--pack-destination", folder).trim();
  assert.match(archive, /^proxlab-.*\.tgz$/);
  await installAndUse(context, folder, `./${archive}`);
});
