// The type or the verdict under the pointer or at the cursor. The client library has a hover too, but it goes through HTML.

import { StateEffect, StateField } from "@codemirror/state";
import { type EditorView, hoverTooltip, keymap, showTooltip, type Tooltip } from "@codemirror/view";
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

const setCard = StateEffect.define<Tooltip | null>();

/** The card at the cursor. It is not a hover, which any news from the server would cancel on its way. */
const cardAtCursor = StateField.define<Tooltip | null>({
  create: () => null,
  update(shown, change) {
    const effect = change.effects.find((each) => each.is(setCard));
    if (effect) {
      return effect.value;
    }
    return change.docChanged || change.selection ? null : shown;
  },
  provide: (field) => showTooltip.from(field),
});

function describeCursor(view: EditorView): boolean {
  // The cursor may be just after the name that is meant.
  const { head } = view.state.selection.main;
  void describe(view, view.state.wordAt(head)?.from ?? head).then((card) => {
    view.dispatch({ effects: setCard.of(card) });
  });
  return true;
}

function closeCard(view: EditorView): boolean {
  const isOpen = view.state.field(cardAtCursor) !== null;
  if (isOpen) {
    view.dispatch({ effects: setCard.of(null) });
  }
  return isOpen;
}

export const hover = [
  hoverTooltip(describe, { hideOnChange: true }),
  cardAtCursor,
  keymap.of([
    { key: "Mod-i", run: describeCursor },
    { key: "Escape", run: closeCard },
  ]),
];
