import { el } from "../dom";
import type { ManualPage } from "./data";
import { linkTo, prose, title, type Follow } from "./prose";

/** Builds a page of the manual, with its contents and a way to the other pages. */
export function manualPage(page: ManualPage, all: ManualPage[], follow: Follow): HTMLElement {
  const entryFor = (other: ManualPage) => {
    const link = linkTo({ to: "manual", name: other.name }, follow, other === all[0] ? "Overview" : other.title);
    if (other === page) {
      link.setAttribute("aria-current", "page");
    }
    return el("li", {}, link);
  };
  const sections = page.body.flatMap((part) =>
    part.kind === "heading" && part.level === 2
      ? [el("li", {}, linkTo({ to: "manual", name: page.name, anchor: part.anchor }, follow, ...prose(part.children, follow)))]
      : [],
  );
  const pages = () => el("ul", {}, ...all.map(entryFor));
  return el(
    "div",
    { class: "manual" },
    // The width of the pane decides which of these two shows.
    el("nav", { class: "manual-side", "aria-label": "The manual" }, pages()),
    el("details", { class: "manual-fold" }, el("summary", {}, "All pages"), pages()),
    el(
      "article",
      { class: "course-prose" },
      title(page.title),
      sections.length > 2 ? el("nav", { class: "manual-sections", "aria-label": "On this page" }, el("ul", {}, ...sections)) : "",
      ...prose(page.body, follow),
    ),
  );
}
