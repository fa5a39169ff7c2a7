// Takes Graphviz's drawing into the page. It is copied shape by shape, so nothing that could run, link or load comes along.

const NAMESPACE = "http://www.w3.org/2000/svg";
const ELEMENTS = new Set(["g", "path", "polygon", "polyline", "ellipse", "text"]);
const ATTRIBUTES = [
  ...["viewBox", "transform", "d", "points", "x", "y", "cx", "cy", "rx", "ry"],
  ...["fill", "stroke", "stroke-width", "stroke-dasharray", "text-anchor", "font-family", "font-size", "font-weight"],
];

/** Returns the shapes and the text of an SVG file. */
export function readSvg(text: string): SVGSVGElement {
  // XML has no way to write most control characters, so a name that has one would spoil the whole file.
  const legal = text.replace(/[^\t\n\r\x20-\uFFFD]/g, "\uFFFD");
  const source = new DOMParser().parseFromString(legal, "image/svg+xml");
  if (source.querySelector("parsererror") || source.documentElement.localName !== "svg") {
    throw new Error("Graphviz's drawing could not be read");
  }
  const svg = document.createElementNS(NAMESPACE, "svg");
  copy(source.documentElement, svg);
  return svg;
}

function copy(source: Element, target: SVGElement): void {
  for (const name of ATTRIBUTES) {
    const value = source.getAttribute(name);
    if (value !== null && !/url|\\/i.test(value)) {
      target.setAttribute(name, value);
    }
  }
  if (source.localName === "text") {
    target.textContent = source.textContent;
    return;
  }
  for (const child of source.children) {
    if (ELEMENTS.has(child.localName)) {
      copy(child, target.appendChild(document.createElementNS(NAMESPACE, child.localName)));
    }
  }
}

/** Returns the text of a file that holds a drawing, at its natural size. */
export function writeSvg(svg: SVGSVGElement): string {
  const file = svg.cloneNode(true) as SVGSVGElement;
  file.setAttribute("width", `${String(svg.viewBox.baseVal.width)}pt`);
  file.setAttribute("height", `${String(svg.viewBox.baseVal.height)}pt`);
  return new XMLSerializer().serializeToString(file);
}
