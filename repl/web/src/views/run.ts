// A run that is in progress: its timeline, and its next moves as buttons.
import { el } from "../dom";
import type { RunResult } from "./results";
import { timelineView } from "./timeline";

/** A Fin with more numbers than this gets a field, in place of buttons. */
const MOST_NUMBERS = 16;

export class RunView {
  readonly element = el("div", { class: "view view-run", role: "group", "aria-label": "Run" });
  private readonly timeline = el("div");
  private readonly controls = el("fieldset", { class: "view-moves view-foot", "aria-label": "Next move" });

  constructor(
    private readonly result: RunResult,
    private readonly submit: (command: string) => void,
  ) {
    const choices = this.choices();
    const needsValue = result.unlisted === true || (result.bound ?? 0) > MOST_NUMBERS;
    this.controls.append(el("p", { class: "view-next" }, el("b", {}, "Next: "), result.next));
    if (choices.length > 0) {
      this.controls.append(el("div", { class: "view-choices" }, ...choices));
    }
    if (needsValue || result.open) {
      this.controls.append(this.valueForm());
    }
    this.controls.append(this.moves(choices.length > 0 || needsValue));
    this.timeline.append(timelineView(result.timeline, "Run"));
    this.element.append(this.timeline, this.controls);
  }

  /** Disables the buttons, since the run has moved on, and folds the timeline away until it is asked for. */
  retire(): void {
    this.controls.disabled = true;
    this.element.classList.add("view-outdated");
    const fold = el("details", {}, el("summary", {}, "The timeline at this point"));
    fold.addEventListener("toggle", () => fold.appendChild(timelineView(this.result.timeline, "Run")), { once: true });
    this.timeline.replaceChildren(fold);
  }

  /** Gives the focus to the button with a label, or else to the first control that works. */
  focus(label: string): void {
    const usable = [...this.controls.querySelectorAll<HTMLElement>("button:enabled, input")];
    (usable.find((control) => control.textContent === label) ?? usable[0])?.focus();
  }

  private choices(): HTMLButtonElement[] {
    const { choices = [], bound = 0 } = this.result;
    if (bound > 1 && bound <= MOST_NUMBERS) {
      return Array.from({ length: bound }, (_, number) => this.choice(String(number), number));
    }
    return choices.map((label, index) => this.choice(label, index + 1));
  }

  private choice(label: string, number: number): HTMLButtonElement {
    const command = `:step ${String(number)}`;
    const choice = el("button", { type: "button", title: command }, label);
    choice.addEventListener("click", (event) => {
      if (event.detail < 2) {
        this.submit(command); // the second half of a double click would answer a question that has not been seen
      }
    });
    return choice;
  }

  private valueForm(): HTMLElement {
    const hint = this.result.open ? "the name of a value" : this.result.bound ? "a number" : "a value";
    const field = el("input", { type: "text", required: "", "aria-label": "Value", placeholder: hint, autocapitalize: "off", spellcheck: "false" });
    const form = el("form", { class: "view-bar" }, field, el("button", {}, "Give"));
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      this.submit(`:step ${field.value}`);
    });
    return form;
  }

  private moves(mustChoose: boolean): HTMLElement {
    const atStart = this.result.atStart === true;
    const step = this.move("Step", ":step", mustChoose);
    step.classList.toggle("primary", !mustChoose);
    const others = [this.move("Finish cycle", ":cycle", mustChoose), this.move("Back", ":back", atStart), this.move("Restart", ":start", false)];
    return el("div", { class: "view-bar" }, step, ...others);
  }

  private move(label: string, command: string, disabled: boolean): HTMLButtonElement {
    const move = el("button", { type: "button", title: command }, label);
    move.disabled = disabled;
    move.addEventListener("click", () => {
      this.submit(command);
    });
    return move;
  }
}
