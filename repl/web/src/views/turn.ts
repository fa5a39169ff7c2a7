// What one system does in one cycle, and what it then stores.
import { el } from "../dom";
import type { Mark, Register, RunEvent, Turn } from "./results";
import type { Values } from "./values";

const MEANINGS: Record<Mark, string> = {
  matched: "The other system has made this call too",
  owed: "The other system has yet to make this call",
  missed: "The other system never makes this call",
  extra: "The specification has not made this effect",
  nearest: "The call that is most like the unmatched one",
};

export function eventsOf(turn: Turn, values: Values): HTMLElement[] {
  const lines = turn.events.map((event) => eventLine(event, values));
  if (turn.omitted) {
    lines.push(el("div", { class: "view-note" }, `${String(turn.omitted)} more events and registers are not shown`));
  }
  if (lines.length === 0 && turn.ended) {
    lines.push(el("div", { class: "view-event view-aside" }, "–"));
  }
  return lines;
}

export function eventLine(event: RunEvent, values: Values): HTMLElement {
  const line = el("span", { class: "view-event" });
  switch (event.kind) {
    case "start":
      line.append(aside("start from "), ...values.text(event.text));
      break;
    case "crossing":
      if (event.channel) {
        line.append(el("span", { class: "view-channel" }, `${event.channel}: `));
      }
      line.append(...values.text(event.text), " ", el("span", { class: "view-route" }, `${event.from} → ${event.to}`));
      break;
    case "call":
    case "read": {
      const name = /^[^([]*/.exec(event.text)?.[0] ?? "";
      if (event.part) {
        line.append(aside(`${event.part}: `));
      }
      line.append(el("span", { class: "view-function" }, ...values.text(name)), ...values.text(event.text.slice(name.length)));
      if (event.mark) {
        line.dataset.mark = event.mark;
        line.append(" ", el("span", { class: "view-mark", title: MEANINGS[event.mark] }, event.mark === "matched" ? "✓" : event.mark));
      }
    }
  }
  return line;
}

function aside(text: string): HTMLElement {
  return el("span", { class: "view-aside" }, text);
}

export function registerList(registers: Register[], values: Values): HTMLElement {
  if (registers.length === 0) {
    return el("p", { class: "view-note" }, "It stores nothing.");
  }
  const rows = registers.map(({ name, value, changed }) => {
    const note = changed ? [el("span", { class: "visually-hidden" }, " (changed)")] : [];
    return el("div", changed ? { class: "view-changed" } : {}, el("dt", {}, name, ...note), el("dd", {}, ...values.text(value)));
  });
  return el("dl", {}, ...rows);
}
