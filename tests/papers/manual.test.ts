// docs/papers.md takes its verdicts from the presets, and its tables from the record. `vitest -u` writes them.
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { mainStudyOf, PAPERS, QUESTIONS } from "../../www/src/pages/papers/presets.ts";
import { RECORD } from "./record.ts";
import { DRAWS, studiesOf, studyOf } from "./trials.ts";

const FILE = fileURLToPath(new URL("../../docs/papers.md", import.meta.url));
const START = "<!-- From here to the next such line, tests/papers/manual.test.ts writes this page. -->";
const END = "<!-- The generated part ends here. -->";

const fixed = (value: number, digits = 2) => value.toFixed(digits).replace("-", "−");
const wrapped = (text: string) => text.replace(/(.{1,120})(?: |$)/gu, "$1\n").trimEnd();
const markOf = (study, question: string) => QUESTIONS[question][study.verdict[question].holds];
const labelsOf = (name: string) =>
  studyOf(name).solvers.map(({ label, method }) => label ?? method.toUpperCase());

function table(columns: [string, unknown[]][], align = "---:"): string {
  const rows = columns[0][1].map((_, row) => columns.map(([, cells]) => cells[row] ?? "–"));
  const lines = [
    columns.map(([title]) => title),
    columns.map((_, index) => (index ? align : "---")),
    ...rows,
  ];
  return lines.map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

const bothWays = (name: string, score = "psnr") =>
  RECORD[name][score].map(
    (value, row) => `${fixed(value)} / ${fixed(RECORD[`${name} at equal cost`][score][row])}`,
  );
const costs = (name: string): [string, string[]] => [
  "cost an iteration",
  RECORD[name].cost.map((cost, row) => fixed(cost / RECORD[name].iteration[row], 1)),
];

function blurs(paper: string): string {
  const [first] = studiesOf(paper);
  const [score, published] = Object.entries(studyOf(first).published[0].figures)[0];
  return table([
    [`${score.toUpperCase()} in dB`, labelsOf(first)],
    costs(first),
    ...studiesOf(paper).map((name) => [studyOf(name).title, bothWays(name, score)]),
    ["place in the paper", published.map((own) => 1 + published.filter((other) => other > own).length)],
  ]);
}

function table1(): string {
  const theirs = (study: string, score = "psnr") => studyOf(`idfb/${study}`).published[0].figures[score];
  const ours = (trial: string, score = "psnr") =>
    RECORD[`idfb/${trial}`][score].map((value) => fixed(value, score === "psnr" ? 3 : 4));
  return table([
    ["on the Cameraman", labelsOf("idfb/table1")],
    ["PSNR: paper", theirs("table1")],
    ["ours", ours("table1 on Cameraman")],
    ["ours at equal cost", ours("table1 on Cameraman at equal cost")],
    ["SSIM: paper", theirs("table1", "ssim")],
    ["ours", ours("table1 on Cameraman", "ssim")],
    ["random start: paper", theirs("table1-black").map((value) => fixed(value, 3))],
    ["ours from black", ours("table1-black on Cameraman")],
    ["ours from uniform pixels", ours("table1-random on Cameraman")],
  ]);
}

function regression(): string {
  const { stop, solvers, published } = studyOf("idfb/regression");
  const draws = Array.from({ length: DRAWS }, (_, seed) => RECORD[`idfb/regression draw ${seed}`]);
  const reached = solvers.map((_, row) => draws.filter(({ mse }) => mse[row] <= stop.target.value));
  const medians = (figure: string) =>
    reached.map((runs, row) => {
      const sorted = runs.map((run) => run[figure][row]).sort((a, b) => a - b);
      const middle = (sorted[(runs.length - 1) >> 1] + sorted[runs.length >> 1]) / 2;
      return runs.length ? middle.toLocaleString("en") : undefined;
    });
  const inPaper = (count: number) => (count < stop.iterations ? count.toLocaleString("en") : "not reached");
  return table([
    ["solver", labelsOf("idfb/regression")],
    ["iterations in the paper", published[0].figures.iteration.map(inPaper)],
    [`draws of ${DRAWS} that reach the target`, reached.map((runs) => runs.length)],
    ["their median iterations", medians("iteration")],
    ["their median cost", medians("cost")],
  ]);
}

const TABLES = {
  "idfb/table1": table1,
  "idfb/methods": () =>
    table([
      ["PSNR in dB", labelsOf("idfb/methods")],
      costs("idfb/methods"),
      ["Cameraman", bothWays("idfb/methods on Cameraman")],
      ["`sample:camera`", bothWays("idfb/methods")],
    ]),
  "idfb/regression": regression,
  "idfb/fits": () => undefined,
};

function account(paper): string[] {
  const claims = paper.studies.filter((study, index) => study.claim !== paper.studies[index - 1]?.claim);
  const parts = claims.flatMap((study) => [
    claims.length > 1 && `### ${study.title}`,
    wrapped(`**The claim** (${study.source}). ${study.claim}`),
    ...Object.entries(study.verdict).map(([question, { text }]) =>
      wrapped(`**${QUESTIONS[question].title}: ${markOf(study, question)}.** ${text}`),
    ),
    (TABLES[`${paper.id}/${study.id}`] ?? (() => blurs(paper.id)))(),
    [...study.findings, ...study.notes]
      .map((text) => `- ${wrapped(text).replaceAll("\n", "\n  ")}`)
      .join("\n"),
  ]);
  return [`## ${paper.name}`, wrapped(`${paper.authors}, *${paper.title}*.`), ...parts.filter(Boolean)];
}

test("the manual has the verdicts that the page has", async () => {
  const marks = Object.keys(QUESTIONS).map((question) => [
    QUESTIONS[question].title.toLowerCase(),
    PAPERS.map((paper) => markOf(mainStudyOf(paper), question)),
  ]);
  const overview = table([["paper", PAPERS.map(({ id, name }) => `[${name}](#${id})`)], ...marks], "---");
  const [before, rest] = readFileSync(FILE, "utf8").split(START);
  const generated = [START, overview, ...PAPERS.flatMap(account), END].join("\n\n");
  await expect(before + generated + rest.split(END)[1]).toMatchFileSnapshot(FILE);
});
