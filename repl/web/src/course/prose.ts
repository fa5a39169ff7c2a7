// Builds the elements of a page's parts.
import { el } from "../dom";
import { highlight } from "../editor/highlight";
import { addressOf } from "./address";
import type { Link, Part } from "./data";

/** Goes to a place in the course. */
export type Follow = (link: Link) => void;

export function linkTo(link: Link, follow: Follow, ...words: (Node | string)[]): HTMLAnchorElement {
  if (link.to === "web") {
    return el("a", { href: link.name, target: "_blank", rel: "noopener noreferrer" }, ...words);
  }
  const element = el("a", { href: addressOf(link) }, ...words);
  element.addEventListener("click", (event) => {
    const wantsNewTab = event.ctrlKey || event.metaKey || event.shiftKey;
    if (link.to === "example" || !wantsNewTab) {
      event.preventDefault();
      follow(link);
    }
  });
  return element;
}

/** Makes a block of code, which the keyboard can scroll. */
export function codeBlock(kind: string, ...content: (Node | string)[]): HTMLElement {
  return el("pre", { class: kind, tabindex: "0" }, ...content);
}

/** Colours what is typed in a transcript. */
export function transcript(text: string): Node[] {
  return text.split(/(?<=\n)/).map((line) => {
    const [, prompt, typed] = /^(sysrepl> | {5}\.\.\. )(.*)$/s.exec(line) ?? [];
    if (prompt === undefined || typed === undefined) {
      return document.createTextNode(line);
    }
    return el("span", { class: "course-typed" }, el("span", { class: "course-prompt" }, prompt), highlight(typed));
  });
}

export function prose(parts: Part[] | undefined, follow: Follow): (Node | string)[] {
  return (parts ?? []).map((part) => {
    switch (part.kind) {
      case undefined:
        return part.text ?? "";
      case "heading": {
        const tag = part.level <= 2 ? "h3" : "h4"; // the site has h1, and the title h2
        return el(tag, { "data-anchor": part.anchor ?? "" }, ...prose(part.children, follow));
      }
      case "sysr":
        return codeBlock("course-code", highlight(part.text ?? ""));
      case "verbatim":
        return codeBlock("course-code", part.text ?? "");
      case "console": {
        const block = codeBlock("course-transcript", ...transcript(part.text ?? ""));
        block.dataset.line = String(part.line);
        return block;
      }
      case "link":
        return linkTo(part.link, follow, ...prose(part.children, follow));
      case "picture":
        return el("img", { src: `course/${part.picture}`, alt: part.text ?? "" });
      case "ol":
        return el("ol", { start: String(part.start ?? 0) }, ...prose(part.children, follow));
      case "table":
        return el("div", { class: "course-table", tabindex: "0" }, el("table", {}, ...prose(part.children, follow)));
      default:
        return el(part.kind, {}, ...prose(part.children, follow));
    }
  });
}

/** Makes the title of a page, which takes the focus when a link leads there. */
export function title(text: string): HTMLElement {
  return el("h2", { class: "course-title", tabindex: "-1" }, text);
}

/** Brings a heading of a page into view, or else its top, and moves the focus there. */
export function reveal(page: HTMLElement, anchor?: string): void {
  const heading = [...page.querySelectorAll<HTMLElement>("[data-anchor]")].find((each) => each.dataset.anchor === anchor);
  const target = heading ?? page.querySelector<HTMLElement>(".course-title");
  target?.setAttribute("tabindex", "-1");
  target?.focus({ preventScroll: true });
  (heading ?? page.firstElementChild)?.scrollIntoView({ block: "start" });
}
