// A graph as a picture that pans and zooms.
import { button, el } from "../dom";
import { download } from "../workspace/disk";
import { Camera } from "./camera";
import { enlargeButton } from "./enlarge";
import { layOut } from "./graphviz";
import type { Subject } from "./results";
import { readSvg, writeSvg } from "./svg";

const TITLES: Record<Subject, string> = { automaton: "Automaton", circuit: "Circuit", network: "Network" };

/** The share of the window's height that a picture may take. */
const MOST_HEIGHT = 0.62;

/** A drawing with more shapes than this would make the page slow to answer. */
const MOST_SHAPES = 20_000;

/** Returns a view at once, in which the picture appears when it has been laid out. */
export function pictureView(dot: string, subject: Subject): HTMLElement {
  const view = el("div", { class: "view view-picture" });
  void draw(view, dot, subject);
  return view;
}

async function draw(view: HTMLElement, dot: string, subject: Subject): Promise<void> {
  const drawing = new AbortController();
  const cancel = button("Cancel", () => {
    drawing.abort(new Error("it was cancelled"));
  });
  view.replaceChildren(notice(`Drawing the ${subject}…`, cancel));
  try {
    let svg = await shapesOf(dot, drawing.signal);
    if (subject === "network" && scaleIn(view, svg) < 0.7) {
      // A long network may be easier to read from the top down.
      const upright = await shapesOf(turned(dot), drawing.signal);
      svg = scaleIn(view, upright) > scaleIn(view, svg) ? upright : svg;
    }
    view.replaceChildren(picture(svg, subject));
  } catch (error) {
    const again = button("Try again", () => void draw(view, dot, subject));
    const save = button("Download DOT", () => {
      download(`${subject}.dot`, dot);
    });
    view.replaceChildren(notice(`No picture: ${error instanceof Error ? error.message : String(error)}.`, again, save));
  }
}

async function shapesOf(dot: string, signal: AbortSignal): Promise<SVGSVGElement> {
  const text = await layOut(dot, signal);
  if (text.split("/>").length > MOST_SHAPES) {
    throw new Error("the graph is too large to show");
  }
  return readSvg(text);
}

/** Turns a network, as repl/internal/draw writes it, to run downward. Its parts become wide instead of tall. */
function turned(dot: string): string {
  return dot.replace(/rankdir=LR;.*ranksep=[\d.]+;/, "rankdir=TB; nodesep=0.7; ranksep=0.45;").replace(/height=0\.9\];$/gm, "width=2.6];");
}

/** Returns the scale at which a drawing would fit in a view. */
function scaleIn(view: HTMLElement, svg: SVGSVGElement): number {
  const { width, height } = svg.viewBox.baseVal;
  return Math.min(view.clientWidth / width, (innerHeight * MOST_HEIGHT) / height);
}

function notice(text: string, ...buttons: HTMLElement[]): HTMLElement {
  return el("div", { class: "view-bar" }, el("span", { class: "view-note", role: "status" }, text), ...buttons);
}

function picture(svg: SVGSVGElement, subject: Subject): HTMLElement {
  const file = writeSvg(svg); // before the camera moves
  const title = TITLES[subject];
  const help = "Drag or use the arrow keys to pan. + and - zoom, and 0 fits.";
  const frame = el("div", { class: "view-frame", tabindex: "0", role: "application", "aria-label": `${title}. ${help}` }, svg);
  const { width, height } = svg.viewBox.baseVal;
  frame.style.setProperty("--ratio", String(width / height));
  frame.style.setProperty("--height", `min(${String(height)}px, ${String(MOST_HEIGHT * 100)}vh)`);

  const camera = new Camera(frame, svg);
  const save = () => {
    download(`${subject}.svg`, file);
  };
  const body = el("div", { class: "view-body" });
  const bar = el(
    "div",
    { class: "view-bar view-head" },
    el("span", { class: "view-title", title: help }, title),
    button("−", camera.zoomOut.bind(camera), { class: "quiet", "aria-label": "Zoom out" }),
    button("+", camera.zoomIn.bind(camera), { class: "quiet", "aria-label": "Zoom in" }),
    button("Fit", camera.fit.bind(camera), { class: "quiet" }),
    button("Download SVG", save, { class: "quiet" }),
    enlargeButton(body, title),
  );
  body.append(bar, frame);
  return body;
}
