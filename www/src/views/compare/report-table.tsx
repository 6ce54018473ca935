import type { ShownTable } from "../../engine/core.ts";
import { Swatch } from "../../ui/palette.tsx";
import { Scroller } from "../../ui/panel.tsx";

/** A table of the core's with a row for each solver, which its first cell names. */
export function ReportTable({ label, table: { headers, rows } }: { label: string; table: ShownTable }) {
  return (
    <Scroller label={label}>
      <table class="table">
        <thead>
          <tr>
            {headers.map((header) => (
              <th key={header} scope="col">
                {header}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(([name, ...cells], index) => (
            <tr key={index}>
              <th scope="row">
                <Swatch index={index} /> {name?.text}
              </th>
              {cells.map(({ text, best }, column) => (
                <td key={column}>
                  {best ? (
                    <strong class="best">
                      {text}
                      <span class="visually-hidden"> (the best)</span>
                    </strong>
                  ) : (
                    text
                  )}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </Scroller>
  );
}
