import type { Files } from "../shell/index";
import { faultOfName, firstVariant } from "./paths";

/** The visitor's files, and which of them is open. One always is. */
export class Workspace {
  private path = "";
  private readonly listeners: (() => void)[] = [];

  constructor(readonly files: Files) {}

  /** Opens the first file, once the stored ones are there. */
  begin(preferred: string): void {
    this.open(preferred);
    this.files.onChange(() => {
      this.open(this.path);
    });
  }

  get current(): string {
    return this.path;
  }

  get text(): string {
    return this.files.read(this.path) ?? "";
  }

  /** Lists the visitor's own files, which the library's and the lecturer's are not. */
  list(): string[] {
    return this.files.list();
  }

  owns(path: string): boolean {
    return this.list().includes(path);
  }

  /** The listener hears of every change to a file, and of which is open. */
  onChange(listener: () => void): void {
    this.listeners.push(listener);
  }

  /** Opens the file, or another if it is gone. */
  open(path: string): void {
    this.path = this.files.has(path) ? path : (this.list()[0] ?? "untitled.sysr");
    if (!this.files.has(this.path)) {
      this.files.write(this.path, "");
    }
    for (const listener of this.listeners) {
      listener();
    }
  }

  /** Adds a file without overwriting one, and returns where it is. A file with that name and text is used again. */
  add(name: string, text: string): string {
    const path = firstVariant(name, (variant) => !this.isTaken(variant) || (this.owns(variant) && this.files.read(variant) === text));
    this.files.write(path, text);
    return path;
  }

  /** Adds files that import each other, in a folder of their own, and returns the folder. */
  addFolder(name: string, texts: ReadonlyMap<string, string>): string {
    const holdsThem = (folder: string) => [...texts].every(([path, text]) => this.files.read(`${folder}/${path}`) === text);
    const folder = firstVariant(name, (variant) => !this.isTaken(variant) || holdsThem(variant));
    for (const [path, text] of texts) {
      this.files.write(`${folder}/${path}`, text);
    }
    return folder;
  }

  /** Says why a new file cannot have this name, if it cannot. */
  faultOfNewName(path: string): string | undefined {
    if (this.isTaken(path)) {
      return "That name is taken.";
    }
    const inTheWay = this.files.list().find((file) => path.startsWith(`${file}/`));
    return inTheWay === undefined ? faultOfName(path) : `${inTheWay} is a file, and cannot be a folder too.`;
  }

  rename(from: string, to: string): void {
    this.files.write(to, this.files.bytes(from) ?? "");
    this.open(to);
    this.files.delete(from);
  }

  private isTaken(path: string): boolean {
    return this.files.list().some((file) => file === path || file.startsWith(`${path}/`));
  }
}
