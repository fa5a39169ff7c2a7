// A worker: it runs the Go program, and gives it files, messages and Graphviz.

import { HOME, absolute } from "../paths";
import type { Drawing, FromWorker, ToWorker } from "../protocol";
import { CACHE, Disk } from "./disk";
import { fileSystem } from "./syscalls";

/** The class that Go's wasm_exec.js defines. */
declare const Go: new () => {
  argv: string[];
  env: Record<string, string>;
  importObject: WebAssembly.Imports;
  exit: (status: number) => void;
  run(instance: WebAssembly.Instance): Promise<void>;
};

/** How much is kept of what the program prints as it dies. */
const LAST_WORDS = 2000;

const disk = new Disk();
const early: string[] = [];
let deliver = (text: string): void => {
  early.push(text);
};
const drawings = new Map<number, (drawing: Drawing) => void>();
let lastDrawing = 0;
let lastWords = "";

/** Posts a message, after the files that have changed before it. */
function post(message: FromWorker): void {
  for (const update of [...disk.takeChanges(), message]) {
    postMessage(update);
  }
}

function die(error: unknown): void {
  postMessage({ kind: "died", reason: String(error) } satisfies FromWorker);
  close();
}

/** What the Go program finds as `sysreplHost`. */
const host = {
  listen(listener: (text: string) => void): void {
    // Go is still in this call, so the messages that came early wait for it to return.
    queueMicrotask(() => {
      deliver = listener;
      for (const text of early.splice(0)) {
        listener(text);
      }
    });
  },
  post(text: string): void {
    post({ kind: "message", text });
  },
  draw(dot: string, drawn: (drawing: Drawing) => void): void {
    lastDrawing++;
    drawings.set(lastDrawing, drawn);
    post({ kind: "draw", id: lastDrawing, dot });
  },
};

async function start({ role, module, runtime }: Extract<ToWorker, { kind: "start" }>): Promise<void> {
  Object.assign(globalThis, {
    sysreplHost: host,
    fs: fileSystem(disk, (data) => {
      lastWords = (lastWords + new TextDecoder().decode(data)).slice(0, LAST_WORDS);
    }),
    path: { resolve: absolute },
    process: { pid: 1, ppid: 0, cwd: () => HOME, getuid: () => 0, getgid: () => 0, geteuid: () => 0, getegid: () => 0 },
  });
  await import(runtime);
  const go = new Go();
  go.argv = ["sysrepl", role];
  go.env = { HOME, PWD: HOME, XDG_CACHE_HOME: CACHE };
  go.exit = (status) => {
    die(lastWords || `exit status ${String(status)}`);
  };
  await go.run(await WebAssembly.instantiate(module, go.importObject));
}

addEventListener("message", ({ data: message }: MessageEvent<ToWorker>) => {
  switch (message.kind) {
    case "start":
      start(message).catch(die);
      break;
    case "message":
      deliver(message.text);
      break;
    case "file":
      disk.update(message);
      break;
    case "drawn":
      drawings.get(message.id)?.(message.drawing);
      drawings.delete(message.id);
      break;
  }
});

// An exception that passes through Go, such as an overflow of the stack, leaves its runtime unusable.
addEventListener("error", (event) => {
  event.preventDefault();
  die(event.message);
});
