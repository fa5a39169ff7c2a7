// Lays out graphs, away from the page's thread. It says "ready", and then answers each DOT text with a Layout.
import { instance } from "@viz-js/viz";

export type Layout = { svg: string } | { error: string };

function layOut(viz: Awaited<ReturnType<typeof instance>>, dot: string): Layout {
  try {
    return { svg: viz.renderString(dot, { format: "svg" }) };
  } catch (error) {
    return { error: error instanceof Error ? error.message : String(error) };
  }
}

instance().then((viz) => {
  addEventListener("message", ({ data }: MessageEvent<string>) => {
    postMessage(layOut(viz, data));
  });
  postMessage("ready");
}, reportError);
