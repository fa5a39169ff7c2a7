// The cycles of one system or two, side by side, and the registers in the cycle that is chosen.
import { button, el } from "../dom";
import { enlargeButton } from "./enlarge";
import type { Cycle, RunEvent, Timeline } from "./results";
import { eventLine, eventsOf, registerList } from "./turn";
import { Values } from "./values";

type Title = "Run" | "Counterexample";

export function timelineView(timeline: Timeline, title: Title): HTMLElement {
  return new TimelineView(timeline, title).element;
}

class TimelineView {
  readonly element = el("div", { class: "view-body view-timeline" });
  private readonly values: Values;
  private readonly rows: HTMLTableRowElement[];
  private readonly scroller = el("div", { class: "view-cycles", tabindex: "0", role: "group", "aria-label": "Cycles. The left and right arrow keys step." });
  private readonly head = el("thead");
  private readonly registers = el("div", { class: "view-registers", tabindex: "0", role: "group", "aria-label": "Registers" });
  private readonly slider = el("input", { type: "range", min: "0", "aria-label": "Cycle" });
  private readonly position = el("span", { class: "view-position", "aria-live": "polite" });
  private readonly earlier = button("‹", this.stepBy.bind(this, -1), { "aria-label": "Previous cycle" });
  private readonly later = button("›", this.stepBy.bind(this, 1), { "aria-label": "Next cycle" });
  /** The index of the chosen cycle among those that are listed. */
  private chosen = 0;

  constructor(
    private readonly timeline: Timeline,
    private readonly title: Title,
  ) {
    this.values = new Values(this.element, timeline.values);
    this.rows = timeline.cycles.map((cycle, index) => this.row(cycle, index));
    this.head.append(el("tr", {}, ...["cycle", ...timeline.systems].map((name) => el("th", { scope: "col" }, name))));
    this.scroller.append(el("table", {}, this.head, el("tbody", {}, ...this.rows)));

    this.slider.max = String(this.rows.length - 1);
    this.slider.addEventListener("input", () => {
      this.choose(this.slider.valueAsNumber);
    });
    this.element.addEventListener("keydown", this.onKey.bind(this));
    const stepper = el("span", { class: "view-stepper" }, this.earlier, this.slider, this.later, this.position);
    const bar = el("div", { class: "view-bar view-head" }, el("span", { class: "view-title" }, title), stepper);
    bar.append(this.values.chooser, enlargeButton(this.element, title));
    this.element.append(bar, ...this.unlistedNote(), ...this.landmarks(), this.scroller, this.registers);
    this.element.style.setProperty("--systems", String(timeline.systems.length));

    this.choose(timeline.cycles.findIndex(({ cycle }) => cycle === timeline.focus));
    new ResizeObserver(this.reveal.bind(this)).observe(this.scroller); // rows have no place until they are in the page
  }

  private row({ cycle, turns }: Cycle, index: number): HTMLTableRowElement {
    const cells = turns.map((turn) => el("td", {}, ...eventsOf(turn, this.values)));
    const row = el("tr", {}, el("th", { scope: "row" }, cycle === 0 ? "init" : String(cycle)), ...cells);
    row.addEventListener("click", () => {
      this.choose(index);
    });
    return row;
  }

  /** Sets the unmatched call of a counterexample beside the nearest one, as buttons that go to their cycles. */
  private landmarks(): HTMLElement[] {
    if (this.title !== "Counterexample") {
      return [];
    }
    const { cycles, systems } = this.timeline;
    const found = systems.map((_, system) => {
      const index = cycles.findIndex(({ turns }) => turns[system]?.events.some(isLandmark));
      return { index, cycle: cycles[index], call: cycles[index]?.turns[system]?.events.find(isLandmark) };
    });
    const buttons = found.map(({ index, cycle, call }) => {
      if (!cycle || !call) {
        return el("span");
      }
      const go = el("button", { type: "button", class: "quiet" }, el("span", { class: "view-note" }, nameOf(cycle)), eventLine(call, this.values));
      go.addEventListener("click", this.choose.bind(this, index));
      return go;
    });
    return [el("div", { class: "view-landmarks" }, ...buttons)];
  }

  private unlistedNote(): HTMLElement[] {
    const { cycles, last } = this.timeline;
    if (cycles.length > last) {
      return [];
    }
    const range = `${String(cycles[0]?.cycle)} to ${String(cycles.at(-1)?.cycle)}`;
    return [el("p", { class: "view-note view-bar" }, `Only cycles ${range} are shown, of ${String(last)}.`)];
  }

  private onKey(event: KeyboardEvent): void {
    const targets: Partial<Record<string, number>> = { ArrowLeft: this.chosen - 1, ArrowRight: this.chosen + 1, Home: 0, End: this.rows.length - 1 };
    const target = targets[event.key];
    const isModified = event.altKey || event.ctrlKey || event.metaKey;
    if (target !== undefined && !isModified && event.target !== this.values.chooser) {
      event.preventDefault();
      this.choose(target);
    }
  }

  private stepBy(cycles: number): void {
    this.choose(this.chosen + cycles);
  }

  private choose(index: number): void {
    const cycle = this.timeline.cycles[index];
    if (!cycle) {
      return;
    }
    this.rows[this.chosen]?.removeAttribute("aria-current");
    this.rows[index]?.setAttribute("aria-current", "step");
    this.chosen = index;
    const name = nameOf(cycle);
    this.position.textContent = name;
    this.slider.valueAsNumber = index;
    this.slider.setAttribute("aria-valuetext", name);
    // They are not disabled outright, which would take the focus from them.
    this.earlier.setAttribute("aria-disabled", String(index === 0));
    this.later.setAttribute("aria-disabled", String(index === this.rows.length - 1));
    this.registers.replaceChildren(...this.timeline.systems.map((name, system) => this.stored(name, system, cycle)));
    this.reveal();
  }

  /** Shows what a system stores at the end of a cycle, or what it holds meanwhile if the cycle has not ended. */
  private stored(name: string, system: number, cycle: Cycle): HTMLElement {
    const ended = cycle.turns[system]?.ended === true;
    const turn = ended ? cycle.turns[system] : this.timeline.cycles[this.chosen - 1]?.turns[system];
    const when = nameOf(cycle);
    const caption = el("div", { class: "view-caption" }, el("b", {}, name), ended ? ` after ${when}` : ` during ${when}`);
    if (!turn) {
      return el("div", {}, caption, el("p", { class: "view-note" }, "The cycle has not ended."));
    }
    const registers = turn.registers.map((register) => ({ ...register, changed: ended && register.changed }));
    return el("div", {}, caption, registerList(registers, this.values));
  }

  /** Scrolls the cycles, and not the page, until the chosen one is in sight. */
  private reveal(): void {
    const row = this.rows[this.chosen];
    if (row) {
      const topAligned = row.offsetTop - this.head.offsetHeight;
      const bottomAligned = row.offsetTop + row.offsetHeight - this.scroller.clientHeight;
      this.scroller.scrollTop = Math.min(topAligned, Math.max(bottomAligned, this.scroller.scrollTop));
      const marked = row.querySelector('[data-mark="missed"], [data-mark="extra"], [data-mark="nearest"]');
      if (marked) {
        // The row may be taller than the room for it.
        this.scroller.scrollTop += Math.max(0, marked.getBoundingClientRect().bottom - this.scroller.getBoundingClientRect().bottom);
      }
    }
  }
}

function nameOf({ cycle }: Cycle): string {
  return cycle === 0 ? "init" : `cycle ${String(cycle)}`;
}

function isLandmark(event: RunEvent): boolean {
  return event.kind === "call" && event.mark !== undefined;
}
