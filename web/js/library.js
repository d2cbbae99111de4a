/* global wasm_bindgen, compilePacked, explain */
/* exported createLibrary */

/**
 * Starts the module once, defines <zigzag-lab> where there is a document, and returns the API.
 * @param {string} packed
 * @returns {typeof import("../package/index.d.ts") & { ready: Promise<void> }}
 */
function createLibrary(packed) {
  let failure = "";
  const ready = compilePacked(packed)
    .then((module) => wasm_bindgen({ module_or_path: module }))
    .then(() => {}, (error) => { failure = `Zigzag Lab could not start. ${explain(error)}`; });

  /** @type {(link: unknown) => string} */
  const checked = (link) => {
    if (failure) throw new Error(failure);
    if (typeof link !== "string") throw new TypeError("A link must be a string, such as 'code=zigzag&lost=1'.");
    return link;
  };

  if (globalThis.customElements && !customElements.get("zigzag-lab")) {
    customElements.define("zigzag-lab", class extends HTMLElement {
      static observedAttributes = ["scenario"];
      #root = this.attachShadow({ mode: "open" }).appendChild(document.createElement("div"));
      /** @type {Mounted | undefined} */
      #lab;
      /** What to show when there is no lab running: the attribute, or where the reader had got to. */
      #link = "";

      get link() {
        return this.#lab?.link() ?? this.#link;
      }

      /** @type {(name: string, old: string | null, link: string | null) => void} */
      attributeChangedCallback(_name, _old, link) {
        this.#link = link ?? "";
        this.#lab?.open(this.#link);
      }

      async connectedCallback() {
        await ready;
        if (this.#lab || !this.isConnected) return;
        if (failure) return this.#root.replaceChildren(failure);
        this.#lab = wasm_bindgen.embed(this.#root, this.#link, this.getAttribute("site") ?? "", (link) => {
          // Listeners run once the lab has finished drawing, so that they may change it again.
          queueMicrotask(() => this.dispatchEvent(new CustomEvent("change", { detail: { link }, bubbles: true })));
        });
      }

      async disconnectedCallback() {
        // An element that is only being moved keeps running.
        await ready;
        if (this.isConnected) return;
        this.#link = this.link;
        this.#lab?.free();
        this.#lab = undefined;
      }
    });
  }

  return {
    ready,
    report: (link) => wasm_bindgen.report(checked(link)),
    svg: (link) => wasm_bindgen.svg(checked(link)),
    mount(parent, link) {
      const element = document.createElement("zigzag-lab");
      element.setAttribute("scenario", link);
      return parent.appendChild(element);
    },
  };
}
