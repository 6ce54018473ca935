import type { ComponentChildren } from "preact";
import { useErrorBoundary, useLayoutEffect, useState } from "preact/hooks";
import { messageOf } from "../engine/errors.ts";

interface PanelProps {
  title: string;
  hint?: string;
  open?: boolean;
  children: ComponentChildren;
}

/** A section that unfolds on request. Folded, its content is not rendered and costs nothing. */
export function Panel({ title, hint, open: wanted = false, children }: PanelProps) {
  const [open, setOpen] = useState(wanted);
  useLayoutEffect(() => {
    if (wanted) setOpen(true);
  }, [wanted]);
  return (
    <details
      class="panel"
      data-title={title}
      open={open}
      onToggle={({ currentTarget }) => setOpen(currentTarget.open)}
    >
      <summary>
        <span class="panel-title">{title}</span> {hint && <span class="muted">{hint}</span>}
      </summary>
      {open && (
        <div class="panel-body">
          <Boundary>{children}</Boundary>
        </div>
      )}
    </details>
  );
}

/** Unfolds the panel with this title, and takes the user there. */
export function revealPanel(title: string): void {
  const panel = document.querySelector<HTMLDetailsElement>(`.panel[data-title="${title}"]`);
  if (!panel) return;
  panel.open = true;
  panel.querySelector("summary")?.focus();
  panel.scrollIntoView();
}

/** Keeps a view that throws from taking the page with it. */
export function Boundary({ children }: { children: ComponentChildren }) {
  const [error, retry] = useErrorBoundary((caught) => console.error(caught));
  if (!error) return <>{children}</>;
  return (
    <div class="callout bad" role="alert">
      <p>This view failed: {messageOf(error)}</p>
      <button type="button" class="button" onClick={retry}>
        Try again
      </button>
    </div>
  );
}

/** Lets something wide, such as a table, scroll sideways by touch or keyboard. */
export function Scroller({ label, children }: { label: string; children: ComponentChildren }) {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: what scrolls must be reachable by keyboard
    <section class="scroller" aria-label={label} tabIndex={0}>
      {children}
    </section>
  );
}
