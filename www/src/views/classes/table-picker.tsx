import type { ComponentChildren } from "preact";
import { useEffect, useState } from "preact/hooks";
import { type Column, type Columns, readHeadings } from "../../engine/core.ts";
import { keeper } from "../../engine/keeper.ts";
import { referenceFor, resolvePicture, SAMPLE_PREFIX } from "../../engine/pictures.ts";
import { partAt } from "../../race/describe.ts";
import { raceOnData } from "../../race/own-data.ts";
import type { Race } from "../../race/race.ts";
import { useAnswer } from "../../race/use-answer.ts";
import { LabelledSelect, type Option } from "../../ui/choice.tsx";
import { FileButton } from "../../ui/fields.tsx";
import { Icon } from "../../ui/icon.tsx";
import { Panel } from "../../ui/panel.tsx";
import { Refusal } from "../../ui/refusal.tsx";
import { ColumnChooser } from "../controls/column-chooser.tsx";

const INFERRED: Columns = { inputs: undefined, target: undefined, decimal: undefined, dates: undefined };
/** The reader refuses a longer file, and need not be handed all of it to do so. */
const MOST_BYTES = 17 << 20;

/** A file that made no problem. It waits here, since other columns may mend that. */
interface Refused {
  file?: File;
  columns: Columns;
  reason: string;
}

function samplesOf(race: Race) {
  const content = partAt(race.experiment.value, "problem.table")?.content;
  const samples = content?.kind === "file" ? content.samples : [];
  return samples.map(([name, label, credit]) => ({ value: SAMPLE_PREFIX + name, label, credit }));
}

export function creditOf(race: Race): string | undefined {
  const { problem } = race.experiment.value;
  return samplesOf(race).find(({ value }) => problem.kind === "classification" && value === problem.table)
    ?.credit;
}

/** The samples, and the way to a table of one's own. `children` are further tools. */
export function TablePicker({ race, children }: { race: Race; children: ComponentChildren }) {
  const [refused, setRefused] = useState<Refused>();
  const { problem } = race.experiment.value;
  const { table, inputs, target, decimal, dates } = problem.kind === "classification" ? problem : {};
  const name = typeof table === "string" ? table : "";
  const own = name && !name.startsWith(SAMPLE_PREFIX) ? name : undefined;
  const headings = useAnswer(
    refused?.file ?? `${own} ${race.scene.value?.spec.files[0]?.source.id}`,
    async () => {
      const file = refused?.file ?? (own && (await resolvePicture(own, "table")).file);
      return file
        ? readHeadings(await keeper().call("asTable", file.slice(0, MOST_BYTES), "table"), "table")
        : undefined;
    },
  );

  const choose = async (source: string | File, columns: Columns) => {
    const [next, file] = typeof source === "string" ? [source] : [referenceFor(source), source];
    const reason = await raceOnData(race, { table: next, ...INFERRED, ...columns }, file && { [next]: file });
    setRefused(reason ? { file, columns, reason } : undefined);
  };
  const drop = (event: DragEvent) => {
    const file = event.dataTransfer?.files[0];
    // Pictures and experiments are the playground's to open.
    if (!file || !/\.(csv|tsv|txt|dat|data)$/i.test(file.name)) return;
    event.preventDefault();
    void choose(file, {});
  };
  useEffect(() => {
    document.addEventListener("drop", drop);
    return () => document.removeEventListener("drop", drop);
  });

  const options: Option<string>[] = samplesOf(race);
  if (!options.some(({ value }) => value === name)) {
    options.push({ value: name, label: own && !own.startsWith("data:") ? own : "Embedded table" });
  }
  const numbered = (column: Column) =>
    typeof column === "number" ? column : (headings ?? []).indexOf(column) + 1;
  const current = { inputs: inputs?.map(numbered), target: target && numbered(target), decimal, dates };
  return (
    <>
      <div class="toolbar">
        <LabelledSelect
          label="Table"
          options={options}
          value={name}
          onChange={(next) => void choose(next, {})}
        />
        <FileButton label="Your own table" onFile={(file) => void choose(file, {})}>
          <Icon name="open" /> Your own…
        </FileButton>
        {children}
      </div>
      <Refusal reason={refused?.reason} />
      {headings && (own || refused?.file) && (
        <div class="extra">
          <Panel title="Columns" open={refused !== undefined}>
            <ColumnChooser
              headings={headings}
              columns={refused?.columns ?? current}
              onChange={(columns) => void choose(refused?.file ?? name, columns)}
            />
          </Panel>
        </div>
      )}
    </>
  );
}
