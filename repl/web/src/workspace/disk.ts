// Files from and to the visitor's disk.

import { el } from "../dom";
import { baseName } from "./paths";

const largestFile = 1 << 20;

/** Reads a file as text with plain line ends. It throws an error for the visitor if the file is too large or not text. */
export async function readText(file: File): Promise<string> {
  if (file.size > largestFile) {
    throw new Error("it is larger than 1 MB");
  }
  const text = decode(new Uint8Array(await file.arrayBuffer()));
  if (text === undefined || text.includes("\0")) {
    throw new Error("it is not text in UTF-8");
  }
  return text.replace(/\r\n?/g, "\n");
}

/** The decoder drops a byte-order mark. Windows writes UTF-16 with one. */
function decode(bytes: Uint8Array): string | undefined {
  const mark = bytes.subarray(0, 2).join();
  const encoding = mark === "255,254" ? "utf-16le" : mark === "254,255" ? "utf-16be" : "utf-8";
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

export function download(path: string, content: string | Uint8Array): void {
  const part = typeof content === "string" ? content : new Uint8Array(content);
  const url = URL.createObjectURL(new Blob([part], { type: "application/octet-stream" }));
  el("a", { href: url, download: baseName(path) }).click();
  setTimeout(() => {
    URL.revokeObjectURL(url);
  }, 60_000);
}
