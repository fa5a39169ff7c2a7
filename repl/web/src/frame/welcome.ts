// The first screen's example.

import echo from "../../../../tutorials/examples/echo.sysr";
import type { Shell } from "../shell/index";
import { loadCommand } from "../workspace/paths";
import type { Workspace } from "../workspace/workspace";

export const examplePath = "echo.sysr";

const exampleText = `${echo}\n-- The editor decides each assertion as you type.\nassert Spec ≲ Impl\n`;

export function addExample(workspace: Workspace): void {
  if (!workspace.files.has(examplePath)) {
    workspace.add(examplePath, exampleText);
  }
}

/** Verifies the example as the visitor has left it. If it does not load, the error is the answer. */
export async function verifyExample(workspace: Workspace, shell: Shell): Promise<void> {
  addExample(workspace);
  workspace.open(examplePath);
  const { ending, results } = await shell.submit(loadCommand(examplePath));
  if (ending === "done" && !results.some(({ json }) => json.command === "error")) {
    await shell.submit(":verify Spec ≲ Impl");
  }
}
