// What is shown under the text of a result: a picture, a timeline, or buttons.
import { button, el } from "../dom";
import { download } from "../workspace/disk";
import { pictureView } from "./picture";
import type { Result, RunResult, Subject, Timeline, Verdict } from "./results";
import { RunView } from "./run";
import { timelineView } from "./timeline";
import "./views.css";

export { layOut } from "./graphviz";

export interface ViewHost {
  /** Runs a command as if it had been typed at the prompt. */
  submit(command: string): void;
}

/** Makes the views of one session, and sees to it that only those of its present state can submit commands. */
export class Views {
  private run: RunView | undefined;
  /** The button that steps through the last counterexample. */
  private follow: HTMLButtonElement | undefined;

  constructor(private readonly host: ViewHost) {}

  /** Takes the JSON of each statement in turn, and returns its view if it has one. */
  render(json: { command: string }): HTMLElement | undefined {
    const result = json as Result; // the program and the page are built together
    switch (result.command) {
      case "start":
      case "step":
      case "cycle":
      case "back":
      case "trace":
      case "run":
        return this.renderRun(result);
      case "verify":
      case "assert":
        return this.renderVerdict(result);
      case "elab":
      case "eps":
      case "ext":
        return result.dot === undefined ? tooLarge() : pictureView(result.dot, "automaton");
      case "dot":
        return dotView(result.text, result.subject, result.file);
      case "verilog":
        return result.file === undefined ? verilogView(result.text, `${result.module}.v`) : undefined; // the prompt offers a file that was written
      case "undo":
      case "reset":
        this.retireRun();
        return undefined;
      default:
        return undefined;
    }
  }

  /** Disables every button that submits, since the session has been replaced. */
  reset(): void {
    this.retireRun();
    this.retireCounterexample();
  }

  private retireRun(): void {
    this.run?.retire();
    this.run = undefined;
  }

  private retireCounterexample(): void {
    this.follow?.setAttribute("disabled", "");
    this.follow = undefined;
  }

  private renderRun(result: RunResult): HTMLElement {
    // A button that is disabled loses the focus, so the next view takes it over.
    const focused = document.activeElement;
    const hadFocus = focused === this.follow || this.run?.element.contains(focused) === true;
    this.retireRun();
    const run = new RunView(result, (command) => {
      this.host.submit(command);
    });
    this.run = run;
    if (hadFocus) {
      run.element.classList.add("view-replaces-text"); // who steps by buttons is watching the timeline
      queueMicrotask(() => {
        run.focus(focused?.textContent ?? "");
      });
    }
    return run.element;
  }

  private renderVerdict(result: Verdict): HTMLElement | undefined {
    const views: HTMLElement[] = [];
    for (const { verdict, timeline } of result.converse ? [result, result.converse] : [result]) {
      if (verdict === "fails") {
        this.retireCounterexample();
      }
      if (timeline) {
        views.push(this.counterexampleView(timeline));
      }
    }
    return views.length > 0 ? el("div", {}, ...views) : undefined;
  }

  private counterexampleView(timeline: Timeline): HTMLElement {
    this.follow = button("Step through it", () => {
      this.host.submit(":start --counterexample");
    });
    const label = `Counterexample to ${timeline.systems.join(" ≲ ")}`;
    const actions = el("div", { class: "view-bar view-foot" }, this.follow);
    return el("div", { class: "view view-counterexample", role: "group", "aria-label": label }, timelineView(timeline, "Counterexample"), actions);
  }
}

function tooLarge(): HTMLElement {
  return el("p", { class: "view-note" }, "This automaton is too large for a picture.");
}

function dotView(dot: string, subject: Subject, file: string | undefined): HTMLElement {
  const view = pictureView(dot, subject);
  view.classList.toggle("view-replaces-text", file === undefined);
  return view;
}

function verilogView(text: string, name: string): HTMLElement {
  const save = button(`Download ${name}`, () => {
    download(name, text);
  });
  return el("div", { class: "view-download" }, save);
}
