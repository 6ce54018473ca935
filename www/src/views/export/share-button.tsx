import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Race } from "../../race/race.ts";
import { Icon } from "../../ui/icon.tsx";
import { lazy } from "../../ui/lazy.tsx";

const ShareSheet = lazy(() => import("./share-sheet.tsx").then((module) => module.ShareSheet));

/** Unfolds the link, the experiment file and the exports. Escape, or a move elsewhere, folds them away. */
export function ShareButton({ race }: { race: Race }) {
  const [open, setOpen] = useState(false);
  const menu = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    if (!open) return;
    const listening = new AbortController();
    const onPress = ({ target }: Event) =>
      setOpen(target instanceof Node && Boolean(menu.current?.contains(target)));
    const onKey = ({ key }: KeyboardEvent) => {
      if (key !== "Escape") return;
      setOpen(false);
      menu.current?.querySelector("button")?.focus();
    };
    addEventListener("pointerdown", onPress, { signal: listening.signal });
    addEventListener("focusin", onPress, { signal: listening.signal });
    addEventListener("keydown", onKey, { signal: listening.signal });
    return () => listening.abort();
  }, [open]);

  return (
    <div class="menu" ref={menu}>
      <button type="button" class="button" aria-expanded={open} onClick={() => setOpen(!open)}>
        <Icon name="link" /> Share and export
      </button>
      {open && (
        <div class="sheet">
          <ShareSheet race={race} />
        </div>
      )}
    </div>
  );
}
