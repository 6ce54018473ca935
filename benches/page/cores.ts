import { spawnSync } from "node:child_process";
import { availableParallelism } from "node:os";
import type { Browser } from "@playwright/test";

/** Only Linux lets a running browser be confined. */
export const CAN_CONFINE = spawnSync("taskset", ["--version"]).status === 0;

async function confine(browser: Browser, cores: number): Promise<void> {
  const devtools = await browser.newBrowserCDPSession();
  const { processInfo } = await devtools.send("SystemInfo.getProcessInfo");
  await devtools.detach();
  for (const { id } of processInfo) {
    spawnSync("taskset", ["--all-tasks", "--cpu-list", "--pid", `0-${cores - 1}`, String(id)]);
  }
}

/** Measures with the whole browser on so many cores, so that drawing has none to itself. */
export async function onCores<T>(browser: Browser, cores: number, measure: () => Promise<T>): Promise<T> {
  await confine(browser, cores);
  return measure().finally(() => confine(browser, availableParallelism()));
}
