import { el } from "../dom";
import type { Files } from "../shell/index";
import type { Lesson } from "./data";
import { dueLesson, isFinished, tasksDone } from "./progress";
import { linkTo, title, type Follow } from "./prose";

/** Shows a mark for each task, of which some are done. The words beside it say the same. */
export function taskMarks(done: number, tasks: number): HTMLElement {
  const marks = Array.from({ length: tasks }, (_, i) => el("i", i < done ? { class: "done" } : {}));
  return el("span", { class: "lesson-marks", "aria-hidden": "true" }, ...marks);
}

/** Lists the lessons, with how far each has come. */
export function catalogue(lessons: Lesson[], files: Files, follow: Follow): HTMLElement {
  const due = dueLesson(files, lessons);
  const card = (lesson: Lesson) => {
    const done = tasksDone(files, lesson);
    const tasks = lesson.tasks.length;
    const finished = isFinished(files, lesson);
    const begun = done > 0 ? `${String(done)} of ${String(tasks)} done` : `${String(tasks)} ${tasks === 1 ? "task" : "tasks"}`;
    const link = linkTo(
      { to: "lesson", name: lesson.name },
      follow,
      el("span", { class: "course-card-title" }, el("span", { class: "lesson-number" }, String(lesson.number ?? "")), lesson.title),
      el("span", { class: "course-card-state" }, finished ? "✓ all done" : begun),
      taskMarks(done, tasks),
    );
    link.classList.toggle("finished", finished);
    link.classList.toggle("due", lesson === due);
    return el("li", {}, link);
  };
  const cards = (some: Lesson[]) => el("ul", { class: "course-cards" }, ...some.map(card));
  const own = lessons.filter((lesson) => lesson.number === undefined);
  return el(
    "div",
    { class: "course-list" },
    title("Learn by doing"),
    el("p", {}, "Each lesson explains a little, sets a task, and checks what your answer means. This browser remembers how far you have come."),
    ...(own.length > 0 ? [el("h3", {}, "For this course"), cards(own), el("h3", {}, "With sysrepl")] : []),
    cards(lessons.filter((lesson) => lesson.number !== undefined)),
  );
}
