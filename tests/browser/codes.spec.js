import { button, cell, cells, eachStep, expect, heading, test } from "./lab.js";

const node = (page, group, number) => button(page.getByRole("group", { name: group, exact: true }), String(number));
const caption = (page) => page.locator(".caption");
const bars = (page) => page.locator(".meter").first().locator("li b");

test("cooperative repair passes through its four phases", async ({ page, open }) => {
  await open();
  await page.getByRole("link", { name: "Cooperative" }).click();
  await button(page, "Example 2").click();
  await expect(bars(page)).toHaveText(["512", "512", "576", "768"]);
  const seen = new Set();
  await eachStep(page, async () => seen.add(await page.locator(".phases .current").textContent()));
  expect([...seen]).toEqual(["Fail", "Sum", "Group", "Download and solve", "Exchange", "Check"]);
  await expect(page.locator("[data-state=lost]")).toHaveCount(0);

  await page.getByRole("slider").fill("7");
  await expect(caption(page)).toContainText("their rows are {0, 3, 5, 6}");
  await page.getByRole("img", { name: /^In equation \(a = 1, t = 1\), the unknown σ\(2,5\)/ }).hover();
  await expect(page.locator(".hint")).toContainText("has the coefficient 6");
  await button(page, "Open group ℓ = 0, τ = 1").click();
  await expect(caption(page)).toContainText("their rows are {1, 2, 4, 7}");
  await node(page, "Follow", 1).click();
  await expect(caption(page)).toContainText("node 1 can solve");
});

test("an impossible cooperative choice is explained in place", async ({ page, open }) => {
  await open("code=coop&k=2&r=4&lost=0&helpers=3,4");
  for (const [choose, cause] of [
    [() => node(page, "Helpers", 3).click(), "Too few helpers"],
    [() => node(page, "Helpers", 0).click(), "Node 0 is lost"],
    [() => page.getByLabel("Field").selectOption("GF(5)"), "GF(5) is too small"],
  ]) {
    await choose();
    await expect(page.getByRole("alert")).toContainText(cause);
    await expect(page.getByLabel("Field")).toHaveValue("GF(7)");
    await expect(page).toHaveURL(/lost=0&helpers=3,4$/);
  }
  await node(page, "Helpers", 2).click();
  await node(page, "Lost", 5).click();
  await expect(page.locator(".side")).toContainText("A change to the paper");
});

test("a parity node is repaired from sums, or decoded in another field", async ({ page, open }) => {
  await open("k=4");
  await heading(page, "P0").click();
  await expect(page.locator(".meter strong")).toHaveText(["20", "36"]);
  await page.getByRole("slider").fill("5");
  await expect(page.getByRole("row", { name: /interfering/ })).toHaveText([/44$/, /44$/, /44$/]);
  await page.getByLabel("Field").selectOption("GF(256)");
  await expect(caption(page)).toContainText("built for GF(3)");
});

test("the any-node code rebuilds a parity from half, and an edit costs three cells", async ({ page, open }) => {
  await open("code=anynode&lost=2&data=0");
  await expect(page.locator("[data-state=read]")).toHaveCount(12);
  await cell(page, 0, 2).click();
  await page.keyboard.type("1");
  await expect(page.locator(".hint")).toContainText("changed 3 parity cells");
});

test("your own vectors get a verdict, and a long search leaves the page usable", async ({ page, open }) => {
  await open("k=3&r=3&lost=0");
  await button(page, "More").click();
  const enter = async (vectors) => page.getByLabel("Vectors").fill(vectors).then(() => page.keyboard.press("Enter"));
  await enter("00,10,01,11");
  await expect(page.locator(".side")).toContainText("Threshold e* = 2");
  await page.getByLabel("Field").selectOption("GF(3)");
  await expect(page.locator(".side")).toContainText("cannot survive the loss of");

  await open(`r=5&lost=0&vectors=${Array.from({ length: 16 }, (_, at) => (at + 1).toString(5).padStart(3, "0"))}`);
  await expect(page.locator(".side")).toContainText(/Testing…|Not MDS/);
  await button(page, "Next step").click();
  await expect(page.locator(".position")).toContainText("Step 2");
});

test("a corrupted cell or node is found and corrected", async ({ page, open }) => {
  await open("lost=0");
  await cell(page, 2, 3).click();
  await button(page, "Corrupt").click();
  expect(await cells(page, "corrupt")).toEqual(["2:3"]);
  await page.getByRole("slider").fill("8");
  expect(await cells(page, "rebuilt")).toEqual(["0:0", "0:1", "0:2", "0:3", "2:3"]);

  await heading(page, "C0").click();
  await page.getByRole("gridcell", { name: /Corrupt or restore C2/ }).click();
  await expect(page.locator("[data-state=corrupt]")).toHaveCount(4);
  await page.getByRole("slider").press("End");
  await expect(caption(page)).toContainText("Every cell of C2 equals the original");
});

test("the Hadamard code counts its operations in both bases", async ({ page, open }) => {
  await open("code=hadamard&k=3&lost=4");
  await expect(page.getByRole("row", { name: /In all/ }).locator("td")).toHaveText(["In all", "80", "66"]);
  await button(page, "Sylvester").click();
  await expect(page.getByRole("row", { name: /In all/ }).locator("td")).toHaveText(["In all", "736", "576"]);
});

test("shift-XOR peels typed text, and says when offsets stall it", async ({ page, open }) => {
  await open("code=shift&lost=0,1,2&text=Hi~21&step=last");
  await expect(page.locator(".side")).toContainText("“Hi!”");
  await button(page, "More").click();
  await page.getByLabel("Offsets").fill("0:0:x,x:0:0,0:0:0");
  await page.keyboard.press("Enter");
  await expect(page.locator(".alarm")).toContainText("peeling may stall");
  const said = [];
  await eachStep(page, async () => said.push(await caption(page).textContent()));
  expect(said.slice(1, 3)).toEqual([expect.stringContaining("Peeling stalls"), expect.stringContaining("elimination still succeeds")]);
});

test("the ring copies from neighbours, and serves a reader", async ({ page, open }) => {
  await open("code=ring");
  await page.getByRole("button", { name: /fail node 2/ }).first().click();
  await expect(bars(page)).toHaveText(["28", "28", "56"]);
  await node(page, "Reader", 3).click();
  await node(page, "Reader", 4).click();
  await expect(caption(page)).toContainText("hold 3 different blocks, and decoding needs 4");
  await node(page, "Reader", 5).click();
  await expect(caption(page)).toContainText("decodes the file exactly");
});

test("a row of the comparison opens its scenario", async ({ page, open }) => {
  await open("page=compare&k=4&lost=4");
  await expect(page.getByRole("rowheader")).toHaveCount(8);
  await page.getByRole("slider").press("End");
  await expect(page.locator(".stage")).toContainText("MDS point (0.63, 0.25)");
  await page.keyboard.press("Home");
  await page.getByRole("rowheader", { name: "Hadamard" }).click();
  await expect(page).toHaveURL(/code=hadamard&k=4&r=2&lost=4$/);
});
