// What a test does with a page, in terms of a driver's commands.

import { mkdtempSync, readFileSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect } from "@playwright/test";
import { DRIVERS } from "./drivers.js";

const KEYS = { Tab: "\uE004", Escape: "\uE00C", ArrowRight: "\uE014", ArrowDown: "\uE015" };

/** Runs in the page: what matches a selector, in the document or in an element's figure. */
const all = (selector) => [document, ...[...document.querySelectorAll("zigzag-lab")].map((lab) => lab.shadowRoot)].flatMap((root) => [...root?.querySelectorAll(selector) ?? []]);

export async function start(engine) {
  const folder = mkdtempSync(join(tmpdir(), `zigzag-${engine}-`));
  const { send, close } = await DRIVERS[engine](folder);
  await send("size", { width: 1280, height: 900 });

  /** Runs a function in the page. It may call `all`. */
  const run = async (action, ...args) => {
    const script = `const all = ${all}, done = arguments[arguments.length - 1];
      (async () => (${action})(...arguments))().then((value) => done({ value }), (error) => done({ fault: String(error) }));`;
    const { value, fault } = await send("run", { script, args });
    if (fault) throw new Error(fault);
    return value;
  };
  const find = async (selector, words) => {
    const look = () => run((what, name) => all(what).find((one) => !name || (one.ariaLabel ?? one.textContent) === name), selector, words ?? "");
    await expect.poll(look, `${selector} ${words}`).toBeTruthy();
    return Object.values(await look())[0];
  };
  const click = async (selector, words) => send("click", { id: await find(selector, words) });

  return {
    folder, run, click,
    go: (url) => send("go", { url }),
    size: (width, height) => send("size", { width, height }),
    enter: (id) => send("frame", { id }),
    picture: () => send("picture"),
    press: (name) => click("button", name),
    choose: async (file) => send("type", { id: await find("input[type=file]"), text: file }),
    key: (name) => send("act", { actions: [{ type: "key", id: "keys", actions: ["keyDown", "keyUp"].map((type) => ({ type, value: KEYS[name] })) }] }),
    text: (selector) => expect.poll(() => run((what) => all(what)[0]?.textContent ?? "", selector), selector),
    count: (selector) => expect.poll(() => run((what) => all(what).length, selector), selector),
    /** The contents of a download, once they pass a test. */
    async saved(name, isWhole) {
      const read = () => readdirSync(folder).filter((file) => file === name).map((file) => readFileSync(join(folder, file)));
      await expect.poll(() => read().some(isWhole), name).toBe(true);
      const [contents] = read();
      rmSync(join(folder, name));
      return contents;
    },
    async close() {
      await close();
      rmSync(folder, { recursive: true, force: true, maxRetries: 10 });
    },
  };
}
