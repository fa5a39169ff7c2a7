import type { Store } from "../storage/store";

const mostLines = 500;
const mostCharacters = 200_000;

/** What was typed at the prompt, in any tab. */
export class History {
  private lines: string[] = [];
  /** How far back the visitor has gone. At 0 is the draft. */
  private depth = 0;
  private draft = "";

  constructor(private readonly store: Store) {}

  add(line: string): void {
    this.depth = 0;
    this.refresh();
    if (line.trim() === "" || line === this.lines.at(-1) || line.length > mostCharacters / 4) {
      return;
    }
    this.lines = [...this.lines, line].slice(-mostLines);
    while (this.lines.join("").length > mostCharacters) {
      this.lines.shift();
    }
    this.store.keep("history", JSON.stringify(this.lines));
  }

  /** Goes one line back (1) or forward (-1) from the text that is shown, and returns the line there, if there is one. */
  move(step: 1 | -1, shown: string): string | undefined {
    if (this.depth === 0) {
      this.draft = shown;
      this.refresh();
    }
    const depth = this.depth + step;
    if (depth < 0 || depth > this.lines.length) {
      return undefined;
    }
    this.depth = depth;
    return depth === 0 ? this.draft : this.lines.at(-depth);
  }

  private refresh(): void {
    if (this.store.isUnsaved("history")) {
      return;
    }
    try {
      const stored: unknown = JSON.parse(this.store.get("history") ?? "[]");
      this.lines = Array.isArray(stored) ? stored.filter((line) => typeof line === "string") : [];
    } catch {
      this.lines = [];
    }
  }
}
