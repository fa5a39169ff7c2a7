import { el } from "../dom";

const styles: Partial<Record<string, string>> = { 1: "bold", 2: "dim", 31: "bad", 32: "good", 33: "warn", 36: "accent" };

// eslint-disable-next-line no-control-regex -- a terminal's colours begin with the escape character
const colour = /\x1b\[([\d;]*)m/g;

export function withoutColours(text: string): string {
  return text.replace(colour, "");
}

/** Returns a terminal's text in its colours. The shell never nests them, so any other code ends a colour. */
export function coloured(text: string): DocumentFragment {
  const fragment = document.createDocumentFragment();
  let style: string | undefined;
  for (const [index, piece] of text.split(colour).entries()) {
    if (index % 2 === 1) {
      style = styles[piece];
    } else if (piece !== "") {
      fragment.append(style === undefined ? piece : el("span", { class: style }, piece));
    }
  }
  return fragment;
}
