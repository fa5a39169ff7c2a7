// The session as the page sees it. The Go program runs in workers, and its files are in memory.

export { Files, PROGRESS_FILE, ROOT_URI, pathOf, uriOf, type FileChange } from "./files";
export type { Transport } from "./language";
export type { Json, JsonObject, Lesson, ResultJson } from "./protocol";
export { Shell, type Output, type Reply, type Result, type ShellOptions } from "./shell";
