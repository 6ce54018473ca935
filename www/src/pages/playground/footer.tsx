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
      <p>Everything runs in your browser. proxlab is free software, under MIT or Apache-2.0.</p>
    </footer>
  );
}
