// The buttons that make, rename, delete, open and download files.

import { byId, onClick } from "../dom";
import { askName } from "../frame/dialog";
import type { Notices } from "../frame/notices";
import { download, readText } from "./disk";
import { baseName, firstVariant, isProgram, mendName } from "./paths";
import { share } from "./sharing";
import type { Workspace } from "./workspace";

function withExtension(name: string): string {
  return name === "" || baseName(name).includes(".") ? name : `${name}.sysr`;
}

export function mountFileActions(workspace: Workspace, notices: Notices, focusEditor: () => void): void {
  const { files } = workspace;

  async function create(): Promise<void> {
    const suggestion = firstVariant("untitled.sysr", (path) => !files.has(path));
    const name = await askName("New file", "Create", suggestion, (typed) => workspace.faultOfNewName(withExtension(typed)));
    if (name !== undefined) {
      workspace.open(workspace.add(withExtension(name), ""));
      focusEditor();
    }
  }

  async function rename(): Promise<void> {
    const from = workspace.current;
    const faultOf = (typed: string) => (withExtension(typed) === from ? undefined : workspace.faultOfNewName(withExtension(typed)));
    const name = await askName("Rename", "Rename", from, faultOf);
    if (name !== undefined && withExtension(name) !== from && files.has(from)) {
      workspace.rename(from, withExtension(name));
    }
  }

  function remove(): void {
    const { current: path, text } = workspace;
    files.delete(path);
    const undo = () => {
      workspace.open(workspace.add(path, text));
      focusEditor();
    };
    notices.show(`deleted ${path} ${text}`, `Deleted ${path}.`, { action: { label: "Undo", run: undo } });
  }

  async function openFromDisk(chosen: File[]): Promise<void> {
    for (const file of chosen) {
      try {
        workspace.open(workspace.add(mendName(file.name), await readText(file)));
      } catch (error) {
        const reason = error instanceof Error ? error.message : String(error);
        notices.show(`open ${file.name}`, `${file.name} was not opened: ${reason}.`, { tone: "bad" });
      }
    }
  }

  function enableButtons(): void {
    const owned = workspace.owns(workspace.current);
    for (const id of ["rename-file", "delete-file", "share"]) {
      byId(id, HTMLButtonElement).disabled = !owned;
    }
    byId("run", HTMLButtonElement).disabled = !isProgram(workspace.current);
  }

  const picker = byId("file-picker", HTMLInputElement);
  picker.addEventListener("change", () => {
    void openFromDisk([...(picker.files ?? [])]);
    picker.value = "";
  });
  acceptDroppedFiles((dropped) => void openFromDisk(dropped));
  onClick("new-file", create);
  onClick("rename-file", rename);
  onClick("delete-file", remove);
  onClick("share", () => share(workspace, notices));
  onClick("open-file", () => {
    picker.click();
  });
  onClick("download-file", () => {
    download(workspace.current, files.bytes(workspace.current) ?? "");
  });
  workspace.onChange(enableButtons);
  enableButtons();
}

/** Takes the files before the editor does, which would paste their text. */
function acceptDroppedFiles(accept: (files: File[]) => void): void {
  const workbench = byId("workbench", HTMLElement);
  workbench.addEventListener("dragover", (event) => {
    if (event.dataTransfer?.types.includes("Files")) {
      event.preventDefault();
    }
  });
  const drop = (event: DragEvent) => {
    if (event.dataTransfer?.files.length) {
      event.preventDefault();
      event.stopPropagation();
      accept([...event.dataTransfer.files]);
    }
  };
  workbench.addEventListener("drop", drop, { capture: true });
}
