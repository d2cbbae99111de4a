/* exported unpacked, explain */

/**
 * The module that the build has packed, by way of the unpacker that stands before it.
 * @param {string} packed
 * @returns {Uint8Array<ArrayBuffer>}
 */
function unpacked(packed) {
  const [unpacker, input] = packed.split(".").map((part) => {
    const text = atob(part);
    const bytes = new Uint8Array(text.length);
    for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
    return bytes;
  });
  const { memory, reserve, unpack } = /** @type {Unpacker} */ (new WebAssembly.Instance(new WebAssembly.Module(unpacker)).exports);
  const start = reserve(input.length);
  new Uint8Array(memory.buffer).set(input, start);
  const output = unpack(start, input.length);
  if (!output) throw new Error("the file is damaged");
  const [address, length] = new Uint32Array(memory.buffer, output, 2);
  return new Uint8Array(memory.buffer, address, length);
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
  return `Its WebAssembly module could not be loaded (${error}).`;
}
