// What the editor does for any file.

import { closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { lintKeymap } from "@codemirror/lint";
import { search, searchKeymap } from "@codemirror/search";
import { EditorView, highlightActiveLineGutter, highlightSpecialChars, keymap, lineNumbers } from "@codemirror/view";

/** Ctrl+Enter runs the file, which the page sees to. */
const editingKeys = defaultKeymap.filter((binding) => binding.key !== "Mod-Enter");

export const basics = [
  lineNumbers(),
  highlightActiveLineGutter(),
  highlightSpecialChars(),
  history(),
  bracketMatching(),
  closeBrackets(),
  search({ top: true }),
  EditorView.lineWrapping,
  keymap.of([...closeBracketsKeymap, ...editingKeys, ...historyKeymap, ...searchKeymap, ...lintKeymap]),
];
