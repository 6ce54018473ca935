import { useState } from "preact/hooks";
import { storedText } from "../../engine/host.ts";
import { complain } from "../../ui/notices.tsx";

const NOTICES = "licenses.md";

async function load(): Promise<string> {
  const stored = storedText("notices");
  if (stored) return stored;
  const response = await fetch(NOTICES).catch(() => undefined);
  if (!response?.ok) throw new Error(`The licences could not be loaded from ${NOTICES}.`);
  return response.text();
}

/** The notices unfold in place, since a browser would download the file, and the single file has none. */
export function Licences() {
  const [text, setText] = useState<string>();
  const toggle = (event: Event) => {
    event.preventDefault();
    if (text) setText(undefined);
    else load().then(setText, complain);
  };
  return (
    <>
      <p>
        Everything runs in your browser. proxlab is free software, under MIT or Apache-2.0.{" "}
        <a href={NOTICES} aria-expanded={Boolean(text)} onClick={toggle}>
          Licences
        </a>
      </p>
      {text && <pre class="licences">{text.replace(/^````.*\n/gm, "")}</pre>}
    </>
  );
}
