// Other people's works in the build, each with the texts that its licence asks us to pass on.
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { isAllowed, mayShip } from "./policy.ts";

export const CHECKOUT = fileURLToPath(new URL("../..", import.meta.url));
const WASM = "wasm32-unknown-unknown";
const LICENCE_FILE = /^(licen[cs]e|copying|copyright|notice|unlicense|ofl)/i;

export interface Work {
  /** With its version. */
  name: string;
  licence: string;
  texts: string[];
}

export function read(...path: string[]): string {
  return readFileSync(join(...path), "utf8")
    .replaceAll("\r\n", "\n")
    .replace(/^\s*\n|\s+$/g, "");
}

function mit(holders: string): string {
  return read(CHECKOUT, "LICENSE-MIT").replace(/^Copyright.*$/m, () => `Copyright (c) ${holders}`);
}

function work(name: string, licence: string, folder: string, authors: string): Work {
  const files = readdirSync(folder).filter(
    (file) => LICENCE_FILE.test(file) && statSync(join(folder, file)).isFile(),
  );
  const offers = (choice: string) => !licence.includes(" AND ") && licence.split(/ OR |\//).includes(choice);
  // Given the choice we take MIT, whose text is a tenth of Apache's.
  const takesMit = offers("MIT") && files.some((file) => /mit/i.test(file));
  const needed = takesMit ? files.filter((file) => /mit|notice|copyright/i.test(file)) : files;
  if (needed.length > 0) return { name, licence, texts: needed.sort().map((file) => read(folder, file)) };
  if (offers("MIT")) return { name, licence, texts: [mit(authors || `the authors of ${name}`)] };
  if (offers("Apache-2.0")) return { name, licence, texts: [read(CHECKOUT, "LICENSE-APACHE")] };
  throw new Error(`${name} comes without the text of its licence, ${licence}`);
}

function refuse(what: string, licence: string): never {
  throw new Error(`${what} may not ship: www/licences/policy.ts does not allow it under "${licence}"`);
}

/** The npm packages that these bundled files come from. */
export function packagesOf(files: Iterable<string>): Work[] {
  const works = new Map<string, Work>();
  for (const file of files) {
    const [folder] = /^.*\/node_modules\/(@[^/]+\/)?[^/]+/.exec(file.replaceAll("\\", "/")) ?? [];
    if (!folder) continue;
    const { name, version, license = "none", author = "" } = JSON.parse(read(folder, "package.json"));
    if (!mayShip(file, license)) refuse(file, license);
    if (!works.has(folder))
      works.set(folder, work(`${name} ${version}`, license, folder, author.name ?? author));
  }
  return [...works.values()];
}

/** Vite and its bundler write small helpers of their own into a bundle. */
export function bundlerHelpers(): Work {
  const holders = "2019-present, VoidZero Inc. and Vite contributors";
  return { name: "Vite's and Rolldown's helpers", licence: "MIT", texts: [mit(holders)] };
}

function cargo(line: string): string {
  return execFileSync("cargo", line.split(" "), { cwd: CHECKOUT, encoding: "utf8", maxBuffer: 1e8 });
}

/** The crates that end up in the code that `options` select, by name and version, with their licences. */
export function linkedCrates(options: string): Map<string, string> {
  const tree = cargo(
    `tree --quiet --color never --edges normal,no-proc-macro --prefix none --format {p}|{l}| ${options}`,
  );
  const crates = new Map<string, string>();
  for (const [, name, version, licence = ""] of tree.matchAll(/^(?!proxlab)(\S+) v([^ |]+).*\|(.*)\|/gm)) {
    if (!isAllowed(licence)) refuse(`The crate ${name}`, licence);
    crates.set(`${name} ${version}`, licence);
  }
  return crates;
}

/** What the two wasm modules are made of. */
export function wasmCrates(): Work[] {
  const linked = linkedCrates(
    `--package proxlab --package proxlab-decoders --no-default-features --target ${WASM}`,
  );
  const packages: { name: string; version: string; manifest_path: string; authors: string[] }[] = JSON.parse(
    cargo(`metadata --quiet --format-version 1 --no-default-features --filter-platform ${WASM}`),
  ).packages;
  const crates = [...linked].map(([name, licence]) => {
    const found = packages.find((each) => `${each.name} ${each.version}` === name);
    if (!found) throw new Error(`cargo does not say where ${name} is`);
    return work(name, licence, dirname(found.manifest_path), found.authors.join(", "));
  });
  const holders = "The Rust Project Contributors; for its allocator, dlmalloc, Alex Crichton";
  return [
    { name: "Rust's standard library", licence: "MIT OR Apache-2.0", texts: [mit(holders)] },
    ...crates,
  ];
}
