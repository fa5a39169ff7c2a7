import { button } from "../dom";
import type { Workspace } from "./workspace";
import { baseName } from "./paths";

/** Keeps a tab for each file in the strip. The arrow keys, Home and End go between them. */
export function mountTabs(strip: HTMLElement, workspace: Workspace): void {
  let drawn = "";
  const paths = () => [...new Set([...workspace.list(), workspace.current])];

  function tabFor(path: string): HTMLElement {
    const selected = path === workspace.current;
    const open = () => {
      workspace.open(path);
    };
    return button(workspace.owns(path) ? path : `${baseName(path)} (read only)`, open, {
      role: "tab",
      title: path,
      "aria-controls": "editor",
      "aria-selected": String(selected),
      tabindex: selected ? "0" : "-1",
    });
  }

  function draw(): void {
    const wanted = JSON.stringify([workspace.current, paths()]);
    if (wanted === drawn) {
      return;
    }
    drawn = wanted;
    const hadFocus = strip.contains(document.activeElement);
    strip.replaceChildren(...paths().map(tabFor));
    const selected = strip.querySelector<HTMLElement>("[aria-selected=true]");
    selected?.scrollIntoView({ block: "nearest", inline: "nearest" });
    if (hadFocus) {
      selected?.focus();
    }
  }

  strip.addEventListener("keydown", (event) => {
    const all = paths();
    const here = all.indexOf(workspace.current);
    const moves: Partial<Record<string, number>> = { ArrowLeft: here - 1, ArrowRight: (here + 1) % all.length, Home: 0, End: -1 };
    const target = moves[event.key];
    if (target !== undefined) {
      event.preventDefault();
      workspace.open(all.at(target) ?? workspace.current);
    }
  });
  workspace.onChange(draw);
  draw();
}
