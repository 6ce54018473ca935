import { signal } from "@preact/signals";
import { messageOf } from "../engine/errors.ts";
import { Icon, IconButton } from "./icon.tsx";

const GOOD_NEWS_MILLISECONDS = 4000;

interface Notice {
  text: string;
  bad: boolean;
}

const notice = signal<Notice | undefined>(undefined);

/** Says that something worked. It goes away by itself. */
export function announce(text: string): void {
  const shown = { text, bad: false };
  notice.value = shown;
  setTimeout(() => notice.peek() === shown && dismissNotice(), GOOD_NEWS_MILLISECONDS);
}

/** Says what was changed in the user's file. It stays until it is dismissed. */
export function remark(text: string): void {
  notice.value = { text, bad: false };
}

/** Shows an error or a refusal until it is dismissed. Does nothing for `undefined`. */
export function complain(reason: unknown): void {
  if (reason !== undefined) notice.value = { text: messageOf(reason), bad: true };
}

export function dismissNotice(): void {
  notice.value = undefined;
}

export function Notices() {
  const shown = notice.value;
  return (
    <div class="notices" aria-live="polite">
      {shown && (
        <div class={shown.bad ? "notice bad" : "notice"} role={shown.bad ? "alert" : undefined}>
          <Icon name={shown.bad ? "warning" : "check"} />
          <p>{shown.text}</p>
          <IconButton icon="close" label="Dismiss" onClick={dismissNotice} />
        </div>
      )}
    </div>
  );
}
