// The page's handle on a worker: it sends one command at a time, and can stop it.

import type { Command, Job, Message } from "./protocol.ts";

/** A worker that has not noticed Stop by then is inside one long built-in, and is ended. */
const MILLISECONDS_TO_NOTICE = 1500;
/** One that has noticed gets this long to explain where the program was. */
const MILLISECONDS_TO_EXPLAIN = 10_000;

export type Listener = (message: Message | { kind: "ended" }) => void;

export async function loadModule(): Promise<WebAssembly.Module> {
  const response = await fetch("engine.wasm.gz");
  if (!response.ok) throw new Error(`engine.wasm.gz: status ${response.status}`);
  const file = await response.blob();
  // Some servers label the file so that the browser has already unpacked it.
  const isPacked = new Uint8Array(await file.slice(0, 1).arrayBuffer())[0] === 0x1f;
  const stream = isPacked ? file.stream().pipeThrough(new DecompressionStream("gzip")) : file;
  return WebAssembly.compile(await new Response(stream).arrayBuffer());
}

export class Runner {
  private worker?: Worker;
  private job?: { listener: Listener; lifeline: string };
  private deadline?: number;

  constructor(private readonly module: WebAssembly.Module) {}

  /** Starts a command. One that is still running is dropped without a word. */
  start(command: Command, listener: Listener): void {
    if (this.job) this.discard();
    this.worker ??= this.newWorker();
    const lifeline = URL.createObjectURL(new Blob(["alive"]));
    this.job = { listener, lifeline };
    this.worker.postMessage({ module: this.module, command, lifeline } satisfies Job);
  }

  /** Asks the engine to stop. A second call does not wait for it. */
  stop(): void {
    if (!this.job) return;
    URL.revokeObjectURL(this.job.lifeline);
    this.endAfter(this.deadline === undefined ? MILLISECONDS_TO_NOTICE : 0);
  }

  /** Ends the worker, which also frees its memory. */
  discard(): void {
    this.finish();
    this.worker?.terminate();
    this.worker = undefined;
  }

  private newWorker(): Worker {
    const worker = new Worker("worker.js");
    const receive = (message: Message): void => {
      if (worker === this.worker) this.receive(message);
    };
    worker.addEventListener("message", (event: MessageEvent<Message>) => receive(event.data));
    worker.addEventListener("error", (event) => {
      event.preventDefault();
      const reason = event.message ?? "worker.js could not be loaded";
      receive({ kind: "broken", message: `The engine could not start: ${reason}` });
    });
    return worker;
  }

  private receive(message: Message): void {
    const listener = this.job?.listener;
    if (message.kind === "stopping") this.endAfter(MILLISECONDS_TO_EXPLAIN);
    if (message.kind === "result" || message.kind === "checked") this.finish();
    if (message.kind === "broken") this.discard();
    listener?.(message);
  }

  private endAfter(milliseconds: number): void {
    clearTimeout(this.deadline);
    this.deadline = window.setTimeout(() => {
      const listener = this.job?.listener;
      this.discard();
      listener?.({ kind: "ended" });
    }, milliseconds);
  }

  private finish(): void {
    clearTimeout(this.deadline);
    if (this.job) URL.revokeObjectURL(this.job.lifeline);
    this.job = this.deadline = undefined;
  }
}
