// What looks the same wherever it stands. The spellings are those of lang/internal/syntax/spelling.go.

import { commentStart, groups, name, re, region, type Rule, token, word, wordEnd } from "./rules";

export const arrow = "(?:=>|⇒|↦)";

// A longer spelling comes before any that it begins with.
const operator = [
  re`<[*+@]>|!<~|<~|<\||\|\||[-−–]>|−→|=>|[=!<>:]=|=\x{338}`,
  re`\x{338}≲|!?≲(?:\x{338}|_?[◇⋄♢◊])?|[×+]′*`,
  re`[-−*✕⨯∗＋.∘◦○⚬°·⋅→⟶➝➔⊗⨂⊕⨁⊛⍟≴◁⊲◃∥‖⩵≟≠≤⩽≥⩾≔|⇒↦=:∶：^ˆ~∼˜]`,
].join("|");

const primitive = word(
  "id [μµωαβθ𝜇𝜔𝛼𝛽𝜃] mu omega alpha beta theta [πκδ𝜋𝜅𝛿](?:[₁₂]|_?[12]) (?:pi|kappa|delta)_?[12] [σ𝜎]_?[πκ𝜋𝜅] sigma_(?:pi|kappa)",
);

export const comment = token("comment.line.double-dash", `${commentStart}.*`);
export const string = token("string.quoted.double", `["“„][^"”“]*["”“]?`);
export const hole = token("variable.other.hole", re`\?${name}`);

/** An operator or comma at the end of a line carries the statement on to the next line that has more than a comment. */
export const continuation = region(
  [re`(?!${commentStart})(?:((?>${operator}))|([,，]))(?=\s*(?:${commentStart}|$))`, "keyword.operator", "punctuation.separator"],
  [re`^(?=\s*+(?!${commentStart})\S)`],
  [comment],
);

/** These come last in each context. The last rule takes a whole name, so that no keyword is found inside one. */
export const tokens: Rule[] = [
  comment,
  continuation,
  string,
  hole,
  token("support.type.builtin", word("@?Map @?Fin")),
  token("support.function.builtin", `@${name}`),
  token("support.function.primitive", primitive),
  { match: `(Id)(?:(_)|${wordEnd})`, captures: groups(["support.type.builtin", "keyword.operator"]) },
  token("keyword.operator", re`(?<=[)}])_`),
  token("variable.language.wildcard", `_${wordEnd}`),
  token("constant.numeric", `[0-9]+${wordEnd}`),
  token("entity.name.type.parameter", `['′’]${name}`),
  token("entity.name.type", re`(?=\p{Lu})${name}`),
  token("keyword.operator", operator),
  token("punctuation.separator", "[,，;]"),
  token("punctuation.bracket", re`[<>⟨⟩\x{2329}\x{232a}〈〉‹›❬❭⧼⧽˂˃]`),
  { match: name },
];
