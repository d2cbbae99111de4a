// The longest time for which the largest inputs keep the page from answering.

import { randomTable } from "../tests/tables.js";

/** @type {(count: number) => string} */
const firstNodes = (count) => [...Array(count).keys()].join(",");
const TABLE = `code=table&q=251&table=${randomTable({ data: 8, parities: 8, rows: 64 })}`;

const LINKS = {
  "table, 16 × 64, whole": TABLE,
  "table, 16 × 64, one lost": `lost=0&${TABLE}`,
  "table, 16 × 64, eight lost": `lost=${firstNodes(8)}&${TABLE}`,
  "table, 12 × 16": `lost=0&code=table&q=251&table=${randomTable({ data: 8, parities: 4, rows: 16 })}`,
  "table, 12 × 16, with sums": `lost=0&method=sums&code=table&q=251&table=${randomTable({ data: 8, parities: 4, rows: 16 })}`,
  "zigzag, 7 + 2, with sums": "k=7&lost=7&method=sums",
  "comparison with the large table": `page=compare&lost=0&${TABLE}`,
  "comparison, 16 + 16": `page=compare&k=16&r=16&lost=${firstNodes(8)}`,
  "comparison, 5 + 4": "page=compare&k=5&r=4&lost=0,1,2,3",
  "survey of 12 vectors": "r=4&vectors=00000,10000,01000,00100,00010,00001,11000,00110,11111,12300,01230,00123&lost=0",
  "comparison, 32 + 8": "page=compare&k=32&r=8&lost=0",
  "Clay, 16 + 15": "code=clay&k=16&r=15&lost=0",
  "Hadamard, 7 + 2": "code=hadamard&k=7&lost=8",
  "cooperative, 16 + 16": `code=coop&k=16&r=16&lost=${firstNodes(16)}`,
  "zigzag, 28,672 cells": "k=12&lost=12",
  "zigzag, 131,072 cells": "k=14&lost=1",
  "the same with a parity lost": "k=14&lost=14",
  "zigzag, 6 + 5, four lost": "k=6&r=5&lost=0,1,2,3",
  "any-node, 5 + 4, four lost": "code=anynode&k=5&r=4&lost=0,1,2,3",
  "shift-XOR, 16 + 16, 3,800 bits": `code=shift&k=16&r=16&len=3800&lost=${firstNodes(16)}`,
};

/**
 * Runs in the page: opens a link and takes its steps, waiting up to six seconds in all for searches. A browser
 * reports only tasks of 50 ms or more, so 0 means that there was none.
 * @param {string} link
 * @returns {Promise<{ opening_ms: number, afterwards_ms: number }>}
 */
async function longestTasks(link) {
  /** @type {number[]} */
  const tasks = [];
  new PerformanceObserver((list) => tasks.push(...list.getEntries().map((task) => task.duration))).observe({ type: "longtask" });
  /** @type {(milliseconds: number) => Promise<void>} */
  const wait = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));
  await wait(200);
  tasks.length = 0;
  location.hash = `v=2&${link}`;
  await wait(20);
  await wait(20);
  const opening_ms = Math.max(0, ...tasks.splice(0));
  const next = /** @type {HTMLElement} */ (document.querySelector("[aria-label='Next step']"));
  for (let step = 0, patience = 60; step < 40; step++, next.click()) {
    do await wait(100); while (document.querySelector(".working") && patience-- > 0);
    if (next.ariaDisabled === "true") break;
  }
  return { opening_ms, afterwards_ms: Math.max(0, ...tasks) };
}

/** @type {(browser: import("@playwright/test").Browser, site: string) => Promise<object[]>} */
export async function measureBlocking(browser, site) {
  console.error("The largest inputs, for a minute.");
  const rows = [];
  for (const [name, link] of Object.entries(LINKS)) {
    const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
    await page.goto(`${site}#v=2`);
    await page.waitForSelector(".stage");
    await page.evaluate(() => history.replaceState(null, "", location.pathname));
    rows.push({ name, ...(await page.evaluate(longestTasks, link)) });
    await page.close();
  }
  return rows;
}
