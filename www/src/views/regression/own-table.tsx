import { useMemo, useState } from "preact/hooks";
import { type Columns, readHeadings, readTable } from "../../engine/core.ts";
import { keeper } from "../../engine/keeper.ts";
import type { Race } from "../../race/race.ts";
import { complain, dismissNotice } from "../../ui/notices.tsx";
import { Panel } from "../../ui/panel.tsx";
import { ColumnChooser } from "../controls/column-chooser.tsx";

/** Far more than the most points that a regression takes, and still quick to read. */
const MOST_MEGABYTES = 8;

interface Source {
  name: string;
  bytes: Uint8Array;
  headings: string[];
}

/** A table that is kept at hand, so that other columns can be chosen. */
interface Opened extends Source {
  columns: Columns;
  /** Missing if it could not be fitted. */
  fitted?: { points: string; notes: string[] };
}

/** Fits the table. If it cannot, says why and leaves the race alone. */
function fit(race: Race, source: Source, columns: Columns, settings = {}): Opened {
  try {
    const { rows, names, notes } = readTable(source.bytes, source.name, columns);
    const experiment = race.experiment.peek();
    const problem = { ...experiment.problem, ...settings, points: rows, names };
    const refusal = race.load({ ...experiment, problem });
    if (refusal) throw new Error(`“${source.name}” cannot be fitted: ${refusal}`);
    dismissNotice();
    const numbers = names.map((name) => source.headings.indexOf(name) + 1);
    const used = { inputs: numbers.slice(0, -1), target: numbers.at(-1) };
    // Names tell which columns were inferred, unless two are the same.
    const shown = new Set(source.headings).size === source.headings.length ? used : {};
    return { ...source, columns: { ...columns, ...shown }, fitted: { points: JSON.stringify(rows), notes } };
  } catch (error) {
    complain(error);
    return { ...source, columns, fitted: undefined };
  }
}

/** The way to open a table, and what is then said and offered about it. */
export function useOwnTable(race: Race, points: number[][] | undefined) {
  const [table, setTable] = useState<Opened>();
  const racing = useMemo(() => JSON.stringify(points), [points]);

  const open = async (file: File) => {
    try {
      if (file.size > MOST_MEGABYTES * 1e6) {
        throw new Error(`“${file.name}” is over the limit of ${MOST_MEGABYTES} MB.`);
      }
      const bytes = await keeper().call("asTable", file, file.name);
      const source = { name: file.name, bytes, headings: readHeadings(bytes, file.name) };
      setTable(fit(race, source, {}, { standardize: true }));
    } catch (error) {
      complain(error);
    }
  };

  const chooser = table && (!table.fitted || table.fitted.points === racing) && (
    <div class="own-table extra">
      {table.fitted && <p class="note">{table.fitted.notes.join(" ")}</p>}
      <Panel title="Columns" hint={table.name} open={!table.fitted}>
        <ColumnChooser
          headings={table.headings}
          columns={table.columns}
          onChange={(columns) =>
            setTable(fit(race, table, columns, table.fitted ? {} : { standardize: true }))
          }
        />
      </Panel>
    </div>
  );
  return { open, chooser };
}
