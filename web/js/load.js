/* exported unpacker, unpacked, explain */

/** @type {(base64: string) => Uint8Array<ArrayBuffer>} */
function bytesOf(base64) {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return bytes;
}

/**
 * Starts `crates/unpack`, which is fed the packed module piece by piece and then gives the module.
 * @param {string} program its own module, in base 64
 * @returns {{ feed: (bytes: Uint8Array) => void, finish: () => Uint8Array<ArrayBuffer> }}
 */
function unpacker(program) {
  const { memory, start, reserve, feed, finish } = /** @type {Unpacker} */ (new WebAssembly.Instance(new WebAssembly.Module(bytesOf(program))).exports);
  const decoder = start();
  /** @type {(result: number) => number} */
  const sound = (result) => {
    if (!result) throw new Error("the file is damaged");
    return result;
  };
  return {
    feed(bytes) {
      // A browser changes to its optimised code only between calls.
      for (let at = 0; at < bytes.length; at += 1 << 15) {
        const piece = bytes.subarray(at, at + (1 << 15));
        const place = reserve(piece.length);
        new Uint8Array(memory.buffer).set(piece, place);
        sound(feed(decoder, place, piece.length));
      }
    },
    finish() {
      const result = sound(finish(decoder));
      const [address, length] = new Uint32Array(memory.buffer, result, 2);
      return new Uint8Array(memory.buffer, address, length);
    },
  };
}

/**
 * The module that the build has packed, by way of the unpacker that stands before it.
 * @param {string} packed
 * @returns {Uint8Array<ArrayBuffer>}
 */
function unpacked(packed) {
  const [program, module] = packed.split(".");
  const { feed, finish } = unpacker(program);
  feed(bytesOf(module));
  return finish();
}

/**
 * Why the lab could not start, in a sentence.
 * @param {unknown} error
 * @returns {string}
 */
function explain(error) {
  if (typeof WebAssembly === "undefined") return "WebAssembly is turned off in this browser.";
  if (/content security|csp|unsafe-eval/i.test(String(error))) {
    return "This site's content security policy blocks WebAssembly. It must allow 'wasm-unsafe-eval'.";
  }
  if (error instanceof RangeError || error instanceof WebAssembly.CompileError) {
    return `This browser may be too old: the lab needs Chrome 115, Firefox 115, Safari 16.4 or later (${error}).`;
  }
  return `Its WebAssembly module could not be loaded (${error}).`;
}
