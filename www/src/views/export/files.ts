// The files that a race can be saved as. The core writes them, as it does for the command line.
import { zipSync } from "fflate";
import { type Figure, fileStem, Report, type Track } from "../../engine/core.ts";
import { chartOf, type MetricId, metricsOf } from "../../race/metrics.ts";
import type { Race } from "../../race/race.ts";
import type { Runner } from "../../race/runner.ts";
import type { Axis } from "../../race/trace.ts";

export type TableFormat = "markdown" | "latex";

export interface TextFile {
  name: string;
  type: string;
  content: string;
}

export type ExportFile = TextFile | { name: string; type: string; content: Uint8Array };

/** A solver that cannot run has nothing to export. */
export function exportable(race: Race): Runner[] {
  return race.runners.value.filter((runner) => runner.current.value !== undefined);
}

/** After going back on the timeline, it ends at the iteration that is shown. */
function trackOf(runner: Runner): Track {
  const { label, method } = runner.solver.value;
  const current = runner.current.value;
  const status = runner.status.value;
  const earlier = runner.trace.value.filter(({ iteration }) => iteration < (current?.iteration ?? 0));
  return {
    label,
    method,
    status: status === "failed" ? "running" : status,
    trace: current ? [...earlier, current] : [],
  };
}

function write<Text>(race: Race, render: (report: Report) => Text): Text {
  const report = new Report(exportable(race).map(trackOf));
  try {
    return render(report);
  } finally {
    report.free();
  }
}

export function traceFile(race: Race): TextFile {
  return { name: "trace.csv", type: "text/csv", content: write(race, (report) => report.csv()) };
}

export function tableFile(race: Race, format: TableFormat): TextFile {
  const name = format === "latex" ? "results.tex" : "results.md";
  return { name, type: "text/plain", content: write(race, (report) => report[format]()) };
}

/** Without a metric and an axis, it is the chart that the page shows. */
export function chartFile(
  race: Race,
  metric: MetricId = chartOf(race).metric.id,
  axis: Axis = chartOf(race).axis,
): TextFile {
  const { logX } = chartOf(race);
  const [field, optimum] = metric === "gap" ? ["objective", race.scene.value?.info.optimum] : [metric];
  const content = write(race, (report) => report.chart(field, axis, logX, optimum));
  return { name: `${field}-${axis}.svg`, type: "image/svg+xml", content };
}

export async function pictureFile(runner: Runner): Promise<ExportFile> {
  const { label } = runner.solver.value;
  const content = (await runner.read("png"))?.value;
  if (!content) throw new Error(`The picture of “${label}” is not ready yet.`);
  return { name: `${fileStem(runner.index.value, label)}.png`, type: "image/png", content };
}

function figureOf(race: Race): Figure | undefined {
  const { curve, signal, scatter } = race.scene.value ?? {};
  return curve ? { curve } : signal ? { signal } : scatter && { scatter };
}

/** The solvers' iterates, drawn over the problem's data. */
async function figureFiles(race: Race): Promise<TextFile[]> {
  const figure = figureOf(race);
  if (!figure) return [];
  const readings = await Promise.all(exportable(race).map((runner) => runner.read("drawing")));
  const drawings = readings.map((reading) => [...(reading?.value ?? [])]);
  const files = write(race, (report) => report.figures(figure, drawings));
  return files.map(([name, content]) => ({
    name,
    type: name.endsWith(".svg") ? "image/svg+xml" : "text/csv",
    content,
  }));
}

export async function fitsFile(race: Race): Promise<TextFile> {
  const [file] = await figureFiles(race);
  if (!file) throw new Error("The fits are not ready yet.");
  return file;
}

/** Every file, with the experiment that made them. */
export async function archiveFile(race: Race): Promise<ExportFile> {
  const experiment = race.experiment.value;
  const { kind } = experiment.problem;
  const axes: Axis[] = ["iteration", "cost", "seconds"];
  const files: Omit<ExportFile, "type">[] = [
    { name: "experiment.json", content: `${JSON.stringify(experiment, undefined, 2)}\n` },
    traceFile(race),
    tableFile(race, "markdown"),
    tableFile(race, "latex"),
    ...metricsOf(race).flatMap(({ id }) => axes.map((axis) => chartFile(race, id, axis))),
    ...(kind === "deblur" ? await Promise.all(exportable(race).map(pictureFile)) : []),
    ...(await figureFiles(race)),
  ];
  const entries = files.map(({ name, content }) => [
    name,
    typeof content === "string" ? new TextEncoder().encode(content) : content,
  ]);
  // Most of the bytes are PNG, which does not shrink further.
  const content = zipSync(Object.fromEntries(entries), { level: 0 });
  return { name: "proxlab-results.zip", type: "application/zip", content };
}
