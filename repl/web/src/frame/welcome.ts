// The first screen's example.

import echo from "../../../../tutorials/examples/echo.sysr";
import { button, el } from "../dom";
import type { Log } from "../prompt/log";
import type { Shell } from "../shell/index";
import { loadCommand } from "../workspace/paths";
import type { Workspace } from "../workspace/workspace";

export const examplePath = "echo.sysr";

const exampleText = `${echo}\n-- The editor decides each assertion as you type.\nassert S ≲ P ⊛ C\n`;

export function addExample(workspace: Workspace): void {
  if (!workspace.files.has(examplePath)) {
    workspace.add(examplePath, exampleText);
  }
}

const nextSteps = { "See its automaton": ":dot P ⊛ C", "See its circuit": ":dot P ⊛ C --blocks", "Step through it": ":start P ⊛ C" };

/** Verifies the example as the visitor has left it. If it does not load, the error is the answer. */
export async function verifyExample(workspace: Workspace, shell: Shell, log: Log): Promise<void> {
  addExample(workspace);
  workspace.open(examplePath);
  const { ending, results } = await shell.submit(loadCommand(examplePath));
  if (ending !== "done" || results.some(({ json }) => json.command === "error")) {
    return;
  }
  await shell.submit(":verify S ≲ P ⊛ C");
  const buttons = Object.entries(nextSteps).map(([label, command]) => button(label, () => void shell.submit(command), { title: command }));
  log.latest.attach(el("p", { class: "aside" }, ...buttons));
}
