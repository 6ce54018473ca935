import { theLibrary } from "../../engine/catalogue.ts";
import { Scroller } from "../../ui/panel.tsx";

/** Every word of the language. Those that are used together share a line. */
export function Reference() {
  const { words } = theLibrary();
  const distinct = words.filter((word, at) => words.findIndex(({ usage }) => usage === word.usage) === at);
  return (
    <div class="editor-reference">
      <Scroller label="The language">
        <p>
          Write one iteration, a statement a line, and end on <code>next x = …</code> A product needs its{" "}
          <code>*</code>. Type <code>\alpha</code> for α, and <kbd>Ctrl</kbd> <kbd>Space</kbd> for all names.
        </p>
        <dl>
          {distinct.map(({ usage, meaning }) => (
            <div key={usage}>
              <dt>
                <code>{usage}</code>
              </dt>
              <dd>{meaning}</dd>
            </div>
          ))}
        </dl>
      </Scroller>
    </div>
  );
}
