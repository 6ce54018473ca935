import * as core from "../core.ts";
import { readFile } from "./read-file.ts";

export const tableCalls = {
  /** An array needs the decoders, which only workers load. */
  asTable: async (file: Blob, name: string) => core.asTable(await readFile(file), name),
};
