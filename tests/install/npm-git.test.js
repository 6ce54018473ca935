import { test } from "node:test";
import { installAndUse } from "./npm.js";
import { GIT_URL, scratchFolder } from "./support.js";

test("the npm package installs from a git URL", (context) =>
  installAndUse(context, scratchFolder(context), "--allow-git=root", `git+${GIT_URL}`));
