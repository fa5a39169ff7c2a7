import { el } from "../dom";
import type { Example } from "./data";
import { linkTo, title, type Follow } from "./prose";

/** The name that a visitor's copy of an example gets, if it is free. */
export function fileName(example: Example): string {
  return example.name.slice(example.name.lastIndexOf("/") + 1);
}

export function exampleList(examples: Example[], follow: Follow): HTMLElement {
  const cards = (shelf: Example["shelf"]) =>
    examples
      .filter((example) => example.shelf === shelf)
      .map((example) => {
        const name = el("code", { class: "course-card-title" }, example.name.replace(/^\/?[^/]+\//, ""));
        const lines = el("span", { class: "course-card-state" }, `${String(example.text.trimEnd().split("\n").length)} lines`);
        const summary = el("span", { class: "course-card-note" }, example.summary);
        return el("li", {}, linkTo({ to: "example", name: example.name }, follow, name, lines, summary));
      });
  const handouts = cards("course");
  return el(
    "div",
    { class: "course-list" },
    title("Designs to try"),
    el("p", {}, "Each opens in the editor as a copy of your own, which you can change and run."),
    ...(handouts.length > 0 ? [el("h3", {}, "For this course"), el("ul", { class: "course-cards" }, ...handouts), el("h3", {}, "With sysrepl")] : []),
    el("ul", { class: "course-cards" }, ...cards("examples")),
  );
}
