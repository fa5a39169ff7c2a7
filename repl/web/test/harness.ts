// Drives the site in Chromium.
import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import axe from "axe-core";
import { chromium, type Browser, type BrowserContext, type BrowserContextOptions, type Page } from "playwright-core";
import { serve, siteFolder } from "./site";

export interface Visit {
  /** A blank page. */
  page: Page;
  /** The address of the site, which ends in a slash. */
  url: string;
  context: BrowserContext;
}

export interface VisitOptions extends BrowserContextOptions {
  /** The folder of another site than the usual one. */
  site?: string;
}

/** Starts the Chromium that $CHROMIUM names, or the one on the PATH. */
function launch(): Promise<Browser> {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const executablePath = process.env.CHROMIUM ?? folders.map((folder) => join(folder, "chromium")).find((path) => existsSync(path));
  assert.ok(executablePath, "these tests need chromium on the PATH, or its path in $CHROMIUM");
  const quiet = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic", "--no-first-run"];
  return chromium.launch({ executablePath, args: [...quiet, "--disable-gpu"] });
}

/** Runs a test as a new visitor. It fails if a page throws an error, or asks for anything outside the site. */
export async function visit(test: (visit: Visit) => Promise<void>, { site, ...options }: VisitOptions = {}): Promise<void> {
  const host = await serve(site ?? siteFolder());
  let browser: Browser | undefined;
  try {
    browser = await launch();
    const context = await browser.newContext({ viewport: { width: 1360, height: 850 }, ...options });
    context.setDefaultTimeout(60_000);
    const faults: string[] = [];
    context.on("weberror", (thrown) => faults.push(thrown.error().stack ?? thrown.error().message));
    await context.route(
      (address) => /^(http|ws)/.test(address.protocol) && !address.href.startsWith(host.url),
      (route) => {
        faults.push(`a request left the site: ${route.request().url()}`);
        return route.abort();
      },
    );
    try {
      await test({ page: await context.newPage(), url: host.url, context });
    } finally {
      assert.deepEqual(faults, []); // a fault explains more than the wait that it made fail
    }
  } finally {
    await browser?.close();
    host.close();
  }
}

/** Fails if axe-core has a serious or critical finding about the page as it is now. */
export async function expectAccessible(page: Page): Promise<void> {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate<axe.AxeResults>("axe.run({ resultTypes: ['violations'] })");
  const findings = violations
    .filter(({ impact }) => impact === "serious" || impact === "critical")
    .flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html}\n${node.failureSummary ?? ""}`));
  assert.deepEqual(findings, []);
}
