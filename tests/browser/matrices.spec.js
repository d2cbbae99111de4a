// Pasting a matrix, choosing how it is understood, undoing, and saving a code for other programs.

import { readFileSync } from "node:fs";
import { button, cell, expect, test } from "./lab.js";

const field = (page) => page.getByRole("textbox", { name: /^Formula in/ });
const chosen = (menu) => menu.locator("option:checked");

/** Pastes through the clipboard, as a reader does. */
async function paste(page, text) {
  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await page.evaluate((text) => navigator.clipboard.writeText(text), text);
  await page.keyboard.press("ControlOrMeta+V");
}

async function pasteInDialog(page, text) {
  await button(page, "Type or paste…").click();
  await page.getByRole("dialog").getByRole("textbox").click();
  await paste(page, text);
  return page.getByRole("dialog");
}

test("a pasted matrix replaces the table, and shows how it was understood before it is used", async ({ page, open }) => {
  await open("v=2&code=table&lost=0");
  const text = "01 00 00 00\n00 01 00 00\n00 00 01 00\n00 00 00 01\n1b 1c 12 14\n1c 1b 14 12";
  const dialog = await pasteInDialog(page, text);
  await expect(dialog.getByRole("textbox")).toHaveValue(text);
  const labels = ["The text is", "Nodes and rows", "The entries are", "Field", "Polynomial"];
  const shown = () => Promise.all(labels.map((name) => chosen(dialog.getByRole("combobox", { name })).textContent()));
  await expect.poll(shown).toEqual(["A generator matrix, a guess", "6 nodes of 1 row", "Hexadecimal numbers", "GF(256), a guess", "0x11d, a guess"]);
  await expect(dialog.getByRole("status")).toContainText("It is MDS: any 4 nodes determine the file.");
  await expect(dialog.getByRole("cell").last()).toHaveText("28a0 + 27a1 + 20a2 + 18a3");

  await dialog.getByRole("combobox", { name: "Nodes and rows" }).selectOption("3 nodes of 2 rows");
  await dialog.getByRole("combobox", { name: "Polynomial" }).selectOption("0x11b");
  await expect(dialog.getByRole("status")).toContainText("3 nodes of 2 rows, over GF(256) modulo 0x11b.");
  await button(page, "Use this table").click();
  await expect(page).toHaveURL(/k=2&r=1&q=256&poly=0x11b&table=a0_0,a0_1,27a0_0/);
});

test("what a matrix leaves open is asked, and a guess that matters is warned of", async ({ page, open }) => {
  await open("v=2&code=table");
  const dialog = await pasteInDialog(page, "6 1 1\n1 6 2");
  await expect(dialog.getByRole("status")).toContainText("the text does not say what kind it is");
  await expect(button(page, "Use this table")).toHaveAttribute("aria-disabled", "true");
  await dialog.getByRole("combobox", { name: "The text is" }).selectOption("The parity rows alone");
  await expect(dialog.getByRole("status")).toContainText("In GF(7) the code is not MDS, but in GF(8) it is MDS.");
  await dialog.getByRole("combobox", { name: "Field" }).selectOption("GF(8)");
  await expect(dialog.getByRole("status")).toContainText("The polynomial is a guess");
  await dialog.getByRole("combobox", { name: "Polynomial" }).selectOption({ label: "0xb" });
  await expect(dialog.getByRole("status")).not.toContainText("guess");
  await button(page, "Use this table").click();
  await expect(page.locator(".caption")).toContainText("It is MDS: any 3 nodes determine the file.");
});

test("a choice outlasts a correction, but does not pass to another text", async ({ page, open }) => {
  await open("v=2&code=table");
  const dialog = await pasteInDialog(page, "1 1 1\n1 2 3");
  await dialog.getByRole("combobox", { name: "The text is" }).selectOption("A generator matrix");
  await dialog.getByRole("textbox").fill("1 1 1\n1 2 4");
  await expect(dialog.getByRole("status")).toContainText("read as a generator matrix");
  await dialog.getByRole("textbox").fill("H = [1 1 0; 0 1 1]");
  await expect(dialog.getByRole("status")).toContainText("read as a parity-check matrix");
});

test("a matrix that is pasted into a cell opens the dialog", async ({ page, open }) => {
  await open("v=2&code=table&table=four2");
  await cell(page, 0, 0).click();
  await paste(page, "1 0\n0 1\n1 1");
  await expect(page.getByRole("dialog").getByRole("status")).toContainText("read as a generator matrix");
  await expect(page).toHaveURL(/table=four2$/);
});

test("Ctrl+Z takes back a cell's edit and a paste, also from the next cell's field", async ({ page, open }) => {
  await open("v=2&code=table&table=a,b,a.b:c,d,c.d");
  await cell(page, 2, 0).click();
  await field(page).fill("a");
  await page.keyboard.press("Enter");
  await expect(page).toHaveURL(/table=a,b,a:c/);
  await expect(field(page)).toBeFocused();
  await page.keyboard.press("ControlOrMeta+Z");
  await expect(page).toHaveURL(/table=a,b,a\.b:c/);

  await cell(page, 0, 0).click();
  await paste(page, "u\tv\tu+v");
  await expect(page).toHaveURL(/table=u,v,u\.v$/);
  await page.keyboard.press("ControlOrMeta+Z");
  await expect(page).toHaveURL(/table=a,b,a\.b:c/);
  await page.keyboard.press("ControlOrMeta+Shift+Z");
  await expect(page).toHaveURL(/table=u,v,u\.v$/);
  await button(page, "Undo").click();
  await expect(page).toHaveURL(/table=a,b,a\.b:c/);
});

test("the browser's Find reaches a heading that is drawn", async ({ page, open }) => {
  await open("v=2&code=table&table=Oslo,Lima,Pune::a,b,a.b");
  await expect.poll(() => page.evaluate(() => window.find("Lima"))).toBe(true);
  const [found, heading] = [await page.evaluate(() => getSelection().getRangeAt(0).getBoundingClientRect().toJSON()), await page.getByRole("columnheader", { name: /Lima/ }).boundingBox()];
  expect(found.left > heading.x && found.right < heading.x + heading.width && found.top > heading.y).toBe(true);
});

for (const name of ["Table as CSV", "NumPy generator"]) {
  test(`a built-in code is saved with “${name}”, and comes back`, async ({ page, open }) => {
    await open("v=2&k=3&r=2&lost=1");
    await button(page, "Share").click();
    await button(page, "Code").click();
    const [download] = await Promise.all([page.waitForEvent("download"), button(page, name).click()]);
    await open("v=2&code=table&lost=1");
    await button(page, "Type or paste…").click();
    await page.getByLabel("Or open a file").setInputFiles({ name: download.suggestedFilename(), mimeType: "text/plain", buffer: readFileSync(await download.path()) });
    await expect(page.getByRole("dialog").getByRole("status")).toContainText("5 nodes of 4 rows, over GF(3).");
    await button(page, "Use this table").click();
    await expect(page.locator(".caption")).toContainText("The repair reads the 8 blue cells");
  });
}
