// The JSON of the commands that have a view. docs/commands.md lists their fields.

export type Mark = "matched" | "owed" | "missed" | "extra" | "nearest";

export type RunEvent =
  | { kind: "start"; text: string }
  | { kind: "call" | "read"; text: string; part?: string; mark?: Mark }
  | { kind: "crossing"; text: string; from: string; to: string; channel?: string };

export interface Register {
  name: string;
  value: string;
  changed?: boolean;
}

/** What one system does in a cycle. */
export interface Turn {
  events: RunEvent[];
  ended: boolean;
  registers: Register[];
  omitted?: number;
}

export interface Cycle {
  cycle: number;
  turns: Turn[];
}

export interface Timeline {
  systems: string[];
  cycles: Cycle[];
  values: string[];
  focus: number;
  last: number;
}

export interface RunResult {
  command: "start" | "step" | "cycle" | "back" | "trace" | "run";
  timeline: Timeline;
  next: string;
  choices?: string[];
  bound?: number;
  open?: boolean;
  unlisted?: boolean;
  atStart?: boolean;
}

export interface Verdict {
  verdict?: "holds" | "fails" | "unknown";
  timeline?: Timeline;
  converse?: Verdict;
}

export type Subject = "automaton" | "circuit" | "network";

export type Result =
  | RunResult
  | ({ command: "verify" | "assert" } & Verdict)
  | { command: "elab" | "eps" | "ext"; dot?: string }
  | { command: "dot"; text: string; subject: Subject; file?: string }
  | { command: "verilog"; text: string; module: string; file?: string }
  | { command: "undo" | "reset" };
