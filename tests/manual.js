// The manual's own text, and the command, for the tests that follow its recipes.

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { delimiter, dirname, resolve } from "node:path";

export const CLI = resolve(process.env.CARGO_TARGET_DIR ?? "target", "debug/zigzag-lab");

/** The first block of code in a language under a heading of one of the docs. */
export function recipe(doc, heading, language) {
  const text = readFileSync(`docs/${doc}.md`, "utf8");
  return new RegExp(`\n## ${heading}\n[^]*?\n(\`{3,})${language}\n([^]*?\n)\\1\n`).exec(text)[2];
}

export const run = (program, words, cwd, env) => execFileSync(program, words, { cwd, env, encoding: "utf8", maxBuffer: 1 << 26, stdio: ["ignore", "pipe", "pipe"] });

/** Runs lines of shell in a folder, with the command at hand. */
export const shell = (lines, cwd) => run("sh", ["-ec", lines], cwd, { ...process.env, PATH: dirname(CLI) + delimiter + process.env.PATH });
