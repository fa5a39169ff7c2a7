// The grammar on every example and every module of the library.

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { type Line, tokenize, withScope } from "./tokenizer";

const root = join(__dirname, "../../../..");
const read = (path: string) => readFileSync(join(root, path), "utf8");

function sourcesIn(folder: string): string[] {
  const names = readdirSync(join(root, folder), { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".sysr"));
  assert.notEqual(names.length, 0);
  return names.sort().map((name) => join(folder, name));
}

function checkLine({ text, tokens }: Line, before: Line | undefined): void {
  const comments = tokens.filter((token) => token.scope.startsWith("comment")).map((token) => token.text);
  assert.deepEqual(comments, text.match(/--.*/g) ?? [], text);

  const opening = /^(type|opaque|pure|effect|fair|law|def|shape|system|assert|import) /.exec(text)?.[1];
  if (opening !== undefined) {
    assert.ok(!before?.goesOn, `the statement before is still open: ${text}`);
    assert.equal(tokens[0]?.text, opening);
    assert.match(tokens[0].scope, /^(storage|keyword)\./, text);
  }

  for (const plain of tokens.filter((token) => token.scope === "plain")) {
    assert.match(plain.text, /^[\p{Ll}_][\p{L}\p{N}_' ]*$/u, `only names go without a scope: ${text}`);
    assert.doesNotMatch(plain.text, /\b(fn|machine|network|case|let|if|then|else|input|output|offer|select)\b/, text);
  }
}

for (const path of ["tutorials/examples", "stdlib"].flatMap(sourcesIn)) {
  test(path, async () => {
    const lines = await tokenize(read(path));
    lines.forEach((line, i) => {
      checkLine(line, lines[i - 1]);
    });
    assert.equal(lines.at(-1)?.goesOn, false);
  });
}

test("the declarations of Example 6.1", async () => {
  const source = read("tutorials/examples/echo.sysr");
  assert.equal(await withScope("storage.type", source), "type opaque opaque shape system system system");
  assert.equal(await withScope("entity.name.function", source), "send recv");
});

test("the channels of the diamond", async () => {
  const channels = await withScope("entity.name.tag.channel", read("tutorials/examples/diamond.sysr"));
  assert.equal([...new Set(channels.split(" "))].sort().join(" "), "in left long middle out pair right rounded scaled short");
});

test("every spelling that the reader knows has the scope of the paper's", async () => {
  const rows = [...read("lang/internal/syntax/spelling.go").matchAll(/^\t\{(".*"), t(?:Operator|Name|Punctuation|Bar)\},$/gm)];
  assert.ok(rows.length > 30);
  for (const [, fields = ""] of rows) {
    const [paper, ascii, , others] = JSON.parse(`[${fields}]`) as [string, string, string, string];
    const [expected] = await tokenize(`a ${paper} b`);
    const scope = expected?.tokens[1]?.scope;
    assert.ok(scope !== undefined && scope !== "plain", paper);
    for (const spelling of [paper, ascii, ...others.split(" ").filter(Boolean)]) {
      assert.equal(await withScope(scope, `a ${spelling} b`), spelling);
    }
  }
});
