// What the editor knows of the language: enough to colour, indent and complete. The core alone checks a text.
import type { Completion, CompletionContext, CompletionResult } from "@codemirror/autocomplete";
import { StreamLanguage, type StringStream } from "@codemirror/language";
import { theLibrary } from "../../engine/catalogue.ts";
import type { WordKind } from "../../engine/core.ts";

const NAME = String.raw`\p{L}[\p{L}\d_₀-₉]*`;
const DECLARING = String.raw`\b(?:param|flag|schedule|state|search)\s+`;

/** The signs of TeX that the language reads. */
const SIGNS = {
  le: "≤",
  leq: "≤",
  ge: "≥",
  geq: "≥",
  neq: "≠",
  cdot: "·",
  nabla: "∇",
  infty: "∞",
  langle: "⟨",
  rangle: "⟩",
  "|": "‖",
};

const TOKENS: Record<WordKind, string> = {
  keyword: "keyword",
  function: "typeName",
  schedule: "typeName",
  value: "atom",
};

interface Position {
  searching: boolean;
  /** The names of schedules are free for other uses outside a line that declares one. */
  scheduling: boolean;
}

function token(stream: StringStream, position: Position): string | null {
  if (stream.sol()) position.scheduling = false;
  if (stream.match(/^#.*/)) return "comment";
  if (stream.match(/^["“][^"”]*["”]?/)) return "string";
  if (stream.match(/^(\d+\.?\d*|\.\d+)(e[+-]?\d+)?/i)) return "number";
  if (!stream.match(new RegExp(`^${NAME}`, "u"))) {
    stream.next();
    return null;
  }
  const name = stream.current();
  if (name === "search" || name === "until") position.searching = name === "search";
  position.scheduling ||= name === "schedule";
  const kind = theLibrary().words.find((word) => word.name === name)?.kind;
  return kind && (kind !== "schedule" || position.scheduling) ? TOKENS[kind] : null;
}

export const language = StreamLanguage.define<Position>({
  startState: () => ({ searching: false, scheduling: false }),
  token,
  indent: ({ searching }, following, { unit }) => (searching && !/^until\b/.test(following) ? unit : 0),
  languageData: { commentTokens: { line: "#" }, indentOnInput: /^\s*until $/ },
});

function commands(): [command: string, sign: string][] {
  const letters = theLibrary().letters.map(({ name, letter }) => [name, letter] as const);
  return [...letters, ...Object.entries(SIGNS)].map(([name, sign]) => [`\\${name}`, sign]);
}

/** If `typed` ends a command such as `\alpha`: how much of the text `before` it goes, and what comes instead. */
export function respell(before: string, typed: string): { drop: number; insert: string } | undefined {
  const [whole = "", command = "", rest = ""] = /(\\(?:[a-z]+|\|))([^a-z]?)$/i.exec(before + typed) ?? [];
  const candidates = commands().filter(([known]) => known.startsWith(command));
  const sign = candidates.find(([known]) => known === command)?.[1];
  // `\le` may yet become `\leq`.
  if (!sign || (rest === "" && candidates.length > 1) || typed.length > whole.length) return undefined;
  return { drop: whole.length - typed.length, insert: sign + rest };
}

/** The names that a text gives, also while it is wrong. */
function namesIn(text: string): Completion[] {
  const giving = new RegExp(`^[ \\t]*(?:${DECLARING}(${NAME})|(${NAME})\\s*=(?!=))(?:.*"(.*)")?`, "gmu");
  return [...text.matchAll(giving)].map(([, declared, given = "", meaning]) => ({
    label: declared ?? given,
    detail: meaning,
    boost: 1,
  }));
}

export function complete(context: CompletionContext): CompletionResult | null {
  const { state, pos, explicit } = context;
  const before = state.sliceDoc(state.doc.lineAt(pos).from, pos);
  if (/#|"/.test(before.replace(/"[^"]*"/g, ""))) return null;
  const [word = ""] = /\\?[\p{L}\d_₀-₉]*$/u.exec(before.slice(-50)) ?? [];
  const from = pos - word.length;
  if (word.startsWith("\\")) {
    return { from, options: commands().map(([label, sign]) => ({ label, detail: sign, apply: sign })) };
  }
  const lead = before.slice(0, before.length - word.length);
  if (/^\d/.test(word) || new RegExp(`${DECLARING}$`).test(lead)) return null;

  const scheduling = /^\s*schedule\b/.test(lead);
  const words = theLibrary().words.filter(({ kind }) => kind !== "schedule" || scheduling);
  const options = [
    ...namesIn(state.doc.toString()),
    ...words.map(({ name, meaning }) => ({ label: name, detail: meaning })),
  ];
  // After a whole name, Enter has to begin a new line.
  const needless = word === "" || options.some(({ label }) => label === word);
  return needless && !explicit ? null : { from, options };
}
