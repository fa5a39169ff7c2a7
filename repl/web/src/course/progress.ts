import { PROGRESS_FILE, type Files } from "../shell/index";
import { keyOf, type Lesson } from "./data";

/** Reads the tutor's record of progress, which docs/lessons.md describes. One that is not understood is empty. */
function readRecord(files: Files): { last?: string; done: Map<string, unknown> } {
  try {
    const { last, done } = JSON.parse(files.read(PROGRESS_FILE) ?? "") as { last?: string; done: Record<string, unknown> };
    return { last, done: new Map(Object.entries(done)) };
  } catch {
    return { done: new Map() };
  }
}

export function tasksDone(files: Files, lesson: Lesson): number {
  const done = readRecord(files).done.get(keyOf(lesson));
  return typeof done === "number" ? Math.max(0, Math.min(done, lesson.tasks.length)) : 0;
}

/** Whether every task is done. A lesson without tasks only has to have been opened. */
export function isFinished(files: Files, lesson: Lesson): boolean {
  return readRecord(files).done.has(keyOf(lesson)) && tasksDone(files, lesson) === lesson.tasks.length;
}

/** Returns the first lesson that is not finished, counting from the one that was last worked on. */
export function dueLesson(files: Files, lessons: Lesson[]): Lesson | undefined {
  const { last } = readRecord(files);
  const at = Math.max(0, lessons.map(keyOf).indexOf(last ?? ""));
  return [...lessons.slice(at), ...lessons.slice(0, at)].find((lesson) => !isFinished(files, lesson));
}
