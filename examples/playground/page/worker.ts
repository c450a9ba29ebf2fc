// The Web Worker in which an engine runs, so that no program can freeze the page.

import { Engine, type Host } from "./engine.ts";
import type { Job } from "./protocol.ts";

const MILLISECONDS_BETWEEN_LOOKS = 100;

let engine: Engine | undefined;
let lifeline: string | undefined;
let nextLook = 0;

/**
 * A busy worker hears no messages, and shared memory needs headers that a static web space does
 * not send. But a worker can see whether the page has revoked a blob URL. That lets Stop interrupt
 * the engine and still get an explanation, where ending the worker would lose it.
 */
function isRevoked(url: string): boolean {
  const request = new XMLHttpRequest();
  try {
    request.open("GET", url, false);
    request.send();
    return request.status !== 200;
  } catch {
    return true;
  }
}

const host: Host = {
  receive: (message) => postMessage(message),
  shouldStop() {
    if (lifeline === undefined || performance.now() < nextLook) return false;
    const shouldStop = isRevoked(lifeline);
    nextLook = performance.now() + MILLISECONDS_BETWEEN_LOOKS;
    if (shouldStop) {
      lifeline = undefined;
      host.receive({ kind: "stopping" });
    }
    return shouldStop;
  },
};

addEventListener("message", ({ data: job }: MessageEvent<Job>) => {
  lifeline = job.lifeline;
  nextLook = performance.now() + MILLISECONDS_BETWEEN_LOOKS;
  if (job.command.kind !== "next") engine = new Engine(job.module, host);
  engine?.obey(job.command);
});
