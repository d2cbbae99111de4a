import { defineConfig } from "@playwright/test";
import { LAUNCH } from "./tests/server.js";

export default defineConfig({
  testDir: "tests",
  testIgnore: "hosts/**",
  fullyParallel: true,
  forbidOnly: true,
  // The tags of tests whose programs `cargo xtask test` could not install.
  grepInvert: process.env.WITHOUT ? new RegExp(process.env.WITHOUT) : undefined,
  workers: 2,
  timeout: 180_000,
  expect: { timeout: 20_000 },
  reporter: "list",
  use: { viewport: { width: 1280, height: 800 }, actionTimeout: 20_000, launchOptions: LAUNCH },
});
