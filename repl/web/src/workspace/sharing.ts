// Making a link to the open file, and opening one.

import { button, el } from "../dom";
import { showDialog } from "../frame/dialog";
import type { Notices } from "../frame/notices";
import { decode, encode, gather, LinkError, linkPrefix } from "./link";
import type { Workspace } from "./workspace";

function report(error: unknown, notices: Notices): void {
  if (!(error instanceof LinkError)) {
    throw error;
  }
  notices.show("link", error.message, { tone: "bad" });
}

export async function share(workspace: Workspace, notices: Notices): Promise<void> {
  const program = gather(workspace.current, (path) => workspace.files.read(path));
  try {
    showLink(new URL(await encode(program), location.href).href, [...program.keys()]);
  } catch (error) {
    report(error, notices);
  }
}

function showLink(link: string, names: string[]): void {
  const field = el("input", { id: "share-link", readonly: "", value: link, "aria-label": "Link" });
  const status = el("p", { role: "status", class: "remark" });
  async function copy(): Promise<void> {
    field.select();
    try {
      await navigator.clipboard.writeText(link);
      status.textContent = "Copied.";
    } catch {
      status.textContent = "The link is selected. Press Ctrl+C to copy it.";
    }
  }
  const explanation = el("p", {}, `The link holds a copy of ${names.join(", ")}. Nothing is uploaded, and later edits do not change it.`);
  showDialog("Share", [explanation, field, status], button("Copy link", () => void copy(), { class: "primary" }), "Close");
  field.select();
}

/** Puts the files of the link in the address, if there is one, in a new folder. It runs nothing, and tells whether it opened one. */
export async function openLink(workspace: Workspace, notices: Notices): Promise<boolean> {
  const fragment = location.hash;
  if (!fragment.startsWith(linkPrefix)) {
    return false;
  }
  // Otherwise each reload would open the link again.
  history.replaceState(null, "", location.pathname + location.search);
  try {
    const program = await decode(fragment);
    const folder = workspace.addFolder("shared", program);
    const [main = ""] = program.keys();
    workspace.open(`${folder}/${main}`);
    notices.show("link", `Opened ${workspace.current} from the link. Your own files are as they were. Press Run to load it.`);
    return true;
  } catch (error) {
    report(error, notices);
    return false;
  }
}
