import { escapeBefore } from "../editor/symbols";
import type { Shell } from "../shell/index";
import { Completions } from "./completions";
import type { History } from "./history";

/** The line at which statements are typed. */
export class Line {
  private readonly completions: Completions;
  /** The end of the text before the cursor that a completion replaces. */
  private word = "";
  /** Text for which Tab found nothing. The next Tab there moves on to the next control. */
  private exhausted: string | undefined;
  /** Lines that were entered, while the shell is asked whether they end a statement. */
  private entered: string[] = [];

  constructor(
    private readonly input: HTMLTextAreaElement,
    list: HTMLElement,
    private readonly shell: Shell,
    private readonly history: History,
  ) {
    this.completions = new Completions(list, input, (candidate) => {
      this.replaceBefore(this.word, candidate);
    });
    input.addEventListener("keydown", (event) => {
      const plain = !(event.isComposing || event.ctrlKey || event.metaKey || event.altKey || event.shiftKey);
      if (plain && ((this.completions.isOpen && this.pressInList(event.key)) || this.press(event.key))) {
        event.preventDefault();
      }
    });
    for (const name of ["input", "blur", "pointerdown"]) {
      input.addEventListener(name, () => {
        this.completions.close();
        this.fit();
      });
    }
  }

  private get before(): string {
    return this.input.value.slice(0, this.input.selectionStart);
  }

  /** Both press methods tell whether they used the key. */
  private pressInList(key: string): boolean {
    if (key === "ArrowUp" || key === "ArrowDown") {
      this.completions.move(key === "ArrowUp" ? -1 : 1);
    } else if (key === "Enter" || key === "Tab") {
      this.completions.accept();
    } else {
      this.completions.close();
      this.exhausted = key === "Escape" ? this.before : undefined;
      return key === "Escape";
    }
    return true;
  }

  private press(key: string): boolean {
    switch (key) {
      case "Enter":
        void this.enter();
        return true;
      case "Tab":
        return this.tab();
      case "ArrowUp":
        return !this.before.includes("\n") && this.recall(1);
      case "ArrowDown":
        return !this.input.value.includes("\n", this.input.selectionEnd) && this.recall(-1);
      default:
        return false;
    }
  }

  private recall(step: 1 | -1): boolean {
    const line = this.history.move(step, this.input.value);
    if (line !== undefined) {
      this.setText(line);
    }
    return line !== undefined;
  }

  /** Submits the text, or gives it back with a new line if the statement is unfinished. An empty last line ends any statement. */
  private async enter(): Promise<void> {
    this.entered.push(this.input.value);
    this.setText("");
    if (this.entered.length > 1) {
      return;
    }
    let begun = "";
    for (const line of this.entered) {
      const text = begun + line;
      const mayGoOn = !this.shell.busy && !/\n[ \t]*$/.test(text);
      if (mayGoOn && (await this.shell.unfinished(text))) {
        begun = `${text}\n`;
      } else {
        begun = "";
        this.history.add(text.trimEnd());
        void this.shell.submit(text.trimEnd());
      }
    }
    this.entered = [];
    if (begun !== "") {
      this.setText(begun + this.input.value);
    }
  }

  private tab(): boolean {
    const { before } = this;
    const escape = escapeBefore(before);
    if (escape) {
      this.replaceBefore(escape.typed, escape.symbol);
      return true;
    }
    if (before.trim() === "" || before === this.exhausted || this.shell.busy) {
      return false;
    }
    this.exhausted = before;
    void this.complete(before);
    return true;
  }

  private async complete(before: string): Promise<void> {
    const { word, candidates } = await this.shell.complete(before.slice(before.lastIndexOf("\n") + 1));
    if (before !== this.before || candidates.length === 0 || document.activeElement !== this.input) {
      return;
    }
    const common = commonStart(candidates);
    this.word = candidates.length === 1 || common.length > word.length ? common : word;
    if (this.word !== word) {
      this.replaceBefore(word, this.word);
      this.exhausted = undefined;
    }
    if (candidates.length > 1) {
      this.exhausted = undefined;
      this.completions.open(candidates);
    }
  }

  private replaceBefore(old: string, text: string): void {
    const cursor = this.input.selectionStart;
    this.input.setRangeText(text, cursor - old.length, cursor, "end");
    this.fit();
  }

  private setText(text: string): void {
    this.input.value = text;
    this.fit();
  }

  private fit(): void {
    this.input.style.height = "auto";
    this.input.style.height = `${String(this.input.scrollHeight)}px`;
  }
}

function commonStart(words: string[]): string {
  const letters = Array.from(words[0] ?? "");
  while (!words.every((word) => word.startsWith(letters.join("")))) {
    letters.pop();
  }
  return letters.join("");
}
