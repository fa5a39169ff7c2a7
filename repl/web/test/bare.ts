// A Shell in an otherwise empty page, for the tests and the benchmark of src/shell.
import { buildSync } from "esbuild";
import type { Page } from "playwright-core";
import type * as api from "../src/shell/index";

declare global {
  const sysrepl: typeof api;
  const shell: api.Shell;
}

/** Opens an empty page of the site, in which `sysrepl` is the module src/shell. */
export async function openBare(page: Page, url: string): Promise<void> {
  const bundle = buildSync({ entryPoints: ["src/shell/index.ts"], bundle: true, write: false, globalName: "sysrepl" });
  await page.route(`${url}bare.html`, (route) => route.fulfill({ contentType: "text/html", body: "<!doctype html>" }));
  await page.goto(`${url}bare.html`);
  await page.addScriptTag({ content: bundle.outputFiles.map((file) => file.text).join("") });
}

/** Makes `shell` a new session with some files, and waits for it. */
export async function startShell(page: Page, files: Record<string, string> = {}, snapshot = ""): Promise<void> {
  await page.evaluate(
    async (given) => {
      const files = new sysrepl.Files();
      for (const [path, text] of Object.entries(given.files)) {
        files.write(path, text);
      }
      Object.assign(window, { shell: new sysrepl.Shell({ files, snapshot: given.snapshot }) });
      await shell.ready;
    },
    { files, snapshot },
  );
}

export function withoutColours(text: string): string {
  // eslint-disable-next-line no-control-regex -- a colour begins with the escape character
  return text.replace(/\x1b\[[0-9;]*m/g, "");
}

/** Submits text, and returns the reply without its colours. */
export async function submit(page: Page, text: string): Promise<api.Reply> {
  const reply = JSON.parse(await page.evaluate(async (typed) => JSON.stringify(await shell.submit(typed)), text)) as api.Reply;
  return { ...reply, text: withoutColours(reply.text) };
}
