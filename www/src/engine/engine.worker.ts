import { expose } from "comlink";
import { initSync, lastPanic } from "./core.ts";
import { crash } from "./errors.ts";
import { photoCalls } from "./worker/photos.ts";
import { planeCalls } from "./worker/plane.ts";
import { connectPage } from "./worker/read-file.ts";
import { runCalls } from "./worker/runs.ts";
import { sceneCalls } from "./worker/scenes.ts";
import { tableCalls } from "./worker/tables.ts";
import { typedCalls } from "./worker/typed.ts";

/** What the page may ask of a worker, through `Lane.call`. A feature adds its own calls here. */
const calls = {
  boot,
  ...sceneCalls,
  ...runCalls,
  ...photoCalls,
  ...tableCalls,
  ...planeCalls,
  ...typedCalls,
};

const OUT_OF_MEMORY =
  "A worker ran out of memory. Fewer solvers, a smaller picture or 32-bit precision would need less.";

export type Calls = typeof calls;

function boot(module: WebAssembly.Module): void {
  initSync({ module });
}

/** Holds a lock for as long as this worker lives, since a killed worker fires no event. */
function holdLock(name: string): Promise<boolean> {
  return new Promise((resolve) => {
    if (!navigator.locks) return resolve(false);
    const hold = () => new Promise<never>(() => resolve(true));
    navigator.locks.request(name, hold).catch(() => resolve(false));
  });
}

async function dispatch(name: keyof Calls, parameters: unknown[]): Promise<unknown> {
  try {
    return await Reflect.apply(calls[name], undefined, parameters);
  } catch (error) {
    // A trap leaves the module's memory in an unknown state. Without a panic it was a failed allocation.
    if (!(error instanceof WebAssembly.RuntimeError || error instanceof RangeError)) throw error;
    const panic = lastPanic();
    throw crash(panic ? `A solver hit an internal error: ${panic}` : OUT_OF_MEMORY);
  }
}

const endpoint = { dispatch, holdLock, connectPage };
export type Endpoint = typeof endpoint;
// Run as a script of the page, it is handed a port in place of a worker's scope.
const script = globalThis.document?.currentScript as { port?: MessagePort } | undefined;
const port = script?.port ?? (self as Pick<MessagePort, "postMessage"> as MessagePort);
expose(endpoint, port);
port.postMessage("started");
