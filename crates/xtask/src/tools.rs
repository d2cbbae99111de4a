//! Finding each tool, and installing it if it is missing.

use std::{
    fs,
    path::{Path, PathBuf},
    process::Command,
};

use anyhow::{Result, ensure};

use crate::shell::{apt, cache, can_apt, cargo, npx, output, program, run, which};

/// The program from `PATH` if its version fits, and else from the cache, where it is built on first use.
fn cargo_tool(name: &str, package: &str, version: &str, flags: &[&str]) -> Result<PathBuf> {
    let fits = |path: &PathBuf| {
        output(Command::new(path).arg("--version")).is_some_and(|text| text.split(' ').any(|word| word == version))
    };
    let folder = cache()?.join("tools");
    let cached = folder.join("bin").join(format!("{name}{}", std::env::consts::EXE_SUFFIX));
    if let Some(found) = which(name).into_iter().chain([cached.clone()]).find(fits) {
        return Ok(found);
    }
    eprintln!("Building {package} {version}. This takes a few minutes, once.");
    run(cargo()
        .args(["install", "--locked", "--force", &format!("{package}@{version}")])
        .args(flags)
        .arg("--root")
        .arg(&folder))?;
    Ok(cached)
}

pub fn trunk() -> Result<PathBuf> {
    cargo_tool("trunk", "trunk", "0.21.14", &["--debug"])
}

/// The version must be that of the crate in `web/Cargo.toml`.
pub fn wasm_bindgen() -> Result<PathBuf> {
    cargo_tool("wasm-bindgen", "wasm-bindgen-cli", "0.2.126", &[])
}

/// Installs the npm packages, unless they are those of the lock file already.
pub fn node_modules() -> Result<()> {
    ensure!(which("npm").is_some(), "this needs Node.js 20 or later, with npm; install it and try again");
    let (lock, stamp) = (fs::read("package-lock.json")?, Path::new("node_modules/.installed-lock"));
    if fs::read(stamp).ok().as_ref() != Some(&lock) {
        run(program("npm").args(["ci", "--no-audit", "--no-fund"]))?;
        fs::write(stamp, lock)?;
    }
    Ok(())
}

/// The browser for tests and benchmarks; none if Playwright is to use its own.
pub fn chromium() -> Result<Option<PathBuf>> {
    let find = || {
        std::env::var_os("CHROMIUM")
            .map(PathBuf::from)
            .or_else(|| ["chromium", "chromium-browser", "google-chrome"].into_iter().find_map(which))
    };
    if find().is_none() {
        if can_apt() {
            apt(&["chromium", "fonts-dejavu-core"])?;
        } else {
            run(npx().args(["playwright", "install", "chromium"]))?;
        }
    }
    Ok(find())
}

/// The programs that the manual has recipes for, in a folder of the cache. Gives the folder.
pub fn hosts() -> Result<PathBuf> {
    let folder = cache()?.join("hosts");
    if which("pandoc").is_none() || output(program("python3").args(["-c", "import ensurepip"])).is_none() {
        apt(&["pandoc", "python3-venv"])?;
    }
    run(program("python3").args(["-m", "venv"]).arg(&folder))?;
    run(Command::new(folder.join("bin/pip")).args(["install", "--quiet", "mkdocs", "sphinx", "jupyterlab"]))?;
    let packages = ["@marp-team/marp-cli", "vite6@npm:vite@6", "vite"];
    run(program("npm").args(["install", "--no-audit", "--no-fund", "--prefix"]).arg(&folder).args(packages))?;
    Ok(folder)
}

/// pdflatex with TikZ and Beamer, librsvg and Poppler, for the tests of exported figures.
pub fn readers() -> Result<()> {
    let has = |file: &str| output(program("kpsewhich").arg(file)).is_some();
    if which("pdflatex").is_none() || !has("tikz.sty") || !has("beamer.cls") {
        apt(&["texlive-latex-base", "texlive-latex-recommended", "texlive-pictures"])?;
    }
    if which("rsvg-convert").is_none() || which("pdftotext").is_none() {
        apt(&["librsvg2-bin", "poppler-utils"])?;
    }
    Ok(())
}
