// Questions to the language server about the file in an editor.

import { LSPPlugin } from "@codemirror/lsp-client";
import type { Text } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import type { CompletionList, Hover, InlayHint, Location, Position } from "vscode-languageserver-protocol";

interface Answers {
  hover: Hover;
  completion: CompletionList;
  definition: Location | Location[];
  inlayHint: InlayHint[];
}

/** Asks about a place, or about the whole file. There is no answer if the server fails, or the text changes meanwhile. */
export async function ask<Method extends keyof Answers>(
  view: EditorView,
  method: Method,
  at: number | "everywhere",
): Promise<Answers[Method] | null> {
  const plugin = LSPPlugin.get(view);
  if (!plugin) {
    return null;
  }
  const { doc } = view.state;
  const place =
    at === "everywhere" ? { range: { start: plugin.toPosition(0), end: plugin.toPosition(doc.length) } } : { position: plugin.toPosition(at) };
  plugin.client.sync();
  const answer = await plugin.client
    .request<object, Answers[Method] | null>(`textDocument/${method}`, { textDocument: { uri: plugin.uri }, ...place })
    .catch(() => null);
  return view.state.doc === doc ? answer : null;
}

/** Returns the offset of a position, or the nearest one that the text has. */
export function offsetOf(doc: Text, position: Position): number {
  const line = doc.line(Math.min(position.line + 1, doc.lines));
  return Math.min(line.from + position.character, line.to);
}
