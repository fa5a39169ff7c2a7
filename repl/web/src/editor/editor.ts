// The editor: one view, which shows the workspace's open file and writes each edit back to it.

import { forEachDiagnostic } from "@codemirror/lint";
import { LSPClient, serverDiagnostics } from "@codemirror/lsp-client";
import { Annotation, type ChangeSpec, EditorState, type Extension } from "@codemirror/state";
import { EditorView, keymap, type ViewUpdate } from "@codemirror/view";
import { pathOf, ROOT_URI, type Shell, uriOf } from "../shell/index";
import { isProgram } from "../workspace/paths";
import type { Workspace } from "../workspace/workspace";
import { ask, offsetOf } from "./ask";
import { basics } from "./basics";
import { completion } from "./completion";
import { colouring } from "./highlight";
import { hover } from "./hover";
import { clearVerdicts, refreshVerdicts, verdicts } from "./verdicts";
import "./editor.css";

/** Marks a change that came from the file, and need not be written to it. */
const fromFile = Annotation.define<true>();

/** The server's first answer waits for the program to arrive, over however slow a network. */
const patienceMs = 600_000;

export class Editor {
  private readonly view: EditorView;
  private readonly client: LSPClient;
  /** The files that were shown before, with their cursors and what can be undone. */
  private readonly states = new Map<string, EditorState>();
  private path: string | undefined;

  constructor(
    parent: HTMLElement,
    private readonly problems: HTMLElement,
    private readonly workspace: Workspace,
    shell: Shell,
  ) {
    this.view = new EditorView({ parent });
    this.client = new LSPClient({
      rootUri: ROOT_URI,
      timeout: patienceMs,
      extensions: [serverDiagnostics()],
      notificationHandlers: {
        // The server publishes whenever it has a new verdict.
        "textDocument/publishDiagnostics": () => {
          void refreshVerdicts(this.view);
          return false;
        },
      },
    });
    this.show();
    // The server waits for the prompt, so as not to slow its start. A failure to load has its own message.
    shell.ready.then(
      () => this.client.connect(shell.languageServer()),
      () => undefined,
    );
    workspace.onChange(() => {
      this.show();
    });
    workspace.files.onChange(({ path }) => {
      if (path !== this.path && isProgram(path) && workspace.owns(path)) {
        this.client.notification("workspace/didChangeWatchedFiles", { changes: [{ uri: uriOf(path), type: 2 }] });
      }
    });
  }

  focus(): void {
    this.view.focus();
  }

  private show(): void {
    const path = this.workspace.current;
    if (path !== this.path) {
      if (this.path !== undefined) {
        this.states.set(this.path, this.view.state);
      }
      this.path = path;
      this.view.setState(this.states.get(path) ?? EditorState.create({ doc: this.workspace.text, extensions: this.extensionsFor(path) }));
      clearVerdicts(this.view);
      this.view.dispatch({ effects: EditorView.scrollIntoView(this.view.state.selection.main.head, { y: "center" }) });
    }
    const shown = this.view.state.doc.toString();
    const text = this.workspace.text.replace(/\r\n?/g, "\n");
    if (shown !== text) {
      this.view.dispatch({ changes: difference(shown, text), annotations: fromFile.of(true) });
    }
  }

  private extensionsFor(path: string): Extension {
    const goToDefinition = () => {
      void this.goToDefinition();
      return true;
    };
    const language = [
      colouring,
      completion,
      hover,
      verdicts,
      this.client.plugin(uriOf(path), "sysrepl"),
      keymap.of([{ key: "F12", run: goToDefinition }]),
    ];
    return [
      isProgram(path) ? language : [],
      basics,
      EditorState.readOnly.of(!this.workspace.owns(path)),
      EditorView.contentAttributes.of({ "aria-label": `Text of ${path}`, tabindex: "0" }),
      EditorView.updateListener.of((update) => {
        this.updated(path, update);
      }),
    ];
  }

  private updated(path: string, update: ViewUpdate): void {
    if (update.transactions.some((change) => change.docChanged && !change.annotation(fromFile))) {
      this.workspace.files.write(path, update.state.doc.toString());
    }
    const summary = this.workspace.owns(path) ? countProblems(update.state) : "Read only";
    if (this.problems.textContent !== summary) {
      this.problems.textContent = summary;
    }
  }

  private async goToDefinition(): Promise<void> {
    const [place] = [(await ask(this.view, "definition", this.view.state.selection.main.head)) ?? []].flat();
    const path = place && pathOf(place.uri);
    if (!place || path === undefined || !this.workspace.files.has(path)) {
      return;
    }
    this.workspace.open(path);
    const anchor = offsetOf(this.view.state.doc, place.range.start);
    this.view.dispatch({ selection: { anchor }, effects: EditorView.scrollIntoView(anchor, { y: "center" }) });
  }
}

/** Returns one change that leaves the common start and end alone, so that the cursor stays where it is. */
function difference(before: string, after: string): ChangeSpec {
  const shorter = Math.min(before.length, after.length);
  let start = 0;
  while (start < shorter && before[start] === after[start]) {
    start++;
  }
  let end = 0;
  while (start + end < shorter && before.at(-1 - end) === after.at(-1 - end)) {
    end++;
  }
  return { from: start, to: before.length - end, insert: after.slice(start, after.length - end) };
}

function countProblems(state: EditorState): string {
  const counts = { error: 0, warning: 0 };
  forEachDiagnostic(state, ({ severity }) => {
    if (severity === "error" || severity === "warning") {
      counts[severity]++;
    }
  });
  return Object.entries(counts)
    .filter(([, count]) => count > 0)
    .map(([kind, count]) => `${String(count)} ${kind}${count === 1 ? "" : "s"}`)
    .join(", ");
}
