// The built WebAssembly module without a browser, to test it and to time it.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { Engine } from "../page/engine.ts";
import type { Command, Message } from "../page/protocol.ts";
import { DIST } from "./paths.ts";

const module = new WebAssembly.Module(gunzipSync(readFileSync(join(DIST, "engine.wasm.gz"))));

export class Session {
  output = "";
  private last?: Message;
  private readonly engine = new Engine(module, {
    shouldStop: () => false,
    receive: (message) => {
      if (message.kind === "output") this.output += message.text;
      else this.last = message;
    },
  });

  /** The message that ends the command. */
  obey(command: Command): Message {
    this.engine.obey(command);
    if (!this.last) throw new Error("the engine did not reply");
    return this.last;
  }
}
