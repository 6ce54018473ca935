import { acceptCompletion, autocompletion } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap, isolateHistory } from "@codemirror/commands";
import { bracketMatching, indentOnInput, indentUnit, syntaxHighlighting } from "@codemirror/language";
import { setDiagnostics } from "@codemirror/lint";
import { Annotation } from "@codemirror/state";
import { EditorView, keymap, lineNumbers } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";
import type { RefObject } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Fault } from "../../race/drafts.ts";
import { complete, language, respell } from "./language.ts";

const LONGEST_COMMAND = 12;

/** Marks a change that nobody typed. */
const handedIn = Annotation.define<true>();

const respelling = EditorView.inputHandler.of((view, from, to, typed) => {
  const before = view.state.sliceDoc(Math.max(from - LONGEST_COMMAND, 0), from);
  const change = view.composing ? undefined : respell(before, typed);
  if (!change) return false;
  view.dispatch({
    changes: { from: from - change.drop, to, insert: change.insert },
    selection: { anchor: from - change.drop + change.insert.length },
    userEvent: "input.type",
  });
  return true;
});

const EXTENSIONS = [
  language,
  syntaxHighlighting(classHighlighter),
  lineNumbers(),
  history(),
  bracketMatching(),
  indentUnit.of("    "),
  indentOnInput(),
  autocompletion({ override: [complete], icons: false }),
  respelling,
  // Tab otherwise leaves the editor, so that it traps no one who has only a keyboard.
  keymap.of([{ key: "Tab", run: acceptCompletion }, ...defaultKeymap, ...historyKeymap]),
  EditorView.lineWrapping,
  EditorView.contentAttributes.of({ "aria-label": "The method as text", tabindex: "0" }),
];

/** Writes a fault's suggestion in its place. */
export function mend(view: EditorView, from: number, to: number, insert: string): void {
  view.dispatch({ changes: { from, to, insert }, selection: { anchor: from + insert.length } });
  view.focus();
}

interface TextBoxProps {
  text: string;
  /** It is underlined. Its place must be one in `text`. */
  fault: Fault | undefined;
  onType(text: string): void;
  view: RefObject<EditorView | undefined>;
}

/** CodeMirror, showing `text`. A text that comes from elsewhere can be undone like one that is typed. */
export function TextBox({ text, fault, onType, view }: TextBoxProps) {
  const parent = useRef<HTMLDivElement>(null);
  const listener = useRef(onType);
  listener.current = onType;

  useLayoutEffect(() => {
    const typing = EditorView.updateListener.of(({ transactions, state }) => {
      const typed = transactions.some((each) => each.docChanged && !each.annotation(handedIn));
      if (typed) listener.current(state.doc.toString());
    });
    const made = new EditorView({
      doc: text,
      extensions: [EXTENSIONS, typing],
      parent: parent.current ?? undefined,
    });
    view.current = made;
    return () => made.destroy();
  }, []);

  useLayoutEffect(() => {
    const { state } = view.current ?? {};
    if (!state || state.doc.eq(state.toText(text))) return;
    view.current?.dispatch({
      changes: { from: 0, to: state.doc.length, insert: text },
      annotations: [handedIn.of(true), isolateHistory.of("full")],
    });
  }, [text]);

  useLayoutEffect(() => {
    const { state } = view.current ?? {};
    if (!state) return;
    const { message = "", from, to = 0, suggestion } = fault ?? {};
    const within = (place: number) => Math.min(place, state.doc.length);
    const actions = suggestion
      ? [
          {
            name: `Write ${suggestion}`,
            apply: (...place: [EditorView, number, number]) => mend(...place, suggestion),
          },
        ]
      : [];
    const marks =
      from === undefined
        ? []
        : [{ from: within(from), to: within(to), severity: "error" as const, message, actions }];
    view.current?.dispatch(setDiagnostics(state, marks));
  }, [fault]);

  return <div class="text-box" ref={parent} />;
}
