// `cargo xtask bench`: measures the release build in Chromium. docs/performance.md gives the method.

import { readFileSync } from "node:fs";
import { cpus } from "node:os";
import { gzipSync } from "node:zlib";
import { chromium } from "@playwright/test";
import { LAUNCH, NESTED, host } from "../tests/server.js";
import { measureBytes } from "./bytes.js";
import { measureFiles } from "./files.js";
import { measurePage } from "./page.js";

const server = await host();
const browser = await chromium.launch(LAUNCH);
try {
  const site = server.origin + NESTED;
  const results = {
    bytes: await measureBytes(browser, server.origin),
    ...(await measurePage(browser, site)),
    files: await measureFiles(browser, site),
    single_file_gzip_kb: gzipSync(readFileSync("dist/zigzag-lab.html"), { level: 9 }).length / 1000,
    machine: `${cpus().length} × ${cpus()[0].model}, Chromium ${browser.version()}`,
  };
  const json = JSON.stringify(results, (_, value) => (typeof value === "number" ? Math.round(value * 100) / 100 : value));
  if (process.argv.includes("--json")) {
    console.log(json);
  } else {
    for (const [name, value] of Object.entries(JSON.parse(json))) {
      console.log(`\n${name}`);
      console.table(value);
    }
  }
} finally {
  await browser.close();
  server.close();
}
