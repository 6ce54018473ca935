#!/usr/bin/env node
// `npx proxlab`: serves the built page to this machine only.

import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import sirv from "sirv";

const HOST = "127.0.0.1";
// Browsers store the user's pictures by port, so the same one is tried every time.
const USUAL_PORT = 7769;
const ANY_FREE_PORT = 0;
const USAGE = `Usage: proxlab [--port NUMBER]

Serves the proxlab page on ${HOST}, on port ${USUAL_PORT} if that is free.
\`proxlab run\` and \`proxlab deblur\` belong to the Rust crate of the same name.`;

function parsePort(text) {
  if (/^\d+$/.test(text) && Number(text) <= 65535) return Number(text);
  throw new Error(`--port must be a whole number from 0 to 65535, not "${text}"`);
}

async function listen(port) {
  const site = fileURLToPath(new URL("../dist", import.meta.url));
  const server = createServer(sirv(site, { etag: true, maxAge: 0 })).listen(port, HOST);
  await once(server, "listening");
  return `http://${HOST}:${server.address().port}/`;
}

async function main() {
  const { values } = parseArgs({
    options: {
      port: { type: "string", short: "p" },
      help: { type: "boolean", short: "h" },
      version: { type: "boolean", short: "V" },
    },
  });
  if (values.help) return USAGE;
  if (values.version) return JSON.parse(readFileSync(new URL("../package.json", import.meta.url))).version;
  const address =
    values.port === undefined
      ? await listen(USUAL_PORT).catch(() => listen(ANY_FREE_PORT))
      : await listen(parsePort(values.port));
  return `proxlab is at ${address}\nPress Ctrl+C to stop.`;
}

try {
  console.log(await main());
} catch (error) {
  const cause = error.code === "EADDRINUSE" ? `port ${error.port} is in use: choose another` : error.message;
  console.error(`error: ${cause}\n\n${USAGE}`);
  process.exitCode = 1;
}
