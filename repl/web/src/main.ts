// Puts the page together.

import "./style.css";
import "./frame/frame.css";
import { mountCourse } from "./course/index";
import { byId, onClick } from "./dom";
import { Editor } from "./editor/editor";
import { mountDivider } from "./frame/divider";
import { mountKeys } from "./frame/keys";
import { Notices } from "./frame/notices";
import { type Panel, panels, showPanel } from "./frame/panels";
import { mountTheme } from "./frame/theme";
import { addExample, examplePath, verifyExample } from "./frame/welcome";
import { mountPrompt } from "./prompt/prompt";
import { Files, Shell } from "./shell/index";
import { keepFiles } from "./storage/files";
import { Store } from "./storage/store";
import { TabValue } from "./storage/tab";
import { layOut } from "./views/index";
import { mountFileActions } from "./workspace/actions";
import { loadCommand } from "./workspace/paths";
import { openLink } from "./workspace/sharing";
import { mountTabs } from "./workspace/tabs";
import { Workspace } from "./workspace/workspace";

/** Opens the storage. While some work is not in it, the page says so and the browser asks before leaving. */
function openStore(notices: Notices): Store {
  const store = new Store("localStorage", (troubled) => {
    if (troubled) {
      const text = "This browser's storage is full or blocked, so your latest work will not survive a reload. Download the files that you want to keep.";
      notices.show("storage", text, { tone: "bad" });
    } else {
      notices.dismiss("storage");
    }
  });
  addEventListener("beforeunload", (event) => {
    if (store.troubled) {
      event.preventDefault();
    }
  });
  return store;
}

function openWorkspace(store: Store, notices: Notices): Workspace {
  const workspace = new Workspace(new Files());
  keepFiles(workspace, store, notices);
  if (workspace.list().length === 0) {
    addExample(workspace);
  }
  workspace.begin(store.get("open") ?? examplePath);
  addEventListener("pagehide", () => store.prefer("open", workspace.current));
  return workspace;
}

function startShell(workspace: Workspace, store: Store, notices: Notices): Shell {
  const session = new TabValue(store, "session");
  const shell = new Shell({ files: workspace.files, snapshot: session.get() });
  shell.graphviz = layOut;
  shell.on("snapshot", (snapshot) => {
    session.set(snapshot);
  });
  shell.ready.catch((error: unknown) => {
    const reason = error instanceof Error ? error.message : String(error);
    const reload = () => {
      location.reload();
    };
    notices.show("shell", `sysrepl could not start (${reason}). You can still edit and download your files.`, {
      tone: "bad",
      action: { label: "Reload", run: reload },
    });
  });
  return shell;
}

function mountPanels(workspace: Workspace, shell: Shell, editor: Editor): void {
  const course = mountCourse({
    shell,
    lessons: byId("lessons", HTMLElement),
    examples: byId("examples", HTMLElement),
    manual: byId("manual", HTMLElement),
    show: showPanel,
    openCopy(name, text) {
      showPanel("workbench");
      workspace.open(workspace.add(name, text));
      editor.focus();
    },
  });
  function turnTo(panel: Panel): void {
    showPanel(panel);
    if (panel !== "workbench") {
      course.shown(panel);
    }
  }
  for (const panel of panels) {
    onClick(`show-${panel}`, () => {
      turnTo(panel);
    });
  }
  onClick("begin-lessons", () => {
    turnTo("lessons");
    byId("show-lessons", HTMLElement).focus();
  });
}

/** Shows the workbench when the address has a shared program, or nothing. Other fragments are the course's. */
async function followAddress(workspace: Workspace, notices: Notices): Promise<void> {
  if (await openLink(workspace, notices)) {
    byId("example", HTMLElement).hidden = true;
  }
  if (location.hash === "") {
    showPanel("workbench");
  }
}

function start(): void {
  const notices = new Notices(byId("notices", HTMLElement));
  const store = openStore(notices);
  mountTheme(byId("theme", HTMLButtonElement), store);
  const workspace = openWorkspace(store, notices);
  const shell = startShell(workspace, store, notices);
  const editor = new Editor(byId("editor", HTMLElement), byId("problems", HTMLElement), workspace, shell);
  mountTabs(byId("tabs", HTMLElement), workspace);
  mountFileActions(workspace, notices, () => {
    editor.focus();
  });
  const log = mountPrompt(shell, workspace, store);
  mountDivider(byId("divider", HTMLElement), byId("workbench", HTMLElement), store);
  mountKeys(shell, editor);
  mountPanels(workspace, shell, editor);

  onClick("run", () => void shell.submit(loadCommand(workspace.current)));
  onClick("verify-example", () => verifyExample(workspace, shell, log));

  addEventListener("hashchange", () => void followAddress(workspace, notices));
  void followAddress(workspace, notices);
}

start();
