import type { Store } from "../storage/store";

const steps: Partial<Record<string, number>> = { ArrowLeft: -5, ArrowUp: -5, ArrowRight: 5, ArrowDown: 5 };

/** Lets the pointer or the arrow keys share the workbench out between its panes, side by side or one above the other. */
export function mountDivider(divider: HTMLElement, workbench: HTMLElement, store: Store): void {
  const stacked = matchMedia("(max-width: 900px)"); // as in frame.css
  const key = () => (stacked.matches ? "split-stacked" : "split");
  let percent = 0;

  function place(wanted: number): void {
    percent = Math.min(80, Math.max(20, Math.round(wanted * 10) / 10));
    workbench.style.setProperty("--first", `${String(percent)}fr`);
    workbench.style.setProperty("--second", `${String(100 - percent)}fr`);
    divider.setAttribute("aria-valuenow", String(Math.round(percent)));
  }

  function move(wanted: number): void {
    place(wanted);
    store.prefer(key(), String(percent));
  }

  function restore(): void {
    divider.setAttribute("aria-orientation", stacked.matches ? "horizontal" : "vertical");
    place(Number(store.get(key())) || (stacked.matches ? 45 : 53.5));
  }

  divider.addEventListener("pointerdown", (event) => {
    event.preventDefault();
    divider.setPointerCapture(event.pointerId);
  });
  divider.addEventListener("pointermove", ({ pointerId, clientX, clientY }) => {
    if (divider.hasPointerCapture(pointerId)) {
      const { left, top, width, height } = workbench.getBoundingClientRect();
      move(100 * (stacked.matches ? (clientY - top) / height : (clientX - left) / width));
    }
  });
  divider.addEventListener("keydown", (event) => {
    const step = steps[event.key];
    if (step !== undefined) {
      event.preventDefault();
      move(percent + step);
    }
  });
  stacked.addEventListener("change", restore);
  restore();
}
