import { HOME } from "../paths";
import type { FileUpdate } from "../protocol";

/** Where the language server keeps its copies of the library. */
export const CACHE = "/cache";

/** A failure of a system call, as Go's runtime reads it. */
export class SystemError extends Error {
  constructor(readonly code: "ENOENT" | "EEXIST" | "EISDIR" | "ENOTDIR" | "ENOTEMPTY" | "EBADF" | "EINVAL" | "EACCES") {
    super(code);
  }
}

export interface File {
  data: Uint8Array;
  /** Tells this file from all others, also after it is renamed. */
  readonly inode: number;
  modified: number;
}

/** A worker's copy of the files, by absolute paths. It notes what the program changes. */
export class Disk {
  readonly #files = new Map<string, File>();
  /** The folders that are there even if they are empty. */
  readonly #folders = new Set(["/", HOME, CACHE]);
  /** The paths that the program has changed, and whether the page has a file there. */
  readonly #changed = new Map<string, boolean>();
  #inodes = 0;

  /** Takes a change that the page has made. */
  update({ path, data }: FileUpdate): void {
    if (data) {
      this.#files.set(path, this.#newFile(data));
    } else {
      this.#files.delete(path);
    }
  }

  /** Returns what the program has changed since the last call, without the files that have come and gone. */
  takeChanges(): FileUpdate[] {
    const updates: FileUpdate[] = [];
    for (const [path, known] of this.#changed) {
      const data = this.#files.get(path)?.data;
      if (data ?? known) {
        updates.push({ kind: "file", path, data });
      }
    }
    this.#changed.clear();
    return updates;
  }

  file(path: string): File | undefined {
    return this.#files.get(path);
  }

  isFolder(path: string): boolean {
    return this.#folders.has(path) || this.entries(path).length > 0;
  }

  /** The names in a folder. */
  entries(folder: string): string[] {
    const prefix = folder === "/" ? folder : `${folder}/`;
    const inside = [...this.#files.keys(), ...this.#folders].filter((path) => path.startsWith(prefix) && path !== prefix);
    return [...new Set(inside.map((path) => path.slice(prefix.length).replace(/\/.*/s, "")))];
  }

  create(path: string): File {
    const file = this.#newFile(new Uint8Array());
    this.#put(path, file);
    return file;
  }

  setData(file: File, data: Uint8Array): void {
    file.data = data;
    file.modified = Date.now();
    for (const [path, other] of this.#files) {
      if (other === file) {
        this.#note(path);
      }
    }
  }

  rename(from: string, to: string): void {
    const file = this.#existing(from);
    if (from !== to) {
      this.#put(to, file);
      this.remove(from);
    }
  }

  remove(path: string): void {
    this.#existing(path);
    this.#note(path);
    this.#files.delete(path);
  }

  makeFolder(path: string): void {
    if (this.#files.has(path) || this.isFolder(path)) {
      throw new SystemError("EEXIST");
    }
    this.#checkPlace(path);
    this.#folders.add(path);
  }

  removeFolder(path: string): void {
    if (this.entries(path).length > 0) {
      throw new SystemError("ENOTEMPTY");
    }
    if (!this.#folders.delete(path)) {
      throw new SystemError("ENOENT");
    }
  }

  #newFile(data: Uint8Array): File {
    this.#inodes++;
    return { data, inode: this.#inodes, modified: Date.now() };
  }

  #existing(path: string): File {
    const file = this.#files.get(path);
    if (!file) {
      throw new SystemError(this.isFolder(path) ? "EISDIR" : "ENOENT");
    }
    return file;
  }

  #put(path: string, file: File): void {
    if (this.isFolder(path)) {
      throw new SystemError("EISDIR");
    }
    this.#checkPlace(path);
    this.#note(path);
    this.#files.set(path, file);
  }

  /** Refuses a place that the page would not show. The folders on the way need not exist, since the user cannot make one. */
  #checkPlace(path: string): void {
    if (!path.startsWith(`${HOME}/`) && !path.startsWith(`${CACHE}/`)) {
      throw new SystemError("EACCES");
    }
    if ([...this.#files.keys()].some((other) => path.startsWith(`${other}/`))) {
      throw new SystemError("ENOTDIR");
    }
  }

  #note(path: string): void {
    if (!this.#changed.has(path)) {
      this.#changed.set(path, this.#files.has(path));
    }
  }
}
