// The names of files. A path is relative, with / between its parts.

export function isProgram(path: string): boolean {
  return path.endsWith(".sysr");
}

export function baseName(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

/** Returns the folder with its final slash, or "" at the top. */
export function folderOf(path: string): string {
  return path.slice(0, path.lastIndexOf("/") + 1);
}

const forbidden = /[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}"“”„\\]/gu;

/** Says why a file cannot have this name, if it cannot. */
export function faultOfName(path: string): string | undefined {
  if (path.length > 200) {
    return "A name has at most 200 characters.";
  }
  if (path.search(forbidden) >= 0) {
    return "A name cannot hold quotation marks, backslashes or invisible characters.";
  }
  if (path.split("/").some((part) => part === "" || /^[.~\s]|\s$/.test(part))) {
    return "A name cannot be empty, begin with a dot, a tilde or a space, or end with a space.";
  }
  return undefined;
}

/** Returns a name that is allowed, for a file from the disk. */
export function mendName(name: string): string {
  return name.slice(-150).replace(forbidden, "_").replace(/^[.~\s]+/, "").trim() || "untitled.sysr";
}

/** Yields a.sysr, a-2.sysr, a-3.sysr and so on. */
function* variantsOf(path: string): Generator<string, never> {
  const extension = /\.[^./]*$/.exec(path)?.[0] ?? "";
  const stem = path.slice(0, path.length - extension.length);
  yield path;
  for (let n = 2; ; n++) {
    yield `${stem}-${String(n)}${extension}`;
  }
}

/** Returns the first variant of the path that suits. */
export function firstVariant(path: string, suits: (variant: string) => boolean): string {
  const variants = variantsOf(path);
  for (;;) {
    const { value } = variants.next();
    if (suits(value)) {
      return value;
    }
  }
}

/** Returns the command that loads a file. */
export function loadCommand(path: string): string {
  return /^\w[\w./]*(?:-[\w./]+)*$/.test(path) ? `:load ${path}` : `:load "${path}"`;
}
