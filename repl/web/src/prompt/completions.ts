import { el } from "../dom";
import { symbols } from "../editor/symbols";

const mostShown = 200;

/** The list of completions above the prompt. */
export class Completions {
  private candidates: string[] = [];
  private selected = 0;

  constructor(
    private readonly list: HTMLElement,
    private readonly input: HTMLElement,
    private readonly choose: (candidate: string) => void,
  ) {
    // The prompt keeps the focus.
    list.addEventListener("mousedown", (event) => {
      event.preventDefault();
    });
  }

  get isOpen(): boolean {
    return !this.list.hidden;
  }

  open(candidates: string[]): void {
    this.candidates = candidates.slice(0, mostShown);
    this.list.replaceChildren(...this.candidates.map((candidate, index) => this.optionFor(candidate, index)));
    this.list.hidden = false;
    this.select(0);
  }

  close(): void {
    this.list.hidden = true;
    this.input.removeAttribute("aria-activedescendant");
  }

  move(step: 1 | -1): void {
    this.select((this.selected + step + this.candidates.length) % this.candidates.length);
  }

  accept(index = this.selected): void {
    const candidate = this.candidates[index];
    this.close();
    if (candidate !== undefined) {
      this.choose(symbolOf(candidate) ?? candidate);
    }
  }

  private optionFor(candidate: string, index: number): HTMLElement {
    const option = el("li", { role: "option", id: `completion-${String(index)}` }, candidate, el("span", {}, symbolOf(candidate) ?? ""));
    option.addEventListener("click", () => {
      this.accept(index);
    });
    return option;
  }

  private select(index: number): void {
    this.list.children[this.selected]?.removeAttribute("aria-selected");
    this.selected = index;
    const option = this.list.children[index];
    option?.setAttribute("aria-selected", "true");
    option?.scrollIntoView({ block: "nearest" });
    this.input.setAttribute("aria-activedescendant", option?.id ?? "");
  }
}

function symbolOf(candidate: string): string | undefined {
  return candidate.startsWith("\\") ? symbols.get(candidate.slice(1)) : undefined;
}
