//! `cargo xtask`: everything it takes to build, serve, test and measure Zigzag Lab on a fresh machine.

mod bundle;
mod serve;
mod shell;
mod snip;
mod toolchain;
mod tools;

use std::path::PathBuf;

use anyhow::{Result, bail};
use shell::{cargo, npx, root, run};
use toolchain::Wasm;

const USAGE: &str = "\
Usage: cargo xtask <task>

  serve [--quick] [--port N]   build, serve dist/ on this machine, and open it
  build [--quick]              write the site, the single file and the npm package to dist/
  test                         run every formatter, linter and test
  hosts                        run the manual's recipes in Marp, pandoc, MkDocs, Sphinx, JupyterLab and Vite
  bench [--json]               measure the release build in Chromium

--quick skips the slow optimisations, for trying out a change.";

/// Where cargo leaves a module.
fn built(name: &str) -> PathBuf {
    format!("target/wasm/{}/release/{name}.wasm", toolchain::TARGET).into()
}

fn build(quick: bool) -> Result<()> {
    let wasm = Wasm::find()?;
    let mut trunk = wasm.command(tools::trunk()?)?;
    run(trunk.args(["build", "--release", "--cargo-profile", if quick { "quick" } else { "release" }]))?;
    run(wasm.cargo("build")?.args(["--release", "--package", "zigzag-unpack"]))?;
    bundle::finish(&built("zigzag_unpack"), quick)
}

/// Builds a module for WebAssembly as the page is built, and copies it to `target/<name>.wasm`.
fn module(wasm: &Wasm, selection: &[&str], output: &str, name: &str) -> Result<()> {
    run(wasm.cargo("build")?.arg("--release").args(selection))?;
    let copy = format!("target/{name}.wasm");
    std::fs::copy(built(output), &copy)?;
    bundle::optimise(copy.as_ref())
}

fn bench(flags: &[&str]) -> Result<()> {
    tools::node_modules()?;
    let chromium = tools::chromium()?;
    build(false)?;
    module(&Wasm::find()?, &["--package", "zigzag-bench"], "zigzag_bench", "bench")?;
    // Not through `run`, since the results belong on standard output.
    let status = shell::program("node")
        .arg("bench/run.js")
        .args(flags)
        .envs(chromium.map(|path| ("CHROMIUM", path)))
        .status()?;
    anyhow::ensure!(status.success(), "the benchmark failed");
    Ok(())
}

fn test() -> Result<()> {
    const STRICT: [&str; 4] = ["--all-targets", "--", "-D", "warnings"];
    let wasm = Wasm::find()?;
    tools::node_modules()?;
    let chromium = tools::chromium()?;
    tools::readers()?;
    run(cargo().args(["fmt", "--all", "--check"]))?;
    run(cargo().args(["clippy", "--locked"]).args(STRICT))?;
    run(wasm
        .cargo("clippy")?
        .args(["zigzag-web", "zigzag-bench", "zigzag-blocks", "zigzag-unpack"].map(|name| format!("--package={name}")))
        .args(&STRICT[1..]))?;
    run(npx().args(["tsc", "--project", "web"]))?;
    run(npx().args(["eslint", "--max-warnings", "0", "."]))?;
    run(npx().args(["stylelint", "web/styles/*.css"]))?;
    run(cargo().args(["test", "--locked"]))?;
    run(cargo().args(["build", "--locked", "--package", "zigzag-lab"]))?;
    build(false)?;
    module(
        &wasm,
        &["--package", "zigzag-blocks", "--example", "kernel_check"],
        "examples/kernel_check",
        "kernel_check",
    )?;
    run(npx().args(["playwright", "test"]).envs(chromium.map(|path| ("CHROMIUM", path))))
}

fn hosts() -> Result<()> {
    tools::node_modules()?;
    let (chromium, folder) = (tools::chromium()?, tools::hosts()?);
    build(false)?;
    let mut path = vec![folder.join("bin"), folder.join("node_modules/.bin")];
    path.extend(std::env::split_paths(&std::env::var_os("PATH").unwrap_or_default()));
    run(npx()
        .args(["playwright", "test", "--config", "tests/hosts"])
        .env("HOSTS", &folder)
        .env("PATH", std::env::join_paths(path)?)
        .envs(chromium.map(|path| ("CHROMIUM", path))))
}

fn main() -> Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let mut words: Vec<&str> = arguments.iter().map(String::as_str).collect();
    let quick = words.contains(&"--quick");
    words.retain(|&word| word != "--quick");
    std::env::set_current_dir(root())?;
    match words[..] {
        ["build"] => build(quick),
        ["serve"] => build(quick).and_then(|()| serve::serve(None)),
        ["serve", "--port", port] => match port.parse() {
            Ok(port) => build(quick).and_then(|()| serve::serve(Some(port))),
            Err(_) => bail!("--port takes a number up to 65535, not {port}"),
        },
        ["test"] if !quick => test(),
        ["hosts"] if !quick => hosts(),
        ["bench"] | ["bench", "--json"] if !quick => bench(&words[1..]),
        [] | ["help" | "--help" | "-h"] => {
            println!("{USAGE}");
            Ok(())
        }
        _ => bail!("cannot do `{}`\n\n{USAGE}", arguments.join(" ")),
    }
}
