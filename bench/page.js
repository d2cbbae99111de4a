// New scenarios, steps and frames.

import { median } from "./median.js";

/** @typedef {import("@playwright/test").Browser} Browser */

const TOUR = "v=2&code=coop&lost=0,1";

/**
 * Runs in the page: opens each link, and takes each of its steps, timing from the event to the end of layout.
 * @param {string[]} extra links to time besides the gallery's
 * @returns {Promise<{ name: string, open: number[], steps: number[][] }[]>}
 */
async function walk(extra) {
  /** @type {(selector: string) => HTMLElement} */
  const find = (selector) => /** @type {HTMLElement} */ (document.querySelector(selector));
  /** @type {(act: () => void) => Promise<number>} */
  const timed = async (act) => {
    await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve, 20)));
    // Yew may pause part of the way through, so the clock stops at the figure's last change. With none, there is no time.
    let end = NaN;
    const watch = new MutationObserver(() => {
      find(".stage").getBoundingClientRect();
      end = performance.now();
    });
    watch.observe(find(".figure"), { childList: true, characterData: true, subtree: true });
    const start = performance.now();
    act();
    for (let turn = 0; turn < 4; turn++) await new Promise((resolve) => setTimeout(resolve));
    watch.disconnect();
    return end - start;
  };
  find("button.code").click();
  await new Promise((resolve) => setTimeout(resolve, 200));
  const examples = [...document.querySelectorAll("nav li a")].map((link) => ({
    name: `${link.closest("ul")?.previousElementSibling?.textContent?.split(" (")[0]}: ${link.textContent}`,
    link: link.getAttribute("href")?.slice(1) ?? "",
  }));
  find("[aria-label='Close']").click();
  /** @type {(link: string) => void} */
  const load = (link) => {
    history.replaceState(null, "", `?${link}`);
    dispatchEvent(new PopStateEvent("popstate"));
  };
  const results = [];
  for (const { name, link } of [...examples, ...extra.map((link) => ({ name: link, link }))]) {
    /** @type {{ name: string, open: number[], steps: number[][] }} */
    const result = { name, open: [], steps: [] };
    for (let round = 0; round < 3; round++) {
      await timed(() => load("k=2"));
      result.open.push(await timed(() => load(link)));
      await timed(() => dispatchEvent(new KeyboardEvent("keydown", { key: "Home" })));
      for (let step = 0; find("[aria-label='Next step']").ariaDisabled === "false"; step++) {
        (result.steps[step] ??= []).push(await timed(() => find("[aria-label='Next step']").click()));
      }
    }
    results.push(result);
  }
  return results;
}

/**
 * Runs in the page: plays to the end, and returns the milliseconds between frames, and whether a step was just drawn.
 * @returns {Promise<{ gap: number, drawing: boolean }[]>}
 */
async function play() {
  const button = /** @type {HTMLElement} */ (document.querySelector(".play"));
  /** @type {() => Promise<number>} */
  const frame = () => new Promise(requestAnimationFrame);
  const gaps = [];
  let last = await frame();
  button.click();
  let [step, age] = ["", 0];
  do {
    const now = await frame();
    const position = document.querySelector(".position")?.textContent ?? "";
    [step, age] = [position, position === step ? age + 1 : 0];
    gaps.push({ gap: now - last, drawing: age < 3 });
    last = now;
  } while (button.textContent === "Pause");
  return gaps;
}

/** @type {(browser: Browser, site: string) => Promise<object>} */
export async function measurePage(browser, site) {
  console.error("Steps, for two minutes; then frames, for six.");
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
  await page.goto(site);
  await page.waitForSelector(".stage");
  const walked = await page.evaluate(walk, ["code=coop&k=2&r=5&lost=0,1&helpers=2,3,4,5", "k=12&lost=12", "code=clay&k=10&r=4&lost=13", "page=compare"]);
  const scenarios = walked.map(({ name, open, steps }) => ({ name, open_ms: median(open), median_step_ms: median(steps.map(median)) ?? 0, slowest_step_ms: Math.max(0, ...steps.map(median)) }));

  const frames = [];
  const tools = await page.context().newCDPSession(page);
  for (const [link, cpu_slowdown] of /** @type {const} */ ([[TOUR, 1], ["v=2&code=coop&k=2&r=4&lost=0,1&helpers=3,4,5", 1], [TOUR, 4]])) {
    await page.goto(`${site}?${link}`);
    await page.waitForSelector(".stage");
    await tools.send("Emulation.setCPUThrottlingRate", { rate: cpu_slowdown });
    await page.waitForTimeout(500);
    const gaps = await page.evaluate(play);
    /** @type {(when: boolean) => number} */
    const dropped = (when) => gaps.filter(({ drawing }) => drawing === when).reduce((sum, { gap }) => sum + Math.max(0, Math.round(gap / (1000 / 60)) - 1), 0);
    frames.push({ link, cpu_slowdown, frames: gaps.length, dropped_at_step_changes: dropped(true), dropped_in_motion: dropped(false), longest_gap_ms: Math.max(...gaps.map(({ gap }) => gap)) });
  }
  await page.close();
  return { scenarios, frames };
}
