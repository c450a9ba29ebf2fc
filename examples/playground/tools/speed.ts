// Times the WebAssembly module beside a native binary, on the workloads of `benches/speed`.
//
//     WHYLOG=../../target/release/whylog npx tsx tools/speed.ts

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Session } from "./headless.ts";
import { BINARY, ROOT } from "./paths.ts";

const FOLDER = join(ROOT, "benches/speed/workloads");
const ROUNDS = 3;

/** The least processor time of a few runs, in seconds. */
function best(run: () => number): number {
  return Math.min(...Array.from({ length: ROUNDS }, run));
}

function timeNative(file: string, goal: string): number {
  const query = `T0 is cputime, ${goal}, T is cputime - T0`;
  const json = execFileSync(BINARY, ["ask", "--json", "--answers", "1", query, file], {
    encoding: "utf8",
  });
  return Number(JSON.parse(json).answers[0].T);
}

function timeModule(program: string, query: string): number {
  const session = new Session();
  const start = process.cpuUsage();
  const reply = session.obey({ kind: "ask", program, query });
  const { user, system } = process.cpuUsage(start);
  assert.ok(reply.kind === "result" && reply.outcome.endsWith("answer"), JSON.stringify(reply));
  return (user + system) / 1e6;
}

const ratios = readdirSync(FOLDER).map((name) => {
  const file = join(FOLDER, name);
  const program = readFileSync(file, "utf8");
  const goal = `run(${program.match(/^% size: (\d+)$/m)?.[1]})`;
  const [native, module] = [
    best(() => timeNative(file, goal)),
    best(() => timeModule(program, goal)),
  ];
  console.log(
    `${name}: native ${native.toFixed(2)} s, module ${module.toFixed(2)} s, ${(module / native).toFixed(1)}x`,
  );
  return module / native;
});
const mean = ratios.reduce((product, ratio) => product * ratio) ** (1 / ratios.length);
console.log(`geometric mean: ${mean.toFixed(1)}x`);
