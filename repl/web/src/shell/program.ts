/** The compiled Go program, which all workers share, and the folder that it came from. */
export class Program {
  readonly module: Promise<WebAssembly.Module>;

  constructor(readonly base: URL) {
    this.module = compile(new URL("sysrepl.wasm.gz", base));
  }
}

async function compile(url: URL): Promise<WebAssembly.Module> {
  const response = await fetch(url);
  if (!response.ok) {
    throw new Error(`cannot load ${url.pathname}: status ${String(response.status)}`);
  }
  const file = await response.blob();
  // Some hosts send the file as compressed content, which the browser has then inflated already.
  const [first, second] = new Uint8Array(await file.slice(0, 2).arrayBuffer());
  const isGzip = first === 0x1f && second === 0x8b;
  const code = isGzip ? file.stream().pipeThrough(new DecompressionStream("gzip")) : file.stream();
  return WebAssembly.compileStreaming(new Response(code, { headers: { "Content-Type": "application/wasm" } }));
}
