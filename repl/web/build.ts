// Bundles the page and its workers into a folder, and prints the name and folder of each npm package in them.
// cmd/internal/site runs this, and adds the rest of the site.
import { cpSync } from "node:fs";
import { join, resolve } from "node:path";
import { buildSync } from "esbuild";

const outdir = process.argv[2] ?? "dist";
const { metafile } = buildSync({
  entryPoints: [
    { in: "src/main.ts", out: "main" },
    { in: "src/shell/worker/main.ts", out: "worker" },
    { in: "src/views/graphviz.worker.ts", out: "graphviz.worker" },
  ],
  outdir,
  format: "esm",
  bundle: true,
  minify: true,
  metafile: true,
  target: "es2022",
  legalComments: "none", // LIBRARIES.txt has the licences in full
  loader: { ".sysr": "text", ".md": "text", ".woff2": "file" },
  logLevel: "warning",
});

for (const name of ["index.html", "icon.svg"]) {
  cpSync(name, join(outdir, name));
}

console.log("fonts", resolve("src/fonts"));
for (const input of Object.keys(metafile.inputs)) {
  const [folder, name] = /^.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(input) ?? [];
  if (folder !== undefined && name !== undefined) {
    console.log(name, resolve(name === "@viz-js/viz" ? "src/views" : folder)); // that package has no file of licences
  }
}
