// A static file server for `dist`, as plain as the web space that a teacher might have.

import { readFile } from "node:fs/promises";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { basename, extname, join } from "node:path";
import { DIST } from "./paths.ts";

const TYPES: Record<string, string> = {
  ".html": "text/html",
  ".css": "text/css",
  ".js": "text/javascript",
  ".txt": "text/plain",
};

/** The folder is served below the root, so that a link that is not relative would break. */
const FOLDER = "/playground/";

/** Port 0 takes any free port. */
export async function serve(port: number): Promise<{ server: Server; address: string }> {
  const server = createServer(async ({ url = "" }, response) => {
    const name = url === FOLDER ? "index.html" : basename(url);
    const file = url.startsWith(FOLDER) && (await readFile(join(DIST, name)).catch(() => false));
    const type = TYPES[extname(name)] ?? "application/octet-stream";
    response.writeHead(file ? 200 : 404, { "content-type": type }).end(file || "");
  });
  await new Promise<void>((resolve) => server.listen(port, "127.0.0.1", resolve));
  return { server, address: `http://127.0.0.1:${(server.address() as AddressInfo).port}${FOLDER}` };
}
