// Encoding and repair of 16 MiB, beside Clay and Reed–Solomon codes.

import { median } from "./median.js";

/** In the order of `prepare` in src/lib.rs. */
const JOBS = ["lab_clay_ms", "clay_ms", "rs_ms", "copy_ms", "zigzag_ms", "borrowed_fused_ms", "borrowed_passes_ms"];
/** Each k and r, with the number of jobs that it has. At 10+4 the zigzag code has too many rows to be built. */
const SIZES = [[4, 2, JOBS.length], [6, 3, JOBS.length], [10, 4, JOBS.indexOf("zigzag_ms")]];

/**
 * Runs in the page. Each job's output is checked, and then the jobs take turns, so that they share the machine's moods.
 * @param {{ k: number, r: number, losses: number[], jobs: number, rounds: number }} task
 * @returns {Promise<number[][]>} each job's times
 */
async function time({ k, r, losses, jobs, rounds }) {
  const { instance } = await WebAssembly.instantiateStreaming(fetch("/target/bench.wasm"));
  const { prepare, run } = /** @type {Record<string, (...numbers: number[]) => number>} */ (instance.exports);
  /** @type {number[][]} */
  const times = Array.from({ length: jobs }, () => []);
  for (const lost of losses) {
    if (prepare(k, r, lost, 16 << 20) !== jobs) throw new Error("the jobs could not be set up");
    for (let warm = 0; warm < 4; warm++) {
      times.forEach((_, job) => {
        if (!run(job, 1)) throw new Error(`job ${job} gave a wrong result`);
      });
      // The engine compiles hot code again in the background.
      await new Promise((resolve) => setTimeout(resolve, 50));
    }
    for (let round = 0; round < rounds; round++) {
      times.forEach((list, job) => {
        // The first runs bring the job's own buffers back into the caches.
        for (let again = 0; again < 5; again++) {
          const start = performance.now();
          run(job, 0);
          if (again >= 2) list.push(performance.now() - start);
        }
      });
    }
  }
  return times;
}

/**
 * @param {import("@playwright/test").Browser} browser
 * @param {string} origin
 * @returns {Promise<object[]>}
 */
export async function measureBytes(browser, origin) {
  console.error("Encoding and repair, for a minute.");
  const page = await browser.newPage();
  await page.goto(`${origin}/host?isolated`);
  const rows = [];
  for (const [k, r, jobs] of SIZES) {
    for (const job of ["encode", "repair"]) {
      const losses = job === "encode" ? [-1] : [...Array(k).keys()];
      const times = await page.evaluate(time, { k, r, losses, jobs, rounds: Math.ceil(24 / losses.length) });
      rows.push({ job, k, r, ...Object.fromEntries(times.map((list, at) => [JOBS[at], median(list)])) });
    }
  }
  await page.close();
  return rows;
}
