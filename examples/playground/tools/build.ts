// Builds the folder `dist`, which any static web space can serve.

import { spawnSync } from "node:child_process";
import { copyFileSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { DIST, PLAYGROUND, ROOT } from "./paths.ts";

const cargo = spawnSync("bash", [join(PLAYGROUND, "engine/build.sh")], {
  encoding: "utf8",
  stdio: ["ignore", "pipe", "inherit"],
});
if (cargo.status !== 0) process.exit(cargo.status ?? 1);
const wasm = cargo.stdout.trim();

rmSync(DIST, { recursive: true, force: true });
mkdirSync(DIST);
// Many web spaces do not compress WebAssembly, so the page unpacks the module itself.
writeFileSync(join(DIST, "engine.wasm.gz"), gzipSync(readFileSync(wasm), { level: 9 }));
copyFileSync(join(PLAYGROUND, "page/index.html"), join(DIST, "index.html"));
const { metafile } = buildSync({
  absWorkingDir: PLAYGROUND,
  entryPoints: ["page/main.ts", "page/worker.ts", "page/style.css"],
  outdir: DIST,
  bundle: true,
  minify: true,
  target: "es2022",
  loader: { ".pl": "text" },
  metafile: true,
});

// The licences of the bundled packages ask that their notices go with every copy.
const packages = Object.keys(metafile.inputs).flatMap(
  (input) => input.match(/^node_modules\/(@[^/]+\/)?[^/]+/)?.[0] ?? [],
);
const notices = [...new Set(packages)].sort().map((folder) => {
  const notice = readFileSync(join(PLAYGROUND, folder, "LICENSE"), "utf8");
  return `${folder.replace("node_modules/", "")}\n\n${notice}`;
});
const own = `whylog\n\n${readFileSync(join(ROOT, "LICENSE"), "utf8")}`;
writeFileSync(join(DIST, "licences.txt"), [own, ...notices].join("\n\n"));

const sizes = readdirSync(DIST).map((name) => gzipSync(readFileSync(join(DIST, name))).length);
const total = sizes.reduce((sum, size) => sum + size);
console.log(`Built ${DIST}: ${(total / 1e6).toFixed(2)} MB compressed.`);
// The checks build at another level to save time, and that folder is not one to publish.
if (total > 2_000_000 && process.env.CARGO_PROFILE_RELEASE_OPT_LEVEL === undefined) {
  throw new Error("the folder must stay under 2 MB compressed");
}
