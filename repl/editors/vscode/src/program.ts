// Finds the program that serves the protocol.

import { execFile } from "node:child_process";
import { accessSync, constants, statSync } from "node:fs";
import { basename, delimiter, isAbsolute, join } from "node:path";

/** The program's absolute path, or what to tell the user. */
export type Search = { path: string } | { problem: string };

function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

function firstProgram(paths: string[]): string | undefined {
  const endings = process.platform === "win32" ? [".exe", ""] : [""];
  return paths.flatMap((path) => endings.map((ending) => path + ending)).find(isProgram);
}

/**
 * Resolves the setting sysrepl.path. It never looks in the current folder, so a program that came with
 * someone else's files is not run by opening them.
 */
export function findProgram(setting: string, searchPath: string, home: string): Search {
  const name = (setting.trim() || "sysrepl").replace(/^~(?=[/\\])/, () => home);
  if (isAbsolute(name)) {
    const path = firstProgram([name]);
    return path ? { path } : { problem: `There is no program at ${name}. Correct the setting sysrepl.path.` };
  }
  if (basename(name) !== name) {
    return { problem: `The setting sysrepl.path has to be an absolute path or a name, and ${name} is neither.` };
  }
  const folders = searchPath.split(delimiter).filter((folder) => isAbsolute(folder));
  const path = firstProgram(folders.map((folder) => join(folder, name)));
  return path ? { path } : { problem: `${name} is not on the PATH. Install it, or put its path in the setting sysrepl.path.` };
}

/** Whether a program's help lists --lsp. The first release has no such flag. */
export function hasServer(path: string): Promise<boolean> {
  return new Promise((resolve) => {
    execFile(path, ["--help"], { timeout: 30_000 }, (_, stdout, stderr) => {
      resolve((stdout + stderr).includes("--lsp"));
    });
  });
}
