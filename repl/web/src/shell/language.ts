import type { Files } from "./files";
import { Process } from "./process";
import type { Program } from "./program";

/** Carries messages of the Language Server Protocol, as JSON without headers. */
export interface Transport {
  send(message: string): void;
  subscribe(handler: (message: string) => void): void;
  unsubscribe(handler: (message: string) => void): void;
}

/** The language server, in a worker of its own, so that it answers while the session works. */
export class LanguageServer implements Transport {
  readonly #handlers = new Set<(message: string) => void>();
  readonly #process: Process;

  constructor(program: Program, files: Files) {
    this.#process = new Process(program, "language", files, {
      message: (text) => {
        this.#handlers.forEach((handler) => {
          handler(text);
        });
      },
      died: () => undefined,
    });
  }

  send(message: string): void {
    this.#process.send(message);
  }

  subscribe(handler: (message: string) => void): void {
    this.#handlers.add(handler);
  }

  unsubscribe(handler: (message: string) => void): void {
    this.#handlers.delete(handler);
  }

  close(): void {
    this.#process.kill();
  }
}
