import { button, cell, expect, present, test } from "./lab.js";

test("your turn: picks count at once, and are played as a repair", async ({ page, open }) => {
  await open();
  await button(page, "Your turn").click();
  for (const node of [0, 2, 3]) await cell(page, node, 3).click();
  await expect(cell(page, 1, 3)).toHaveAttribute("data-state", "rebuilt");
  await button(page, "Hint").click();
  await expect(page.locator(".narration")).toContainText("Hint 1");
  for (const [node, row] of [[0, 2], [2, 2], [3, 2], [4, 2], [4, 3]]) await cell(page, node, row).click();
  await expect(page.locator(".caption")).toContainText("Solved with 8 reads, which is the lower bound");
  await button(page, "Play").click();
  await expect(page.locator(".position")).toContainText("of 6");
});

test("a shared challenge hides the wrong cell until it is found", async ({ page, open }) => {
  await open("lost=0&errors=2:1:1");
  await button(page, "Share").click();
  await page.goto(await page.getByRole("textbox", { name: /^Challenge/ }).inputValue());
  await cell(page, 1, 1).click();
  await expect(page.locator(".caption")).toContainText("Not a1,1");
  expect(page.url()).not.toContain("2:1");
  await expect(page.locator("[data-state=corrupt]")).toHaveCount(0);
  await cell(page, 2, 1).click();
  await expect(cell(page, 2, 1)).toHaveAttribute("data-state", "corrupt");
});

test("shift-XOR takes only exposed bits", async ({ page, open }) => {
  await open("code=shift&k=2&r=2&lost=0,1&method=manual");
  await cell(page, 2, 3).click();
  await expect(page.locator(".caption")).toContainText("is not exposed");
  await cell(page, 2, 0).click();
  await expect(cell(page, 0, 0)).toHaveAttribute("data-state", "rebuilt");
});

test("in a frame, the lessons run from first screen to last", async ({ page, open }) => {
  test.slow();
  await open("v=2&lesson=cost&embed=1");
  await expect(page.locator(".lesson")).toContainText("A file of 3 numbers");
  const next = page.locator(".lesson .primary");
  let tasks = 1;
  while ((await next.textContent()) !== "Finish") {
    tasks += await page.locator(".task").count();
    await next.click();
  }
  expect(tasks).toBeGreaterThan(8);
  await expect(page.locator(".where")).toHaveText("Which code when · 4 of 4");
});

test("presenter mode has large type, and takes a clicker's keys", async ({ page, open }) => {
  await open();
  const size = () => page.locator(".caption").evaluate((caption) => parseFloat(getComputedStyle(caption).fontSize));
  const before = await size();
  await button(page, "Present").click();
  expect(await size()).toBeGreaterThan(1.3 * before);
  await page.keyboard.press("PageDown");
  await expect(page.locator(".position")).toHaveText("Step 2 of 7");
  await button(page, "Exit").click();
  await expect(button(page, "Share")).toBeVisible();
});

test("a clicker turns a lesson's screens", async ({ page, open }) => {
  await open("lesson=zigzags&screen=2");
  await expect(page.locator("[data-screen='1'] .stage > svg")).toBeInViewport();
  await present(page);
  await expect(page.locator(".lesson h2")).toHaveText("Half from the rows");
  await page.keyboard.press("PageDown");
  await expect(page.locator(".lesson h2")).toHaveText("Half from the zigzags");
});

test("on a phone, a lesson opens with its figure in view", async ({ page, open }) => {
  await page.setViewportSize({ width: 390, height: 844 });
  await open("lesson=zigzags&screen=3");
  for (const part of [cell(page.locator("[data-screen='2']"), 1, 3), page.getByRole("heading", { name: "Half from the zigzags" })]) await expect(part).toBeInViewport({ ratio: 0.99 });
});

test("a first visit offers lesson 1, and a link to a scenario does not", async ({ page, open }) => {
  await open("v=2&lost=2");
  await expect(page.locator(".welcome")).toHaveCount(0);
  await open();
  await page.getByRole("link", { name: /^Start with lesson 1/ }).click();
  await expect(page).toHaveURL(/code=rs.*lesson=cost/);
});

test("a term gives its meaning when it is tapped, within the screen", async ({ page, open }) => {
  await page.setViewportSize({ width: 390, height: 844 });
  await open("v=2&lost=1&step=check");
  const term = page.locator(".caption .term", { hasText: "MDS" });
  const shown = () => term.evaluate((element) => getComputedStyle(element, "::after").content);
  expect(await shown()).toBe("none");
  await term.click();
  await page.mouse.move(0, 0);
  expect(await shown()).toContain("Maximum distance separable");
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
});

test("the keyboard reaches the examples", async ({ page, open }) => {
  await open();
  await page.getByRole("button", { name: /^Codes and examples/ }).press("Enter");
  for (let stop = 0; stop < 3; stop++) await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  await expect(page).toHaveURL(/show=permutations/);
});

test("a step's symbols are explained in place, and listed under Words", async ({ page, open }) => {
  await open("v=2&lost=0&errors=1:0:1&step=difference");
  await expect(page.locator(".caption .term", { hasText: "W" })).toHaveAttribute("aria-description", /two copies/);
  await button(page, "Words").click();
  await expect(page.getByRole("dialog").getByRole("term")).toContainText(["e", "S0", "W", "syndrome", "C0"]);
});
