// Colour, by the look of each token. No word is reserved, so a keyword that is used as a name may be coloured as a keyword.

import { StreamLanguage, type StringStream, syntaxHighlighting } from "@codemirror/language";
import { highlightCode, tagHighlighter, tags } from "@lezer/highlight";
import { el } from "../dom";

function words(list: string): RegExp {
  return new RegExp(`^(?:${list.replaceAll(" ", "|")})(?![\\p{L}\\p{N}_'′])`, "u");
}

type Rule = [pattern: RegExp, style: string | null];

const beginningStatement: Rule[] = [
  [/^:\p{Ll}+/u, "keyword"],
  [words("type opaque def shape system assert import pure effect fair law"), "keyword"],
];

const anywhere: Rule[] = [
  [/^(?:--|—|–(?!>)).*/, "comment"],
  [/^["“„][^"”“]*["”“]?/, "string"],
  [/^\?[\p{L}\p{N}_']+/u, "string"],
  [words("fn machine network from if then else let case select input output offer next"), "keyword"],
  [words("id inl inr [μµωαβθ] mu omega alpha beta theta [πκδ][₁₂] (?:[πκδ]|pi|kappa|delta)_?[12] σ_?[πκ] sigma_(?:pi|kappa)"), "atom"],
  [/^@[\p{L}\p{N}_']+/u, "atom"],
  [words("[0-9]+"), "number"],
  [/^['′]?\p{Lu}[\p{L}\p{N}_'′]*/u, "typeName"],
  [/^[\p{L}\p{N}][\p{L}\p{N}_'′]*/u, null],
  [/^(?:<[*+@]>|!?<~|<\||[-=]>|[×*+∘→⊗⊕⊛≲≴◁∥≠≤≥⌈⌉^])/, "operator"],
];

const option: Rule = [/^--[A-Za-z][A-Za-z-]*/, "atom"];

function token(stream: StringStream): string | null {
  if (stream.eatSpace()) {
    return null;
  }
  const margin = stream.string.search(/\S/);
  const rules = [
    ...(stream.pos === margin ? beginningStatement : []),
    ...(stream.string[margin] === ":" ? [option] : []),
    ...anywhere,
  ];
  for (const [pattern, style] of rules) {
    if (stream.match(pattern)) {
      return style;
    }
  }
  stream.next();
  return null;
}

const language = StreamLanguage.define({
  name: "sysrepl",
  token,
  languageData: { commentTokens: { line: "--" }, closeBrackets: { brackets: ["(", "[", "{"] } },
});

const classes = tagHighlighter([
  { tag: tags.comment, class: "code-comment" },
  { tag: tags.keyword, class: "code-keyword" },
  { tag: tags.atom, class: "code-primitive" },
  { tag: [tags.string, tags.number], class: "code-literal" },
  { tag: tags.typeName, class: "code-type" },
  { tag: tags.operator, class: "code-operator" },
]);

/** Colours an editor. */
export const colouring = [language, syntaxHighlighting(classes)];

const longestColoured = 20_000;

/** Returns the code as coloured text. */
export function highlight(code: string): DocumentFragment {
  const fragment = document.createDocumentFragment();
  if (code.length > longestColoured) {
    fragment.append(code);
    return fragment;
  }
  highlightCode(
    code,
    language.parser.parse(code),
    classes,
    (text, style) => {
      fragment.append(style === "" ? text : el("span", { class: style }, text));
    },
    () => {
      fragment.append("\n");
    },
  );
  return fragment;
}
