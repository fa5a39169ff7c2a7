// What the user is told when a worker ends.

/** The reason of a worker that was ended because it did not heed Stop. */
export const UNRESPONSIVE = "unresponsive";

/** Says in the user's words why a worker ended. */
export function explainDeath(reason: string): string {
  if (reason === UNRESPONSIVE) {
    return "interrupted; the work did not end in time, so the session was started again";
  }
  if (/call stack|too much recursion|stack overflow/i.test(reason)) {
    return "this is nested too deeply for a browser; the installed program can go deeper";
  }
  if (/out of memory|cannot allocate/i.test(reason)) {
    return "this needs more memory than the browser gives; the installed program can use more";
  }
  return `the session ended unexpectedly (${reason.split("\n", 1).join("")})`;
}

/** Returns an error and a note as the terminal would print them. */
export function errorText(message: string, note: string): string {
  return `\x1b[1;31merror:\x1b[0m ${message}\n${note}\n`;
}
