import { button, cell, cells, expect, heading, names, settings, test, traces } from "./lab.js";

test("opens on Figure 1, with C1 lost and 8 cells lit", async ({ page, open }) => {
  await open();
  expect(await cells(page, "lost")).toEqual(["1:0", "1:1", "1:2", "1:3"]);
  expect(await cells(page, "read")).toEqual(["0:0", "0:1", "2:0", "2:1", "3:0", "3:1", "4:0", "4:1"]);
  await expect(page).toHaveURL(/\/lab\/\?v=2&code=zigzag&k=3&r=2&lost=1$/);
});

test("clicking columns gives their repairs, and Back moves by scenario", async ({ page, open }) => {
  await open();
  await heading(page, "C1").click();
  await expect(page).toHaveURL(/r=2$/);
  await heading(page, "C0").click();
  expect(await cells(page, "read")).toEqual(["1:0", "1:3", "2:0", "2:3", "3:0", "3:3", "4:1", "4:2"]);
  for (let step = 0; step < 3; step++) await page.keyboard.press("ArrowRight");
  await expect(page).toHaveURL(/lost=0&step=solve-0$/);
  await page.goBack();
  await expect(page.locator("[data-state=lost]")).toHaveCount(0);
  await page.goForward();
  await expect(page.locator(".position")).toHaveText("Step 4 of 8");
});

test("the player plays, pauses, scrubs and ends on the comparison", async ({ page, open }) => {
  await open("lost=1&data=2,0,0,1,2,0,0,1,0,1,1,0");
  await page.getByRole("slider").fill("4");
  await expect(page.locator(".equations")).toContainText("0 − 2 − 1 = 0 (mod 3)");
  expect(await cells(page, "rebuilt")).toEqual(["1:0", "1:1", "1:2"]);
  await page.keyboard.press("Home");
  await expect(page.locator("[data-state=rebuilt]")).toHaveCount(0);
  await page.keyboard.press("Space");
  await button(page, "Pause").click();
  await button(page, "Speed: 1×").click();
  await button(page, "Speed: 2×").click();
  await button(page, "Play").click();
  await expect(button(page, "Replay")).toBeVisible();
  await expect(page.locator(".equations")).toHaveText("C1 is now (2, 0, 0, 1); and was (2, 0, 0, 1)");
});

test("pointing traces a zigzag, and editing shows the parities that change", async ({ page, open }) => {
  await open("k=3&data=0");
  await cell(page, 4, 0).hover();
  await expect(page.locator(".hint")).toHaveText("z0 = a0,0 + a2,1 + a1,2");
  await expect(traces(page)).toHaveCount(1);
  await cell(page, 1, 0).click();
  await expect(page.locator(".hint")).toHaveText("a0,1 feeds 2 parity cells: r0 and z2.");
  await page.keyboard.type("2");
  expect(await names(page.getByRole("gridcell", { name: /changed/ }))).toEqual(["a(0,1), 2, changed", "r0, 2, changed", "z2, 1, changed"]);
  await page.keyboard.type("7");
  await expect(page.getByRole("alert")).toContainText("“27” is not in GF(3)");
});

test("typed text is stored, lost, rebuilt, and never run", async ({ page, open }) => {
  await open("k=4&q=256&lost=0");
  await settings(page, true);
  await page.getByLabel("Text", { exact: true }).fill("<img src=x onerror=alert(1)>");
  await page.keyboard.press("Enter");
  await expect(page.locator(".side")).toContainText("“________=x onerror=alert(1)>”");
  await page.getByRole("slider").fill("10");
  await expect(page.locator(".side")).toContainText("“<img src=x onerror=alert(1)>”");
  await expect(page.locator("img")).toHaveCount(0);
});

test("28,672 cells become a map, with one equation's cells on it", async ({ page, open }) => {
  await open("v=2&k=12&lost=3&step=solve-0");
  await expect(page.getByRole("group", { name: "The array, as a map" }).first()).toBeVisible();
  await expect(page.locator("[data-node]")).toHaveCount(13);
  await button(page, "Show the rows from 1024").click();
  await expect(cell(page, 3, 1030)).toHaveAttribute("data-state", "lost");
});

test("a bad or oversized link shows its cause and a way on", async ({ page, open }) => {
  await open("k=40&lost=1");
  await expect(page.getByRole("alert")).toHaveText(/k=40 makes an array of more than 131,072 cells.*from 2 to 14/);
  await page.getByLabel("The link").fill("k=4&lost=1");
  await button(page, "Try this link again").click();
  await expect(page.locator("[data-state=read]")).toHaveCount(20);
  await page.goBack();
  await expect(page.getByRole("alert")).toContainText("k=40");

  await open(`data=${"1,".repeat(40_000)}1`);
  await expect(page.getByRole("alert")).toContainText("the limit is 65536");
  await button(page, "Start from Figure 1").click();
  await expect(page.locator("[data-state=read]")).toHaveCount(8);
});

test("history writes are few, and their refusal does no harm", async ({ page, open }) => {
  await page.clock.install();
  await page.addInitScript(() => {
    window.writes = 0;
    history.pushState = history.replaceState = () => {
      window.writes++;
      throw new DOMException("too many", "SecurityError");
    };
  });
  await open("lost=1");
  await page.clock.pauseAt(Date.now() + 60_000);
  for (let press = 0; press < 30; press++) await page.keyboard.press(press % 10 < 6 ? "ArrowRight" : "ArrowLeft");
  await page.clock.runFor(1000);
  await expect(page.locator(".position")).toHaveText("Step 3 of 7");
  expect(await page.evaluate(() => window.writes)).toBeLessThanOrEqual(3);
});
