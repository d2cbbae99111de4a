import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { button, expect, test } from "./lab.js";

const CLI = resolve(process.env.CARGO_TARGET_DIR ?? "target", "debug/zigzag-lab");
const run = (program, words, cwd) => execFileSync(program, words, { cwd, encoding: "utf8", maxBuffer: 1 << 26 });

test("the page saves the same files as the command", async ({ page, open }) => {
  const link = "v=2&lost=1&step=4";
  await open(link);
  await button(page, "Share").click();
  const save = async (name) => {
    const [download] = await Promise.all([page.waitForEvent("download"), button(page, name).click()]);
    return readFileSync(await download.path());
  };
  await button(page, "Offline file").click();
  expect(String(await save("Download this scenario"))).toContain('content="v=2&amp;code=zigzag&amp;k=3&amp;r=2&amp;lost=1&amp;step=solve-2"');
  await button(page, "Figure").click();
  const svg = String(await save("SVG"));
  expect(svg).toBe(run(CLI, ["render", link]));
  expect(String(await save("Beamer"))).toBe(run(CLI, ["render", link, "--beamer"]));
  expect(String(await save("JSON"))).toBe(run(CLI, ["report", link]));
  expect(String(await save("TikZ"))).toContain("\\begin{tikzpicture}");
  const png = await save("PNG");
  expect([png.subarray(1, 4).toString(), png.readUInt32BE(16)]).toEqual(["PNG", 2 * Number(/width="(\d+)"/.exec(svg)[1])]);
});

for (const link of [
  "lost=1", "r=3&lost=0,1", "lost=3", "k=8&lost=2", "lost=0&errors=1:0:1", "r=3&vectors=00,10,01,11&lost=0", "code=anynode&lost=2",
  "code=hadamard&lost=0", "code=coop&lost=0,1", "v=2&code=coop&lost=0,1&notation=paper", "code=shift&lost=0,1,2", "code=ring&lost=1,2", "page=compare", "code=rs&lost=1", "code=table&lost=0",
]) {
  test(`TikZ for ${link} compiles alone, in notes and as slides`, () => {
    const folder = test.info().outputPath();
    mkdirSync(folder, { recursive: true });
    run(CLI, ["render", `${link}&step=2`, "-o", "figure.tex"], folder);
    run(CLI, ["render", link, "--beamer", "-o", "slides.tex"], folder);
    writeFileSync(join(folder, "notes.tex"), "\\documentclass{article}\\usepackage{tikz}\\begin{document}\\input{figure}\\newpage After.\\end{document}");
    const pages = (name) => {
      const log = run("pdflatex", ["-interaction=nonstopmode", "-halt-on-error", name], folder);
      expect(log).not.toMatch(/Overfull \\[hv]box \(\d\d/);
      return Number(/\((\d+) pages?/.exec(log)[1]);
    };
    expect(["figure", "notes", "slides"].map(pages)).toEqual([1, 2, JSON.parse(run(CLI, ["report", link])).steps.length]);
  });
}

test("the packed npm package works outside the checkout, in Node and in a page", async ({ page, visit }) => {
  const folder = mkdtempSync(join(tmpdir(), "zigzag-package-"));
  try {
    writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
    run("npm", ["install", "--offline", "--no-audit", resolve("dist", readdirSync("dist").find((name) => name.endsWith(".tgz")))], folder);
    writeFileSync(join(folder, "use.js"), `import { report, svg } from "zigzag-lab";
      let refusal; try { report("k=0"); } catch (error) { refusal = error.message; }
      console.log(JSON.stringify([report("lost=1"), svg(""), refusal]));`);
    expect(JSON.parse(run("node", ["use.js"], folder))).toEqual([
      JSON.parse(run(CLI, ["report", "lost=1"])), run(CLI, ["render", ""]), "k=0 is not allowed. With code=zigzag and r=2, k may be from 2 to 14.",
    ]);

    await page.route("**/index.js", (route) => route.fulfill({ path: join(folder, "node_modules/zigzag-lab/index.js") }));
    await visit('<script type="module">import { mount } from "/index.js"; window.lab = mount(document.body, "lost=1");</script>');
    await expect(page.locator("[data-state=read]")).toHaveCount(8);
    expect(await page.evaluate(() => window.lab.link)).toBe("v=2&code=zigzag&k=3&r=2&lost=1");
  } finally {
    rmSync(folder, { recursive: true });
  }
});
