// Pans and zooms a drawing, by mouse, touch and keyboard.

interface Point {
  x: number;
  y: number;
}

const ZOOM_STEP = 1.3;
const PAN_STEP = 60; // pixels
const LARGEST_SCALE = 6;

export class Camera {
  private readonly size: { width: number; height: number };
  /** The point of the drawing that is in the middle of the frame. */
  private centre: Point = { x: 0, y: 0 };
  /** Pixels to a unit of the drawing. */
  private scale = 1;
  private readonly pointers = new Map<number, Point>();

  constructor(
    private readonly frame: HTMLElement,
    private readonly svg: SVGSVGElement,
  ) {
    const { width, height } = svg.viewBox.baseVal;
    this.size = { width, height };
    this.listenToPointers();
    this.listenToWheel();
    this.listenToKeys();
    new ResizeObserver(() => {
      this.fit();
    }).observe(frame);
  }

  /** Shows the whole drawing. */
  fit(): void {
    this.centre = { x: this.size.width / 2, y: this.size.height / 2 };
    this.scale = this.fittingScale();
    this.show();
  }

  zoomIn(): void {
    this.zoom(ZOOM_STEP);
  }

  zoomOut(): void {
    this.zoom(1 / ZOOM_STEP);
  }

  private fittingScale(): number {
    const largest = this.frame.closest("dialog") ? 2 : 1;
    return Math.min(this.frame.clientWidth / this.size.width, this.frame.clientHeight / this.size.height, largest);
  }

  /** Zooms about a point of the window, or about the middle of the frame. */
  private zoom(factor: number, about?: Point): void {
    const box = this.frame.getBoundingClientRect();
    const offset = about ? { x: about.x - box.x - box.width / 2, y: about.y - box.y - box.height / 2 } : { x: 0, y: 0 };
    const scale = clamp(this.scale * factor, this.fittingScale() / 2, LARGEST_SCALE);
    const shift = 1 / this.scale - 1 / scale;
    this.centre = { x: this.centre.x + offset.x * shift, y: this.centre.y + offset.y * shift };
    this.scale = scale;
    this.show();
  }

  /** Moves the frame over the drawing, by pixels. */
  private pan(x: number, y: number): void {
    this.centre = { x: this.centre.x + x / this.scale, y: this.centre.y + y / this.scale };
    this.show();
  }

  private show(): void {
    if (this.scale === 0) {
      return; // the frame is hidden
    }
    this.centre = { x: clamp(this.centre.x, 0, this.size.width), y: clamp(this.centre.y, 0, this.size.height) };
    const width = this.frame.clientWidth / this.scale;
    const height = this.frame.clientHeight / this.scale;
    this.svg.setAttribute("viewBox", [this.centre.x - width / 2, this.centre.y - height / 2, width, height].join(" "));
    this.frame.classList.toggle("view-zoomed", this.scale > this.fittingScale());
  }

  private listenToPointers(): void {
    this.frame.addEventListener("pointerdown", (event) => {
      if (event.button === 0) {
        this.frame.setPointerCapture(event.pointerId);
        this.pointers.set(event.pointerId, { x: event.clientX, y: event.clientY });
      }
    });
    this.frame.addEventListener("pointermove", (event) => {
      this.drag(event.pointerId, { x: event.clientX, y: event.clientY });
    });
    for (const end of ["pointerup", "pointercancel"] as const) {
      this.frame.addEventListener(end, (event) => this.pointers.delete(event.pointerId));
    }
    this.frame.addEventListener("dblclick", (event) => {
      this.zoom(2, { x: event.clientX, y: event.clientY });
    });
  }

  /** One pointer pans, and two pinch. */
  private drag(pointer: number, to: Point): void {
    const from = this.pointers.get(pointer);
    if (!from) {
      return;
    }
    this.pointers.set(pointer, to);
    const other = [...this.pointers].find(([id]) => id !== pointer)?.[1];
    if (!other) {
      this.pan(from.x - to.x, from.y - to.y);
      return;
    }
    this.pan((from.x - to.x) / 2, (from.y - to.y) / 2);
    this.zoom(distance(to, other) / distance(from, other), { x: (to.x + other.x) / 2, y: (to.y + other.y) / 2 });
  }

  /** The wheel goes on scrolling the page, unless the picture has the focus or Ctrl is held. A touchpad's pinch counts as Ctrl. */
  private listenToWheel(): void {
    const onWheel = (event: WheelEvent) => {
      if (event.ctrlKey || event.metaKey || document.activeElement === this.frame) {
        event.preventDefault();
        const pixels = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? event.deltaY : event.deltaY * 16;
        this.zoom(Math.exp(-clamp(pixels, -30, 30) / 150), { x: event.clientX, y: event.clientY });
      }
    };
    this.frame.addEventListener("wheel", onWheel, { passive: false });
  }

  private listenToKeys(): void {
    const directions: Partial<Record<string, Point>> = {
      ArrowLeft: { x: -1, y: 0 },
      ArrowRight: { x: 1, y: 0 },
      ArrowUp: { x: 0, y: -1 },
      ArrowDown: { x: 0, y: 1 },
    };
    this.frame.addEventListener("keydown", (event) => {
      const direction = directions[event.key];
      if (event.ctrlKey || event.metaKey || event.altKey) {
        return;
      } else if (direction) {
        this.pan(direction.x * PAN_STEP, direction.y * PAN_STEP);
      } else if (event.key === "+" || event.key === "=") {
        this.zoomIn();
      } else if (event.key === "-") {
        this.zoomOut();
      } else if (event.key === "0") {
        this.fit();
      } else {
        return;
      }
      event.preventDefault();
    });
  }
}

function clamp(value: number, least: number, most: number): number {
  return Math.min(Math.max(value, least), most);
}

/** It is never 0, so it can be divided by. */
function distance(a: Point, b: Point): number {
  return Math.max(1, Math.hypot(a.x - b.x, a.y - b.y));
}
