// Keeps the files in storage, each under its own key, and the same in every tab.

import type { Notices } from "../frame/notices";
import type { Workspace } from "../workspace/workspace";
import type { Store } from "./store";

const prefix = "file:";

export function keepFiles(workspace: Workspace, store: Store, notices: Notices): void {
  const { files } = workspace;
  /** What this tab last saw in storage. If storage holds something else, another tab has written it. */
  const seen = new Map<string, string | undefined>();
  let taking = false;

  /** Takes a file from storage, or its deletion. */
  function take(path: string): void {
    const text = store.get(prefix + path);
    seen.set(path, text);
    if (text === files.read(path)) {
      return;
    }
    taking = true;
    if (text === undefined) {
      files.delete(path);
    } else {
      files.write(path, text);
    }
    taking = false;
  }

  /** Stores a file. What another tab has written there unseen is kept as a copy. */
  function save(path: string): void {
    const text = files.read(path);
    const theirs = store.get(prefix + path);
    const clashes = theirs !== undefined && theirs !== seen.get(path) && theirs !== text;
    store.keep(prefix + path, text);
    seen.set(path, store.get(prefix + path));
    if (clashes && workspace.owns(path)) {
      const copy = workspace.add(path, theirs);
      notices.show(`clash ${path}`, `${path} was also changed in another tab. That version is now ${copy}.`);
    }
  }

  function takeAll(): void {
    for (const key of store.keys()) {
      heard(key);
    }
  }

  function heard(key: string | undefined): void {
    if (key === undefined) {
      files.stored().filter(isKept).forEach(save);
    } else if (key.startsWith(prefix)) {
      const path = key.slice(prefix.length);
      if (store.isUnsaved(key)) {
        save(path);
      } else {
        take(path);
      }
    }
  }

  function isKept(path: string): boolean {
    return seen.has(path) || files.stored().includes(path);
  }

  takeAll();
  files.onChange(({ path }) => {
    if (!taking && isKept(path)) {
      save(path);
    }
  });
  store.onForeignChange(heard);
  // A page that comes back from the browser's cache has missed what other tabs did.
  addEventListener("pageshow", takeAll);
}
