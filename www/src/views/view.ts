import type { ComponentChildren } from "preact";
import type { Race } from "../race/race.ts";

/** What every view in the table is given. */
export interface ViewProps {
  race: Race;
  /** The words after its name, as in `chart:psnr:cost`. With "full" it has all of its tools. */
  options: readonly string[];
  /** Tools that the page adds, for a view that has a toolbar. */
  children?: ComponentChildren;
}
