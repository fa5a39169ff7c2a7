// Starts sysrepl --lsp, and starts it again on request or when its path is changed.

import { homedir } from "node:os";
import { commands, type ExtensionContext, type OutputChannel, window, workspace } from "vscode";
import { LanguageClient } from "vscode-languageclient/node";
import { findProgram, hasServer } from "./program";
import { middleware } from "./verdict";

const pathSetting = "sysrepl.path";

async function complain(problem: string): Promise<void> {
  const choice = await window.showErrorMessage(problem, "Open Settings");
  if (choice !== undefined) {
    await commands.executeCommand("workbench.action.openSettings", pathSetting);
  }
}

class Server {
  private client: LanguageClient | undefined;
  /** The last start or stop that was asked for. Each waits for the one before, so that only one server runs. */
  private latest = Promise.resolve();

  constructor(private readonly log: OutputChannel) {}

  restart(): Promise<void> {
    this.latest = this.stop().then(() => this.launch());
    return this.latest;
  }

  stop(): Promise<void> {
    this.latest = this.latest.then(() => this.shutDown());
    return this.latest;
  }

  private async launch(): Promise<void> {
    const found = findProgram(workspace.getConfiguration().get(pathSetting, ""), process.env.PATH ?? "", homedir());
    if ("problem" in found) {
      void complain(found.problem);
      return;
    }
    if (!(await hasServer(found.path))) {
      void complain(`${found.path} has no language server. Install a sysrepl whose --help lists --lsp.`);
      return;
    }
    const documentSelector = ["file", "untitled"].map((scheme) => ({ scheme, language: "sysrepl" }));
    // With no transport named, the client uses standard input and output, and adds no flag of its own.
    const server = { command: found.path, args: ["--lsp"] };
    this.client = new LanguageClient("sysrepl", server, { documentSelector, middleware, outputChannel: this.log });
    try {
      await this.client.start();
    } catch (error) {
      this.log.appendLine(`The server did not start: ${String(error)}`); // the client has told the user
    }
  }

  private async shutDown(): Promise<void> {
    const client = this.client;
    this.client = undefined;
    try {
      await client?.dispose();
    } catch (error) {
      this.log.appendLine(`The server did not stop in good order: ${String(error)}`);
    }
  }
}

// VS Code passes nothing to deactivate, so the server has to be kept here.
let running: Server | undefined;

export async function activate(context: ExtensionContext): Promise<void> {
  const log = window.createOutputChannel("sysrepl");
  const server = new Server(log);
  running = server;
  context.subscriptions.push(
    log,
    commands.registerCommand("sysrepl.restart", () => server.restart()),
    workspace.onDidChangeConfiguration(async (change) => {
      if (change.affectsConfiguration(pathSetting)) {
        await server.restart();
      }
    }),
  );
  await server.restart();
}

export async function deactivate(): Promise<void> {
  await running?.stop();
}
