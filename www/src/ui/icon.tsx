import type { ButtonHTMLAttributes } from "preact";

const STROKES = {
  play: "M8 5.5v13l10.5-6.5z",
  pause: "M8 6h2v12H8zM14 6h2v12h-2z",
  step: "M6.5 6.5v11L15 12zM18 6v12",
  back: "M17.5 6.5v11L9 12zM6 6v12",
  reset: "M5 12a7 7 0 1 0 2.2-5.1L5 9M5 4.5V9h4.5",
  plus: "M12 6v12M6 12h12",
  minus: "M6 12h12",
  copy: "M9 9h10v10H9zM5 15V5h10",
  edit: "M5 19l1-4L16.5 4.5l3 3L9 18zM14.5 6.5l3 3",
  undo: "M9 6l-4 4 4 4M5 10h9.5a4.5 4.5 0 0 1 0 9H11",
  remove: "M5 7h14M10 7V5h4v2M7 7l1 12h8l1-12",
  close: "M7 7l10 10M17 7L7 17",
  fit: "M5 9V5h4M15 5h4v4M19 15v4h-4M9 19H5v-4",
  open: "M12 15V5M8 9l4-4 4 4M5 15v4h14v-4",
  download: "M12 5v10M8 11l4 4 4-4M5 19h14",
  link: "M10 14a4 4 0 0 0 5.7 0l3-3A4 4 0 0 0 13 5.3l-1 1M14 10a4 4 0 0 0-5.7 0l-3 3a4 4 0 0 0 5.7 5.7l1-1",
  theme: "M12 4a8 8 0 1 0 0 16 8 8 0 0 0 0-16zM12 4v16M12 8h6.5M12 12h8M12 16h6.5",
  check: "M5.5 12.5l4 4 9-9",
  warning: "M12 4.5L21 19.5H3zM12 10.5v4M12 17v.1",
  question: "M9 9a3 3 0 1 1 4.5 2.6c-1 .6-1.5 1.2-1.5 2.4M12 18v.1",
  clock: "M12 4a8 8 0 1 0 0 16 8 8 0 0 0 0-16zM12 8v4.5l3 1.5",
  lock: "M6 11h12v8H6zM8.5 11V8a3.5 3.5 0 0 1 7 0v3",
};

export type IconName = keyof typeof STROKES;

const FILLED: IconName[] = ["play", "pause", "step", "back"];

export function Icon({ name }: { name: IconName }) {
  return (
    <svg
      class="icon"
      viewBox="0 0 24 24"
      aria-hidden="true"
      fill={FILLED.includes(name) ? "currentColor" : "none"}
    >
      <path d={STROKES[name]} />
    </svg>
  );
}

interface IconButtonProps extends Pick<ButtonHTMLAttributes, "onClick" | "onKeyDown" | "disabled"> {
  icon: IconName;
  label: string;
  shortcut?: string;
  class?: string;
}

export function IconButton({ icon, label, shortcut, class: extra = "", ...button }: IconButtonProps) {
  return (
    <button
      type="button"
      class={`icon-button ${extra}`}
      aria-label={label}
      aria-keyshortcuts={shortcut}
      title={shortcut ? `${label} (${shortcut})` : label}
      {...button}
    >
      <Icon name={icon} />
    </button>
  );
}
