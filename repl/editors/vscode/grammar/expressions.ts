// No word is reserved, so a keyword is one only in its context: a term is point-free, a value is inside fn or machine,
// and a cycle is the block of a machine. This follows lang/internal/syntax/keywords.go, as far as one line can tell.

import { beforeCloser, commentStart, type Context, include, name, re, region, type Rule, token, word } from "./rules";
import { arrow, comment, tokens } from "./tokens";

const keyword = "keyword.control";
const bracket = "punctuation.bracket";
const channel = "entity.name.tag.channel";

function brackets(open: string, close: string, inside: Context): Rule {
  return region([`(${open})`, bracket], [`(${close})`, bracket], [include(inside)]);
}

const parentheses = (inside: Context) => brackets("[(（]", "[)）]", inside);
const squareBrackets = (inside: Context) => brackets(re`\[`, re`\]`, inside);
const braces = (inside: Context) => brackets("[{⌈⎡]", "[}⌉⎤]", inside);
const angles = (inside: Context) => brackets("⟨", "[⟩>]", inside);

/** A group in parentheses that is closed on this line. A pattern can use it once. */
const group = re`(?<group>\((?:[^()]++|\g<group>)*+\))`;

const channels = region(
  [re`(?<=[\p{L}\p{N}_'′)\]}])(\[)(?=\s*(?:${name}\s*[=,\]]|$))`, bracket],
  [re`(\])`, bracket],
  [comment, token("variable.language.wildcard", word("_")), token(channel, name), ...tokens],
);

const network = token(keyword, re`${word("network")}(?=\s*\{)(?!\s*\{[^{}]*\}\()`);

const fn = region(
  [re`(${word("fn")})(?=\s+${name}\s*${arrow}|\s*${group}\s*${arrow}|\s+\(.*,\s*(?:${commentStart}|$))`, keyword],
  [re`(?=[,，])|${beforeCloser}|(?<!else|else\n)$`],
  [include("value")],
);

const machine = region(
  [re`(${word("machine")})(?=\s*\{|\s+${name}\s*(?:[=,:{]|${word("from")})|\s*${group}\s*(?:[=,{]|${word("from")}))`, keyword],
  [re`(?<=\})(?!\s*(?:\{|${word("from")}))|${beforeCloser}|$`],
  [token(keyword, re`${word("from")}(?=\s*(?:\(|${name}))`), braces("cycle"), include("value")],
);

export const term: Rule[] = [
  fn,
  machine,
  network,
  channels,
  parentheses("term"),
  squareBrackets("term"),
  braces("term"),
  angles("term"),
  ...tokens,
];

const beginsConditional = re`(${word("if")})(?=.*${word("then")}|\s+[(@?\p{L}\p{N}])`;
const binding = region([re`(${word("let")})(?=\s*(?:\(|${name}))`, keyword], [`(;)|${beforeCloser}`, "punctuation.separator"], [include("value")]);

/** From a keyword to the brace that opens its arms. */
function head(words: string): Rule {
  return region([re`(${word(words)})(?!\s*${arrow})`, keyword], [re`(?=[{;])|${beforeCloser}`], [include("value")]);
}

export const value: Rule[] = [
  fn,
  binding,
  head("case"),
  region([beginsConditional, keyword], [`(${word("else")})|${beforeCloser}`, keyword], [token(keyword, word("then")), include("value")]),
  token("support.function.variant", word("inl inr")),
  parentheses("value"),
  squareBrackets("value"),
  braces("value"),
  angles("value"),
  ...tokens,
];

export const cycle: Rule[] = [
  token(channel, re`${name}(?=\s*:\s*${word("input output offer select")})`),
  region([re`(${word("input output next")})(?!\s*${arrow})`, keyword], [`(?=[;|]|${word("else")})|${beforeCloser}`], [include("value")]),
  head("case select offer"),
  region([beginsConditional, keyword], [`(${word("then")})|${beforeCloser}`, keyword], [include("value")]),
  token(keyword, word("else")),
  braces("cycle"),
  include("value"),
];
