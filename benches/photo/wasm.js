// Prints the processor's seconds for a task of the page's wasm module: `find FILE` or `restore FILE KERNEL`.

import { readFileSync } from "node:fs";
import start, { cutSpecimen, findBlur, Photo, Restoration, suggest, Tile } from "../../www/wasm/proxlab.js";

const [task, file, kernel] = process.argv.slice(2);
await start({ module_or_path: readFileSync(new URL("../../www/wasm/proxlab_bg.wasm", import.meta.url)) });
const photo = Photo.decode(readFileSync(file), file);
const advice = () => suggest(photo, { kind: "matrix", rows: JSON.parse(kernel) }, undefined, false, false);

function find() {
  findBlur(cutSpecimen(photo, undefined, undefined, undefined), () => {});
}

/** All that the command line does: the choice of settings, every tile, and the file. */
function restore() {
  const { experiment } = advice();
  const restoration = new Restoration(photo, experiment);
  for (let index = 0; index < restoration.count(); index++) {
    const tile = new Tile(experiment, restoration.cut(index));
    let solved;
    while (!solved) solved = tile.advance(50);
    restoration.paste(index, solved);
    tile.free();
  }
  restoration.write(() => {});
}

const [warmUp, timed] = task === "find" ? [find, find] : [advice, restore];
// The first call also pays for compiling the module, on other threads.
warmUp();
const before = process.cpuUsage();
timed();
const { user, system } = process.cpuUsage(before);
console.log((user + system) / 1e6);
