// Runs the grammar in the tokenizer that VS Code uses.

import { readFileSync } from "node:fs";
import { createOnigScanner, createOnigString, loadWASM } from "vscode-oniguruma";
import { INITIAL, parseRawGrammar, Registry } from "vscode-textmate";
import { grammar } from "../grammar/statements";

export interface Token {
  text: string;
  /** The innermost scope, without the language's name, or "plain". */
  scope: string;
}

export interface Line {
  text: string;
  tokens: Token[];
  /** Whether a statement is still open after the line. */
  goesOn: boolean;
}

const wasm = readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm"));
const loading = new Registry({
  onigLib: loadWASM(wasm).then(() => ({ createOnigScanner, createOnigString })),
  loadGrammar: () => Promise.resolve(parseRawGrammar(JSON.stringify(grammar), "grammar.json")),
}).loadGrammar(grammar.scopeName);

export async function tokenize(source: string): Promise<Line[]> {
  const loaded = await loading;
  if (loaded === null) {
    throw new Error("the grammar did not load");
  }
  let stack = INITIAL;
  return source.split(/\r?\n/).map((text) => {
    const result = loaded.tokenizeLine(text, stack);
    stack = result.ruleStack;
    const tokens = result.tokens.map(({ startIndex, endIndex, scopes }) => ({
      text: text.slice(startIndex, endIndex).trim(),
      scope: scopes.slice(1).at(-1)?.replace(/\.sysrepl$/, "") ?? "plain",
    }));
    return { text, tokens: tokens.filter((token) => token.text !== ""), goesOn: stack.depth > 1 };
  });
}

/** The pieces of a source that have a scope, with spaces between them. */
export async function withScope(scope: string, source: string): Promise<string> {
  const tokens = (await tokenize(source)).flatMap((line) => line.tokens);
  return tokens.filter((token) => token.scope === scope).map((token) => token.text).join(" ");
}
