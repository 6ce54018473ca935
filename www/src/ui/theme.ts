import { signal } from "@preact/signals";

export type Theme = "light" | "dark";

const STORAGE_KEY = "proxlab-theme";

/** Code that paints a canvas reads this, so that it paints again when the theme changes. */
export const theme = signal<Theme>("light");

function chosen(): Theme | undefined {
  try {
    const stored = localStorage.getItem(STORAGE_KEY);
    return stored === "light" || stored === "dark" ? stored : undefined;
  } catch {
    return undefined;
  }
}

function show(next: Theme): void {
  document.documentElement.dataset.theme = next;
  theme.value = next;
}

/** Follows the system's theme, unless the user has chosen one. */
export function followTheme(): void {
  const systemDark = matchMedia("(prefers-color-scheme: dark)");
  const update = () => show(chosen() ?? (systemDark.matches ? "dark" : "light"));
  systemDark.addEventListener("change", update);
  update();
}

export function toggleTheme(): void {
  show(theme.peek() === "dark" ? "light" : "dark");
  try {
    localStorage.setItem(STORAGE_KEY, theme.peek());
  } catch {
    // Without storage the choice lasts until the tab closes.
  }
}

export function prefersStillness(): boolean {
  return matchMedia("(prefers-reduced-motion: reduce)").matches;
}

/** The present value of a CSS token such as "--ink", for canvases. */
export function token(name: string): string {
  return getComputedStyle(document.documentElement).getPropertyValue(name).trim();
}
