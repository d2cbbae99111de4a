import { defineConfig } from "@playwright/test";
import { LAUNCH } from "./tests/server.js";

export default defineConfig({
  testDir: "tests/browser",
  fullyParallel: true,
  forbidOnly: true,
  workers: 2,
  timeout: 180_000,
  expect: { timeout: 20_000 },
  reporter: "list",
  use: { viewport: { width: 1280, height: 800 }, actionTimeout: 20_000, launchOptions: LAUNCH },
});
