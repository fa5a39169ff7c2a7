import assert from "node:assert/strict";
import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import type { Page } from "playwright-core";
import type { Pages } from "../src/course/data";
import { expectAccessible, visit } from "./harness";
import { buildSite, siteFolder } from "./site";

const pages = () => JSON.parse(readFileSync(join(siteFolder(), "course/pages.json"), "utf8")) as Pages;

const ready = (page: Page) => page.locator('.lesson[data-state="ready"]').waitFor();
const textOf = (page: Page, selector: string) => page.locator(selector).innerText();
const press = (page: Page, name: string) => page.locator("#lessons").getByRole("button", { name, exact: true }).click();

/** Answers the task, and waits until the tutor has replied. */
async function answer(page: Page, text: string): Promise<void> {
  await ready(page);
  await page.fill("#lesson-answer", text);
  await press(page, "Check");
  await ready(page);
}

/** Waits until a picture has loaded, and fails if it cannot. */
async function expectPicture(page: Page, selector: string): Promise<void> {
  await page.locator(selector).evaluate((picture: HTMLImageElement) => picture.decode());
}

await test("the site is at most 6 MB compressed, and has its licences", () => {
  const files = readdirSync(siteFolder(), { recursive: true, encoding: "utf8" }).map((name) => join(siteFolder(), name));
  const size = files.reduce((sum, file) => sum + (statSync(file).isFile() ? gzipSync(readFileSync(file)).length : 0), 0);
  assert.ok(size <= 6_000_000, `it has ${String(size)} bytes`);
  const licences = readFileSync(join(siteFolder(), "LIBRARIES.txt"), "utf8");
  for (const library of ["Go", "github.com/crillab/gophersat", "@codemirror/view", "@viz-js/viz", "fonts"]) {
    assert.ok(licences.includes(`==== ${library} ====`), library);
  }
});

await test("a lesson judges answers, and keeps its progress through a reload", () =>
  visit(async ({ page, url }) => {
    await page.goto(url);
    await page.click("#show-lessons");
    await page.getByRole("link", { name: "Combinators" }).waitFor();
    await expectAccessible(page);
    await page.getByRole("link", { name: "Combinators" }).click();
    await ready(page);
    assert.match(await textOf(page, ".lesson-question"), /Task 1 of \d+/i);

    await press(page, "Solution");
    const solution = await textOf(page, ".lesson-help pre");
    const wrong = solution.replace(/(:.*)?=.*/s, "= id");
    await page.fill("#lesson-answer", wrong);
    await page.press("#lesson-answer", "Enter");
    assert.match(await textOf(page, ".lesson-output.wrong"), /^Not yet\./);
    await ready(page);
    assert.equal(await page.inputValue("#lesson-answer"), wrong);
    await press(page, "Hint");
    assert.match(await textOf(page, ".lesson-help"), /^Hint/i);
    await expectAccessible(page);

    await answer(page, solution);
    assert.equal(await textOf(page, ".lesson-output.right"), "Right.");
    assert.match(await textOf(page, ".lesson-question"), /Task 2 of/i);
    await press(page, "Skip");
    await ready(page);
    await page.emulateMedia({ colorScheme: "dark" });
    await expectAccessible(page);

    await page.fill("#lesson-answer", "def draft = ");
    await page.reload();
    await ready(page);
    assert.match(await textOf(page, ".lesson-question"), /Task 3 of/i);
    assert.equal(await page.locator(".lesson-done").count(), 2);
    await page.press("#lesson-answer", "End");
    await page.keyboard.type("\\mu");
    await page.keyboard.press("Tab");
    assert.equal(await page.inputValue("#lesson-answer"), "def draft = μ");
    await page.getByRole("link", { name: "All lessons" }).click();
    assert.match(await page.getByRole("link", { name: "Combinators" }).innerText(), /2 of \d+ done/);

    await page.goBack();
    await ready(page);
    await press(page, "Begin again");
    await page.getByRole("button", { name: "Go to task 1" }).click();
    await ready(page);
    assert.match(await textOf(page, ".lesson-question"), /Task 1 of/i);
    assert.equal(await page.locator(".lesson-done").count(), 0);
  }));

await test("Stop ends long work in a lesson, which goes on", () =>
  visit(async ({ page, url }) => {
    await page.goto(`${url}#lesson=combinators`);
    await answer(page, 'import "examples/datapath"');
    await page.fill("#lesson-answer", ":synth Spec, P");
    await press(page, "Check");
    await press(page, "Stop");
    await ready(page);
    assert.match(await textOf(page, ".lesson-log"), /interrupted/i);
    await answer(page, "def swap = <pi2, pi1>");
    assert.match(await textOf(page, ".lesson-question"), /Task 2 of/i);
  }));

await test("every lesson is done by the solutions that its page shows", () =>
  visit(async ({ page, url }) => {
    await page.goto(`${url}#lesson=1`);
    for (const { title, tasks } of pages().lessons) {
      await page.locator(".course-title", { hasText: title }).waitFor({ state: "attached" });
      for (const [i, { solution }] of tasks.entries()) {
        const code = solution.flatMap((part) => (part.kind === "sysr" || part.kind === "console" ? [part.text] : []));
        await ready(page);
        await page.fill("#lesson-answer", `${code.join("\n")}\n`);
        await page.press("#lesson-answer", "Enter");
        await ready(page);
        assert.equal(await page.locator(".lesson-done").count(), i + 1, `${title}: ${await page.locator(".lesson-log").textContent() ?? ""}`);
      }
      await page.click(".lesson-onward a");
    }
    await page.locator(".course-cards").waitFor();
    assert.equal(await page.locator(".course-cards .finished").count(), pages().lessons.length);

    // Reading a finished lesson does not undo it.
    await page.locator(".course-cards a").first().click();
    await page.getByText("The lesson is done").waitFor();
    await page.reload();
    await page.getByText("The lesson is done").waitFor();
  }));

await test("a lecturer's lesson and file work with their imports, and their markup stays text", async (t) => {
  const site = mkdtempSync(join(tmpdir(), "site"));
  t.after(() => {
    rmSync(site, { recursive: true });
  });
  buildSite(site, "--lesson", "repl/web/test/lecturer/lessons/week 1.md", "--file", "repl/web/test/lecturer/parts/homework.sysr");
  await visit(
    async ({ page, url }) => {
      await page.goto(`${url}#lesson=`);
      await page.getByRole("link", { name: 'Thrice <b id="injected">over</b>' }).click();
      await ready(page);
      assert.match(await textOf(page, ".lesson-text"), /<div id="injected">a block<\/div>/);
      assert.equal(await textOf(page, ".course-transcript"), "sysrepl> :type f\nf : A → A");
      assert.equal(await page.locator(".lesson-text a").count(), 0);
      await expectPicture(page, ".lesson-text img");
      await answer(page, "def thrice = f ∘ f");
      assert.match(await textOf(page, ".lesson-output.wrong"), /^Not yet\./);
      await answer(page, "def thrice = (f ∘ f) ∘ f");
      await page.reload();
      assert.match(await textOf(page, ".lesson-question"), /The lesson is done/i);

      await page.click("#show-examples");
      await page.getByRole("link", { name: "homework.sysr" }).click();
      await page.click("#run");
      await page.fill("#prompt-input", ":type twice");
      await page.locator('#prompt[data-state="ready"]').waitFor();
      await page.press("#prompt-input", "Enter");
      await page.locator("#log").getByText("twice : A → A").first().waitFor();
      assert.equal(await page.locator("#injected").count(), 0);
    },
    { site },
  );
});

await test("an example opens as a copy, and never over the visitor's file", () =>
  visit(async ({ page, url }) => {
    const open = async () => {
      await page.click("#show-examples");
      await page.getByRole("link", { name: "cpu.sysr" }).click();
      await page.locator(".cm-content", { hasText: "An accumulator machine" }).waitFor();
    };
    await page.goto(url);
    await page.click("#show-examples");
    await page.locator("#examples .course-cards").waitFor();
    await page.reload();
    await page.locator("#examples .course-cards").waitFor();
    await expectAccessible(page);
    await open();
    await page.keyboard.type("-- mine\n");
    await open();
    assert.doesNotMatch(await textOf(page, ".cm-content"), /-- mine/);
    await page.getByRole("tab", { name: "cpu.sysr", exact: true }).click();
    assert.match(await textOf(page, ".cm-content"), /-- mine/);
  }));

await test("the manual's links and pictures work", () =>
  visit(
    async ({ page, url }) => {
      const article = page.locator("#manual article");
      await page.goto(url);
      await page.click("#show-manual");
      await expectPicture(page, '#manual img[alt^="The page: Example 6.1"]');
      await expectAccessible(page);
      await article.getByRole("link", { name: "undecidable" }).click();
      assert.match(await textOf(page, ":focus"), /^Theorem 5\.16/);
      await page.reload();
      const box = await article.getByRole("heading", { name: /^Theorem 5\.16/ }).boundingBox();
      assert.ok(box && box.y > 0 && box.y < 900, "the heading is in view");
      await expectAccessible(page);
      await page.goBack();
      await article.getByRole("link", { name: "Lessons", exact: true }).click();
      await article.getByRole("link", { name: "Types and variants" }).click();
      await ready(page);
      await expectAccessible(page);
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 768);
    },
    { viewport: { width: 768, height: 1024 } },
  ));
