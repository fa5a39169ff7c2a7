// The first screen, the editor and the prompt.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { symbols } from "../src/editor/symbols";
import { expectAccessible, visit } from "./harness";
import { arrive, editorText, idle, notice, openFile, outputOf, say, tab, typeAtEnd } from "./workbench";

test("the page has the escapes of the language", () => {
  const table = readFileSync("../../lang/internal/syntax/spelling.go", "utf8");
  const rows = table.matchAll(/^\t\{"([^"]+)", "[^"]+", "(\w+)",/gm);
  assert.deepEqual(symbols, new Map(Array.from(rows, ([, symbol, name]) => [name, symbol])));
});

for (const [colorScheme, width] of [["light", 1360], ["dark", 768]] as const) {
  test(`one click verifies Example 6.1, and the page is accessible: ${colorScheme}, ${String(width)} wide`, () =>
    visit(
      async ({ page, url }) => {
        await page.goto(url);
        await page.click("#verify-example");
        await page.getByRole("log").getByText("holds: S ≲ P ⊛ C, under every interpretation").waitFor();
        assert.match(await editorText(page), /^-- Example 6\.1/);
        assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), width);
        await say(page, "nothing");
        await page.fill("#prompt-input", ":s");
        await page.keyboard.press("Tab");
        await page.getByRole("listbox").waitFor();
        await expectAccessible(page);
        await page.click("#share");
        await page.getByRole("dialog").waitFor();
        await expectAccessible(page);
        await page.keyboard.press("Escape");

        const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
        const bySystem = await background();
        await page.click("#theme");
        await page.reload();
        assert.notEqual(await background(), bySystem);
      },
      { colorScheme, viewport: { width, height: 1000 } },
    ));
}

test("the editor has verdicts, errors, hover, completion, symbols and definitions", () =>
  visit(async ({ page, url }) => {
    await arrive(page, url);
    await page.locator(".verdict", { hasText: "✓ ok" }).waitFor();
    await page.locator(".cm-line .code-type", { hasText: "Link" }).first().hover();
    await page.locator(".hover", { hasText: "shape Link = Id^MSG" }).waitFor();

    await typeAtEnd(page, "assert S ≴ P ⊛ C\ndef f = sned\n");
    await page.locator(".verdict", { hasText: "✗ false" }).waitFor();
    await page.locator(".cm-lintRange-error", { hasText: "sned" }).hover();
    await page.locator(".cm-diagnostic", { hasText: "sned is not defined" }).waitFor();
    assert.equal(await page.textContent("#problems"), "2 errors");

    await page.keyboard.type("def g = ");
    await page.keyboard.press("Control+Space");
    await page.locator("#editor").getByRole("listbox").waitFor();
    await expectAccessible(page);
    await page.keyboard.type("rec");
    // The list takes no choice while it waits for the server.
    await page.locator(".cm-tooltip-autocomplete:not(.cm-tooltip-autocomplete-disabled)").getByRole("option", { name: /^recv/ }).click();
    await page.keyboard.type(" \\circ");
    await page.keyboard.press("Tab");
    await page.keyboard.type(" \\pi1");
    await page.keyboard.press("Tab");
    assert.match(await editorText(page), /def g = recv ∘ π₁$/);

    await openFile(page, "uses.sysr", 'import "echo.sysr"\nsystem T = S');
    await typeAtEnd(page, "");
    await page.keyboard.press("Control+i");
    await page.locator(".hover", { hasText: "The specification" }).waitFor();
    await page.keyboard.press("F12");
    await tab(page, "echo.sysr").and(page.locator("[aria-selected=true]")).waitFor();
  }));

test("the keyboard runs a file, completes, recalls, continues a line, and is never trapped", () =>
  visit(async ({ page, url }) => {
    const { keyboard } = page;
    const focused = () => page.evaluate(() => document.activeElement?.id);
    const typed = () => page.inputValue("#prompt-input");
    await arrive(page, url);
    await page.focus("#run");
    await keyboard.press("Tab");
    assert.equal(await page.locator(".cm-content:focus").count(), 1);
    assert.match(await outputOf(page, () => keyboard.press("Control+Enter")), /Loaded echo\.sysr/);
    await keyboard.press("Tab");
    assert.equal(await focused(), "open-file");

    await keyboard.press("Control+.");
    await keyboard.type(":ty");
    await keyboard.press("Tab");
    await page.waitForFunction(() => document.querySelector("textarea")?.value === ":type");
    await keyboard.type(" \\pi1");
    await keyboard.press("Tab");
    assert.equal(await typed(), ":type π₁");
    await outputOf(page, () => keyboard.press("Enter"));

    await keyboard.type("def twice =");
    await keyboard.press("Enter");
    await keyboard.type("  <id, id>");
    assert.match(await outputOf(page, () => keyboard.press("Enter")), /twice : /);
    await keyboard.type("draft");
    await keyboard.press("ArrowUp");
    assert.equal(await typed(), "def twice =\n  <id, id>");
    await keyboard.press("ArrowDown");
    assert.equal(await typed(), "draft");

    await keyboard.press("Tab");
    await keyboard.press("Tab");
    assert.notEqual(await focused(), "prompt-input");

    const width = async () => (await page.locator("#editor").boundingBox())?.width ?? 0;
    const before = await width();
    await page.press("#divider", "ArrowLeft");
    assert.ok((await width()) < before);
  }));

test("long work can be stopped by the button, Escape and Ctrl+C, and the definitions stay", () =>
  visit(async ({ page, url }) => {
    await arrive(page, url);
    await say(page, ":load examples/datapath");
    for (const stop of [() => page.click("#stop"), () => page.keyboard.press("Escape"), () => page.keyboard.press("Control+c")]) {
      await page.fill("#prompt-input", ":synth Spec, P");
      await page.keyboard.press("Enter");
      await page.locator("#progress", { hasText: /\d/ }).waitFor();
      await stop();
      await idle(page);
      assert.match(await page.locator(".entry").last().innerText(), /interrupted|stopped/i);
    }
    assert.match(await say(page, ":show Spec"), /system Spec/);
  }));

test("huge output is cut short, and can be downloaded whole", () =>
  visit(async ({ page, url }) => {
    await arrive(page, url);
    await openFile(page, "much.sysr", ":help\n".repeat(100) + "type Last\n:show Last\n");
    const shown = await outputOf(page, () => page.click("#run"));
    assert.ok(shown.length <= 100_000 && !shown.includes("type Last"));
    const [download] = await Promise.all([page.waitForEvent("download"), page.getByText("Download the output").click()]);
    assert.match(readFileSync(await download.path(), "utf8"), /type Last/);
  }));

test("if the program cannot be fetched the page says so, and files can still be edited", () =>
  visit(async ({ page, url, context }) => {
    await context.route("**/sysrepl.wasm*", (route) => route.fulfill({ status: 404 }));
    await page.goto(url);
    await notice(page, "could not start").waitFor();
    await typeAtEnd(page, "type Kept");
    await page.reload();
    assert.match(await editorText(page), /type Kept$/);
  }));

test("every symbol takes one cell", () =>
  visit(async ({ page, url }) => {
    await page.goto(url);
    const widths = await page.evaluate(async (characters) => {
      const context = new OffscreenCanvas(1, 1).getContext("2d");
      const found = new Set<number>();
      for (const font of ['100px "sysrepl Mono"', 'bold 100px "sysrepl Mono"']) {
        await document.fonts.load(font);
        Object.assign(context ?? {}, { font });
        for (const character of characters) {
          found.add(Math.round(context?.measureText(character).width ?? 0));
        }
      }
      return [...found];
    }, `iW─↦⊢✓✗…ε${[...symbols.values()].join("")}`);
    assert.deepEqual(widths, [60]);
  }));
