import { workersAreRefused } from "../../engine/workers.ts";
import { Licences } from "./licences.tsx";

const SHORTCUTS = [
  ["Space", "play or pause"],
  [".", "one step"],
  [",", "one step back"],
  ["R", "reset"],
  ["[", "slower"],
  ["]", "faster"],
];

export function Footer() {
  return (
    <footer class="site-footer">
      <p class="shortcuts">
        {SHORTCUTS.map(([key, action]) => (
          <span key={key}>
            <kbd>{key}</kbd> {action}
          </span>
        ))}
      </p>
      {workersAreRefused() && (
        <p>This site allows no Web Workers, so the solvers share one core with the page.</p>
      )}
      <Licences />
    </footer>
  );
}
