import { HOME, absolute, shortest } from "./paths";

export const PROGRESS_FILE = ".sysrepl/progress";
export const ROOT_URI = `file://${HOME}`;

export function uriOf(path: string): string {
  return `file://${absolute(path).split("/").map(encodeURIComponent).join("/")}`;
}

export function pathOf(uri: string): string {
  return shortest(decodeURIComponent(new URL(uri).pathname));
}

export interface FileChange {
  path: string;
  deleted: boolean;
  origin: "page" | "program";
}

/** The files in memory. Each worker has a copy, which is kept up to date. Folders are implied by the paths. */
export class Files {
  readonly #contents = new Map<string, Uint8Array>();
  readonly #listeners = new Set<(change: FileChange) => void>();

  has(path: string): boolean {
    return this.#contents.has(absolute(path));
  }

  bytes(path: string): Uint8Array | undefined {
    return this.#contents.get(absolute(path));
  }

  read(path: string): string | undefined {
    const data = this.bytes(path);
    return data && new TextDecoder().decode(data);
  }

  write(path: string, data: string | Uint8Array, origin: FileChange["origin"] = "page"): void {
    this.#contents.set(absolute(path), typeof data === "string" ? new TextEncoder().encode(data) : data);
    this.#announce({ path: shortest(absolute(path)), deleted: false, origin });
  }

  delete(path: string, origin: FileChange["origin"] = "page"): void {
    if (this.#contents.delete(absolute(path))) {
      this.#announce({ path: shortest(absolute(path)), deleted: true, origin });
    }
  }

  /** The user's files, in order. */
  list(): string[] {
    return this.stored().filter((path) => path !== PROGRESS_FILE);
  }

  /** The files that should outlast the page. */
  stored(): string[] {
    return this.all().filter((path) => !path.startsWith("/"));
  }

  /** Every file, with the language server's copies of the library. */
  all(): string[] {
    return [...this.#contents.keys()].map(shortest).sort();
  }

  /** Returns a function that removes the listener. */
  onChange(listener: (change: FileChange) => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  #announce(change: FileChange): void {
    for (const listener of [...this.#listeners]) {
      listener(change);
    }
  }
}
