import { proxy, type Remote, transfer, wrap } from "comlink";
import { compileDecoders } from "./assets.ts";
import type { Calls, Endpoint } from "./engine.worker.ts";
import { crash, isCrash, messageOf } from "./errors.ts";
import { type EngineWorker, startWorker } from "./workers.ts";

/** A worker that owes an answer and says nothing for this many seconds is taken for dead. */
const PATIENCE_SECONDS = 60;

interface Connection {
  worker: EngineWorker;
  remote: Remote<Endpoint>;
}

/** One place in the pool. Its worker starts with the first call, and is replaced after a crash. */
export class Lane {
  readonly #module: WebAssembly.Module;
  readonly #waiting = new Set<(error: Error) => void>();
  readonly #crashListeners = new Set<(error: Error) => void>();
  #connection: Connection | undefined;
  #watchdog: ReturnType<typeof setInterval> | undefined;
  #silentSeconds = 0;

  constructor(module: WebAssembly.Module) {
    this.#module = module;
  }

  /** Runs one of the worker's calls, in the order in which they were made. A buffer or a port is given away. */
  call<Name extends keyof Calls>(
    name: Name,
    ...parameters: Parameters<Calls[Name]>
  ): Promise<Awaited<ReturnType<Calls[Name]>>> {
    return new Promise((resolve, reject) => {
      const connection = this.#connection ?? this.#connect();
      this.#waiting.add(reject);
      connection.remote
        .dispatch(
          name,
          transfer(
            parameters,
            parameters.filter((each) => each instanceof ArrayBuffer || each instanceof MessagePort),
          ),
        )
        .then(
          (result) => resolve(result as Awaited<ReturnType<Calls[Name]>>),
          (error) => (isCrash(error) ? this.#fail(connection, error) : reject(error)),
        )
        .finally(() => {
          this.#waiting.delete(reject);
          this.#silentSeconds = 0;
        });
    });
  }

  /** Tells `listener` when the worker is lost with all that it held. Returns the way to unsubscribe. */
  onCrash(listener: (error: Error) => void): () => void {
    this.#crashListeners.add(listener);
    return () => this.#crashListeners.delete(listener);
  }

  /** Starts the worker ahead of its first job. */
  warm(): void {
    if (!this.#connection) this.#connect();
  }

  /** Ends the worker, and so frees its memory at once. */
  close(): void {
    if (this.#connection) this.#fail(this.#connection, crash("The worker was closed."));
  }

  /** A lane of its own, for a job whose memory should not stay with the pool. */
  spare(): Lane {
    return new Lane(this.#module);
  }

  #connect(): Connection {
    const worker = startWorker();
    const connection = { worker, remote: wrap<Endpoint>(worker) };
    const fail = (message: string) => this.#fail(connection, crash(message));
    this.#connection = connection;

    worker.addEventListener("error", (event) =>
      fail(`A worker failed: ${(event as ErrorEvent).message ?? "it did not load"}.`),
    );
    void connection.remote.connectPage(proxy({ read: (file: Blob) => file.arrayBuffer(), compileDecoders }));
    connection.remote
      .dispatch("boot", [this.#module])
      .catch((error) => fail(`A worker could not start: ${messageOf(error)}`));

    const lock = `proxlab-worker-${Math.random()}`;
    void connection.remote.holdLock(lock).then((held) => {
      if (held) void navigator.locks.request(lock, () => fail("The browser stopped a worker."));
    });

    // Locks need a secure context, so silence is watched too. Counting ticks ignores time spent asleep.
    this.#silentSeconds = 0;
    this.#watchdog = setInterval(() => {
      this.#silentSeconds = this.#waiting.size > 0 ? this.#silentSeconds + 1 : 0;
      if (this.#silentSeconds > PATIENCE_SECONDS) fail("A worker stopped answering.");
    }, 1000);
    return connection;
  }

  #fail(connection: Connection, error: Error): void {
    if (connection !== this.#connection) return;
    this.#connection = undefined;
    clearInterval(this.#watchdog);
    connection.worker.terminate();
    for (const reject of this.#waiting) reject(error);
    this.#waiting.clear();
    for (const listener of [...this.#crashListeners]) listener(error);
  }
}
