import { el } from "../dom";
import { Entry } from "./entry";

const mostEntries = 200;
const mostCharacters = 400_000;

/** What was typed and what came of it. It drops its oldest entries, so that the page stays quick. */
export class Log {
  private entries: Entry[] = [];
  /** Whether to keep the latest entry in sight. The visitor ends that by scrolling or pointing. */
  private following = false;
  private readonly dropped = el("p", { class: "aside" }, "Earlier output is no longer shown.");

  constructor(
    private readonly element: HTMLElement,
    private readonly scroller: HTMLElement,
  ) {
    for (const gesture of ["wheel", "pointerdown", "keydown"]) {
      scroller.addEventListener(gesture, () => (this.following = false), { passive: true });
    }
    new ResizeObserver(() => {
      this.follow();
    }).observe(element);
  }

  get latest(): Entry {
    return this.entries.at(-1) ?? this.begin();
  }

  begin(typed?: string): Entry {
    const entry = new Entry(typed);
    this.entries.push(entry);
    this.element.append(entry.element);
    this.following = true;
    while (this.entries.length > mostEntries || this.entries.reduce((sum, { size }) => sum + size, 0) > mostCharacters) {
      this.entries.shift()?.element.remove();
      this.element.prepend(this.dropped);
    }
    return entry;
  }

  clear(): void {
    this.entries = [];
    this.element.replaceChildren();
  }

  /** How many characters fit on a line. */
  columns(): number {
    const sample = this.element.appendChild(el("pre", { class: "output ruler", "aria-hidden": "true" }, "0".repeat(10)));
    const width = sample.getBoundingClientRect().width / 10;
    sample.remove();
    return width === 0 ? 80 : Math.max(40, Math.floor(this.element.clientWidth / width));
  }

  /** Scrolls to the end, but not past the start of the latest entry, where its verdict is. */
  private follow(): void {
    const latest = this.entries.at(-1);
    if (this.following && latest) {
      this.scroller.scrollTop = latest.element.offsetTop + 1; // past its upper rule
    }
  }
}
