import { CompletionContext } from "@codemirror/autocomplete";
import { getIndentation, indentUnit } from "@codemirror/language";
import { EditorState } from "@codemirror/state";
import { classHighlighter, highlightTree } from "@lezer/highlight";
import { expect, test } from "vitest";
import "../../../../tests/lessons/measure.ts";
import { checkScript } from "../../engine/core.ts";
import { complete, language, respell } from "./language.ts";

function typeOut(keys: string): string {
  return [...keys].reduce((text, key) => {
    const { drop = 0, insert = key } = respell(text, key) ?? {};
    return text.slice(0, text.length - drop) + insert;
  }, "");
}

function offered(doc: string): string[] | undefined {
  const context = new CompletionContext(EditorState.create({ doc }), doc.length, false);
  return complete(context)?.options.map(({ label }) => label);
}

test.each([
  [String.raw`\alpha*\mu1 + \Delta(1)`, "α*μ1 + Δ(1)"],
  [String.raw`a \le b \leq c`, "a ≤ b ≤ c"],
  [String.raw`\alp \unknown alpha`, String.raw`\alp \unknown alpha`],
])("%s is typed as %s", (keys, text) => {
  expect(typeOut(keys)).toBe(text);
});

test("the core reads every sign that a command gives", () => {
  const keys = String.raw`param \rho = 1 in (0, \infty)
next x = if \|x\| \le 1 and \langle x, x\rangle \ge 0 and n \neq 2 then x - \rho\cdot\nabla f(x) else x`;
  expect(typeOut(keys)).not.toContain("\\");
  expect(checkScript(typeOut(keys)).error).toBeUndefined();
});

test("completion knows the names of a text that is still wrong", () => {
  const names = offered('param σ₁ = 1 "first"\nstate mu = 1\nsearch alpha from 1 by 0.5\n  point = T(al');
  expect(names).toEqual(expect.arrayContaining(["σ₁", "mu", "alpha", "point", "prox", "norm"]));
  expect(names).not.toContain("fista");
  expect(offered("schedule s = fi")).toContain("fista");
  expect(offered("a = \\al")).toContain("\\alpha");
});

test.each(["p = x\nnext x = p", "# a comme", 'param a = 1 "mea', "param st", "a = 1e", "a = "])(
  "nothing is offered after %j",
  (doc) => expect(offered(doc)).toBeUndefined(),
);

test("words are coloured by their kind, and a search is indented", () => {
  const doc = 'schedule s = fista "of #1" # note\nfista = F(x)*1e-3\nsearch a from 1 by 2\n\nuntil true\n';
  const classes = new Map<string, string[]>();
  highlightTree(language.parser.parse(doc), classHighlighter, (from, to, name) =>
    classes.set(name, [...(classes.get(name) ?? []), doc.slice(from, to)]),
  );
  expect(Object.fromEntries(classes)).toEqual({
    "tok-keyword": ["schedule", "search", "from", "by", "until"],
    "tok-typeName": ["fista", "F"],
    "tok-string": ['"of #1"'],
    "tok-comment": ["# note"],
    "tok-atom": ["x", "true"],
    "tok-number": ["1e-3", "1", "2"],
  });
  const state = EditorState.create({ doc, extensions: [language, indentUnit.of("    ")] });
  expect([3, 4, 5, 6].map((line) => getIndentation(state, state.doc.line(line).from))).toEqual([0, 4, 0, 0]);
});
