// Finding the system's browsers. `cargo xtask` asks here too, before anything is in node_modules.
import { existsSync } from "node:fs";
import { posix, win32 } from "node:path";

/** Names on PATH, macOS's applications, and paths below Windows's folders of programs. */
const BROWSERS = {
  chromium: {
    programs: ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "microsoft-edge"],
    darwin: ["Google Chrome", "Chromium", "Microsoft Edge"].map(
      (name) => `${name}.app/Contents/MacOS/${name}`,
    ),
    win32: [
      "Google/Chrome/Application/chrome.exe",
      "Chromium/Application/chrome.exe",
      "Microsoft/Edge/Application/msedge.exe",
    ],
  },
  firefox: {
    programs: ["firefox-esr", "firefox"],
    darwin: ["Firefox.app/Contents/MacOS/firefox"],
    win32: ["Mozilla Firefox/firefox.exe"],
  },
};

const THIS_SYSTEM = { platform: process.platform, env: process.env, exists: existsSync };

function find(names, folders, { platform, exists }) {
  const { join } = platform === "win32" ? win32 : posix;
  const paths = names.flatMap((name) => folders.filter(Boolean).map((folder) => join(folder, name)));
  return paths.find((path) => exists(path));
}

/** The first of `names` that is on PATH. */
export function findProgram(names, system = THIS_SYSTEM) {
  const [ending, delimiter] = system.platform === "win32" ? [".exe", ";"] : ["", ":"];
  const files = names.map((name) => name + ending);
  return find(files, (system.env.PATH ?? "").split(delimiter), system);
}

/** The path of "chromium" or "firefox", or of a browser built on it. */
export function findBrowser(name, system = THIS_SYSTEM) {
  const { platform, env } = system;
  const folders = {
    darwin: ["/Applications", `${env.HOME}/Applications`],
    win32: [env.PROGRAMFILES, env["PROGRAMFILES(X86)"], env.LOCALAPPDATA],
  };
  return (
    env[`PROXLAB_${name.toUpperCase()}`] ??
    findProgram(BROWSERS[name].programs, system) ??
    find(BROWSERS[name][platform] ?? [], folders[platform] ?? [], system)
  );
}
