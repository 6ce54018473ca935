import assert from "node:assert/strict";
import { test } from "node:test";
import { findBrowser } from "../e2e/support/programs.js";

test("Chrome is found where each system installs it", () => {
  const systems = [
    ["linux", { PATH: "/bin:/usr/bin" }, "/usr/bin/google-chrome-stable"],
    ["darwin", { PATH: "/bin" }, "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome"],
    ["win32", { PROGRAMFILES: "C:\\Programs" }, "C:\\Programs\\Google\\Chrome\\Application\\chrome.exe"],
  ];
  for (const [platform, env, path] of systems) {
    const system = { platform, env, exists: (other) => other === path };
    assert.equal(findBrowser("chromium", system), path);
    assert.equal(findBrowser("firefox", system), undefined);
  }
});
