// A lesson as a page: its text, and beside that the present task. The tutor in a shell of its own judges the answers.
import { button, el } from "../dom";
import { showDialog } from "../frame/dialog";
import { withoutColours } from "../prompt/ansi";
import type { Shell } from "../shell/index";
import { Views } from "../views/index";
import { AnswerBox } from "./answer";
import { taskMarks } from "./catalogue";
import { keyOf, type Lesson, type Part } from "./data";
import { echo, exchange, type Outcome } from "./exchange";
import { isFinished, tasksDone } from "./progress";
import { linkTo, prose, title, transcript, type Follow } from "./prose";
import { LessonText } from "./text";

/** The width in pixels of a character of output, and of the margins around a line. */
const CHARACTER = 7.9;
const MARGINS = 48;

/** How many exchanges of a task stay on the page. */
const MOST_EXCHANGES = 40;

export class LessonPage {
  readonly element: HTMLElement;
  readonly lesson: Lesson;
  readonly #all: Lesson[];
  readonly #shell: Shell;
  readonly #follow: Follow;
  readonly #views = new Views({ submit: (command) => void this.#submit(command) });
  readonly #text: LessonText;
  readonly #box: AnswerBox;
  readonly #transcripts = new Map<number, string>();
  #done = 0;
  #working = false;

  readonly #marks = el("span");
  readonly #news = el("p", { class: "lesson-news", role: "status" });
  readonly #task = el("div", { class: "lesson-question course-prose", tabindex: "0" });
  readonly #help = el("div", { class: "course-prose", "aria-live": "polite" });
  readonly #log = el("div", { class: "lesson-log", role: "log", "aria-label": "Your attempts" });
  readonly #progress = el("span", { class: "lesson-progress" });
  readonly #check = button("Check", () => void this.#answer(), { class: "primary" });
  readonly #stop = button("Stop", this.#interrupt.bind(this), { class: "lesson-stop", hidden: "" });
  readonly #aids = el(
    "span",
    { class: "lesson-aids" },
    button("Hint", this.#toggleHelp.bind(this, "hint")),
    button("Solution", this.#toggleHelp.bind(this, "solution")),
    button("Skip", () => void this.#attempt(":skip"), { title: "Run the solution, and go on" }),
  );
  readonly #form: HTMLElement;

  /** Opens a lesson in a new shell beside the visitor's, with the same files and so the same progress. */
  constructor(lesson: Lesson, all: Lesson[], visitors: Shell, follow: Follow) {
    this.lesson = lesson;
    this.#all = all;
    this.#follow = follow;
    this.#shell = visitors.sibling({ files: visitors.files });
    this.#shell.graphviz = visitors.graphviz;
    this.#shell.ready.catch(() => undefined); // the reply to :tutorial says why
    this.#shell.on("progress", (text) => (this.#progress.textContent = text));
    this.#shell.on("ended", () => {
      this.#views.reset();
    });
    this.#text = new LessonText(lesson, follow);
    this.#box = new AnswerBox(lesson.name, this.#shell, () => void this.#answer());
    const actions = el("div", { class: "lesson-actions" }, this.#check, this.#stop, this.#progress, this.#aids);
    this.#form = el("div", { class: "lesson-form" }, this.#box.element, actions);
    this.element = this.#layOut();
    this.element.addEventListener("keydown", ({ key }) => {
      if (key === "Escape") {
        this.#interrupt();
      }
    });
  }

  /** Shows the lesson where it was left. The page has to be in the document, since the output fits its width. */
  open(): void {
    const done = tasksDone(this.#shell.files, this.lesson);
    this.#show(done)?.scrollIntoView({ block: "start" });
    // The tutor would begin a finished lesson again, and forget that it was done.
    if (isFinished(this.#shell.files, this.lesson) && done > 0) {
      this.#form.hidden = true;
    } else {
      void this.#start("");
    }
  }

  focus(): void {
    this.element.querySelector<HTMLElement>(".course-title")?.focus({ preventScroll: true });
  }

  close(): void {
    this.#shell.close();
  }

  #layOut(): HTMLElement {
    const { number } = this.lesson;
    const again = button("Begin again", this.#askToRestart.bind(this), { class: "quiet" });
    const kicker = el("p", { class: "lesson-label" }, number === undefined ? "Lesson" : `Lesson ${String(number)}`);
    const attempts = el("div", { class: "lesson-attempts" }, this.#log, this.#help);
    const place = el("span", { class: "lesson-place" }, el("span", {}, this.lesson.title), this.#marks);
    return el(
      "div",
      { class: "lesson" },
      el("div", { class: "lesson-bar" }, linkTo({ to: "lesson", name: "" }, this.#follow, "← All lessons"), place, again),
      el("div", { class: "lesson-text", tabindex: "0" }, el("article", { class: "course-prose" }, kicker, title(this.lesson.title), this.#text.element)),
      el("section", { class: "lesson-desk", "aria-label": "The task" }, this.#news, this.#task, attempts, this.#form),
    );
  }

  async #start(options: string): Promise<void> {
    this.#form.hidden = false;
    const key = keyOf(this.lesson);
    await this.#submit(`:tutorial ${key.includes(" ") ? `"${key}"` : key}${options}`, el("div", { class: "lesson-exchange" }));
  }

  async #answer(): Promise<void> {
    if (this.#working || this.#box.input.value.trim() === "") {
      return;
    }
    const text = this.#box.take();
    if (!(await this.#attempt(text))) {
      this.#box.giveBack(text);
    }
  }

  /** Submits text to the tutor, and returns whether it had no fault. The lesson may still have to be opened, if that was stopped. */
  async #attempt(text: string): Promise<boolean> {
    if (!this.#shell.lesson) {
      await this.#start("");
    }
    return this.#shell.lesson !== undefined && (await this.#submit(text))?.failed === false;
  }

  #askToRestart(): void {
    const restart = () => {
      dialog.close();
      void this.#start(" --restart");
    };
    const warning = el("p", {}, "The tasks of this lesson will no longer count as done.");
    const dialog = showDialog("Begin again?", [warning], button("Go to task 1", restart, { class: "primary" }), "Cancel");
  }

  #interrupt(): void {
    this.#shell.stop();
  }

  /** Runs text in the lesson's shell, unless that is at work, and follows the tutor to wherever that leads. */
  async #submit(text: string, entry = echo(text)): Promise<Outcome | undefined> {
    if (this.#working) {
      return undefined;
    }
    this.#setWorking(true);
    this.#news.textContent = "";
    this.#log.append(entry);
    if (this.#log.childElementCount > MOST_EXCHANGES) {
      this.#log.firstElementChild?.remove();
    }
    this.#shell.setColumns(Math.max(40, (this.#form.clientWidth - MARGINS) / CHARACTER));
    const wasOpen = this.#shell.lesson !== undefined;
    const outcome = await exchange(this.#shell, this.#views, text, entry);
    this.#setWorking(false);
    const place = this.#shell.lesson;
    if (!this.element.isConnected) {
      return outcome;
    }
    if (wasOpen && place?.key !== keyOf(this.lesson)) {
      this.#follow({ to: "lesson", name: this.#all.find((other) => keyOf(other) === place?.key)?.name ?? "" });
    } else if (place) {
      this.#keepUp(place.done, outcome, entry);
    }
    return outcome;
  }

  /** Brings the page to where the tutor is, after an exchange. */
  #keepUp(done: number, outcome: Outcome, entry: HTMLElement): void {
    let latest: Element | undefined;
    if (done < this.#done || (outcome.opened && done !== this.#done)) {
      this.#text.clear();
      latest = this.#show(done);
    } else if (done > this.#done) {
      this.#news.textContent = `✓ Task ${String(done)} is done.`;
      latest = this.#show(done, entry);
    }
    if (outcome.opened) {
      this.#log.replaceChildren(...(entry.querySelector(".lesson-output") ? [entry] : []));
    }
    outcome.transcripts.forEach((text, line) => this.#transcripts.set(line, text));
    for (const block of this.element.querySelectorAll<HTMLElement>("pre[data-line]")) {
      const real = this.#transcripts.get(Number(block.dataset.line));
      if (real !== undefined) {
        block.replaceChildren(...transcript(withoutColours(real)));
      }
    }
    if (latest) {
      latest.scrollIntoView({ block: "start" });
    } else if (!outcome.opened) {
      this.#form.scrollIntoView({ block: "nearest" });
      entry.scrollIntoView({ block: "nearest" });
      entry.querySelector(".wrong")?.scrollIntoView({ block: "nearest" }); // it may follow a tall picture
    }
  }

  /** Shows the task after those that are done, and returns where to read on. `work` did the last of them. */
  #show(done: number, work?: HTMLElement): Element | undefined {
    const { tasks } = this.lesson;
    const task = tasks[done];
    this.#done = done;
    this.#log.replaceChildren();
    this.#help.replaceChildren();
    this.#text.advance(done, work);
    this.#marks.replaceChildren(taskMarks(done, tasks.length));
    if (!task && this.#aids.contains(document.activeElement)) {
      this.#box.input.focus({ preventScroll: true });
    }
    this.#aids.hidden = !task;
    this.#check.textContent = task ? "Check" : "Run";
    if (task) {
      this.#task.replaceChildren(el("h3", { class: "lesson-label" }, `Task ${String(done + 1)} of ${String(tasks.length)}`), ...prose(task.question, this.#follow));
    } else {
      this.#task.replaceChildren(el("h3", { class: "lesson-label" }, "The lesson is done"), this.#onward());
    }
    return this.#text.lastDone ?? this.element.querySelector(".lesson-text .lesson-label") ?? undefined;
  }

  #onward(): HTMLElement {
    const next = this.#all[this.#all.indexOf(this.lesson) + 1];
    const link = linkTo({ to: "lesson", name: next?.name ?? "" }, this.#follow, next ? `Next: ${next.title} →` : "All lessons");
    return el("p", { class: "lesson-onward" }, link);
  }

  #toggleHelp(kind: "hint" | "solution"): void {
    const parts: Part[] = this.lesson.tasks[this.#done]?.[kind] ?? [];
    if (this.#help.firstElementChild?.classList.contains(kind)) {
      this.#help.replaceChildren();
      return;
    }
    const label = el("p", { class: "lesson-label" }, kind === "hint" ? "Hint" : "Solution");
    const content = parts.length > 0 ? prose(parts, this.#follow) : [el("p", {}, "This task has no hint.")];
    this.#help.replaceChildren(el("div", { class: `lesson-help ${kind}` }, label, ...content));
    this.#help.scrollIntoView({ block: "nearest" });
  }

  #setWorking(working: boolean): void {
    this.#working = working;
    this.element.dataset.state = working ? "busy" : "ready";
    if (document.activeElement === this.#stop) {
      this.#box.input.focus();
    }
    this.#stop.hidden = !working;
  }
}
