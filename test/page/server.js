// A plain static server on loopback, as any host would be: no CORS, no special headers, and the site under a sub-path.
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { basename, extname, join, normalize } from "node:path";

/** @type {Record<string, string>} */
const types = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
  ".png": "image/png",
  ".wasm": "application/wasm",
};

/** @param {import("node:http").RequestListener} listener */
export async function listen(listener) {
  const server = createServer(listener);
  await new Promise((resolve) => server.listen(0, "127.0.0.1", () => resolve(undefined)));
  const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
  return { origin: `http://127.0.0.1:${port}`, close: () => server.close().closeAllConnections() };
}

/** @param {string} folder */
export async function serveFolder(folder) {
  const base = "/some/sub-path/";
  /** @type {string[]} */
  const requests = [];
  /** A path that has one of these in it is not found. @type {string[]} */
  const missing = [];
  /** What to add to the end of a file, by its name. @type {Record<string, string>} */
  const added = {};
  const server = await listen(async ({ url = "" }, response) => {
    const path = url.replace(/\?.*/, "").replace(/\/$/, "/index.html");
    requests.push(path);
    const content =
      path.startsWith(base) &&
      !missing.some((part) => path.includes(part)) &&
      (await readFile(join(folder, normalize(path).slice(base.length))).catch(() => false));
    response.writeHead(content ? 200 : 404, { "content-type": types[extname(path)] ?? "application/octet-stream" });
    response.write(content || "");
    response.end(added[basename(path)] ?? "");
  });
  return { ...server, url: server.origin + base, requests, missing, added };
}
