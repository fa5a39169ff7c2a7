// Completion of names, by the language server, and of symbols such as \mu, which needs no server.

import { acceptCompletion, autocompletion, type Completion, type CompletionContext, type CompletionResult } from "@codemirror/autocomplete";
import { EditorView, keymap } from "@codemirror/view";
import type { CompletionItem } from "vscode-languageserver-protocol";
import { el } from "../dom";
import { ask, offsetOf } from "./ask";
import { escapeBefore, symbols } from "./symbols";

function optionOf(item: CompletionItem): Completion {
  const { label, detail, documentation, textEdit } = item;
  const info = typeof documentation === "string" && documentation !== "" ? () => el("div", {}, documentation) : undefined;
  return { label, detail, info, apply: textEdit?.newText ?? label };
}

async function complete(context: CompletionContext): Promise<CompletionResult | null> {
  const escape = context.matchBefore(/\\\w*/);
  if (escape) {
    const options = [...symbols].map(([name, symbol]) => ({ label: `\\${name}`, detail: symbol, apply: symbol }));
    return { from: escape.from, options, validFor: /^\\\w*$/ };
  }
  const before = context.state.sliceDoc(context.state.doc.lineAt(context.pos).from, context.pos);
  const invited = /(?:[\p{L}_@/]|\p{L}\.|^\s*:|^\s*import\s+")$/u.test(before.slice(-200));
  if (!context.view || !(context.explicit || invited)) {
    return null;
  }
  const items = (await ask(context.view, "completion", context.pos))?.items ?? [];
  const edit = items[0]?.textEdit;
  if (!edit || !("range" in edit)) {
    return null;
  }
  const from = offsetOf(context.state.doc, edit.range.start);
  // A name that is typed in full needs no list, which would take the Enter that was meant to end the line.
  const typed = context.state.sliceDoc(from, context.pos);
  if (!context.explicit && items.some((item) => item.label === typed)) {
    return null;
  }
  return { from, options: items.map(optionOf), filter: false };
}

function expandEscape(view: EditorView): boolean {
  const { head } = view.state.selection.main;
  const escape = escapeBefore(view.state.sliceDoc(view.state.doc.lineAt(head).from, head));
  if (escape) {
    view.dispatch({ changes: { from: head - escape.typed.length, to: head, insert: escape.symbol }, userEvent: "input.complete" });
  }
  return escape !== undefined;
}

/** With nothing to complete, Tab leaves the editor. */
export const completion = [
  autocompletion({ override: [complete], icons: false }),
  // A list that scrolls has to be able to take the focus.
  EditorView.updateListener.of(({ view }) => view.dom.querySelector(".cm-tooltip-autocomplete > ul")?.setAttribute("tabindex", "0")),
  keymap.of([
    { key: "Tab", run: expandEscape },
    { key: "Tab", run: acceptCompletion },
  ]),
];
