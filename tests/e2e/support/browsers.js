import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

/** The first of `names` that is on PATH. */
export function findProgram(...names) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

/** Launch options for the system's Chromium. Without one, Playwright looks for its own. */
export const chromiumOptions = {
  executablePath:
    process.env.PROXLAB_CHROMIUM ?? findProgram("chromium", "chromium-browser", "google-chrome"),
  // Chromium refuses to start its sandbox as root.
  chromiumSandbox: process.getuid?.() !== 0,
  args: [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
    "--no-first-run",
    // No other host can be reached. Intercepting requests would do too, but it turns the cache off.
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost",
  ],
};
