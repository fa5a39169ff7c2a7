import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { test } from "node:test";
import { build } from "esbuild";
import type { Locator, Page } from "playwright-core";
import { expectAccessible, visit, type VisitOptions } from "./harness";

const MARKUP = "<img src=x onerror=alert(1)>";

/** Opens the page, and submits some statements before a test. */
function after(statements: string[], body: (page: Page) => Promise<void>, options?: VisitOptions): Promise<void> {
  return visit(async ({ page, url }) => {
    await page.goto(url);
    for (const statement of statements) {
      await submit(page, statement);
    }
    await body(page);
  }, options);
}

/** Does something that submits a statement, and waits for the answer. */
async function answered(page: Page, act: () => Promise<void>): Promise<void> {
  await page.locator('#prompt[data-state="ready"]').waitFor();
  const count = await page.locator("#log .entry .echo").count();
  await act();
  await page.locator("#log .entry .echo").nth(count).waitFor();
  await page.locator('#prompt[data-state="ready"]').waitFor();
}

function submit(page: Page, statement: string): Promise<void> {
  return answered(page, async () => {
    await page.locator("#prompt-input").fill(statement);
    await page.locator("#prompt-input").press("Enter");
  });
}

const latest = (page: Page) => page.locator("#log .entry").last();
const buttonOf = (view: Locator, name: string) => view.getByRole("button", { name, exact: true });

/** Presses a button of the latest view, and checks what it has submitted. */
async function press(page: Page, name: string, command: string): Promise<void> {
  await answered(page, () => buttonOf(latest(page), name).click());
  assert.ok((await latest(page).locator(".echo").innerText()).trim().endsWith(command), command);
}

async function downloaded(page: Page, button: Locator): Promise<{ name: string; text: string }> {
  const [download] = await Promise.all([page.waitForEvent("download"), button.click()]);
  return { name: download.suggestedFilename(), text: await readFile(await download.path(), "utf8") };
}

/** Returns the part of the picture that is in sight. */
async function sight(page: Page): Promise<{ x: number; width: number }> {
  await page.evaluate("new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))");
  const box = await latest(page).locator(".view-frame svg").getAttribute("viewBox");
  const [x = NaN, , width = NaN] = (box ?? "").split(" ").map(Number);
  return { x, width };
}

test("an automaton pans, zooms, enlarges and downloads", () =>
  after([":load examples/echo", ":eps P ⊛ C"], async (page) => {
    const frame = latest(page).locator(".view-frame");
    assert.match((await frame.textContent()) ?? "", /q1\(w0, m0\)/);
    const fitted = await sight(page);

    await frame.press("+");
    const zoomed = await sight(page);
    assert.ok(zoomed.width < fitted.width);
    await frame.press("ArrowRight");
    assert.ok((await sight(page)).x > zoomed.x);
    await frame.press("0");
    assert.deepEqual(await sight(page), fitted);

    await frame.hover({ position: { x: 100, y: 50 } });
    await page.mouse.down();
    await frame.hover({ position: { x: 160, y: 50 } });
    await page.mouse.up();
    assert.ok((await sight(page)).x < fitted.x);
    await page.mouse.wheel(0, -100);
    assert.ok((await sight(page)).width < fitted.width);
    await buttonOf(latest(page), "Fit").click();
    assert.deepEqual(await sight(page), fitted);

    const file = await downloaded(page, buttonOf(latest(page), "Download SVG"));
    assert.equal(file.name, "automaton.svg");
    assert.match(file.text, /^<svg xmlns=.*q1\(w0, m0\)/s);
    await expectAccessible(page);

    await buttonOf(latest(page), "Enlarge").click();
    assert.ok(((await frame.boundingBox())?.width ?? 0) > 1200);
    await expectAccessible(page);
    await page.keyboard.press("Escape");
    await latest(page).locator("button:focus", { hasText: "Enlarge" }).waitFor();
  }));

test("two fingers zoom a network, and a circuit is drawn too", () =>
  after(
    [":load examples/diamond", ":dot Diamond"],
    async (page) => {
      const frame = latest(page).locator(".view-frame");
      assert.match((await frame.textContent()) ?? "", /Fork.*Join/s);
      await frame.scrollIntoViewIfNeeded();
      const fitted = await sight(page);
      const box = await frame.boundingBox();
      assert.ok(box);
      const fingers = (apart: number) => [-apart, apart].map((dx, id) => ({ id, x: box.x + box.width / 2 + dx, y: box.y + box.height / 2 }));
      const screen = await page.context().newCDPSession(page);
      await screen.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: fingers(30) });
      await screen.send("Input.dispatchTouchEvent", { type: "touchMove", touchPoints: fingers(90) });
      await screen.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
      assert.ok((await sight(page)).width < fitted.width / 2);

      await submit(page, ":dot --blocks Source");
      assert.match((await frame.textContent()) ?? "", /get/);
      await expectAccessible(page);
    },
    { hasTouch: true, colorScheme: "dark" },
  ));

test("a picture that cannot be drawn says so, and can be tried again", () =>
  after([":load examples/echo"], async (page) => {
    await page.context().route("**/graphviz.worker.js", (route) => route.fulfill({ status: 404 }), { times: 1 });
    await submit(page, ":eps S");
    await latest(page).getByText("No picture: Graphviz could not be loaded").waitFor();
    assert.match((await downloaded(page, buttonOf(latest(page), "Download DOT"))).text, /^digraph/);
    await buttonOf(latest(page), "Try again").click();
    await latest(page).locator(".view-frame svg").waitFor();
  }));

test("a layout that takes too long is ended, while the prompt goes on working", () =>
  after([":load examples/echo"], async (page) => {
    const endless = 'onmessage = () => { for (;;); }; postMessage("ready");';
    await page.context().route("**/graphviz.worker.js", (route) => route.fulfill({ contentType: "text/javascript", body: endless }), { times: 1 });
    await submit(page, ":eps S");
    await submit(page, ":eps P ⊛ C");
    await page.getByText("too large to lay out in 15 seconds").waitFor();
    await latest(page).locator(".view-frame svg").waitFor();
  }));

for (const colorScheme of ["light", "dark"] as const) {
  test(`a counterexample steps forward and back, in the ${colorScheme}`, () =>
    after(
      [":load examples/risc", colorScheme === "light" ? ":verify Spec ≲ OnePath" : "assert Spec ≲ OnePath"],
      async (page) => {
        const view = page.locator(".view-counterexample");
        const position = () => view.locator(".view-position").innerText();
        assert.equal(await position(), "cycle 3");
        assert.match(await view.locator('[aria-current] td:nth-child(2) [data-mark="missed"]').innerText(), /^alu\(/);
        assert.match(await view.locator('td:nth-child(3) [data-mark="nearest"]').innerText(), /^alu\(/);

        await buttonOf(view, "Next cycle").click();
        assert.equal(await position(), "cycle 4");
        await page.keyboard.press("ArrowLeft");
        assert.equal(await position(), "cycle 3");
        await view.getByRole("button", { name: /nearest$/ }).click();
        assert.equal(await position(), "cycle 5");
        await view.getByRole("slider").fill("1");
        const changed = await view.locator(".view-registers > :last-child .view-changed dt").allTextContents();
        assert.deepEqual(changed, ["pc (changed)", "if_id (changed)"]);

        await view.locator('.view-cycles [data-value="p1"]').first().hover();
        assert.deepEqual(new Set(await view.locator(".view-lit").allTextContents()), new Set(["p1"]));
        assert.equal(await view.locator(".view-registers .view-lit").count(), 2);
        await page.mouse.move(0, 0);
        await view.getByRole("combobox").selectOption("r1");
        assert.deepEqual(new Set(await view.locator(".view-lit").allTextContents()), new Set(["r1"]));
        await expectAccessible(page);

        await press(page, "Step through it", ":start --counterexample");
        await press(page, "Finish cycle", ":cycle");
        await latest(page).locator('[data-mark="matched"]').first().waitFor();
        await expectAccessible(page);
        await submit(page, ":verify Spec ≲ HalfStall");
        assert.ok(await buttonOf(view.first(), "Step through it").isDisabled());
      },
      { colorScheme },
    ));
}

test("the choices of a run are buttons, which work by keyboard and only in the latest view", () =>
  after([":load examples/echo", ":start S"], async (page) => {
    assert.ok(await buttonOf(latest(page), "Back").isDisabled());
    assert.ok(await buttonOf(latest(page), "Step").isDisabled());
    await press(page, "(w1, inl m1)", ":step 1");
    assert.equal(await page.locator(".view-run").first().locator("button:enabled").count(), 0);

    await answered(page, () => page.keyboard.press("Enter")); // the focus has moved on to Step
    assert.match(await latest(page).locator(".view-cycles").innerText(), /send\(w1, m1\) = w2/);
    assert.match(await latest(page).locator(".view-registers").innerText(), /w2/);
    await expectAccessible(page);

    await press(page, "Back", ":back");
    await press(page, "Restart", ":start");
    await press(page, "(w1, inr ())", ":step 2");
    await submit(page, ":undo");
    assert.equal(await page.locator(".view-run button:enabled").count(), 0);
    await page.locator(".view-run summary").last().click();
    await page.locator(".view-run .view-cycles", { hasText: "inr ()" }).waitFor();
  }));

test("sides, inputs and numbers are chosen in a run, and ports and channels are shown", () =>
  after([":load examples/echo", ":start P"], async (page) => {
    await answered(page, () => latest(page).getByRole("button", { name: /^left/ }).click());
    await latest(page).getByRole("textbox", { name: "Value" }).fill("hello");
    await press(page, "Give", ":step hello");
    assert.match(await latest(page).locator(".view-cycles").innerText(), /left you → P\s+hello you → P/);
    await expectAccessible(page);

    await submit(page, "opaque roll : WRLD → Fin(3)");
    await submit(page, ":start machine w { let n = roll(w); next }");
    await press(page, "2", ":step 2");
    assert.match(await latest(page).locator(".view-cycles").innerText(), /roll\(w0\) = 2/);

    await submit(page, ":load examples/diamond");
    await submit(page, ":run Impl 3");
    assert.match(await latest(page).locator(".view-cycles").innerText(), /in: \S+ Source → Fork/);
    assert.match(await latest(page).locator(".view-registers").innerText(), /Sink\.luck/);
  }));

test("Verilog downloads under the name of its module", () =>
  after([":load examples/echo", ":verilog P ⊛ C"], async (page) => {
    const file = await downloaded(page, buttonOf(latest(page), "Download P_C.v"));
    assert.equal(file.name, "P_C.v");
    assert.match(file.text, /module P_C\b/);
  }));

test("a system that is named by an expression with markup in it is shown as text", () =>
  after([":load examples/echo", `:run (S -- ${MARKUP}\n) ≲ P ⊛ C 2`], async (page) => {
    assert.ok((await latest(page).locator("thead").innerText()).includes("<img src=x"));
    assert.equal(await page.locator("#log img").count(), 0);
  }));

// Few names can hold markup in the language, so these results are given to the views directly.
test("markup in any name stays text", () =>
  visit(async ({ page, url }) => {
    const { outputFiles } = await build({ entryPoints: ["src/views/index.ts"], bundle: true, format: "esm", write: false, loader: { ".css": "empty" } });
    await page.route(`${url}views.js`, (route) => route.fulfill({ contentType: "text/javascript", body: outputFiles[0]?.text }));
    await page.goto(url);
    const events = [
      { kind: "call", text: MARKUP, part: MARKUP },
      { kind: "crossing", text: MARKUP, from: MARKUP, to: MARKUP, channel: MARKUP },
    ];
    const turns = [{ events, ended: true, registers: [{ name: MARKUP, value: MARKUP }] }];
    const timeline = { systems: [MARKUP], cycles: [{ cycle: 0, turns }], values: [MARKUP], focus: 0, last: 0 };
    const results = [
      { command: "start", timeline, next: MARKUP, choices: [MARKUP] },
      { command: "dot", subject: "circuit", text: `digraph { a [label="${MARKUP}"]; b [URL="javascript:alert(1)", id="log", class="entry"] }` },
      { command: "verilog", text: "", module: MARKUP },
    ];
    await page.evaluate(`import("${url}views.js").then(({ Views }) => {
      const views = new Views({ submit() {} });
      document.body.replaceChildren(...${JSON.stringify(results)}.map((result) => views.render(result)));
    })`);
    assert.equal(await page.locator("svg text").first().textContent(), MARKUP);
    assert.equal(await page.locator("body :is(img, a, script, [id], .entry, [onerror])").count(), 0);
    assert.equal((await page.locator(".view-cycles").textContent())?.split(MARKUP).length, 8);
    assert.equal(await page.locator(".view-choices").textContent(), MARKUP);
  }));
