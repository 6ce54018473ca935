import { undo } from "@codemirror/commands";
import type { EditorView } from "@codemirror/view";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { entryOf, isTyped, type TypedSolver } from "../../engine/catalogue.ts";
import { solverLatex, solverSource } from "../../engine/core.ts";
import { type Fault, keepText, runText, textAt } from "../../race/drafts.ts";
import { fill } from "../../race/fill.ts";
import type { Race } from "../../race/race.ts";
import { editMethod } from "../../race/solvers.ts";
import { copy } from "../../ui/clipboard.ts";
import { download } from "../../ui/download.ts";
import { Icon, IconButton } from "../../ui/icon.tsx";
import { Tex } from "../../ui/math.tsx";
import { complain } from "../../ui/notices.tsx";
import { Swatch, solverColour } from "../../ui/palette.tsx";
import { Scroller } from "../../ui/panel.tsx";
import type { ViewProps } from "../view.ts";
import { Reference } from "./reference.tsx";
import { mend, TextBox } from "./text-box.tsx";
import "./editor.css";

/** A text is raced once typing has paused for this long. */
const REST_MILLISECONDS = 250;

/** The text of the selected solver, or while that is built in, of the typed one that was shown last. */
export function EditorPanel({ race, options }: ViewProps) {
  const { solvers } = race.experiment.value;
  const last = useRef(-1);
  const wanted = [race.editing.value?.only ?? race.selected.value, last.current];
  const index = wanted.find((at) => isTyped(solvers[at])) ?? solvers.findIndex(isTyped);
  last.current = index;
  const solver = solvers[index];
  if (isTyped(solver))
    return <Editor key={index} {...{ race, index, solver }} closable={options.includes("full")} />;
  return (
    <p class="placeholder">
      <button type="button" class="button" onClick={() => complain(editMethod(race, race.selected.peek()))}>
        <Icon name="edit" /> Edit a copy of {solvers[race.selected.value]?.label}
      </button>
    </p>
  );
}

interface EditorProps {
  race: Race;
  index: number;
  solver: TypedSolver;
}

function Editor({ race, index, solver, closable }: EditorProps & { closable: boolean }) {
  const section = useRef<HTMLElement>(null);
  const view = useRef<EditorView | undefined>(undefined);
  const [helping, setHelping] = useState(false);
  const [tried, setTried] = useState<{ text: string; fault?: Fault }>();
  const text = textAt(race, index);
  const editing = race.editing.value;
  const fault = text === solver.source ? undefined : tried?.fault;
  // The last fault stays in sight while one types, but its place may have moved.
  const placed = tried?.text === text ? fault : undefined;

  useLayoutEffect(() => {
    const timer = setTimeout(() => setTried({ text, fault: runText(race, index) }), REST_MILLISECONDS);
    return () => clearTimeout(timer);
  }, [race, text, solver.source]);
  useLayoutEffect(() => {
    if (!editing?.summoned) return;
    race.editing.value = { ...editing, summoned: false };
    section.current?.scrollIntoView({ block: "nearest" });
    // On a phone, the keyboard would cover the text before it has been read.
    if (!matchMedia("(pointer: fine)").matches || !view.current) return;
    // The iteration is at the end, below the declarations.
    view.current.dispatch({ selection: { anchor: view.current.state.doc.length }, scrollIntoView: true });
    view.current.focus();
  }, [editing]);

  const close = () => {
    runText(race, index);
    race.editing.value = undefined;
    document.querySelector<HTMLElement>(".edit-method")?.focus({ preventScroll: true });
  };
  const save = () =>
    download(`${solver.label}.prox`, new Blob([text === solver.source ? solverSource(solver) : text]));
  const { from = 0, to = 0, suggestion } = placed ?? {};

  return (
    <section class="editor" aria-label="Editor" ref={section} style={{ "--solver": solverColour(index) }}>
      <div class="editor-bar">
        <Swatch index={index} />
        <strong class="ellipsis">{solver.label}</strong>
        <IconButton icon="undo" label="Undo typing" onClick={() => view.current && undo(view.current)} />
        <IconButton icon="download" label="Save the text" onClick={save} />
        <button type="button" class="button" aria-pressed={helping} onClick={() => setHelping(!helping)}>
          Help
        </button>
        {closable && editing && editing.only === undefined && (
          <IconButton icon="close" label="Close the editor" onClick={close} />
        )}
      </div>
      <div class="editor-text">
        <TextBox view={view} text={text} fault={placed} onType={(typed) => keepText(race, index, typed)} />
        <div class="editor-status" role="status" data-wrong={fault ? "" : undefined}>
          {fault ? (
            <>
              <p>
                <Coded text={fault.message} /> <span class="muted">The last good text runs on.</span>
              </p>
              {suggestion && (
                <button
                  type="button"
                  class="button"
                  onClick={() => view.current && mend(view.current, from, to, suggestion)}
                >
                  Write <code>{suggestion}</code>
                </button>
              )}
            </>
          ) : (
            <Standing {...{ race, index, solver }} />
          )}
        </div>
      </div>
      {helping ? <Reference /> : <Algorithm solver={solver} stale={fault !== undefined} />}
    </section>
  );
}

/** A message, with what it quotes in backticks set as code. */
function Coded({ text }: { text: string }) {
  return <>{text.split("`").map((part, at) => (at % 2 === 1 ? <code key={at}>{part}</code> : part))}</>;
}

/** How a text that is right fares in the race. */
function Standing({ race, index, solver }: EditorProps) {
  const runner = race.runners.value[index];
  const status = runner?.status.value;
  const written = useMemo(() => solverSource(solver), [solver]);
  if (runner?.failure.value) return <p class="trouble">{runner.failure.value.message}</p>;
  const failed = status === "diverged" || status === "stalled";
  return (
    <>
      <p class={failed ? "trouble" : "muted"}>
        {failed ? `It ${status} at iteration ${runner?.iteration.value}.` : "The race follows as you type."}
        {written !== solver.source && " The sliders have other values than the text."}
      </p>
      {written !== solver.source && (
        <button type="button" class="button" onClick={() => keepText(race, index, written)}>
          Write them in
        </button>
      )}
    </>
  );
}

function Algorithm({ solver, stale }: { solver: TypedSolver; stale: boolean }) {
  const entry = entryOf(solver);
  return (
    <div class="editor-algorithm" data-stale={stale || undefined}>
      <Scroller label="The method, typeset">
        <ol class="algorithm">
          {entry.pseudocode.map((line, at) => (
            <li key={at}>
              <Tex tex={fill(line, entry, solver, undefined).symbols} />
            </li>
          ))}
        </ol>
      </Scroller>
      <button type="button" class="button" onClick={() => copy(solverLatex(solver), "LaTeX")}>
        <Icon name="copy" /> Copy as LaTeX
      </button>
    </div>
  );
}
