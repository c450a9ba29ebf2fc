import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

export const PLAYGROUND = fileURLToPath(new URL("..", import.meta.url));
export const ROOT = resolve(PLAYGROUND, "../..");
export const DIST = join(PLAYGROUND, "dist");

/** The native binary to compare with, which `cargo build` makes. */
export const BINARY = resolve(
  process.env.WHYLOG ?? join(process.env.CARGO_TARGET_DIR ?? join(ROOT, "target"), "debug/whylog"),
);
