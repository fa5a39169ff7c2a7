// The text of a lesson, which grows as its tasks are done.
import { el } from "../dom";
import type { Lesson, Task } from "./data";
import { prose, type Follow } from "./prose";

export class LessonText {
  readonly element = el("div", { class: "lesson-steps" });
  readonly #lesson: Lesson;
  readonly #follow: Follow;
  /** How many steps have their explanation shown. */
  #explained = 0;

  constructor(lesson: Lesson, follow: Follow) {
    this.#lesson = lesson;
    this.#follow = follow;
  }

  /** Shows all up to the question after some tasks. `work` is what did the last task. */
  advance(done: number, work?: HTMLElement): void {
    for (; this.#explained <= done; this.#explained++) {
      const finished = this.#lesson.tasks[this.#explained - 1];
      if (finished) {
        this.element.append(this.#doneTask(finished, this.#explained, this.#explained === done ? work : undefined));
      }
      const explanation = this.#lesson.tasks[this.#explained]?.explanation ?? this.#lesson.ending;
      this.element.append(el("div", { class: "lesson-step" }, ...prose(explanation, this.#follow)));
    }
  }

  get lastDone(): Element | undefined {
    return [...this.element.querySelectorAll(".lesson-done")].at(-1);
  }

  clear(): void {
    this.element.replaceChildren();
    this.#explained = 0;
  }

  #doneTask(task: Task, number: number, work?: HTMLElement): HTMLElement {
    return el(
      "div",
      { class: "lesson-done" },
      el("p", { class: "lesson-label" }, `✓ Task ${String(number)}`),
      ...prose(task.question, this.#follow),
      work ?? "",
      el("details", {}, el("summary", {}, "Solution"), ...prose(task.solution, this.#follow)),
    );
  }
}
