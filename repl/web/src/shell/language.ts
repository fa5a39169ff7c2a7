import { Conversation } from "./conversation";
import { explainDeath } from "./deaths";
import type { Files } from "./files";
import { Process } from "./process";
import type { Program } from "./program";

/** Carries messages of the Language Server Protocol, as JSON without headers. */
export interface Transport {
  send(message: string): void;
  subscribe(handler: (message: string) => void): void;
  unsubscribe(handler: (message: string) => void): void;
}

/**
 * The language server, in a worker of its own, so that it answers while the session works.
 * If the worker dies, another is told of the open documents when the editor next sends something.
 */
export class LanguageServer implements Transport {
  readonly #handlers = new Set<(message: string) => void>();
  readonly #conversation = new Conversation();
  #process: Process | undefined;
  #closed = false;

  constructor(
    private readonly program: Program,
    private readonly files: Files,
  ) {}

  send(message: string): void {
    const isNotification = this.#conversation.noteSent(message);
    if (this.#process) {
      this.#process.send(message);
    } else if (!this.#closed) {
      // The recap has the documents as they are after this message, since their last text may be what ended the worker.
      const recap = this.#conversation.recap();
      this.#start(isNotification ? recap : [...recap, message]);
    }
  }

  subscribe(handler: (message: string) => void): void {
    this.#handlers.add(handler);
  }

  unsubscribe(handler: (message: string) => void): void {
    this.#handlers.delete(handler);
  }

  close(): void {
    this.#closed = true;
    this.#process?.kill();
    this.#process = undefined;
  }

  #start(messages: string[]): void {
    this.#process = new Process(this.program, "language", this.files, {
      message: (text) => {
        if (this.#conversation.noteReceived(text)) {
          this.#deliver(text);
        }
      },
      died: (reason) => {
        this.#process = undefined;
        for (const text of this.#conversation.breakOff(explainDeath(reason))) {
          this.#deliver(text);
        }
      },
    });
    for (const message of messages) {
      this.#process.send(message);
    }
  }

  #deliver(message: string): void {
    for (const handler of [...this.#handlers]) {
      handler(message);
    }
  }
}
