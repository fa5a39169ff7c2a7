// The verdict after each assertion.

import { StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, WidgetType } from "@codemirror/view";
import { el } from "../dom";
import { ask, offsetOf } from "./ask";

const tones: Partial<Record<string, string>> = { "✓": "good", "✗": "bad", "?": "warn" };

class Verdict extends WidgetType {
  constructor(private readonly label: string) {
    super();
  }

  override eq(other: Verdict): boolean {
    return other.label === this.label;
  }

  toDOM(): HTMLElement {
    return el("span", { class: `verdict ${tones[this.label.charAt(0)] ?? ""}` }, this.label);
  }
}

const setVerdicts = StateEffect.define<DecorationSet>();

/** Any edit takes the verdicts away, so that a tick never stands beside text that was not checked. */
export const verdicts = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (shown, change) => change.effects.find((effect) => effect.is(setVerdicts))?.value ?? (change.docChanged ? Decoration.none : shown),
  provide: (field) => EditorView.decorations.from(field),
});

export function clearVerdicts(view: EditorView): void {
  view.dispatch({ effects: setVerdicts.of(Decoration.none) });
}

export async function refreshVerdicts(view: EditorView): Promise<void> {
  const hints = await ask(view, "inlayHint", "everywhere");
  if (!hints) {
    return;
  }
  const marks = hints.flatMap(({ label, position }) =>
    typeof label === "string" ? Decoration.widget({ widget: new Verdict(label), side: 1 }).range(offsetOf(view.state.doc, position)) : [],
  );
  view.dispatch({ effects: setVerdicts.of(Decoration.set(marks, true)) });
}
