// The keys that work anywhere in the workbench.

import { byId, onClick } from "../dom";
import type { Editor } from "../editor/editor";
import type { Shell } from "../shell/index";

function hasSelection(): boolean {
  const field = document.activeElement;
  return field instanceof HTMLTextAreaElement ? field.selectionStart !== field.selectionEnd : getSelection()?.isCollapsed === false;
}

export function mountKeys(shell: Shell, editor: Editor): void {
  const input = byId("prompt-input", HTMLTextAreaElement);

  /** Tells whether it used the key. */
  function press({ key, ctrlKey, metaKey }: KeyboardEvent): boolean {
    const command = ctrlKey || metaKey;
    const atPrompt = document.activeElement === input;
    if (shell.busy && (key === "Escape" || (ctrlKey && key === "c" && !hasSelection()))) {
      shell.stop();
    } else if (command && key === "Enter") {
      byId("run", HTMLButtonElement).click();
    } else if (command && key === ".") {
      (atPrompt ? editor : input).focus();
    } else if (ctrlKey && key === "l" && atPrompt) {
      byId("clear-log", HTMLButtonElement).click();
    } else {
      return false;
    }
    return true;
  }

  addEventListener("keydown", (event) => {
    const elsewhere = byId("workbench", HTMLElement).hidden || document.querySelector("dialog[open]") !== null;
    if (!event.defaultPrevented && !elsewhere && press(event)) {
      event.preventDefault();
    }
  });
  onClick("show-keys", () => {
    byId("keys", HTMLDialogElement).showModal();
  });
}
