// Figures in other people's pages, and what those pages do to them.

import { recipe, run } from "../manual.js";
import { beside, button, eachStep, expect, heading, test } from "./lab.js";

const lit = (scope) => scope.locator("[data-state=read]");

async function notes(page, site, body) {
  await beside(page, site, { "notes.html": `<!doctype html><html lang="en"><title>Notes</title>${body}` });
  await page.goto(`${site}notes.html`);
}

test("the manual's frame is light, has a key, and keeps one height through its steps", async ({ page, site }) => {
  await page.emulateMedia({ colorScheme: "dark", reducedMotion: "reduce" });
  const frame = recipe("embedding", "A frame", "html").replace("lost=1", "code=coop&lost=0,1");
  await notes(page, site, `<script>${recipe("embedding", "A frame", "js")}</script><div style="width:420px">${frame}</div>`);
  const lab = page.frameLocator("iframe");
  await expect(lab.locator(".lab")).toHaveCSS("background-color", "rgb(251, 250, 247)");
  await expect(lab.getByRole("list", { name: "Key" })).toContainText("lost");
  await expect(page.locator("iframe")).not.toHaveAttribute("height", "480");
  const heights = new Set();
  await eachStep(lab, async (step) => step > 0 && heights.add(await page.locator("iframe").getAttribute("height")));
  expect(heights.size).toBe(1);
});

test("the single file starts from srcdoc and from a data address", async ({ page, site }) => {
  await notes(page, site, `<iframe></iframe><iframe></iframe><script>fetch("zigzag-lab.html").then((reply) => reply.text()).then((text) => {
    const [first, second] = document.querySelectorAll("iframe");
    first.srcdoc = text;
    second.src = "data:text/html;charset=utf-8," + encodeURIComponent(text);
  })</script>`);
  for (const at of [0, 1]) await expect(lit(page.locator("iframe").nth(at).contentFrame())).toHaveCount(8);
});

test("printed notes keep an element on one page", { tag: "@poppler" }, async ({ page, site }, info) => {
  await notes(page, site, `<p style="height:700px">Before</p>${recipe("embedding", "An element", "html")}`);
  await expect(lit(page)).toHaveCount(8);
  await page.pdf({ path: info.outputPath("notes.pdf"), format: "A4" });
  const [first, second] = run("pdftotext", [info.outputPath("notes.pdf"), "-"]).split("\f");
  expect(first.trim()).toBe("Before");
  expect(second).toMatch(/Rebuilding[^]*is lost[^]*Step 1 of 7/);
});

test("a translator that replaces every text node does not stop the page", async ({ page, open }) => {
  await open("lost=1");
  for (const act of [() => button(page, "Next step").click(), () => heading(page, "C2").click(), () => button(page, "Share").click()]) {
    await page.evaluate(() => {
      const texts = [...document.querySelectorAll(".lab *")].flatMap((element) => [...element.childNodes]).filter((node) => node.nodeType === 3);
      for (const text of texts) text.replaceWith(Object.assign(document.createElement("font"), { textContent: text.data }));
    });
    await act();
  }
  await expect(page.getByRole("textbox", { name: /^Link/ })).toHaveValue(/lost=1,2/);
  expect(await page.evaluate(() => [".caption span", ".position"].map((selector) => document.querySelector(selector).translate))).toEqual([true, false]);
});

test("writing each change back to the property does not stop Play", async ({ page, site }) => {
  await notes(page, site, recipe("embedding", "An element", "html"));
  const lab = page.locator("zigzag-lab");
  await expect(lit(lab)).toHaveCount(8);
  await lab.evaluate((element) => element.addEventListener("change", ({ detail }) => setTimeout(() => { element.scenario = detail.link; }, 20)));
  await button(lab, "Speed: 1×").click();
  await button(lab, "Speed: 2×").click();
  await button(lab, "Play").click();
  await expect(lab).toHaveAttribute("scenario", /step=check/);
  await lab.evaluate((element) => { element.scenario = "k=4&lost=1"; });
  await expect(lit(lab)).toHaveCount(20);
});
