// Measures the site in Chromium, beside the installed program. `npm run bench` runs it.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { openBare, startShell, submit } from "./bare";
import { visit } from "./harness";

const RUNS = 3;
const PROCESSOR = "../testdata/designs/state/risc5.sysr";

const times = new Map<string, number[]>();

async function measure(name: string, work: () => unknown): Promise<void> {
  const start = performance.now();
  await work();
  times.set(name, [...(times.get(name) ?? []), Math.round(performance.now() - start)]);
}

const folder = mkdtempSync(join(tmpdir(), "sysrepl-"));
const native = join(folder, "sysrepl");
execFileSync("go", ["build", "-o", native, "../../cmd/sysrepl"]);

for (let run = 0; run < RUNS; run++) {
  await visit(({ page, url }) =>
    measure("from opening the page to the first verdict", async () => {
      await page.goto(url);
      await page.click("#verify-example");
      await page.locator("#log .output", { hasText: "holds" }).first().waitFor();
    }),
  );
  await visit(async ({ page, url }) => {
    await openBare(page, url);
    await startShell(page, { "risc5.sysr": readFileSync(PROCESSOR, "utf8") });
    for (const name of ["first load", "second load", "third load"]) {
      await measure(`the processor, ${name}`, async () => {
        const { text } = await submit(page, ":load risc5");
        if (!text.includes("ok: assert Spec ≲ Impl")) {
          throw new Error(text);
        }
      });
    }
  });
  await measure("the processor, installed program", () => execFileSync(native, [PROCESSOR]));
}
rmSync(folder, { recursive: true });

for (const [name, milliseconds] of times) {
  console.log(`${name}: ${milliseconds.sort((a, b) => a - b).join(", ")} ms`);
}
