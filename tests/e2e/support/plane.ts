import type { Locator, Page } from "@playwright/test";

/** Inertia, a linesearch, both and neither, in a valley. */
export const VALLEY = {
  version: 1,
  problem: { kind: "plane", condition: 20, centre: [2, 1.5], lambda: 0.02, start: [-2, 2] },
  precision: "f64",
  stop: { iterations: 100 },
  solvers: [{ method: "imfbs", sigma: 3 }, { method: "fista" }, { method: "fb-ls" }, { method: "fb" }],
};

export function startHandle(page: Page): Locator {
  return page.getByRole("button", { name: /^Start, at/ });
}

/** Presses the mouse on the start point, and returns where that is. */
export async function grabStart(page: Page): Promise<{ x: number; y: number }> {
  await startHandle(page).hover();
  const { x = 0, y = 0, width = 0, height = 0 } = (await startHandle(page).boundingBox()) ?? {};
  await page.mouse.down();
  return { x: x + width / 2, y: y + height / 2 };
}
