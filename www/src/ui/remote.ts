import { useLayoutEffect, useRef } from "preact/hooks";

/** Goes in `data-mode` on the route's `<main>`, where the style sheet finds it. */
export type Mode = "present" | "embed" | undefined;

export function modeOf(params: URLSearchParams): Mode {
  return (["present", "embed"] as const).find((mode) => params.has(mode));
}

export interface Remote {
  forward(): void;
  back(): void;
  leave(): void;
}

/** A presenter's clicker sends Page Up and Page Down. */
const KEYS: Record<string, keyof Remote> = {
  ArrowRight: "forward",
  PageDown: "forward",
  ArrowLeft: "back",
  PageUp: "back",
  Escape: "leave",
};

/** Drives `remote` from the keyboard, unless the key is meant for a control. */
export function useRemote(remote: Remote | undefined): void {
  const latest = useRef(remote);
  latest.current = remote;
  const active = remote !== undefined;
  useLayoutEffect(() => {
    if (!active) return;
    const press = (event: KeyboardEvent) => {
      const action = KEYS[event.key];
      const modified = event.altKey || event.ctrlKey || event.metaKey;
      const typing = event.target instanceof Element && event.target.matches("input, select, textarea");
      const editing = event.target instanceof HTMLElement && event.target.isContentEditable;
      const taken = event.defaultPrevented || editing || (typing && !event.key.startsWith("Page"));
      if (!action || modified || taken) return;
      event.preventDefault();
      latest.current?.[action]();
    };
    // A control that was used with the mouse would otherwise keep the arrow keys.
    const letGo = () =>
      setTimeout(() =>
        document.querySelector<HTMLElement>(":is(input:not([type=text]), button):focus")?.blur(),
      );
    addEventListener("keydown", press);
    addEventListener("pointerup", letGo);
    return () => {
      removeEventListener("keydown", press);
      removeEventListener("pointerup", letGo);
    };
  }, [active]);
}
