// The type or the verdict under the pointer. The client library has a hover too, but it goes through HTML.

import { activateHover, type EditorView, hoverTooltip, keymap, type Tooltip } from "@codemirror/view";
import { el } from "../dom";
import { ask, offsetOf } from "./ask";
import { highlight } from "./highlight";

/** The server's Markdown is at most one block of code, and then prose in which all markup is escaped. */
function render(markdown: string): HTMLElement {
  const [block = "", , language, code] = /^(`{3,})(\w*)\n([\s\S]*?)\n\1(?:\n\n|$)/.exec(markdown) ?? [];
  const prose = markdown.slice(block.length).replace(/\\(.)/g, "$1");
  const card = el("div", { class: "hover", role: "status" });
  if (code !== undefined) {
    card.append(el("pre", {}, language === "sysrepl" ? highlight(code) : code));
  }
  if (prose !== "") {
    card.append(el("p", {}, prose));
  }
  return card;
}

async function describe(view: EditorView, at: number): Promise<Tooltip | null> {
  const answer = await ask(view, "hover", at);
  if (!answer?.range || typeof answer.contents === "string" || !("kind" in answer.contents)) {
    return null;
  }
  const dom = render(answer.contents.value);
  const { doc } = view.state;
  return { pos: offsetOf(doc, answer.range.start), end: offsetOf(doc, answer.range.end), create: () => ({ dom }) };
}

function describeCursor(view: EditorView): boolean {
  // The cursor may be just after the name that is meant.
  const { head } = view.state.selection.main;
  activateHover(view, view.state.wordAt(head)?.from ?? head, 1, { until: (change) => change.docChanged || change.selection !== undefined });
  return true;
}

export const hover = [hoverTooltip(describe, { hideOnChange: true }), keymap.of([{ key: "Mod-i", run: describeCursor }])];
