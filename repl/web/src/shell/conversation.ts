// What has passed between the editor and the language server, as far as a new server needs to know it.

interface Position {
  line: number;
  character: number;
}

interface Change {
  range?: { start: Position; end: Position };
  text: string;
}

interface OpenDocument {
  uri: string;
  version: number;
  text: string;
}

type Id = number | string;

interface Message {
  id?: Id;
  method?: string;
  params?: { textDocument?: OpenDocument; contentChanges?: Change[] };
}

/** The id of the request that initializes a new server. The editor does not see its answer. */
const RECAP_ID = "recap";
const WARNING = 2;

export class Conversation {
  #initialize: Message | undefined;
  #initialized = false;
  readonly #documents = new Map<string, OpenDocument>();
  readonly #unanswered = new Set<Id>();

  /** Notes a message of the editor, and returns whether it is a notification. */
  noteSent(text: string): boolean {
    const message = JSON.parse(text) as Message;
    if (message.id !== undefined && message.method !== undefined) {
      this.#unanswered.add(message.id);
    }
    if (message.method === "initialize") {
      this.#initialize = message;
      this.#initialized = false;
    } else if (message.method === "initialized") {
      this.#initialized = true;
    } else if (message.params?.textDocument) {
      this.#noteDocument(message.method, message.params.textDocument, message.params.contentChanges ?? []);
    }
    return message.id === undefined;
  }

  /** Notes a message of the server, and returns whether it is for the editor. */
  noteReceived(text: string): boolean {
    const { id, method } = JSON.parse(text) as Message;
    if (id !== undefined && method === undefined) {
      this.#unanswered.delete(id);
      return id !== RECAP_ID;
    }
    return true;
  }

  /** The messages that bring a new server up to date. */
  recap(): string[] {
    if (!this.#initialized) {
      return [];
    }
    return [
      { ...this.#initialize, id: RECAP_ID },
      { method: "initialized", params: {} },
      ...[...this.#documents.values()].map((textDocument) => ({ method: "textDocument/didOpen", params: { textDocument } })),
    ].map(encode);
  }

  /** What the editor is told when the server has died: an empty answer to each request, and a warning on each document. */
  breakOff(reason: string): string[] {
    const answers = [...this.#unanswered].map((id) => ({ id, result: null }));
    this.#unanswered.clear();
    const start = { line: 0, character: 0 };
    const diagnostics = [{ range: { start, end: start }, severity: WARNING, message: `the open files were not checked: ${reason}` }];
    const warnings = [...this.#documents.values()].map(({ uri, version }) => ({
      method: "textDocument/publishDiagnostics",
      params: { uri, version, diagnostics },
    }));
    return [...answers, ...warnings].map(encode);
  }

  #noteDocument(method: string | undefined, document: OpenDocument, changes: Change[]): void {
    const open = this.#documents.get(document.uri);
    if (method === "textDocument/didOpen") {
      this.#documents.set(document.uri, document);
    } else if (method === "textDocument/didClose") {
      this.#documents.delete(document.uri);
    } else if (method === "textDocument/didChange" && open) {
      open.version = document.version;
      open.text = changes.reduce(applyChange, open.text);
    }
  }
}

function encode(message: object): string {
  return JSON.stringify({ jsonrpc: "2.0", ...message });
}

function applyChange(text: string, { range, text: inserted }: Change): string {
  return range ? text.slice(0, offsetOf(text, range.start)) + inserted + text.slice(offsetOf(text, range.end)) : inserted;
}

function offsetOf(text: string, { line, character }: Position): number {
  return text.split("\n", line).reduce((offset, earlier) => offset + earlier.length + 1, character);
}
