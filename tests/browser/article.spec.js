// A lesson as a scrolling article.

import AxeBuilder from "@axe-core/playwright";
import { run } from "../manual.js";
import { NESTED } from "../server.js";
import { beside, button, cell, expect, hasMathFont, heading, present, test } from "./lab.js";

const SCRIPT = `<script src="${NESTED}zigzag-lab.js"></script>`;
const NOTES = `${SCRIPT}<zigzag-lab lesson="/lessons/notes.md" layout="article"></zigzag-lab>`;
const screen = (page, number) => page.locator(`[data-screen="${number - 1}"]`);
const title = (page, name) => page.getByRole("heading", { name, exact: true });
const prepared = (page) => expect(page.locator("article .live").first()).toBeVisible().then(() => expect(page.locator(".awaited")).toHaveCount(0));

test("the fifteen lessons are articles that lead from one to the next", async ({ page, open }) => {
  test.slow();
  await open();
  await button(page, "Lessons").click();
  await page.getByRole("link", { name: /^Why repair is costly/ }).click();
  await expect(page.locator("article")).toContainText("A file of 3 numbers");
  await expect(page.locator("article")).toBeFocused();
  for (let number = 1; number <= 15; number++) {
    await expect(page.locator(".place")).toHaveText(`Lesson ${number} of 15`);
    await expect(page.locator("h1")).toBeInViewport();
    await prepared(page);
    while (await page.locator(".fold").count()) await button(page.locator(".fold"), "Show me").click();
    await expect(page.locator("article .alerts:not(:empty), .figure-mistake, section[hidden]")).toHaveCount(0);
    expect((await page.locator("article .prose").allTextContents()).join("")).not.toContain("…");
    await page.locator(".onwards a").click();
  }
  await expect(page.locator(".player")).toBeVisible();
});

test("figures start as they come near, in the height that they have reserved", async ({ page, open }) => {
  await open("v=2&lesson=cooperative");
  await prepared(page);
  await expect.poll(() => hasMathFont(page)).toBe(true);
  const tops = () => page.locator("[data-screen]:not([hidden])").evaluateAll((all) => all.map((section) => section.offsetTop));
  const before = await tops();
  await expect(screen(page, 12).locator(".stage svg")).toHaveCount(0);
  for (let number = 1; number <= 15; number++) {
    await screen(page, number).locator(".live").scrollIntoViewIfNeeded();
    await expect(screen(page, number).locator(".stage > svg")).toBeVisible();
  }
  expect(await tops()).toEqual(before);
});

test("a link opens at its screen with the reader's own figure, and each change is in the address", async ({ page, open }) => {
  await open("v=2&lesson=zigzags&screen=4");
  await prepared(page);
  await expect(title(page, "The node with no digit")).toBeInViewport();
  await button(screen(page, 4), "Next step").click();
  await expect(page).toHaveURL(/lost=0&step=reach&lesson=zigzags&screen=4$/);
  await page.reload();
  await expect(screen(page, 4).locator(".step-name")).toContainText("Step 2 of 7");
  await expect(screen(page, 4).locator(".caption")).toBeVisible();
  await button(screen(page, 4), "Reset").click();
  await expect(screen(page, 4).locator(".caption")).toBeHidden();

  await title(page, "Half from the rows").evaluate((element) => element.scrollIntoView());
  await present(page);
  await expect(page.locator(".where")).toHaveText("Zigzags · 2 of 7");
  await page.keyboard.press("PageDown");
  await button(page, "Exit").click();
  await expect(title(page, "Half from the zigzags")).toBeInViewport();
});

test("what a lesson's link has passed over is said at its figure", async ({ page, open }) => {
  await open("v=2&lesson=zigzags&screen=2&colour=red");
  await expect(screen(page, 2).getByRole("alert")).toContainText("“colour”");
});

test("a figure keeps to its author's steps, and the keys outside it scroll the page", async ({ page, open }) => {
  await open("v=2&lesson=zigzags&screen=3");
  const name = screen(page, 3).locator(".step-name");
  await button(screen(page, 3), "Next step").focus();
  for (let press = 0; press < 4; press++) await page.keyboard.press("ArrowRight");
  await expect(name).toContainText("Step 3 of 3");
  await title(page, "Half from the zigzags").click();
  await page.keyboard.press("Home");
  await expect(page.locator("h1")).toBeInViewport();
  await expect(name).toContainText("Step 3 of 3");
});

test("a phrase lights the cells that it names, by pointer and by focus", async ({ page, visit }) => {
  await visit(NOTES);
  await prepared(page);
  const frames = page.locator(".named-cells rect");
  await page.getByText("only 8 cells").hover();
  await expect(frames).toHaveCount(8);
  await title(page, "One disk fails").hover();
  await expect(frames).toHaveCount(0);
  await page.getByText("the lost disk").focus();
  await expect(frames).toHaveCount(4);
  const [frame, lost] = [await frames.first().boundingBox(), await cell(screen(page, 3), 1, 0).boundingBox()];
  expect(Math.hypot(frame.x - lost.x, frame.y - lost.y)).toBeLessThan(4);
});

test("what follows a task is folded until the run reaches the goal", async ({ page, visit }) => {
  await visit(NOTES);
  await prepared(page);
  const task = screen(page, 4);
  const pick = async (nodes, rows) => {
    for (const node of nodes) for (const row of rows) await cell(task, node, row).click();
  };
  await task.locator(".task").scrollIntoViewIfNeeded();
  await pick([0, 1, 3], [0, 1, 2, 3]);
  await expect(cell(task, 2, 3)).toHaveAttribute("data-state", "rebuilt");
  await expect(screen(page, 5)).toHaveAttribute("hidden", "until-found");
  await button(task, "Reset").click();
  await pick([0, 1, 3, 4], [0, 2]);
  await expect(task.locator(".solved")).toHaveText("✓ Solved");
  await expect(title(page, "小结")).toBeVisible();
});

test("the figure that unfolds the rest of a lesson stays as the reader has made it, and adds no stop to the history", async ({ page, open }) => {
  await open("v=2&lesson=zigzags");
  await prepared(page);
  const entries = await page.evaluate(() => history.length);
  await button(screen(page, 5), "As designed").click();
  await expect(page.locator(".onwards")).toBeVisible();
  await expect(page).toHaveURL(/screen=5$/);
  expect(await page.evaluate(() => history.length)).toBe(entries);
  await expect(screen(page, 5).locator(".solved")).toHaveText("✓ Solved");
});

test("a link, the browser's search and print all reach what is folded", { tag: "@poppler" }, async ({ page, open }, info) => {
  await open("v=2&lesson=zigzags&screen=7");
  await expect(title(page, "Your turn")).toBeInViewport();
  await open("v=2&lesson=zigzags");
  await prepared(page);
  await expect(screen(page, 6)).toHaveAttribute("hidden", "until-found");
  await page.pdf({ path: info.outputPath("article.pdf") });
  expect(run("pdftotext", [info.outputPath("article.pdf"), "-"])).toMatch(/8 data nodes need 128\srows[^]*Your turn/);
  await expect(screen(page, 7).locator(".stage > svg path").first()).toBeAttached();
  await screen(page, 6).dispatchEvent("beforematch");
  await expect(title(page, "The price is many rows")).toBeVisible();
});

for (const [width, colorScheme] of [[1280, "light"], [360, "dark"]]) {
  test(`a lecturer's notes come through whole at ${width} px`, async ({ page, visit }) => {
    await page.setViewportSize({ width, height: 800 });
    await page.emulateMedia({ colorScheme });
    await visit(`<main>${NOTES}</main>`);
    await prepared(page);
    await expect(page.locator(".warnings, .unset")).toHaveCount(0);
    await expect(page.getByRole("columnheader", { name: "Reads for one disk" })).toBeVisible();
    await expect(page.locator("pre")).toContainText("lost):\n    # Read half");
    await expect(page.getByRole("img", { name: /^Three racks/ })).toHaveJSProperty("naturalWidth", 420);
    await expect(page.locator(".mml-eqn-num")).toHaveText(["(CS)", "(1)", "(2)"]);
    await page.getByRole("link", { name: "the bound" }).click();
    await expect(title(page, "The cut-set bound")).toBeFocused();
    expect(await page.locator("zigzag-lab").evaluate((lab) => lab.scrollWidth - lab.clientWidth + lab.scrollHeight - lab.clientHeight)).toBe(0);
    const audit = () => new AxeBuilder({ page }).withTags(["wcag2a", "wcag2aa", "wcag22aa"]).analyze();
    await expect.poll(async () => (await audit()).violations, { timeout: 30_000 }).toEqual([]);
  });
}

test("no image is fetched from another host, and a section with no figure is a screen of prose", async ({ page, site }) => {
  const addresses = ["https://example.org/a.png", "//example.org/a.png", "/\\\\example.org/a.png", "http:example.org:81/a.png"];
  await beside(page, site, {
    "far.txt": `## Pictures\n\n${addresses.map((address) => `![far](${address})`).join("\n")}\n\n## Figure\n\n\`lost=1\``,
    "notes.html": '<!doctype html><script src="zigzag-lab.js"></script><zigzag-lab lesson="far.txt"></zigzag-lab>',
  });
  await page.goto(`${site}notes.html`);
  await expect(page.getByRole("link", { name: "Image on another site: far" })).toHaveCount(3);
  await expect(page.locator(".stage")).toHaveCount(0);
  await button(page, "Next").click();
  await expect(heading(page, "C1")).toBeVisible();
  await page.locator("zigzag-lab").evaluate((lab) => lab.setAttribute("layout", "article"));
  await expect(page.locator("article h2")).toHaveText(["Pictures", "Figure"]);
});

test("the reader and the font are fetched only when a lesson needs them, also under a strict policy", async ({ page, origin }) => {
  const extras = [];
  page.on("request", (request) => extras.push(...request.url().match(/reader|math/) ?? []));
  await page.goto(`${origin}/strict/?v=2&lost=1`);
  await expect(heading(page, "C1")).toBeVisible();
  expect(extras).toEqual([]);
  await page.goto(`${origin}/strict/?v=2&lesson=zigzags`);
  await expect.poll(() => hasMathFont(page)).toBe(true);
  expect((await screen(page, 1).locator(".stage").boundingBox()).height).toBeGreaterThan(200);
  expect(extras).toEqual(["math"]);
});
