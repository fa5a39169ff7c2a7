import assert from "node:assert/strict";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join, relative } from "node:path";
import { after, test } from "node:test";
import { findProgram, hasServer, type Search } from "../src/program";

const folder = mkdtempSync(join(tmpdir(), "sysrepl-"));
const path = join(folder, "sysrepl");
writeFileSync(path, "", { mode: 0o755 });
after(() => {
  rmSync(folder, { recursive: true });
});

const problemOf = (search: Search) => ("problem" in search ? search.problem : `found ${search.path}`);

test("the program is found by name, by path and in the home folder", () => {
  const searchPath = [join(folder, "missing"), folder].join(delimiter);
  assert.deepEqual(findProgram("sysrepl", searchPath, ""), { path });
  assert.deepEqual(findProgram("", searchPath, ""), { path });
  assert.deepEqual(findProgram(path, "", ""), { path });
  assert.deepEqual(findProgram("~/sysrepl", "", folder), { path });
});

test("a missing program gets a message that names the setting", () => {
  assert.match(problemOf(findProgram("other", folder, "")), /^other is not on the PATH.*sysrepl\.path/);
  assert.match(problemOf(findProgram(folder, "", "")), /^There is no program at.*sysrepl\.path/);
});

test("nothing is looked for relative to the current folder", () => {
  assert.match(problemOf(findProgram(relative(".", path), "", "")), /has to be an absolute path/);
  assert.match(problemOf(findProgram("sysrepl", relative(".", folder), "")), /is not on the PATH/);
});

test("a program without the server is recognised", { skip: process.platform === "win32" }, async () => {
  const script = join(folder, "script");
  writeFileSync(script, "#!/bin/sh\necho --json\n", { mode: 0o755 });
  assert.equal(await hasServer(script), false);
  writeFileSync(script, "#!/bin/sh\necho --json --lsp\n");
  assert.equal(await hasServer(script), true);
  assert.equal(await hasServer(join(folder, "missing")), false);
});
