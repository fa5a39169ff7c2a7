import type { Files } from "./files";
import { absolute } from "./paths";
import type { Program } from "./program";
import type { Drawing, FileUpdate, FromWorker, Role, ToWorker } from "./protocol";

export interface ProcessOwner {
  message(text: string): void;
  /** Called at most once, and not after `kill`. */
  died(reason: string): void;
  draw?(dot: string): Promise<string>;
}

/** One run of the Go program in a worker, whose files follow those of the page. */
export class Process {
  readonly #worker: Worker;
  readonly #stopFollowing: () => void;
  #alive = true;
  /** The worker's own change that is being applied, which it need not be told of. */
  #applying: FileUpdate | undefined;

  constructor(
    program: Program,
    role: Role,
    private readonly files: Files,
    private readonly owner: ProcessOwner,
  ) {
    this.#worker = new Worker(new URL("worker.js", program.base), { type: "module", name: role });
    this.#worker.onmessage = (event: MessageEvent<FromWorker>) => {
      this.#receive(event.data);
    };
    this.#worker.onerror = (event) => {
      event.preventDefault();
      this.#die(event.message || "the worker could not be loaded");
    };
    for (const path of files.all()) {
      this.#sendFile(path);
    }
    this.#stopFollowing = files.onChange(({ path }) => {
      this.#sendFile(path);
    });
    const runtime = new URL("wasm_exec.js", program.base).href;
    program.module.then(
      (module) => {
        this.#post({ kind: "start", role, module, runtime });
      },
      (error: unknown) => {
        this.#die(reasonOf(error));
      },
    );
  }

  /** Sends the program a message, which waits in the worker until the program listens. */
  send(text: string): void {
    this.#post({ kind: "message", text });
  }

  kill(): void {
    this.#alive = false;
    this.#stopFollowing();
    this.#worker.terminate();
  }

  #post(message: ToWorker): void {
    this.#worker.postMessage(message);
  }

  #sendFile(path: string): void {
    const update: FileUpdate = { kind: "file", path: absolute(path), data: this.files.bytes(path) };
    if (update.path !== this.#applying?.path || update.data !== this.#applying.data) {
      this.#post(update);
    }
  }

  #receive(message: FromWorker): void {
    if (!this.#alive) {
      return;
    }
    switch (message.kind) {
      case "message":
        this.owner.message(message.text);
        break;
      case "file":
        this.#apply(message);
        break;
      case "draw":
        void this.#draw(message.dot).then((drawing) => {
          this.#post({ kind: "drawn", id: message.id, drawing });
        });
        break;
      case "died":
        this.#die(message.reason);
        break;
    }
  }

  #apply(update: FileUpdate): void {
    this.#applying = update;
    if (update.data) {
      this.files.write(update.path, update.data, "program");
    } else {
      this.files.delete(update.path, "program");
    }
    this.#applying = undefined;
  }

  async #draw(dot: string): Promise<Drawing> {
    try {
      return this.owner.draw ? { svg: await this.owner.draw(dot) } : { error: "this page has no Graphviz" };
    } catch (error) {
      return { error: reasonOf(error) };
    }
  }

  #die(reason: string): void {
    if (this.#alive) {
      this.kill();
      this.owner.died(reason);
    }
  }
}

function reasonOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
