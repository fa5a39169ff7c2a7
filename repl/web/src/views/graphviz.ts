// Runs Graphviz in a worker, which is loaded on first use and ended if a graph takes too long.
import type { Layout } from "./graphviz.worker";

const SECONDS_FOR_A_GRAPH = 15;

class Graphviz {
  private worker: Worker | undefined;
  private queue: Promise<unknown> = Promise.resolve();

  layOut(dot: string, signal?: AbortSignal): Promise<string> {
    const svg = this.queue.then(() => this.layOutNow(dot, signal));
    this.queue = svg.catch(() => undefined);
    return svg;
  }

  private async layOutNow(dot: string, signal?: AbortSignal): Promise<string> {
    signal?.throwIfAborted();
    try {
      if (!this.worker) {
        this.worker = new Worker(new URL("graphviz.worker.js", import.meta.url), { type: "module" });
        await nextMessage<"ready">(this.worker, signal); // a slow network does not count toward the limit
      }
      this.worker.postMessage(dot);
      const layout = await nextMessage<Layout>(this.worker, signal, SECONDS_FOR_A_GRAPH);
      if ("error" in layout) {
        throw new Error(`Graphviz failed: ${layout.error}`);
      }
      return layout.svg;
    } catch (error) {
      this.worker?.terminate();
      this.worker = undefined;
      throw error;
    }
  }
}

function nextMessage<Message>(worker: Worker, signal?: AbortSignal, seconds?: number): Promise<Message> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  return new Promise<Message>((resolve, reject) => {
    const failure = (reason: string) => () => {
      reject(new Error(reason));
    };
    worker.onmessage = ({ data }: MessageEvent<Message>) => {
      resolve(data);
    };
    worker.onerror = (event) => {
      event.preventDefault();
      reject(new Error("Graphviz could not be loaded or run"));
    };
    signal?.addEventListener("abort", failure("it was cancelled"));
    if (seconds !== undefined) {
      timer = setTimeout(failure(`the graph is too large to lay out in ${String(seconds)} seconds`), seconds * 1000);
    }
  }).finally(() => {
    clearTimeout(timer);
  });
}

const graphviz = new Graphviz();

/** Turns DOT into the text of an SVG file. Graphs take turns. */
export function layOut(dot: string, signal?: AbortSignal): Promise<string> {
  return graphviz.layOut(dot, signal);
}
