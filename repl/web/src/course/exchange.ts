// One submission in a lesson, and what came of it.
import { el } from "../dom";
import { highlight } from "../editor/highlight";
import { coloured, withoutColours } from "../prompt/ansi";
import type { ResultJson, Shell } from "../shell/index";
import type { Views } from "../views/index";
import { codeBlock } from "./prose";

/** How many characters and views one exchange shows, so that the page stays quick. */
const MOST_CHARACTERS = 100_000;
const MOST_VIEWS = 20;

/** The JSON of the tutor's replies. */
interface TutorReply {
  text: string;
  lesson: string;
  task: number;
  passed?: boolean;
  feedback?: string;
  transcripts?: { line: number; text: string }[];
}

function isTutorReply(json: ResultJson): json is ResultJson & TutorReply {
  return typeof json.lesson === "string" && typeof json.task === "number";
}

export interface Outcome {
  /** Whether something was an error or a wrong answer. */
  failed: boolean;
  /** Whether the lesson was opened anew. */
  opened: boolean;
  /** The real output of the lesson's console blocks, by their lines. */
  transcripts: Map<number, string>;
}

export function echo(text: string): HTMLElement {
  return el("div", { class: "lesson-exchange" }, el("pre", { class: "lesson-echo" }, highlight(text.trim().slice(0, MOST_CHARACTERS))));
}

/** Submits text, and adds the replies to an element. The text of a new step is left out, since the page has that. */
export async function exchange(shell: Shell, views: Views, text: string, into: HTMLElement): Promise<Outcome> {
  const outcome: Outcome = { failed: false, opened: false, transcripts: new Map() };
  let task = (shell.lesson?.done ?? 0) + 1;
  let printed = "";
  let room = MOST_CHARACTERS;
  let viewsLeft = MOST_VIEWS;
  const flush = (kind = "") => {
    if (printed.trim() !== "" && room > 0) {
      const shown = printed.length > room ? `${withoutColours(printed).slice(0, room)}\n(The rest is too long to show here.)` : printed;
      into.append(codeBlock(`lesson-output ${kind}`, coloured(shown.replace(/^\n+/, "").trimEnd())));
      room -= printed.length;
    }
    printed = "";
  };
  const takeReply = (reply: TutorReply, command: string) => {
    // A declaration has no result of its own, so its text is still waiting before the tutor's.
    printed = printed.slice(0, Math.max(0, printed.lastIndexOf(reply.text)));
    flush();
    printed = reply.task !== task || command === "tutorial" ? (reply.feedback ?? "") : reply.text;
    task = reply.task;
    outcome.opened ||= command === "tutorial";
    outcome.failed ||= reply.passed === false;
    reply.transcripts?.forEach(({ line, text }) => outcome.transcripts.set(line, text));
    flush(reply.passed === undefined ? "" : reply.passed ? "right" : "wrong");
  };
  const listeners = [
    shell.on("output", (output) => {
      printed += output.text;
    }),
    shell.on("result", ({ json }) => {
      if (isTutorReply(json)) {
        takeReply(json, json.command);
        return;
      }
      outcome.failed ||= json.command === "error";
      const rendered = views.render(json);
      const view = viewsLeft > 0 ? rendered : undefined;
      viewsLeft -= view ? 1 : 0;
      if (view?.classList.contains("view-replaces-text")) {
        printed = "";
      }
      flush();
      into.append(view ?? "");
    }),
  ];
  const { ending } = await shell.submit(text);
  for (const stopListening of listeners) {
    stopListening();
  }
  flush();
  outcome.failed ||= ending !== "done";
  return outcome;
}
