import { createHash } from "node:crypto";
import { readFileSync, truncateSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { button, expect, test } from "./lab.js";

const caption = (scope) => scope.locator(".caption");
const fail = async (scope, node) => {
  await scope.locator(".nodes button").nth(node).click();
  await expect(scope.locator(".nodes button").nth(node)).toHaveText(/failed0 B/);
};

async function repair(scope) {
  await button(scope, "Repair").click();
  await expect(caption(scope)).toContainText("The digests match.");
}

test("the SIMD kernel agrees with the reference kernel", async ({ page, visit }) => {
  await visit("");
  const result = await page.evaluate(async () => {
    const { exports } = (await WebAssembly.instantiateStreaming(fetch("/target/kernel_check.wasm"))).instance;
    return [exports.is_simd(), exports.agreements(), exports.cases()];
  });
  expect(result).toEqual([1, 20_000, 20_000]);
});

test("the sample shows its damage, and is whole again after repair", async ({ page, open }) => {
  await open("page=file&k=4&r=2");
  await expect(caption(page)).toContainText("Encoded");
  const picture = () => page.locator("canvas").evaluate((canvas) => canvas.toDataURL());
  const whole = await picture();
  await fail(page, 1);
  expect(await picture()).not.toBe(whole);
  await repair(page);
  expect(await picture()).toBe(whole);
  const [sent, ordinary] = await page.locator(".meter").first().locator("li b").allTextContents();
  expect(sent.replace(",", "") / ordinary.replace(",", "")).toBeCloseTo(5 / 8, 2);
  await expect(page.locator(".side")).toContainText("A worker does the computing");
  for (const node of [0, 1, 2]) await fail(page, node);
  await expect(caption(page)).toContainText("Unrecoverable");
});

const STRIPE = 16 << 20;
for (const [link, lost] of [["k=4&r=2", [2]], ["code=anynode&k=4&r=2", [5]], ["code=coop&k=4&r=3", [0, 6]], ["code=shift&k=4&r=2", [1, 3]], ["code=rs&k=10&r=4", [0, 7, 12]]]) {
  test(`awkward files come back byte for byte with ${link}`, async ({ page, open }) => {
    await open(`page=file&${link}`);
    for (const [size, name] of [[0, "empty"], [1, "a b.tar.gz"], [3, "<b>$x$&amp;.txt"], [5, "résumé 数据.bin"], [STRIPE - 1, "-.x"], [STRIPE + 1, "last.bin"]]) {
      const buffer = Buffer.alloc(size).fill("Zigzag, then zeros.", 0, size - (size >> 3));
      const digest = createHash("sha256").update(buffer).digest("hex");
      writeFileSync(test.info().outputPath(name), buffer);
      await page.setInputFiles("input[type=file]", test.info().outputPath(name));
      await expect(page.locator("code")).toHaveText([digest]);
      await expect(page.locator("bdi")).toHaveText(name);
      for (const node of lost) await fail(page, node);
      await repair(page);
      await expect(page.locator("code")).toHaveText([digest, digest]);
      const [download] = await Promise.all([page.waitForEvent("download"), button(page, "Download the file").click()]);
      expect(readFileSync(await download.path()).equals(buffer)).toBe(true);
      if (!name.includes("<")) expect(download.suggestedFilename()).toBe(name);
    }
  });
}

test("a large file can be cancelled, and one over 512 MiB is refused", async ({ page, open }, info) => {
  const file = info.outputPath("large.bin");
  await open("page=file&k=4&r=2");
  await expect(caption(page)).toContainText("Encoded");
  writeFileSync(file, "");
  truncateSync(file, 400 << 20);
  await page.setInputFiles("input[type=file]", file);
  await button(page, "Cancel").click();
  await expect(caption(page)).toHaveText("Cancelled.");
  truncateSync(file, (512 << 20) + 1);
  await page.setInputFiles("input[type=file]", file);
  await expect(caption(page)).toContainText("the limit is 512 MiB");
  await button(page, "Use the sample").click();
  await expect(caption(page)).toContainText("Encoded");
});

test("where the browser lends no digest, as on plain HTTP, the lab's own gives the same", async ({ page, origin }, info) => {
  const buffer = Buffer.alloc((40 << 20) + 3, "More than one slice. ");
  writeFileSync(info.outputPath("file.bin"), buffer);
  await page.addInitScript(() => delete Crypto.prototype.subtle);
  await page.goto(`${origin}/strict/?page=file&k=4&lost=0`);
  await page.setInputFiles("input[type=file]", info.outputPath("file.bin"));
  await expect(page.locator("code")).toHaveText(createHash("sha256").update(buffer).digest("hex"));
  await repair(page);
});

test("it works from the single file, in a sandbox, and where workers are refused", async ({ page, origin, site, visit }) => {
  await page.goto(`${pathToFileURL(resolve("dist/zigzag-lab.html"))}?page=file&k=4&lost=0`);
  await repair(page);
  await visit(`<iframe title="Figure" sandbox="allow-scripts" width="900" height="700" src="${site}zigzag-lab.html?page=file&k=4&lost=0"></iframe>`);
  await repair(page.frameLocator("iframe"));
  await page.goto(`${origin}/strict/?page=file&k=4&lost=0`);
  await repair(page);
  await expect(page.locator(".side")).toContainText("the page computes in slices");
});
