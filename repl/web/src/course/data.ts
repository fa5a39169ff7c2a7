// What the build writes for reading. The Go program in ../../pages has the same types.

export interface Link {
  to: "lesson" | "manual" | "example" | "web";
  /** On the web, this is the address. */
  name: string;
  anchor?: string;
}

type Container = "p" | "blockquote" | "ul" | "li" | "em" | "strong" | "code" | "br" | "hr" | "tr" | "th" | "td";

/** A part of a page. */
export type Part =
  | { kind?: undefined; text?: string }
  | { kind: Container | "table"; children?: Part[] }
  | { kind: "ol"; start?: number; children?: Part[] }
  | { kind: "heading"; level: number; anchor?: string; children?: Part[] }
  | { kind: "sysr" | "verbatim"; text?: string }
  | { kind: "console"; text?: string; line: number }
  | { kind: "link"; link: Link; children?: Part[] }
  | { kind: "picture"; picture: string; text?: string };

export interface Task {
  explanation: Part[];
  question: Part[];
  hint: Part[];
  solution: Part[];
}

export interface Lesson {
  name: string;
  title: string;
  /** Only a lesson that is inside the program has a number. */
  number?: number;
  /** Only a lecturer's lesson has a path, which is among its files. */
  path?: string;
  files?: Record<string, string>;
  tasks: Task[];
  ending: Part[];
}

export interface Example {
  name: string;
  summary: string;
  text: string;
  shelf: "course" | "examples" | "none";
}

export interface ManualPage {
  name: string;
  title: string;
  body: Part[];
}

export interface Pages {
  lessons: Lesson[];
  examples: Example[];
  manual: ManualPage[];
}

async function load<Data>(name: string): Promise<Data> {
  const response = await fetch(`course/${name}`, { cache: "no-cache" });
  if (!response.ok) {
    throw new Error(`course/${name} could not be loaded`);
  }
  return (await response.json()) as Data;
}

export const loadPages = () => load<Pages>("pages.json");

/** Loads the lecturer's files, by their paths. */
export const loadHandouts = () => load<Record<string, string>>("files.json");

/** Returns the name under which the tutor knows a lesson. */
export function keyOf(lesson: Lesson): string {
  return lesson.path ?? lesson.name;
}
