/* global wasm_bindgen, compile, explain, faultNotice, salvage, unpack */

// Starts the page, from the site's files or from within the single file.
(async () => {
  const packed = document.getElementById("module")?.textContent;
  const glue = /** @type {HTMLScriptElement} */ (document.getElementById("glue"));
  const pristine = packed ? `<!doctype html>\n${document.documentElement.outerHTML}` : "";

  // reveal.js says when a frame's slide comes and goes, perhaps before the lab has started. Meanwhile the keys are ours.
  addEventListener("message", ({ data, source }) => {
    if (source !== parent || !["slide:start", "slide:stop"].includes(data)) return;
    document.documentElement.dataset.slide = data;
    if (data === "slide:start") focus();
    else if (document.hasFocus()) parent.focus();
  });
  // A deck that opened on this slide has said so already, and is asked to say it again.
  if (parent !== window) parent.postMessage('{"method":"startEmbeddedContent"}', "*");

  /** @type {(address: string) => Promise<Response>} */
  const download = async (address) => {
    const response = await fetch(address);
    if (!response.ok) throw new Error(`${address} answered ${response.status}`);
    return response;
  };

  // The single file has the files for lessons after this script, so that the first figure does not wait for them.
  const parsed = new Promise((resolve) => addEventListener("DOMContentLoaded", resolve));
  /** @type {(name: ExtraName) => Promise<ArrayBuffer>} */
  const loadExtra = async (name) => {
    if (!packed) return (await download(document.querySelector(`meta[name=zigzag-lab-${name}]`)?.getAttribute("content") ?? "")).arrayBuffer();
    await parsed;
    return unpack(document.querySelector(`[data-extra=${name}]`)?.textContent ?? "").arrayBuffer();
  };
  /** @type {() => Promise<string>} */
  const singleFile = async () => {
    if (!packed) return (await download("zigzag-lab.html")).text();
    await parsed;
    const end = pristine.lastIndexOf("</body>");
    return pristine.slice(0, end) + [...document.querySelectorAll("[data-extra]")].map((extra) => extra.outerHTML).join("") + pristine.slice(end);
  };

  const saved = document.querySelector("meta[name=zigzag-lab-link]")?.getAttribute("content") ?? "";
  const root = /** @type {Element} */ (document.getElementById("app"));
  /** @type {Mounted | undefined} */
  let lab;

  /** @type {(message: string) => void} */
  const showFault = (message) => {
    if (!root.isConnected) return;
    const work = salvage(lab, location.search + location.hash);
    // The history entry carries the work through a reload, also where the page may store nothing.
    /** @type {(kept: Work) => void} */
    const keep = (kept) => history.replaceState({ work: kept }, "");
    /** @type {(kept: Work) => () => void} */
    const restart = (kept) => () => {
      keep(kept);
      location.reload();
    };
    // The link or a typed table may be what causes the bug, so the second way leaves both behind.
    const appearance = work.link.match(/&(theme|embed)=\w+/g) ?? [];
    const afresh = saved.startsWith("lesson:") ? undefined : { "Open a simple example instead": restart({ ...work, link: `v=2${appearance.join("")}`, drafts: [] }) };
    root.replaceWith(faultNotice(message, work, `${location.href.split(/[?#]/)[0]}#`, { "Start again": restart(work), ...afresh }));
    keep(work);
  };

  // Frames on one page share a thread, so those that are off screen give the others a moment to start.
  if (parent !== window) {
    await new Promise((start) => {
      new IntersectionObserver((entries, observer) => entries.some((entry) => entry.isIntersecting) && start(observer.disconnect())).observe(document.documentElement);
      setTimeout(start, 300);
    });
  }

  try {
    const module = await compile(packed ? unpack(packed) : await download(glue.dataset.module ?? ""));
    const glueCode = packed ? await unpack(glue.textContent ?? "").text() : `importScripts(${JSON.stringify(glue.src)});`;
    if (packed) document.head.append(Object.assign(document.createElement("script"), { textContent: glueCode }));
    await wasm_bindgen({ module_or_path: module });
    wasm_bindgen.prepare(glueCode, (message) => queueMicrotask(() => showFault(message)), loadExtra);
    // Running out of memory or stack stops the module without a panic.
    /** @type {(error: unknown) => void} */
    const onError = (error) => {
      if (error instanceof Error && /wasm-function|\[wasm code\]/.test(error.stack ?? "")) queueMicrotask(() => showFault(String(error)));
    };
    addEventListener("error", ({ error }) => onError(error));
    addEventListener("unhandledrejection", ({ reason }) => onError(reason));

    const recovered = history.state?.work;
    if (recovered) history.replaceState(null, "");
    lab = wasm_bindgen.page(root, saved, singleFile, recovered);
  } catch (error) {
    document.getElementById("unstarted")?.classList.add("failed");
    document.getElementById("reason")?.replaceChildren(explain(error));
  }
})();
