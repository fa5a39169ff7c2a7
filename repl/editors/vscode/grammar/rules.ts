// The form of a TextMate grammar, and the pieces of which ours is made. Patterns are in Oniguruma's syntax.

type Captures = Record<number, { name: string }>;

export type Rule =
  | { include: string }
  | { match: string; name?: string; captures?: Captures }
  | { begin: string; end: string; beginCaptures?: Captures; endCaptures?: Captures; patterns: Rule[] };

/** The lists of rules that can hold themselves, and so are referred to by name. */
export type Context = "term" | "value" | "cycle";

export const re = String.raw;

const nameCharacter = re`[\p{L}\p{N}\p{M}_'′’&&[^ˆ\x{338}]]`;
export const wordEnd = `(?!${nameCharacter})`;
export const name = `${nameCharacter}++`;
export const commentStart = "(?:--|—|–(?!>))";
export const beforeCloser = re`(?=[)）\]}⌉⎤⟩])`;

/** Matches any of the alternatives, which spaces separate, as a whole word. */
export function word(alternatives: string): string {
  return `(?<!${nameCharacter})(?:${alternatives.replaceAll(" ", "|")})${wordEnd}`;
}

/** A line that can only begin a statement. It ends every region, so that a missing bracket spoils one statement only. */
const beforeStatement = re`^(?=:\p{Ll}|\s*${word("type opaque def shape system assert import")}\s*(?:${name}|"))`;

export function include(context: Context): Rule {
  return { include: `#${context}` };
}

export function token(scope: string, match: string): Rule {
  return { name: `${scope}.sysrepl`, match };
}

/** Gives the first scope to the first group of a pattern, and so on. */
export function groups(scopes: string[]): Captures {
  return Object.fromEntries(scopes.map((scope, i) => [i + 1, { name: `${scope}.sysrepl` }]));
}

/** A pattern, and then a scope for each of its groups. */
type Edge = [pattern: string, ...scopes: string[]];

/** A stretch of text, which may span lines, with its own rules. */
export function region([begin, ...beginScopes]: Edge, [end, ...endScopes]: Edge, patterns: Rule[]): Rule {
  return { begin, beginCaptures: groups(beginScopes), end: `${end}|${beforeStatement}`, endCaptures: groups(endScopes), patterns };
}
