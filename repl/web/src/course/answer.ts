// The box in which a task is answered.
import { button, el } from "../dom";
import { escapeBefore } from "../editor/symbols";
import type { Shell } from "../shell/index";
import { Store } from "../storage/store";

const SYMBOLS = ["∘", "×", "→", "⟨", "⟩", "π₁", "π₂", "κ₁", "κ₂", "⌈", "⌉", "μ", "ω", "α", "β", "⊛", "≲"];

export class AnswerBox {
  readonly input = el("textarea", {
    id: "lesson-answer",
    rows: "2",
    placeholder: "Your answer, or any other statement",
    "aria-label": "Your answer",
    "aria-describedby": "lesson-keys",
    autocapitalize: "off",
    autocomplete: "off",
    autocorrect: "off",
    spellcheck: "false",
  });
  readonly #candidates = el("p", { class: "lesson-candidates", role: "status" });
  readonly element: HTMLElement;
  readonly #shell: Shell;
  readonly #submit: () => void;
  readonly #history: string[] = [];
  readonly #drafts = new Store("sessionStorage");
  readonly #draftKey: string;
  #recalled = 0;

  constructor(lesson: string, shell: Shell, submit: () => void) {
    this.#draftKey = `answer:${lesson}`;
    this.input.value = this.#drafts.get(this.#draftKey) ?? "";
    this.#shell = shell;
    this.#submit = submit;
    const keys = "Shift+Enter: new line · \\mu Tab: μ · Ctrl+Space: complete";
    const symbols = SYMBOLS.map((symbol) =>
      button(
        symbol,
        () => {
          this.#replace("", symbol);
        },
        { class: "quiet", tabindex: "-1" }, // the keyboard has \ for these
      ),
    );
    this.element = el(
      "div",
      { class: "lesson-box" },
      this.input,
      el("div", { class: "lesson-symbols" }, ...symbols),
      this.#candidates,
      el("p", { id: "lesson-keys" }, keys),
    );
    this.input.addEventListener("keydown", (event) => {
      if (!event.isComposing && this.#press(event)) {
        event.preventDefault();
      }
    });
    this.input.addEventListener("input", () => {
      this.#changed();
    });
  }

  /** Empties the box, and returns its text, which ↑ brings back. */
  take(): string {
    const text = this.input.value;
    this.input.value = "";
    this.#changed();
    if (text.trim() !== "" && text !== this.#history.at(-1)) {
      this.#history.push(text);
    }
    this.#recalled = this.#history.length;
    return text;
  }

  /** Puts a text back to be mended, unless something else has been typed since. */
  giveBack(text: string): void {
    this.input.value ||= text;
    this.#changed();
  }

  /** Keeps the text for a reload, or a later visit to the lesson. */
  #changed(): void {
    this.#candidates.textContent = "";
    this.#drafts.prefer(this.#draftKey, this.input.value);
  }

  get #before(): string {
    return this.input.value.slice(0, this.input.selectionStart);
  }

  /** Acts on a key, and returns whether it had a meaning. */
  #press({ key, shiftKey, ctrlKey }: KeyboardEvent): boolean {
    const escape = escapeBefore(this.#before);
    if (key === "Enter" && !shiftKey) {
      void this.#enter();
    } else if (key === "Tab" && !shiftKey && escape) {
      this.#replace(escape.typed, escape.symbol);
    } else if (key === " " && ctrlKey) {
      void this.#complete();
    } else if (key === "ArrowUp" && !this.#before.includes("\n")) {
      return this.#recall(-1);
    } else if (key === "ArrowDown" && !this.input.value.includes("\n", this.input.selectionEnd)) {
      return this.#recall(1);
    } else {
      return false;
    }
    return true;
  }

  async #enter(): Promise<void> {
    const text = this.input.value;
    const unfinished = !/\n\s*$/.test(text) && (await this.#shell.unfinished(text));
    if (text !== this.input.value) {
      return;
    }
    if (unfinished) {
      this.#replace("", "\n  ");
    } else {
      this.#submit();
    }
  }

  async #complete(): Promise<void> {
    const before = this.#before;
    const { word, candidates } = await this.#shell.complete(before);
    const [only] = candidates;
    if (before === this.#before && only !== undefined && candidates.length === 1) {
      this.#replace(word, only);
    }
    this.#candidates.textContent = candidates.length > 1 ? candidates.slice(0, 30).join("   ") : "";
  }

  /** Moves through the history, but never away from text that it does not have. */
  #recall(step: number): boolean {
    const next = this.#recalled + step;
    if (next < 0 || next > this.#history.length || (this.input.value !== "" && !this.#history.includes(this.input.value))) {
      return false;
    }
    this.#recalled = next;
    this.input.value = this.#history[next] ?? "";
    this.#changed();
    return true;
  }

  /** Replaces the selection, and the word before it. */
  #replace(word: string, text: string): void {
    this.input.setRangeText(text, this.input.selectionStart - word.length, this.input.selectionEnd, "end");
    this.#changed();
    this.input.focus();
  }
}
