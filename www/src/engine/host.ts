// What the site that hosts the page may forbid, each with its cure. docs/hosting.md lists them too.
import { signal } from "@preact/signals";

const OTHERWISE = "Or save the page's single file, proxlab.html, and open it from your own disk.";

/** Whether the page stands in an iframe whose `sandbox` gives it no origin. */
export function isSandboxed(): boolean {
  return self.origin === "null" && window.parent !== window;
}

export function forbidden(what: string, cure: string): string {
  const cause = `The Content Security Policy of the site that hosts this page forbids ${what}.`;
  return `${cause} Its owner can add ${cure}. ${OTHERWISE}`;
}

/** A text that the single file holds in place of a file of the site. */
export function storedText(name: "worker" | "notices"): string | undefined {
  return document.getElementById(`stored-${name}`)?.textContent ?? undefined;
}

const violated = new Set<string>();

export function wasRefused(directive: string): boolean {
  return violated.has(directive);
}

/** What the host refuses that spoils the page without stopping it. */
export const handicap = signal<string | undefined>(undefined);

export function watchPolicy(): void {
  const unstyled = forbidden("its styles", "'unsafe-inline' to style-src");
  if (document.querySelector("style")?.sheet === null) handicap.value = unstyled;
  addEventListener("securitypolicyviolation", ({ effectiveDirective, disposition }) => {
    if (disposition !== "enforce") return;
    violated.add(effectiveDirective);
    if (effectiveDirective === "style-src-elem") handicap.value = unstyled;
  });
}
