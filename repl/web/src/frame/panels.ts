import { byId } from "../dom";

export const panels = ["workbench", "lessons", "examples", "manual"] as const;

/** What can fill the page below the header. */
export type Panel = (typeof panels)[number];

export function showPanel(shown: Panel): void {
  for (const panel of panels) {
    byId(panel, HTMLElement).hidden = panel !== shown;
    byId(`show-${panel}`, HTMLButtonElement).setAttribute("aria-current", panel === shown ? "page" : "false");
  }
  // A reload should come back here, and not to the lesson or the page of the manual that the address names.
  if (shown === "workbench" && location.hash !== "") {
    history.pushState(null, "", location.pathname + location.search);
  }
}
