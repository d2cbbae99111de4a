import { button, expect, test } from "./lab.js";

const screen = (page, number) => page.locator(`[data-screen="${number - 1}"]`);

for (const [device, viewport] of [["laptop", { width: 1280, height: 800 }], ["phone", { width: 390, height: 844 }]]) {
  test(`on a ${device}, the zigzag is invented by an exchange and a sign`, async ({ page, open }) => {
    await page.setViewportSize(viewport);
    await open("v=2&lesson=invent");
    await screen(page, 1).locator(".live").scrollIntoViewIfNeeded();
    await expect(screen(page, 2)).toBeHidden();
    await button(screen(page, 1), "q0 = a0 − b1").click();
    await expect(screen(page, 1).locator(".solved")).toHaveText("✓ Solved");

    await screen(page, 2).locator(".live").scrollIntoViewIfNeeded();
    await expect(screen(page, 2).locator(".caption")).toContainText("the rank of what is left is 3");
    await button(screen(page, 2), "q1 = a1 + b0").focus();
    await page.keyboard.press("Enter");
    await expect(screen(page, 2).locator(".solved")).toHaveText("✓ Solved");
    await expect(page.getByRole("heading", { name: "Why a sign is enough" })).toBeVisible();
    await expect(page).toHaveURL(/q1=a1\.b0&options=/);
  });
}
