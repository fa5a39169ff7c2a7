// Writes dist/: the client as one file, the grammar as JSON, and the licences of the libraries in the client.

import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { grammar } from "./grammar/statements";

function licences(sources: string[]): string {
  const libraries = new Set(sources.flatMap((source) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(source) ?? []));
  return [...libraries]
    .sort()
    .map((folder) => {
      const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
      if (file === undefined) {
        throw new Error(`${folder} has no licence file`);
      }
      return `${folder.replace(/^.*node_modules\//, "")}\n\n${readFileSync(join(folder, file), "utf8")}`;
    })
    .join("\n\n");
}

mkdirSync("dist", { recursive: true });
const { metafile } = buildSync({
  entryPoints: ["src/extension.ts"],
  outfile: "dist/extension.js",
  bundle: true,
  minify: true,
  metafile: true,
  platform: "node",
  target: "node18",
  external: ["vscode"],
});
writeFileSync("dist/licences.txt", licences(Object.keys(metafile.inputs)));
writeFileSync("dist/sysrepl.tmLanguage.json", JSON.stringify(grammar));
