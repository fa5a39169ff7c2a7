// The session in its worker, without the rest of the page.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import type { Page } from "playwright-core";
import { openBare, startShell, submit, withoutColours } from "./bare";
import { visit } from "./harness";

const BASICS = "type A\nopaque f : A → A\n";
const RESTARTED = /Your definitions, settings and files are kept/;

function withShell(files: Record<string, string>, work: (page: Page) => Promise<void>): Promise<void> {
  return visit(async ({ page, url }) => {
    await openBare(page, url);
    await startShell(page, files);
    await work(page);
  });
}

async function expectText(page: Page, typed: string, wanted: RegExp): Promise<void> {
  assert.match((await submit(page, typed)).text, wanted, typed.slice(0, 60));
}

/** Returns a design of repl/testdata without its assertions. */
function design(name: string): string {
  return readFileSync(`../testdata/designs/${name}.sysr`, "utf8").replace(/^assert .*$/gm, "");
}

/** Submits a statement many times over, so that no computer is done in time, and presses Stop after a moment. */
async function submitAndStop(page: Page, statement: string): Promise<{ text: string; ending: string }> {
  return page.evaluate(async (typed) => {
    setTimeout(() => {
      shell.stop();
    }, 500);
    const { text, ending } = await shell.submit(typed);
    return { text, ending };
  }, `${statement}\n`.repeat(20));
}

/** Ends the worker that has a role, as an uncaught exception would. */
async function killWorker(page: Page, role: string): Promise<void> {
  for (const worker of page.workers()) {
    if ((await worker.evaluate("name")) === role) {
      const closed = worker.waitForEvent("close");
      await worker.evaluate(`setTimeout(() => { dispatchEvent(new ErrorEvent("error", { message: "out of memory" })) }, 50)`);
      await closed;
    }
  }
}

test("the transcripts of the README give the same text as in the terminal", () =>
  withShell({}, async (page) => {
    // A Go test holds the README to what the terminal prints.
    const blocks = [...readFileSync("../../README.md", "utf8").matchAll(/```(console|sysr)\n(.*?)```/gs)];
    let compared = 0;
    for (const [, kind, block = ""] of blocks) {
      if (kind === "sysr") {
        await submit(page, block);
        continue;
      }
      for (const exchange of block.split(/^sysrepl> /m).slice(1)) {
        const [, typed = "", printed = ""] = /^(.*(?:\n +\.\.\. .*)*)\n([^]*)$/.exec(exchange) ?? [];
        const reply = await submit(page, typed.replace(/^ +\.\.\. /gm, ""));
        assert.equal(reply.text.trimEnd(), printed.trimEnd());
        compared++;
      }
    }
    assert.ok(compared >= 5);
  }));

test("a result comes as JSON too, and a query changes nothing", () =>
  withShell({}, async (page) => {
    const { results } = await submit(page, ":load examples/echo\n:verify S ≲ P ⊛ C\nnonsense");
    assert.deepEqual(results.map(({ json }) => json.command).slice(-3), ["load", "verify", "error"]);
    assert.equal(results.at(-2)?.statement, ":verify S ≲ P ⊛ C");
    assert.equal(results.at(-2)?.json.verdict, "holds");
    assert.match(await page.evaluate(async () => (await shell.query("def twice = send\n:type twice")).text), /twice : WRLD/);
    await expectText(page, ":type twice", /twice is not defined/);
    assert.deepEqual(await page.evaluate(() => Promise.all([shell.unfinished("def a = ("), shell.unfinished("def a = id")])), [true, false]);
    assert.deepEqual(await page.evaluate(() => shell.complete(":type rec")), { word: "rec", candidates: ["recv"] });
  }));

test("commands read and write the page's files", () =>
  withShell({ "lib/basics.sysr": BASICS, "main.sysr": 'import "lib/basics"\nsystem S = μ(⌈f⌉ ∘ ω)' }, async (page) => {
    await expectText(page, ":load main", /Loaded main/);
    await expectText(page, ":save all.sysr\n:save", /Saved 3 names[^]*Saved 3 names/);
    await expectText(page, ":save main.sysr", /exists, and holds something other/);
    await expectText(page, ":verilog S --out out/s.v", /Wrote out\/s.v/);
    await expectText(page, ":verilog S --out /s.v", /cannot write \/s.v: permission denied/i);
    await expectText(page, ":dot S --out s.png", /only be a .svg file/);
    await expectText(page, ":dot S --out s.svg", /has no Graphviz/);
    await page.evaluate("shell.graphviz = async (dot) => `<svg>${dot}</svg>`; undefined");
    await expectText(page, ":dot S --out s.svg", /Wrote s.svg/);
    await submit(page, ":tutorial 1\n:skip\n:tutorial stop");
    assert.deepEqual(await page.evaluate(() => shell.files.stored()), [".sysrepl/progress", "all.sysr", "lib/basics.sysr", "main.sysr", "out/s.v", "s.svg"]);
    assert.match((await page.evaluate(() => shell.files.read("out/s.v"))) ?? "", /^module /m);
    assert.match((await page.evaluate(() => shell.files.read("s.svg"))) ?? "", /^<svg>digraph/);
    assert.deepEqual((await page.evaluate(() => shell.complete(":load l"))).candidates, ["lib/"]);
    await page.evaluate(() => {
      shell.files.delete("main.sysr");
    });
    await expectText(page, ":reload", /cannot read main/);
  }));

const stages = Array.from({ length: 1500 }, (_, i) => `ElasticStage(f)[in = c${String(i)}, out = c${String(i + 1)}]`);

/** Each kind of long work, with what it needs. */
const LONG_WORK = [
  { needs: design("laws/slow/risc5"), work: ":verify Spec ≲ Impl" },
  { needs: design("state/decode-forward"), work: ":verify Spec ≲ Impl" },
  { needs: ":load examples/datapath", work: ":synth Spec, P" },
  { needs: design("state/risc5"), work: ":sim Impl ≲ Impl" },
  { needs: design("state/risc5"), work: ":run Spec ≲ Impl, 100000" },
  { needs: 'import "std/elastic"', work: `system N = network { ${stages.join(", ")} }` },
];

test("Stop and timeouts end each kind of long work, in the same worker", () =>
  withShell({}, async (page) => {
    for (const { needs, work } of LONG_WORK) {
      await submit(page, `:reset\n:set timeout 0\n${needs}\ntype Kept\nopaque f : Kept → Kept`);
      const stopped = await submitAndStop(page, work);
      assert.equal(stopped.ending, "stopped", stopped.text);
      assert.match(withoutColours(stopped.text), /interrupted/);
      assert.doesNotMatch(stopped.text, RESTARTED, work.slice(0, 40));
      await expectText(page, `:set timeout 20ms\n${work}`, /out of time/);
      await expectText(page, ":set timeout 0\n:type f", /f : Kept → Kept/);
    }
  }));

test("long work shows progress, and takes it away", () =>
  withShell({}, async (page) => {
    const lines = await page.evaluate(async () => {
      const seen: string[] = [];
      shell.on("progress", (line) => seen.push(line));
      await shell.submit(":load examples/datapath\n:set timeout 2s\n:synth Spec, P");
      return seen;
    });
    assert.ok(lines.some((line) => /states in all \(\d+ s\)$/.test(line)), lines.join("\n"));
    assert.equal(lines.at(-1), "");
  }));

test("Stop replaces a worker that does not heed it", () =>
  withShell({}, async (page) => {
    await submit(page, BASICS);
    await page.workers()[0]?.evaluate("onmessage = () => { for (;;); }; undefined");
    const reply = await page.evaluate(async () => {
      const pending = shell.submit(":load examples/datapath\n:synth Spec, P");
      shell.stop();
      const { text, ending } = await pending;
      return { text, ending };
    });
    assert.equal(reply.ending, "stopped");
    assert.match(reply.text, RESTARTED);
    await expectText(page, ":type f", /f : A → A/);
  }));

test("input as deep as the limits allow is run, and deeper input is refused", () =>
  withShell({}, async (page) => {
    const nested = (open: string, inner: string, close: string, depth: number) => open.repeat(depth) + inner + close.repeat(depth);
    await submit(page, BASICS);
    await expectText(page, `def a = ${nested("(f ∘ ", "f", ")", 4000)}`, /^def a : A → A/);
    await expectText(page, `def b = ${nested("(", "f", ")", 4001)}`, /limit of 4000 nested brackets/);
    await expectText(page, `def c = f${" ∘ f".repeat(100_000)}`, /^def c : A → A/);
    await expectText(page, `def d = f${" ∘ f".repeat(260_000)}`, /past the limit/);
    await expectText(page, `type T = ${nested("(A × ", "A", ")", 4000)}`, /^type T =/);
    await expectText(page, `def e = ${nested("⟨θ, ", "id", "⟩", 1500)}\n:type θ ∘ e`, /'a → 1/);
    await expectText(page, "system S = μ(⌈a⌉ ∘ ω)\n:verify S ≲ S", /holds/);
    await expectText(page, ":eval a\n:verilog S --out s.v\n:save all.sysr", /Wrote s.v[^]*Saved/);
  }));

test("a worker that dies is replaced, with a message and the same environment", () =>
  withShell({ "main.sysr": `${BASICS}law f(f(x)) = x` }, async (page) => {
    await submit(page, ":load main\n:set rows 77\n:load examples/echo\n:synth S, P --as K\n:verilog K --out k.v");
    const before = (await submit(page, ":env\n:set")).text;
    await page.evaluate(() => {
      shell.files.write("k.v", "mine");
      shell.files.delete("main.sysr");
      shell.on("output", ({ text }) => (document.title += text));
    });
    await killWorker(page, "session");
    assert.equal((await submit(page, ":env\n:set")).text, before);
    assert.match(await page.title(), /needs more memory.*files are kept/);
    assert.equal(await page.evaluate(() => shell.files.read("k.v")), "mine");
  }));

test("a snapshot brings back a lesson, and the work outside it", () =>
  withShell({}, async (page) => {
    await submit(page, `${BASICS}:tutorial 2\n:skip\ndef mine = id`);
    const before = await page.evaluate(() => ({ snapshot: shell.snapshot, lesson: shell.lesson }));
    await startShell(page, {}, before.snapshot);
    await expectText(page, ":type mine", /mine : 'a → 'a/);
    assert.equal(before.lesson?.done, 1);
    assert.deepEqual(await page.evaluate(() => shell.lesson), before.lesson);
    await expectText(page, ":tutorial stop\n:type f", /f : A → A/);
  }));

test("the language server shares the files, and outlives its worker", { timeout: 120_000 }, () =>
  withShell({ "lib.sysr": BASICS }, async (page) => {
    const received: string[] = [];
    await page.exposeFunction("hear", (message: string) => received.push(message));
    await page.evaluate("shell.languageServer().subscribe(hear)");
    const send = (message: object) => page.evaluate(`shell.languageServer().send(${JSON.stringify(JSON.stringify({ jsonrpc: "2.0", ...message }))})`);
    const uri = "file:///home/main.sysr";
    const ask = async (id: number, method: string, params: object): Promise<string> => {
      await send({ id, method, params });
      for (;;) {
        const answer = received.find((message) => message.startsWith(`{"id":${String(id)},"result"`));
        if (answer) {
          return answer;
        }
        await page.waitForTimeout(20);
      }
    };
    const at = (line: number, character: number) => ({ textDocument: { uri }, position: { line, character } });

    await ask(1, "initialize", { rootUri: "file:///home", capabilities: {} });
    await send({ method: "initialized", params: {} });
    const text = 'import "lib"\nimport "std/option"\ndef g = f\ndef h = is_some';
    await send({ method: "textDocument/didOpen", params: { textDocument: { uri, version: 1, languageId: "sysrepl", text } } });
    assert.match(await ask(2, "textDocument/hover", at(2, 8)), /A → A/);
    const [copy = ""] = /file:[^"]*option.sysr/.exec(await ask(3, "textDocument/definition", at(3, 9))) ?? [];
    assert.match((await page.evaluate((address) => shell.files.read(sysrepl.pathOf(address)), copy)) ?? "", /is_some/);

    const range = { start: at(2, 8).position, end: at(2, 9).position };
    await send({ method: "textDocument/didChange", params: { textDocument: { uri, version: 2 }, contentChanges: [{ range, text: "⟨f, f⟩" }] } });
    await killWorker(page, "language");
    assert.match(await ask(4, "textDocument/hover", at(2, 4)), /A → A × A/);
    assert.ok(received.some((message) => message.includes("were not checked")));
  }));
