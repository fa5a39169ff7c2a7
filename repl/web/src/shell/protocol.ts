// The messages between the page, a worker and the Go program. repl/internal/browser/messages.go has the other end.

export type Json = null | boolean | number | string | Json[] | JsonObject;
export interface JsonObject {
  [field: string]: Json | undefined;
}

/** One object of `sysrepl --json`. */
export type ResultJson = { command: string } & JsonObject;

export interface Lesson {
  key: string;
  done: number;
  tasks: number;
}

export type RequestKind = "restore" | "submit" | "query" | "greet" | "prompts" | "unfinished" | "oneLine" | "complete";

export type Request = { kind: RequestKind; text: string; columns: number } | { kind: "stop" };

export interface Answer {
  unfinished?: boolean;
  word?: string;
  texts?: string[];
  stopped?: boolean;
  lesson?: Lesson;
}

export type SessionEvent =
  | { kind: "stdout" | "stderr" | "progress" | "snapshot"; text: string }
  | { kind: "result"; text: string; json: ResultJson }
  | { kind: "answer"; answer: Answer };

/** What a worker runs: a session, or the language server. */
export type Role = "session" | "language";

/** The new contents of the file at an absolute path, or none if it was deleted. */
export interface FileUpdate {
  kind: "file";
  path: string;
  data: Uint8Array | undefined;
}

/** What Graphviz made of a graph. */
export type Drawing = { svg: string } | { error: string };

export type ToWorker =
  | { kind: "start"; role: Role; module: WebAssembly.Module; runtime: string }
  | { kind: "message"; text: string }
  | { kind: "drawn"; id: number; drawing: Drawing }
  | FileUpdate;

export type FromWorker =
  | { kind: "message"; text: string }
  | { kind: "draw"; id: number; dot: string }
  | { kind: "died"; reason: string }
  | FileUpdate;
