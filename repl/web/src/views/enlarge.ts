import { button, el } from "../dom";

/** Returns a button that lets a view fill the window, until it is pressed again or Escape is. */
export function enlargeButton(view: HTMLElement, label: string): HTMLButtonElement {
  const toggle = button("Enlarge", () => {
    const open = view.closest("dialog");
    if (open) {
      open.close();
    } else {
      enlarge(view, label, toggle);
    }
  }, { class: "quiet" });
  return toggle;
}

function enlarge(view: HTMLElement, label: string, toggle: HTMLButtonElement): void {
  const gap = el("div"); // it keeps what follows from moving
  gap.style.height = `${String(view.offsetHeight)}px`;
  const dialog = el("dialog", { class: "view view-enlarged", "aria-label": label });
  view.replaceWith(gap);
  gap.append(dialog);
  dialog.append(view);
  dialog.addEventListener("close", () => {
    gap.replaceWith(view);
    toggle.textContent = "Enlarge";
    toggle.focus();
  });
  toggle.textContent = "Close";
  dialog.showModal();
  view.querySelector<HTMLElement>("[tabindex='0']")?.focus();
}
