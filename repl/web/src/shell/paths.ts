/** The working folder of the program, which has the user's files. */
export const HOME = "/home";

/** Returns the absolute form of a path, without `.` and `..`. */
export function absolute(path: string): string {
  const parts: string[] = [];
  for (const part of (path.startsWith("/") ? path : `${HOME}/${path}`).split("/")) {
    if (part === "..") {
      parts.pop();
    } else if (part !== "" && part !== ".") {
      parts.push(part);
    }
  }
  return `/${parts.join("/")}`;
}

/** Returns an absolute path relative to the working folder, if it is inside that. */
export function shortest(path: string): string {
  return path.startsWith(`${HOME}/`) ? path.slice(HOME.length + 1) : path;
}
