// What the build puts in scope beside these scripts: wasm-bindgen's glue, with the exports of web/src/lib.rs.

interface Mounted {
  link(): string;
  open(link: string): void;
  free(): void;
}

interface Glue {
  (options: { module_or_path: WebAssembly.Module }): Promise<unknown>;
  initSync(options: { module: BufferSource }): unknown;
  report(link: string): import("../package/index.d.ts").Report;
  svg(link: string): string;
  page(root: Element, link: string, singleFile: () => Promise<string>, spawn: () => Promise<Worker>): void;
  Engine: new (tell: (news: unknown) => void, slice: number) => { order(order: unknown): void };
  embed(root: Element, link: string, site: string, changed: (link: string) => void): Mounted;
}

declare const wasm_bindgen: Glue;

/** The exports of `crates/unpack`. */
type Unpacker = {
  memory: WebAssembly.Memory;
  reserve: (length: number) => number;
  start: () => number;
  feed: (decoder: number, bytes: number, length: number) => number;
  finish: (decoder: number) => number;
};
