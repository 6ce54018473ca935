import { findBrowser } from "./programs.js";

const server = new URL(process.env.PROXLAB_URL ?? "http://127.0.0.1").hostname;

/** Launch options for the system's Chromium. Without one, Playwright looks for its own. */
export const chromiumOptions = {
  executablePath: findBrowser("chromium"),
  // Chromium refuses to start its sandbox as root.
  chromiumSandbox: process.getuid?.() !== 0,
  args: [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
    "--no-first-run",
    // No other host can be reached. Intercepting requests would do too, but it turns the cache off.
    `--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost, EXCLUDE ${server}`,
  ],
};
