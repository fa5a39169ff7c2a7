// A program in the fragment of a link: #share= and then JSON, deflated, in base64url.
// The JSON is a list of [path, text], and the file to open comes first.

import { faultOfName, folderOf } from "./paths";

export const linkPrefix = "#share=";

/** Files by their paths. The first is the one to open. */
export type Program = ReadonlyMap<string, string>;

const longestFragment = 200_000;
const mostBytes = 1 << 20;
const mostFiles = 100;

/** Its message is for the visitor. */
export class LinkError extends Error {}

const damaged = "This link is damaged. Perhaps it was cut short when it was copied.";
const tooLarge = "The program is too large for a link. Send it as files instead.";

/** Gathers a file and those that it imports or loads, without the folder that they all are in. */
export function gather(main: string, read: (path: string) => string | undefined): Program {
  const found = new Map([[main, read(main) ?? ""]]);
  // The loop also visits what it adds.
  for (const [path, text] of found) {
    for (const [, quoted, bare] of text.matchAll(/^[ \t]*(?:import|:load|:l)\b[ \t]*(?:["“„]([^"”“\n]+)|(\S.*))/gm)) {
      const name = resolve(folderOf(path), quoted ?? bare?.replace(/\s--.*/, "").trim() ?? "");
      for (const candidate of [name, `${name}.sysr`]) {
        const imported = read(candidate);
        if (imported !== undefined && faultOfName(candidate) === undefined) {
          found.set(candidate, imported);
        }
      }
    }
  }
  let common = folderOf(main);
  while (![...found.keys()].every((path) => path.startsWith(common))) {
    common = folderOf(common.slice(0, -1));
  }
  return new Map([...found].map(([path, text]) => [path.slice(common.length), text]));
}

function resolve(folder: string, name: string): string {
  const parts: string[] = [];
  for (const part of (folder + name).split("/")) {
    if (part === "..") {
      parts.pop();
    } else if (part !== "." && part !== "") {
      parts.push(part);
    }
  }
  return parts.join("/");
}

export async function encode(program: Program): Promise<string> {
  const json = new Blob([JSON.stringify([...program])]);
  if (json.size > mostBytes || program.size > mostFiles) {
    throw new LinkError(tooLarge);
  }
  const packed = await new Response(json.stream().pipeThrough(new CompressionStream("deflate"))).arrayBuffer();
  const base64 = btoa(Array.from(new Uint8Array(packed), (byte) => String.fromCharCode(byte)).join(""));
  const fragment = linkPrefix + base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
  if (fragment.length > longestFragment) {
    throw new LinkError(tooLarge);
  }
  return fragment;
}

export async function decode(fragment: string): Promise<Program> {
  if (fragment.length > longestFragment) {
    throw new LinkError(tooLarge);
  }
  try {
    const base64 = fragment.slice(linkPrefix.length).replaceAll("-", "+").replaceAll("_", "/");
    const packed = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
    return programOf(JSON.parse(await inflate(packed)));
  } catch (error) {
    throw error instanceof LinkError ? error : new LinkError(damaged);
  }
}

/** Gives up at the limit, since a short link can inflate to a great deal. */
async function inflate(packed: Uint8Array<ArrayBuffer>): Promise<string> {
  const reader = new Blob([packed]).stream().pipeThrough(new DecompressionStream("deflate")).getReader();
  const chunks: BlobPart[] = [];
  let size = 0;
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    size += next.value.length;
    if (size > mostBytes) {
      await reader.cancel();
      throw new LinkError(tooLarge);
    }
    chunks.push(next.value);
  }
  return new Blob(chunks).text();
}

function isFile(entry: unknown): entry is [string, string] {
  return Array.isArray(entry) && typeof entry[0] === "string" && typeof entry[1] === "string" && faultOfName(entry[0]) === undefined;
}

function programOf(json: unknown): Program {
  if (!Array.isArray(json) || json.length === 0 || !json.every(isFile)) {
    throw new LinkError(damaged);
  }
  if (json.length > mostFiles) {
    throw new LinkError(tooLarge);
  }
  if (json.some(([folder]) => json.some(([path]) => path.startsWith(`${folder}/`)))) {
    throw new LinkError(damaged);
  }
  return new Map(json);
}
