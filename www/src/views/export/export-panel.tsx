import { effect } from "@preact/signals";
import { useEffect, useState } from "preact/hooks";
import type { Race } from "../../race/race.ts";
import { Segmented } from "../../ui/choice.tsx";
import { copy } from "../../ui/clipboard.ts";
import { Icon } from "../../ui/icon.tsx";
import { Scroller } from "../../ui/panel.tsx";
import {
  archiveFile,
  chartFile,
  exportable,
  fitsFile,
  pictureFile,
  type TableFormat,
  type TextFile,
  tableFile,
  traceFile,
} from "./files.ts";
import { SaveButton } from "./save-button.tsx";
import "./export.css";

/** A preview is rewritten no more often than this, so that a running race keeps its frame rate. */
const PREVIEW_MILLISECONDS = 500;

const FORMATS: { value: TableFormat; label: string }[] = [
  { value: "markdown", label: "Markdown" },
  { value: "latex", label: "LaTeX" },
];

export function ExportPanel({ race }: { race: Race }) {
  const { kind } = race.experiment.value.problem;
  return (
    <div class="export">
      <ChartExport race={race} />
      <div class="export-others">
        <TableExport race={race} />
        <div class="row">
          <SaveButton file={() => race.measured().then(() => traceFile(race))}>Trace as CSV</SaveButton>
          {kind === "regression" && <SaveButton file={() => fitsFile(race)}>Fits as SVG</SaveButton>}
          <SaveButton file={() => race.measured().then(() => archiveFile(race))}>
            Everything as ZIP
          </SaveButton>
        </div>
        {kind === "deblur" && (
          <div class="row">
            {race.runners.value.map((runner) => (
              <SaveButton key={runner.id} file={() => pictureFile(runner)}>
                <span class="ellipsis">{runner.solver.value.label}</span> as PNG
              </SaveButton>
            ))}
          </div>
        )}
        <p class="note">
          Files hold the race as far as it is shown. The chart has the metric and the axis that you chose for
          the live one.
        </p>
      </div>
    </div>
  );
}

function ChartExport({ race }: { race: Race }) {
  const svg = usePreview(race, () => chartFile(race), race.display.value);
  return (
    <div class="export-chart">
      <SaveButton file={() => race.measured().then(() => chartFile(race))}>Chart as SVG</SaveButton>
      {svg && (
        <img src={`data:image/svg+xml,${encodeURIComponent(svg)}`} alt="The chart as it will be saved" />
      )}
    </div>
  );
}

function TableExport({ race }: { race: Race }) {
  const [format, setFormat] = useState<TableFormat>("markdown");
  const text = usePreview(race, () => tableFile(race, format), format);
  return (
    <>
      <div class="row">
        <Segmented<TableFormat> label="Table format" options={FORMATS} value={format} onChange={setFormat} />
        <SaveButton file={() => tableFile(race, format)}>Save table</SaveButton>
        <button type="button" class="button" onClick={() => copy(tableFile(race, format).content, "table")}>
          <Icon name="copy" /> Copy table
        </button>
      </div>
      <Scroller label="The table as it will be saved">
        <pre>{text}</pre>
      </Scroller>
    </>
  );
}

/** The file's text, following the race. `choice` is whatever else it depends on. */
function usePreview(race: Race, file: () => TextFile, choice: unknown): string {
  const [text, setText] = useState("");
  useEffect(() => {
    let timer: ReturnType<typeof setTimeout> | undefined;
    const refresh = () => {
      timer = undefined;
      setText(file().content);
    };
    refresh();
    const stop = effect(() => {
      for (const runner of exportable(race)) void [runner.revision.value, runner.solver.value];
      timer ??= setTimeout(refresh, PREVIEW_MILLISECONDS);
    });
    return () => {
      stop();
      clearTimeout(timer);
    };
  }, [race, choice]);
  return text;
}
