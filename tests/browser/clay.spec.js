import { button, cell, cells, eachStep, expect, heading, test } from "./lab.js";

const caption = (page) => page.locator(".caption");

test("a Clay node is rebuilt from its unpaired rows, and only half of it without the mixing", async ({ page, open }) => {
  await open("v=2&code=clay&lost=0");
  await heading(page, "C0").click();
  await heading(page, "P1").click();
  await eachStep(page, () => {});
  expect(await cells(page, "read")).toEqual(["0:1", "0:3", "1:1", "1:3", "2:1", "2:3"]);
  expect(await cells(page, "rebuilt")).toEqual(["3:0", "3:1", "3:2", "3:3"]);
  await cell(page, 1, 0).hover();
  await expect(page.locator(".hint")).toContainText("is paired with");

  await button(page, "Mixing off").click();
  await expect(page).toHaveURL(/mixing=off&lost=3&step=check$/);
  await expect(caption(page)).toContainText("Unrecoverable");
  expect(await cells(page, "lost")).toEqual(["3:0", "3:2"]);
});

test("the rows of a Clay repair can be picked by their numbers", async ({ page, open }) => {
  await open("v=2&code=clay&lost=2");
  await button(page, "Your turn").click();
  for (const row of ["0 = 00", "2 = 10"]) await page.getByRole("rowheader", { name: row }).click();
  await expect(caption(page)).toContainText("Solved with 6 reads");
});

test("a Clay code of 256 rows has a map, whose strips move the window", async ({ page, open }) => {
  await open("v=2&code=clay&k=10&r=4&lost=13");
  await button(page, "Show the rows from 128").click();
  await expect(cell(page, 0, 131)).toHaveAttribute("data-state", "read");
  await button(page, "Follow the step").click();
  await expect(cell(page, 0, 0)).toHaveAttribute("data-state", "idle");
});

for (const [k, r] of [[4, 2], [6, 3], [10, 4]]) {
  test(`a file in a ${k}+${r} Clay code is repaired from one part in ${r} of each survivor`, async ({ page, open }) => {
    await open(`v=2&page=file&code=clay&k=${k}&r=${r}`);
    await expect(caption(page)).toContainText("Encoded");
    await page.locator(".nodes button").nth(k).click();
    await button(page, "Repair").click();
    await expect(caption(page)).toContainText("The digests match.");
    const [sent, ordinary] = await page.locator(".meter").first().locator("li b").allTextContents();
    expect(sent.replace(",", "") / ordinary.replace(",", "")).toBeCloseTo((k + r - 1) / r / k, 2);
  });
}

test("the comparison takes an object's size, and opens Clay's repair", async ({ page, open }) => {
  await open("v=2&page=compare&k=10&r=4&lost=0&step=disks");
  await page.getByLabel("Object, MB").fill("64");
  await page.getByLabel("Object, MB").press("Enter");
  await expect(page).toHaveURL(/object=64$/);
  await page.getByRole("button", { name: /^Open Clay: .*One piece 25 kB/ }).click();
  await expect(page).toHaveURL(/code=clay&k=10&r=4/);
});
