// Starting the engine's script: in a Web Worker, or on this thread where the host allows none.
import type { Endpoint } from "comlink";
import scriptUrl from "./engine.worker.ts?worker&url";
import { storedText } from "./host.ts";

export type EngineWorker = Endpoint & { terminate(): void };

let url = scriptUrl;
let tried: Worker | undefined;
let refused = false;

/** Whether the solvers share the page's thread. */
export function workersAreRefused(): boolean {
  return refused;
}

/** Finds out whether workers start here. A refusal comes as an exception or as an event, by browser. */
export async function tryWorkers(): Promise<void> {
  const stored = storedText("worker");
  if (stored) url = URL.createObjectURL(new Blob([stored], { type: "text/javascript" }));
  tried = await new Promise<Worker>((resolve, reject) => {
    const worker = webWorker();
    worker.addEventListener("message", () => resolve(worker), { once: true });
    worker.addEventListener("error", reject, { once: true });
  }).catch(() => undefined);
  refused = !tried;
}

export function startWorker(): EngineWorker {
  const worker = tried ?? (refused ? workerInPage() : webWorker());
  tried = undefined;
  return worker;
}

function webWorker(): Worker {
  return new Worker(url, { type: import.meta.env.DEV ? "module" : "classic" });
}

/** Each run of the script has its own state and its own wasm memory, as a worker would. */
function workerInPage(): EngineWorker {
  const { port1, port2 } = new MessageChannel();
  const stored = storedText("worker");
  const script = Object.assign(document.createElement("script"), { port: port2 });
  if (stored) script.text = stored;
  else script.src = url;
  script.onerror = () => port1.dispatchEvent(new Event("error"));
  document.head.appendChild(script).remove();
  return Object.assign(port1, { terminate: () => port1.close() });
}
