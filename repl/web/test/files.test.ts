// Files, storage and links.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { deflateSync } from "node:zlib";
import type { Page } from "playwright-core";
import { gather } from "../src/workspace/link";
import { expectAccessible, visit } from "./harness";
import { arrive, choose, editorText, idle, notice, openFile, outputOf, say, tab, tabNames, typeAtEnd } from "./workbench";

function linkTo(files: [path: string, text: string][]): string {
  return `#share=${deflateSync(JSON.stringify(files)).toString("base64url")}`;
}

async function downloaded(page: Page): Promise<[name: string, text: string]> {
  const [download] = await Promise.all([page.waitForEvent("download"), page.click("#download-file")]);
  return [download.suggestedFilename(), readFileSync(await download.path(), "utf8")];
}

async function giveName(page: Page, name: string): Promise<void> {
  await page.getByRole("textbox", { name: "Name", exact: true }).fill(name);
  await page.keyboard.press("Enter");
}

test("a link gathers what a file imports, through folders and cycles", () => {
  const files = new Map([
    ["w/a/main.sysr", 'import "std/bool"\nimport "../lib"\n:load more.sysr -- why\n-- import "../private"'],
    ["w/lib.sysr", 'import "a/main.sysr"'],
    ["w/a/more.sysr", ""],
    ["w/private.sysr", ""],
  ]);
  assert.deepEqual([...gather("w/a/main.sysr", (path) => files.get(path)).keys()], ["a/main.sysr", "lib.sysr", "a/more.sysr"]);
});

test("files, history and definitions survive a reload, also with two tabs", () =>
  visit(async ({ page, url, context }) => {
    await arrive(page, url);
    await page.click("#new-file");
    await giveName(page, "mine");
    await tab(page, "mine.sysr").waitFor();
    await typeAtEnd(page, "type First");
    await say(page, "type Here");

    const other = await context.newPage();
    await arrive(other, url);
    await tab(other, "mine.sysr").click();
    await typeAtEnd(other, ", Second");
    await say(other, "type There");
    await page.locator("#editor", { hasText: "type First, Second" }).waitFor();
    await typeAtEnd(page, ", Third");

    await page.reload();
    await idle(page);
    assert.equal(await editorText(page), "type First, Second, Third");
    await page.press("#prompt-input", "ArrowUp");
    await page.press("#prompt-input", "ArrowUp");
    assert.equal(await page.inputValue("#prompt-input"), "type Here");
    const names = await say(page, ":env");
    assert.match(names, /Here/);
    assert.doesNotMatch(names, /There/);
  }));

test("a change from another tab that this one missed is kept as a copy", () =>
  visit(async ({ page, url }) => {
    await arrive(page, url);
    // A tab hears nothing of its own writes to the storage.
    await page.evaluate(() => {
      localStorage.setItem(Object.keys(localStorage).find((key) => key.endsWith("echo.sysr")) ?? "", "type Theirs");
    });
    await typeAtEnd(page, "type Mine");
    await notice(page, "That version is now echo-2.sysr").waitFor();
    await page.reload();
    assert.match(await editorText(page), /type Mine$/);
    await tab(page, "echo-2.sysr").click();
    assert.equal(await editorText(page), "type Theirs");
  }));

test("full storage is reported until there is room, and then nothing is lost", () =>
  visit(async ({ page, url }) => {
    await arrive(page, url);
    await page.evaluate(() => {
      for (let size = 1 << 22, key = 0; size >= 1; key++) {
        try {
          localStorage.setItem(String(key), "x".repeat(size));
        } catch {
          size /= 2;
        }
      }
    });
    await typeAtEnd(page, "-- written while it was full");
    await notice(page, "storage is full").waitFor();
    await expectAccessible(page);
    await page.evaluate(() => {
      localStorage.removeItem("0");
    });
    await say(page, "type T");
    await notice(page, "storage is full").waitFor({ state: "detached" });
    await page.reload();
    assert.match(await editorText(page), /written while it was full/);
  }));

test("with storage blocked the page says so, and works", () =>
  visit(async ({ page, url }) => {
    await page.addInitScript(`for (const area of ["localStorage", "sessionStorage"])
      Object.defineProperty(window, area, { get() { throw new DOMException("denied", "SecurityError"); } });`);
    await arrive(page, url);
    await notice(page, "blocked").waitFor();
    assert.match(await outputOf(page, () => page.click("#run")), /Loaded echo/);
  }));

test("files are opened, renamed, deleted, brought back and downloaded", () =>
  visit(async ({ page, url }) => {
    await arrive(page, url);
    await openFile(page, "my file -- 1.sysr", "\uFEFFtype A\r\ntype B\r\n");
    assert.match(await outputOf(page, () => page.click("#run")), /Loaded/);
    assert.deepEqual(await downloaded(page), ["my file -- 1.sysr", "type A\ntype B\n"]);

    await page.click("#rename-file");
    await giveName(page, "echo");
    await page.getByText("That name is taken.").waitFor();
    await giveName(page, "ab");
    await tab(page, "ab.sysr").waitFor();
    await page.click("#delete-file");
    assert.deepEqual(await tabNames(page), ["echo.sysr"]);
    await page.getByRole("button", { name: "Undo" }).click();
    assert.equal(await editorText(page), "type A\ntype B\n");

    await choose(page, "picture.png", Buffer.from([0x89, 0x50, 0, 0xff]));
    await notice(page, "picture.png was not opened: it is not text").waitFor();
    await choose(page, "large.sysr", Buffer.alloc(2 << 20, "-"));
    await notice(page, "larger than 1 MB").waitFor();
    await choose(page, "ab.sysr", "type Other");
    await tab(page, "ab-2.sysr").waitFor();

    await say(page, ":load echo.sysr");
    await say(page, ":verilog P ⊛ C --out out.v");
    await page.getByRole("button", { name: "Open out.v" }).click();
    const [name, verilog] = await downloaded(page);
    assert.equal(name, "out.v");
    assert.match(verilog, /endmodule/);
    await page.reload();
    assert.deepEqual(await tabNames(page), ["ab-2.sysr", "ab.sysr", "echo.sysr", "out.v"]);
  }));

test("a link brings a program and its imports, runs nothing, and leaves the visitor's work alone", () =>
  visit(async ({ page, url }) => {
    const main = 'import "echo.sysr"\n:verilog P ⊛ C --out made.v\n:save saved.sysr\nassert S ≲ P ⊛ C';
    await arrive(page, url);
    await openFile(page, "main.sysr", main);
    await page.click("#share");
    const link = await page.inputValue("#share-link");
    await page.keyboard.press("Escape");
    await tab(page, "echo.sysr").click();
    await typeAtEnd(page, "my own, which does not load");

    for (let visits = 0; visits < 2; visits++) {
      await page.goto("about:blank");
      await page.goto(link);
      await notice(page, "Opened shared/main.sysr").waitFor();
    }
    await page.locator(".verdict", { hasText: "✓ ok" }).waitFor();
    assert.equal(await editorText(page), main);
    assert.deepEqual(await tabNames(page), ["echo.sysr", "main.sysr", "shared/echo.sysr", "shared/main.sysr"]);
    assert.equal(await page.locator(".echo").count(), 0);
    assert.match(await outputOf(page, () => page.click("#run")), /Loaded shared\/main/);
    await tab(page, "echo.sysr").click();
    assert.match(await editorText(page), /my own, which does not load$/);

    const before = await tabNames(page);
    const refused: [string, string][] = [
      [link.slice(0, -20), "damaged"],
      [url + linkTo([["../echo.sysr", ""]]), "damaged"],
      [url + linkTo([["big.sysr", "-".repeat(20 << 20)]]), "too large"],
    ];
    for (const [address, message] of refused) {
      await page.goto(address);
      await notice(page, message).getByText("Dismiss").click();
    }
    assert.deepEqual(await tabNames(page), before);
  }));

test("markup in names and comments stays text", () =>
  visit(async ({ page, url }) => {
    const markup = "<img src=x class=made><b class=made>[a](b) *c*";
    await arrive(page, url + linkTo([[`${markup}.sysr`, `-- ${markup}\ntype Marked\nopaque f : Marked → Marked`]]));
    await tab(page, `shared/${markup}.sysr`).waitFor();
    await notice(page, markup).waitFor();
    assert.ok((await outputOf(page, () => page.click("#run"))).includes(markup));
    assert.ok((await say(page, ":show Marked")).includes(markup));
    assert.ok((await say(page, `import "${markup}"`)).includes(markup));
    await page.locator(".cm-line .code-type", { hasText: "Marked" }).last().hover();
    await page.locator(".hover", { hasText: markup }).waitFor();
    await typeAtEnd(page, "\ndef g : ");
    await page.keyboard.type("Mark");
    await page.locator(".cm-completionInfo", { hasText: markup }).waitFor();
    assert.equal(await page.locator(".made").count(), 0);
  }));
