import type { Columns } from "../../engine/core.ts";
import "./column-chooser.css";

interface ChooserProps {
  headings: string[];
  /** With the columns as numbers, from 1. What it leaves out is inferred. */
  columns: Columns;
  onChange(columns: Columns): void;
}

const DECIMALS = { point: "point: 1,234.5", comma: "comma: 1.234,5" };
const DATES = { dmy: "dmy: day first", mdy: "mdy: month first", ymd: "ymd: year first" };

/** Which columns of a table to use, and how to read what could be read in two ways. */
export function ColumnChooser({ headings, columns, onChange }: ChooserProps) {
  const { inputs = [], target, decimal, dates } = columns;
  const change = (changes: Record<string, unknown>) => onChange({ ...columns, ...changes });
  const setInputs = (chosen: Columns["inputs"] & {}, changes = {}) =>
    change({ inputs: chosen.length > 0 ? chosen : undefined, ...changes });
  const without = (column: number) => inputs.filter((input) => input !== column);
  return (
    <div class="column-chooser">
      <Menu
        label="Predict"
        value={target}
        options={Object.fromEntries(headings.map((heading, index) => [index + 1, heading]))}
        onChange={(text) => setInputs(without(Number(text)), { target: text && Number(text) })}
      />
      <fieldset>
        <legend>From</legend>
        {headings.map((heading, index) => (
          <label key={index} class="check">
            <input
              type="checkbox"
              checked={inputs.includes(index + 1)}
              disabled={target === index + 1}
              onChange={({ currentTarget }) =>
                setInputs(currentTarget.checked ? [...inputs, index + 1] : without(index + 1))
              }
            />
            <span>{heading}</span>
          </label>
        ))}
      </fieldset>
      <Menu label="Decimal" value={decimal} options={DECIMALS} onChange={(decimal) => change({ decimal })} />
      <Menu label="Dates" value={dates} options={DATES} onChange={(dates) => change({ dates })} />
    </div>
  );
}

interface MenuProps {
  label: string;
  value: string | number | undefined;
  options: Record<string, string>;
  onChange(value: string | undefined): void;
}

function Menu({ label, value = "", options, onChange }: MenuProps) {
  return (
    <label class="labelled">
      <span>{label}</span>
      <select value={value} onChange={({ currentTarget }) => onChange(currentTarget.value || undefined)}>
        <option value="">automatic</option>
        {Object.entries(options).map(([key, text]) => (
          <option key={key} value={key}>
            {text}
          </option>
        ))}
      </select>
    </label>
  );
}
