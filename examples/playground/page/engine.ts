// One instance of the WebAssembly module. `engine/src` is the other side of this interface.

import type { Command, Message } from "./protocol.ts";

interface Exports {
  memory: WebAssembly.Memory;
  reserve(length: number): number;
  obey(): void;
}

export interface Host {
  receive(message: Message): void;
  /** This is asked very often while a program runs. */
  shouldStop(): boolean;
}

export class Engine {
  private readonly exports: Exports;
  private panic?: string;

  constructor(
    module: WebAssembly.Module,
    private readonly host: Host,
  ) {
    const imports = {
      now: () => performance.timeOrigin + performance.now(),
      should_stop: () => host.shouldStop(),
      receive: (address: number, length: number) => this.receive(address, length),
    };
    const instance = new WebAssembly.Instance(module, { host: imports });
    this.exports = instance.exports as unknown as Exports;
  }

  /** Returns when the host has received the reply. After `broken`, the instance is of no use. */
  obey(command: Command): void {
    // A lone surrogate would be written as an escape that is not Unicode text.
    const json = JSON.stringify(command, (_, value: unknown) =>
      typeof value === "string" ? value.replace(/\p{Surrogate}/gu, "\ufffd") : value,
    );
    const bytes = new TextEncoder().encode(json);
    try {
      const address = this.exports.reserve(bytes.length);
      this.memory(address, bytes.length).set(bytes);
      this.exports.obey();
    } catch (error) {
      this.host.receive({ kind: "broken", message: this.reasonFor(error) });
    }
  }

  private memory(address: number, length: number): Uint8Array {
    return new Uint8Array(this.exports.memory.buffer, address, length);
  }

  private receive(address: number, length: number): void {
    const text = new TextDecoder().decode(this.memory(address, length));
    const message = JSON.parse(text) as Message | { kind: "panic"; message: string };
    if (message.kind === "panic") this.panic = message.message;
    else this.host.receive(message);
  }

  private reasonFor(error: unknown): string {
    // When an allocation fails, Rust executes `unreachable` without a panic.
    const hasRunOut =
      this.panic === undefined
        ? /unreachable|call stack|recursion/i.test(String(error))
        : /capacity overflow/.test(this.panic);
    if (hasRunOut) return "The program needs more memory than the playground has.";
    return `This is a fault in whylog, not in your program: ${this.panic ?? String(error)}`;
  }
}
