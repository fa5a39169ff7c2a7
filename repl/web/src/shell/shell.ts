import { UNRESPONSIVE, errorText, explainDeath } from "./deaths";
import { Emitter } from "./emitter";
import { Files } from "./files";
import { LanguageServer, type Transport } from "./language";
import { Process } from "./process";
import { Program } from "./program";
import type { Answer, Lesson, Request, RequestKind, ResultJson, SessionEvent } from "./protocol";

/** How many milliseconds work has to heed Stop, before its worker is ended. */
const PATIENCE = 850;

export interface ShellOptions {
  /** The folder that has sysrepl.wasm.gz, wasm_exec.js and worker.js. */
  base?: URL;
  files?: Files;
  /** The `snapshot` of an earlier shell, whose environment this one gets. */
  snapshot?: string;
  columns?: number;
}

export interface Output {
  stream: "stdout" | "stderr";
  /** As the terminal prints it, with its colours. */
  text: string;
}

export interface Result {
  statement: string;
  json: ResultJson;
}

export interface Reply {
  text: string;
  results: Result[];
  ending: "done" | "stopped" | "died";
}

interface ShellEvents {
  submit: string;
  output: Output;
  result: Result;
  progress: string;
  busy: boolean;
  snapshot: string;
  /** The worker has ended, and the run and the last counterexample with it. */
  ended: Reply["ending"];
}

/** A request, and what has come of it so far. */
interface Job {
  kind: RequestKind;
  text: string;
  reply: Reply;
  finish(answer: Answer): void;
}

/** A session in a worker. Requests take their turns. If the worker dies, a new one gets the same environment. */
export class Shell extends Emitter<ShellEvents> {
  readonly files: Files;
  /** Settles when the session has first answered, or the program could not be loaded. */
  readonly ready: Promise<void>;
  /** Turns a graph into SVG, for `:dot … --out FILE.svg`. */
  graphviz: ((dot: string) => Promise<string>) | undefined;

  readonly #program: Program;
  #process: Process | undefined;
  #language: LanguageServer | undefined;
  #waiting: Job[] = [];
  #running: Job | undefined;
  #patience: ReturnType<typeof setTimeout> | undefined;
  #failure = "the session is closed";
  #columns: number;
  #snapshot: string;
  #lesson: Lesson | undefined;
  #busy = false;

  constructor(options: ShellOptions = {}, program = new Program(options.base ?? new URL(document.baseURI))) {
    super();
    this.files = options.files ?? new Files();
    this.#program = program;
    this.#columns = options.columns ?? 80;
    this.#snapshot = options.snapshot ?? "";
    this.#start();
    this.ready = this.#ask("prompts", "").then(({ reply }) => {
      if (reply.ending === "died" && !this.#process) {
        throw new Error(this.#failure);
      }
    });
  }

  get busy(): boolean {
    return this.#busy;
  }

  /** All that a new shell needs to have the environment, the settings and the lesson of this one. */
  get snapshot(): string {
    return this.#snapshot;
  }

  get lesson(): Lesson | undefined {
    return this.#lesson;
  }

  /** Returns another shell, which shares only the compiled program. */
  sibling(options: ShellOptions = {}): Shell {
    return new Shell(options, this.#program);
  }

  /** Runs text as if it were typed at the prompt. */
  async submit(text: string): Promise<Reply> {
    return (await this.#ask("submit", text)).reply;
  }

  /** Runs text in a copy of the session, and sends no event. */
  async query(text: string): Promise<Reply> {
    return (await this.#ask("query", text)).reply;
  }

  async greeting(): Promise<string> {
    return (await this.#ask("greet", "")).reply.text;
  }

  async prompts(): Promise<{ first: string; more: string }> {
    const [first = "", more = ""] = (await this.#ask("prompts", "")).answer.texts ?? [];
    return { first, more };
  }

  /** Whether text needs another line. */
  async unfinished(text: string): Promise<boolean> {
    return (await this.#ask("unfinished", text)).answer.unfinished ?? false;
  }

  /** Each statement of text on one line, for the history. */
  async oneLine(text: string): Promise<string[]> {
    return (await this.#ask("oneLine", text)).answer.texts ?? [];
  }

  /** The end of `before` that Tab would replace, and what could replace it. */
  async complete(before: string): Promise<{ word: string; candidates: string[] }> {
    const { answer } = await this.#ask("complete", before);
    return { word: answer.word ?? "", candidates: answer.texts ?? [] };
  }

  setColumns(columns: number): void {
    if (Number.isFinite(columns)) {
      this.#columns = Math.floor(columns);
    }
  }

  /** Ends the present work, and drops the work that waits. The environment stays. */
  stop(): void {
    this.#dropWaitingWork();
    if (this.#running && isWork(this.#running) && this.#patience === undefined) {
      this.#send({ kind: "stop" });
      this.#patience = setTimeout(() => {
        this.#recover(UNRESPONSIVE);
      }, PATIENCE);
    }
    this.#updateBusy();
  }

  /** Replaces the session by that of a snapshot, or by an empty one. The files stay. */
  restart(snapshot = ""): void {
    this.#dropWaitingWork();
    this.#endProcess("stopped");
    this.#lesson = undefined;
    this.#setSnapshot(snapshot);
    this.#start();
  }

  close(): void {
    this.#language?.close();
    this.#endProcess("stopped");
    this.#next();
  }

  /** The language server, which is started at the first call. */
  languageServer(): Transport {
    this.#language ??= new LanguageServer(this.#program, this.files);
    return this.#language;
  }

  #start(): void {
    this.#process = new Process(this.#program, "session", this.files, {
      message: (text) => {
        this.#receive(JSON.parse(text) as SessionEvent);
      },
      died: (reason) => {
        this.#recover(reason);
      },
      draw: (dot) => this.graphviz?.(dot) ?? Promise.reject(new Error("this page has no Graphviz")),
    });
    this.#waiting.unshift({ kind: "restore", text: this.#snapshot, reply: emptyReply(), finish: () => undefined });
    this.#next();
  }

  #ask(kind: RequestKind, text: string): Promise<{ answer: Answer; reply: Reply }> {
    return new Promise((resolve) => {
      const reply = emptyReply();
      const finish = (answer: Answer) => {
        resolve({ answer, reply });
      };
      this.#waiting.push({ kind, text, reply, finish });
      this.#next();
    });
  }

  #send(request: Request): void {
    this.#process?.send(JSON.stringify(request));
  }

  /** Begins the next job, unless one is running. */
  #next(): void {
    while (!this.#running) {
      const job = this.#waiting.shift();
      if (!job) {
        break;
      }
      this.#running = job;
      if (job.kind === "submit") {
        this.emit("submit", job.text);
      }
      if (this.#process) {
        this.#send({ kind: job.kind, text: job.text, columns: this.#columns });
      } else {
        this.#print({ stream: "stderr", text: errorText(this.#failure, "Reload the page to try again.") });
        this.#finish("died", {});
      }
    }
    this.#updateBusy();
  }

  #updateBusy(): void {
    const busy = [this.#running, ...this.#waiting].some((job) => job?.kind === "submit");
    if (busy !== this.#busy) {
      this.#busy = busy;
      this.emit("busy", busy);
    }
  }

  #receive(event: SessionEvent): void {
    switch (event.kind) {
      case "stdout":
      case "stderr":
        this.#print({ stream: event.kind, text: event.text });
        break;
      case "progress":
        this.emit("progress", event.text);
        break;
      case "snapshot":
        this.#setSnapshot(event.text);
        break;
      case "result":
        this.#addResult({ statement: event.text, json: event.json });
        break;
      case "answer":
        this.#lesson = event.answer.lesson;
        this.#finish(event.answer.stopped ? "stopped" : "done", event.answer);
        this.#next();
        break;
    }
  }

  #print(output: Output): void {
    const job = this.#running;
    if (job) {
      job.reply.text += output.text;
    }
    if (!job || job.kind === "submit" || job.kind === "restore") {
      this.emit("output", output);
    }
  }

  #addResult(result: Result): void {
    this.#running?.reply.results.push(result);
    if (this.#running?.kind === "submit") {
      this.emit("result", result);
    }
  }

  #setSnapshot(snapshot: string): void {
    this.#snapshot = snapshot;
    this.emit("snapshot", snapshot);
  }

  #finish(ending: Reply["ending"], answer: Answer): void {
    clearTimeout(this.#patience);
    this.#patience = undefined;
    const job = this.#running;
    this.#running = undefined;
    if (job) {
      job.reply.ending = ending;
      job.finish(answer);
    }
  }

  #dropWaitingWork(): void {
    for (const job of this.#waiting.filter(isWork)) {
      job.reply.ending = "stopped";
      job.finish({});
    }
    this.#waiting = this.#waiting.filter((job) => !isWork(job));
  }

  #endProcess(ending: Reply["ending"]): void {
    this.#process?.kill();
    this.#process = undefined;
    this.emit("progress", "");
    this.emit("ended", ending);
    this.#finish(ending, {});
  }

  /** Says why the worker has ended, and starts another, unless not even an empty session would start. */
  #recover(reason: string): void {
    const restoring = this.#running?.kind === "restore";
    if (restoring && this.#snapshot === "") {
      this.#failure = `the program could not be started: ${reason}`;
      this.#endProcess("died");
      this.#next();
      return;
    }
    let note = "Your definitions, settings and files are kept. A run has to be started again.";
    if (restoring) {
      note = "The earlier session could not be brought back. Your files are kept.";
      this.#snapshot = ""; // with no event, so that what the page has stored is there for another try
    }
    this.#print({ stream: "stderr", text: errorText(explainDeath(reason), note) });
    this.#endProcess(reason === UNRESPONSIVE ? "stopped" : "died");
    this.#start();
  }
}

/** Whether a job runs statements, and so may be long. */
function isWork(job: Job): boolean {
  return job.kind === "submit" || job.kind === "query";
}

function emptyReply(): Reply {
  return { text: "", results: [], ending: "done" };
}
