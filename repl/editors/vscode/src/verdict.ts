// A click on a verdict opens it as a hover. The server would send a notification, in which a counterexample loses its lines.

import { commands, Range, Uri, window } from "vscode";
import type { Middleware, TextDocumentPositionParams } from "vscode-languageclient";

async function hoverAt({ textDocument, position: { line, character } }: TextDocumentPositionParams): Promise<void> {
  await window.showTextDocument(Uri.parse(textDocument.uri), { selection: new Range(line, character, line, character) });
  await commands.executeCommand("editor.action.showHover");
}

export const middleware: Middleware = {
  async executeCommand(command, operands, next) {
    if (command === "sysrepl.showVerdict") {
      await hoverAt(operands[0] as TextDocumentPositionParams);
    } else {
      await next(command, operands);
    }
  },
};
