/* exported compilePacked, explain */

/**
 * Compiles a module that the build has gzipped and written in base 64.
 * @param {string} packed
 * @returns {Promise<WebAssembly.Module>}
 */
async function compilePacked(packed) {
  const text = atob(packed);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  return WebAssembly.compile(await new Response(stream).arrayBuffer());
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
