import { button, el } from "../dom";

/** Shows a modal dialog, with a button for its action and one that closes it. */
export function showDialog(title: string, content: Node[], action: HTMLElement, closeLabel: string): HTMLDialogElement {
  const dialog = el("dialog", { "aria-label": title });
  const close = () => {
    dialog.close();
  };
  dialog.append(el("form", { method: "dialog" }, el("h2", {}, title), ...content, el("p", { class: "actions" }, action, button(closeLabel, close))));
  dialog.addEventListener("close", () => {
    dialog.remove();
  });
  document.body.append(dialog);
  dialog.showModal();
  return dialog;
}

/** Asks for a file's name until it has no fault. There is no answer if the visitor cancels. */
export function askName(title: string, verb: string, initial: string, faultOf: (name: string) => string | undefined): Promise<string | undefined> {
  const field = el("input", { value: initial, spellcheck: "false", autocapitalize: "off" });
  const complaint = el("p", { role: "alert", class: "remark bad" });
  const dialog = showDialog(title, [el("label", {}, "Name", field), complaint], el("button", { class: "primary" }, verb), "Cancel");
  field.setSelectionRange(0, initial.replace(/\.[^.]*$/, "").length);
  return new Promise((resolve) => {
    dialog.addEventListener("submit", (event) => {
      event.preventDefault();
      const name = field.value.trim();
      const fault = faultOf(name);
      complaint.textContent = fault ?? "";
      if (fault === undefined) {
        dialog.close();
        resolve(name);
      }
    });
    dialog.addEventListener("close", () => {
      resolve(undefined);
    });
  });
}
