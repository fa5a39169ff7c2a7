// What the tests of the workbench do again and again.
import type { Locator, Page } from "playwright-core";

export async function idle(page: Page): Promise<void> {
  await page.locator("#prompt[data-state=ready]").waitFor();
}

export async function arrive(page: Page, url: string): Promise<void> {
  await page.goto(url);
  await idle(page);
}

/** Does something that submits one statement, and returns what that printed. */
export async function outputOf(page: Page, submit: () => Promise<void>): Promise<string> {
  const entry = page.locator(".entry:has(.echo)").nth(await page.locator(".entry:has(.echo)").count());
  await submit();
  await entry.waitFor();
  await idle(page);
  return (await entry.locator(".output").allTextContents()).join("");
}

export function say(page: Page, statement: string): Promise<string> {
  return outputOf(page, async () => {
    await page.fill("#prompt-input", statement);
    await page.press("#prompt-input", "Enter");
  });
}

export async function editorText(page: Page): Promise<string> {
  const lines = await page.locator("#editor .cm-line").evaluateAll((elements) =>
    elements.map((line) =>
      Array.from(line.childNodes, (node) => (node instanceof Element && node.matches(".verdict") ? "" : node.textContent)).join(""),
    ),
  );
  return lines.join("\n");
}

export async function typeAtEnd(page: Page, text: string): Promise<void> {
  await page.locator("#editor .cm-content").press("Control+End");
  await page.keyboard.insertText(text);
}

export function tab(page: Page, name: string): Locator {
  return page.getByRole("tab", { name, exact: true });
}

export function tabNames(page: Page): Promise<string[]> {
  return page.getByRole("tab").allTextContents();
}

export function notice(page: Page, text: string): Locator {
  return page.locator(".notice", { hasText: text });
}

/** Chooses a file as Open… does. */
export async function choose(page: Page, name: string, content: string | Buffer): Promise<void> {
  await page.setInputFiles("#file-picker", { name, mimeType: "application/octet-stream", buffer: Buffer.from(content) });
}

export async function openFile(page: Page, name: string, content: string | Buffer): Promise<void> {
  await choose(page, name, content);
  await tab(page, name).waitFor();
}
