// The grammar of a file: its statements.

import { cycle, term, value } from "./expressions";
import { commentStart, type Context, groups, include, name, re, region, type Rule, token, word } from "./rules";
import { comment, continuation, string } from "./tokens";

const declares = "storage.type";
const directs = "keyword.other";

/** The start of a line, which may have a byte-order mark, or the prompt of a pasted transcript. */
const start = re`^\x{feff}?\s*(?:sysrepl>\s*)?`;

/** A statement ends with its line, unless a region inside it is still open. */
function statement(begin: string, scopes: string[], patterns: Rule[]): Rule {
  return region([start + begin, ...scopes], ["$"], patterns);
}

/** The f, g of opaque f, g : T → U. */
const declaredFunctions = region([re`\G`], ["(?=[:∶：])|$"], [
  comment,
  continuation,
  token("entity.name.function", name),
  token("punctuation.separator", "[,，]"),
]);

/** In a shape, _ always begins an output port. */
const shapeName: Rule = {
  match: re`(?!Id(?![\p{L}\p{N}]))(\p{Lu}[\p{L}\p{N}']*)(_)`,
  captures: groups(["entity.name.type", "keyword.operator"]),
};

const option = token("variable.parameter.option", "--[A-Za-z][A-Za-z-]*");
const path = token("string.unquoted.path", re`(?!${commentStart})\S+`);

const statements: Rule[] = [
  comment,
  statement("(:(?:load|save|tutorial|help))(?!\\S)", [`${directs}.command`], [option, comment, string, path]),
  statement(re`(:\p{Ll}+)`, [`${directs}.command`], [option, include("term")]),
  statement(`(${word("import")})`, ["keyword.control.import"], [comment, string]),
  statement(`(${word("assert")})`, [directs], [token(directs, word(re`calls\s+nothing|solves(?=\s+[^,=:]+,)`)), include("term")]),
  statement(`(${word("type")})`, [declares], [include("term")]),
  statement(re`(${word("shape")})\s*(${name})?`, [declares, "entity.name.type"], [shapeName, include("term")]),
  statement(re`(${word("system")})\s*(${name})?`, [declares, "entity.name.type"], [include("term")]),
  // In def f × g, it is the operator that is defined.
  statement(re`(${word("def")})\s*(${name}(?!\s*[×*+]))?`, [declares, "entity.name.function"], [include("term")]),
  statement(re`(${word("opaque pure effect fair")})\s+(?=${name})`, [declares], [declaredFunctions, include("term")]),
  statement(re`(${word("law")})(?=\s+${name}|.*=)`, [declares], [include("value")]),
  statement(re`(?=\S)`, [], [include("term")]),
];

const repository: Record<Context, { patterns: Rule[] }> = {
  term: { patterns: term },
  value: { patterns: value },
  cycle: { patterns: cycle },
};

export const grammar = { name: "sysrepl", scopeName: "source.sysrepl", patterns: statements, repository };
