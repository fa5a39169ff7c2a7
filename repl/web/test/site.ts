// Builds the site for the tests, and serves it as the plainest of hosts would.
import { execFileSync } from "node:child_process";
import { rmSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join, resolve } from "node:path";

/** The folder repl/web, in which npm runs its scripts. */
export const webFolder = process.cwd();

/** Builds a site in a folder, with further options of cmd/internal/site. */
export function buildSite(folder: string, ...options: string[]): string {
  execFileSync("go", ["run", "./cmd/internal/site", folder, ...options], {
    cwd: join(webFolder, "../.."),
    stdio: ["ignore", "ignore", "inherit"],
  });
  return folder;
}

/** The folder of the usual site. It is built once, unless $SYSREPL_SITE names one that is ready. */
export function siteFolder(): string {
  if (process.env.SYSREPL_SITE === undefined) {
    const folder = join(webFolder, "dist");
    rmSync(folder, { recursive: true, force: true }); // a build would not overwrite what `npm run build` left there
    process.env.SYSREPL_SITE = buildSite(folder);
  }
  return resolve(process.env.SYSREPL_SITE);
}

const prefix = "/some/class/";

// Every host knows these types. The site may rely on no other, and on no other header.
const types = new Map([
  [".html", "text/html"],
  [".js", "text/javascript"],
  [".css", "text/css"],
  [".svg", "image/svg+xml"],
]);

export interface Host {
  url: string;
  close(): void;
}

/** Serves a folder on the loopback address, below a path. */
export async function serve(folder: string): Promise<Host> {
  const server = createServer((request, response) => {
    const path = new URL(request.url ?? "/", "http://127.0.0.1").pathname;
    const name = decodeURIComponent(path.slice(prefix.length)) || "index.html";
    if (!path.startsWith(prefix) || name.split("/").includes("..")) {
      response.writeHead(404).end();
      return;
    }
    readFile(join(folder, name)).then(
      (data) => response.writeHead(200, { "Content-Type": types.get(extname(name)) ?? "application/octet-stream" }).end(data),
      () => response.writeHead(404).end(),
    );
  });
  await new Promise<void>((listening) => server.listen(0, "127.0.0.1", listening));
  const { port } = server.address() as AddressInfo;
  return {
    url: `http://127.0.0.1:${String(port)}${prefix}`,
    close() {
      server.closeAllConnections();
      server.close();
    },
  };
}
