import { button, el } from "../dom";
import { highlight } from "../editor/highlight";
import { download } from "../workspace/disk";
import { coloured, withoutColours } from "./ansi";

const mostShown = 100_000;
const mostKept = 20_000_000;
const mostAttachments = 40;
const longestEcho = 5000;

/** One submission in the log: what was typed, and then the text and the view of each result. */
export class Entry {
  readonly element = el("div", { class: "entry" });
  /** The text of the result that is being printed. */
  private block: HTMLElement | undefined;
  private readonly printed: string[] = [];
  private length = 0;
  private attachments = 0;

  constructor(typed?: string) {
    if (typed !== undefined) {
      this.element.append(el("pre", { class: "echo" }, highlight(typed.length > longestEcho ? `${typed.slice(0, longestEcho)}…` : typed)));
    }
  }

  /** How many characters it shows. */
  get size(): number {
    return Math.min(this.length, mostShown);
  }

  print(text: string): void {
    const room = mostShown - this.length;
    if (this.length < mostKept) {
      this.printed.push(text);
    }
    this.length += text.length;
    if (room < 0) {
      return;
    }
    const shown = text.length > room ? withoutColours(text).slice(0, room) : text;
    if (this.block) {
      this.block.append(coloured(shown));
    } else {
      this.block = this.element.appendChild(el("pre", { class: "output" }, coloured(shown.replace(/^\n/, ""))));
    }
    if (text.length > room) {
      this.offerTheRest();
    }
  }

  /** Ends the text of a result, and puts its view below. */
  endResult(view: HTMLElement | undefined): void {
    const { block } = this;
    this.block = undefined;
    if (!view) {
      return;
    }
    if (this.attach(view) && block && view.classList.contains("view-replaces-text")) {
      this.element.append(el("details", {}, el("summary", {}, "As text"), block));
    }
  }

  /** Adds an element, unless the entry has too many. */
  attach(element: HTMLElement): boolean {
    this.attachments++;
    if (this.attachments <= mostAttachments) {
      this.element.append(element);
    } else if (this.attachments === mostAttachments + 1) {
      this.element.append(el("p", { class: "aside" }, "Further results are shown as text only."));
    }
    return this.attachments <= mostAttachments;
  }

  private offerTheRest(): void {
    const save = () => {
      const ending = this.length > mostKept ? "\n(The output may go on. The page keeps only so much of it.)\n" : "";
      download("output.txt", withoutColours(this.printed.join("")) + ending);
    };
    this.element.append(el("p", { class: "aside" }, "The rest is too long to show here.", button("Download the output", save)));
  }
}
