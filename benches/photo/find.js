// Prints the processor's seconds for finding the blur of the photo in the named file, in the page's wasm module.

import { readFileSync } from "node:fs";
import start, { cutSpecimen, findBlur, Photo } from "../../www/wasm/proxlab.js";

await start({ module_or_path: readFileSync(new URL("../../www/wasm/proxlab_bg.wasm", import.meta.url)) });
const photo = Photo.decode(readFileSync(process.argv[2]), process.argv[2]);
const find = () => findBlur(cutSpecimen(photo, undefined, undefined, undefined), () => {});
// The first run also pays for compiling the module, on other threads.
find();
const before = process.cpuUsage();
find();
const { user, system } = process.cpuUsage(before);
console.log((user + system) / 1e6);
