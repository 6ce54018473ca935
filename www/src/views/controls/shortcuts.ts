import { useEffect } from "preact/hooks";
import { type Clock, SPEEDS } from "../../race/clock.ts";

const ACTIONS: Record<string, (clock: Clock) => void> = {
  " ": (clock) => clock.toggle(),
  ".": (clock) => clock.step(),
  ",": (clock) => clock.step(-1),
  r: (clock) => clock.reset(),
  "]": (clock) => clock.setSpeed(SPEEDS.find((speed) => speed > clock.speed.peek()) ?? Infinity),
  "[": (clock) => clock.setSpeed(SPEEDS.findLast((speed) => speed < clock.speed.peek()) ?? 1),
};

const TAKES_TEXT = "input[type=text], input[type=number], textarea, select, [contenteditable]";
const TAKES_SPACE = "button, summary, input[type=checkbox], input[type=radio]";

export function useShortcuts(clock: Clock): void {
  useEffect(() => {
    const handle = (event: KeyboardEvent) => {
      const action = ACTIONS[event.key.toLowerCase()];
      // AltGr, which many layouts need for brackets, reports as Ctrl and Alt together.
      const modified = event.metaKey || (event.ctrlKey && !event.altKey);
      if (!action || modified || event.defaultPrevented) return;
      const taken = event.key === " " ? `${TAKES_TEXT}, ${TAKES_SPACE}` : TAKES_TEXT;
      if (event.target instanceof Element && event.target.matches(taken)) return;
      event.preventDefault();
      action(clock);
    };
    addEventListener("keydown", handle);
    return () => removeEventListener("keydown", handle);
  }, [clock]);
}
