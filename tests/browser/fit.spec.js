// The small examples, whole and at full size, in every room that the page is made for.

import { eachStep, expect, test } from "./lab.js";

const SMALL = [
  "code=zigzag&lost=1", "code=zigzag&r=3&lost=0,1", "code=zigzag&lost=3", "code=zigzag&lost=0&errors=1:0:1", "code=anynode&lost=2",
  "code=hadamard&lost=0", "code=coop&k=2&r=3&lost=0,1", "code=shift&k=2&r=2&lost=0,1", "code=ring&lost=1", "code=rs&lost=1",
  "code=table&lost=0",
];

/** What is wrong with the page as it stands. */
const faults = (page) => page.evaluate(() => {
  const box = (selector) => document.querySelector(selector).getBoundingClientRect();
  const svg = document.querySelector(".stage svg");
  const stage = svg.parentElement;
  return Object.entries({
    "scrolls sideways": document.documentElement.scrollWidth > innerWidth,
    "the page has scrolled": scrollY > 0,
    "the stage scrolls": stage.scrollWidth > stage.clientWidth + 1 || stage.scrollHeight > stage.clientHeight + 1,
    "the figure is scaled down": svg.getScreenCTM().a < 0.99,
    "the figure starts too low": innerWidth < 400 && box(".stage").top > 130,
    "the caption is under the player": box(".caption").bottom > box(".player").top + 1,
    "the player is off the screen": box(".player").bottom > innerHeight + 1,
  }).filter(([, holds]) => holds).map(([fault]) => fault);
});

for (const [width, height, embed] of [[1280, 800, ""], [390, 844, ""], [700, 480, "&embed=1"], [360, 480, "&embed=1"]]) {
  test(`every step of the small examples is whole at ${width} × ${height}`, async ({ page, open }) => {
    await page.emulateMedia({ reducedMotion: "reduce" });
    await page.setViewportSize({ width, height });
    const found = [];
    for (const link of SMALL) {
      await open(`v=2&${link}${embed}`);
      await eachStep(page, async (step) => {
        await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
        found.push(...(await faults(page)).map((fault) => `${link}, step ${step}: ${fault}`));
      });
    }
    expect(found).toEqual([]);
  });
}
