// The prompt's pane: it shows what the shell does, whoever asked for it.

import { button, byId, el, onClick } from "../dom";
import { PROGRESS_FILE, type Shell } from "../shell/index";
import type { Store } from "../storage/store";
import { Views } from "../views/index";
import { download } from "../workspace/disk";
import type { Workspace } from "../workspace/workspace";
import { History } from "./history";
import { Line } from "./line";
import { Log } from "./log";
import "./prompt.css";

export function mountPrompt(shell: Shell, workspace: Workspace, store: Store): Log {
  const input = byId("prompt-input", HTMLTextAreaElement);
  const scroller = byId("scroller", HTMLElement);
  const log = new Log(byId("log", HTMLElement), scroller);
  new Line(input, byId("completions", HTMLElement), shell, new History(store));
  showResults(shell, log);
  offerWrittenFiles(shell, workspace, log);
  showActivity(shell, input);
  mentionEarlierSession(shell, log);

  const fitColumns = () => {
    shell.setColumns(log.columns());
  };
  new ResizeObserver(fitColumns).observe(scroller);
  document.fonts.addEventListener("loadingdone", fitColumns);
  onClick("clear-log", () => {
    log.clear();
  });
  return log;
}

function showResults(shell: Shell, log: Log): void {
  const views = new Views({ submit: (command) => void shell.submit(command) });
  shell.on("submit", (text) => {
    log.begin(text);
  });
  shell.on("output", ({ text }) => {
    log.latest.print(text);
  });
  shell.on("ended", () => {
    views.reset();
  });
  shell.on("result", ({ json }) => {
    log.latest.endResult(views.render(json));
  });
}

/** The log does not survive a reload, so it says that the definitions did. */
function mentionEarlierSession(shell: Shell, log: Log): void {
  const earlier = shell.snapshot;
  const mention = () => {
    if (earlier !== "" && shell.snapshot !== "" && !shell.busy) {
      log.latest.attach(el("p", { class: "aside" }, "Your definitions are kept from last time. :env lists them, and :reset forgets them."));
    }
  };
  shell.ready.then(mention, () => undefined);
}

/** Puts buttons under a submission for each file that it wrote. */
function offerWrittenFiles(shell: Shell, workspace: Workspace, log: Log): void {
  const written = new Set<string>();
  workspace.files.onChange(({ path, origin }) => {
    if (origin === "program" && shell.busy) {
      written.add(path);
    }
  });

  function offer(): void {
    for (const path of [...written].filter((file) => workspace.files.has(file) && file !== PROGRESS_FILE)) {
      const open = () => {
        workspace.open(path);
      };
      const save = () => {
        download(path, workspace.files.bytes(path) ?? "");
      };
      const buttons = [button("Open", open, { "aria-label": `Open ${path}` }), button("Download", save, { "aria-label": `Download ${path}` })];
      log.latest.attach(el("p", { class: "aside" }, el("code", {}, path), ...buttons));
    }
    written.clear();
  }
  shell.on("busy", offer);
}

/** Shows progress and the Stop button while the shell works. */
function showActivity(shell: Shell, input: HTMLTextAreaElement): void {
  const pane = byId("prompt", HTMLElement);
  const progress = byId("progress", HTMLElement);
  const stop = byId("stop", HTMLButtonElement);
  let phase: "starting" | "ready" | "failed" = "starting";

  function update(): void {
    const state = phase === "ready" && shell.busy ? "busy" : phase;
    if (state !== "busy" && document.activeElement === stop) {
      input.focus();
    }
    pane.dataset.state = state;
    stop.hidden = state !== "busy";
    progress.textContent = state === "starting" ? "Loading sysrepl…" : "Working…";
  }

  shell.ready
    .then(
      () => (phase = "ready"),
      () => (phase = "failed"),
    )
    .finally(update);
  shell.on("busy", update);
  shell.on("progress", (text) => {
    // The button says how to stop, and the terminal's hint may have been cut short.
    progress.textContent = text.replace(/; C[^;)]*\)?$/, ")") || "Working…";
  });
  onClick("stop", () => {
    shell.stop();
  });
}
