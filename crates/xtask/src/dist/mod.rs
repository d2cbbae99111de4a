//! Turns Trunk's output in `dist/` into the finished site, the single file, the element and the npm package.

mod files;
mod library;
mod site;

use std::{fs, io::Write, path::Path};

use anyhow::{Result, ensure};
use base64::{Engine, prelude::BASE64_URL_SAFE};
use files::{EXTRAS, GLUE, MODULE, READER, minify, read_text};
use flate2::{Compression, write::GzEncoder};

use crate::{
    shell::{npx, run, which},
    tools,
};

/// The largest size of the single file, in bytes after gzip.
const SINGLE_FILE_LIMIT: usize = 1_600_000;

fn gzip(bytes: &[u8]) -> Result<Vec<u8>> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::best());
    encoder.write_all(bytes)?;
    Ok(encoder.finish()?)
}

/// The same format in about 5% fewer bytes, which takes some seconds.
fn gzip_thoroughly(bytes: &[u8]) -> Result<Vec<u8>> {
    let options = zopfli::Options { iteration_count: 5.try_into()?, maximum_block_splits: 200, ..Default::default() };
    let mut packed = Vec::new();
    zopfli::compress(options, zopfli::Format::Gzip, bytes, &mut packed)?;
    Ok(packed)
}

/// Changes wasm-bindgen's script so that it works in more pages.
fn patch_glue(path: &Path) -> Result<()> {
    const CHANGES: [(&str, &str); 2] = [
        // A page from `srcdoc` or a `data:` address cannot be the base of another address.
        ("new URL(document.currentScript.src, location.href).toString()", "document.currentScript.src"),
        // A translator may have replaced the node before which Yew wants to put another.
        ("arg0.insertBefore(arg1, arg2)", "arg0.insertBefore(arg1, arg2?.parentNode === arg0 ? arg2 : null)"),
    ];
    let mut glue = read_text(path)?;
    for (old, new) in CHANGES {
        ensure!(glue.contains(old), "wasm-bindgen's script no longer has `{old}`");
        glue = glue.replace(old, new);
    }
    Ok(fs::write(path, glue)?)
}

/// Optimises a WebAssembly module in place.
pub fn optimise_module(path: &Path) -> Result<()> {
    let features = ["bulk-memory", "nontrapping-float-to-int", "sign-ext", "reference-types", "multivalue", "simd"];
    // With similar functions side by side and not merged into their callers, gzip makes the download about 2% shorter.
    // The lowest addresses are the far end of the stack, so wasm-opt may take them to be unused.
    run(npx()
        .args([
            "wasm-opt",
            "-Os",
            "--one-caller-inline-max-function-size=0",
            "--low-memory-unused",
            "--reorder-functions-by-name",
            "--strip-debug",
        ])
        .args(features.map(|name| format!("--enable-{name}")))
        .arg(path)
        .arg("-o")
        .arg(path))
}

/// Finishes `dist/`. If `quick`, nothing is optimised or minified, and the npm package is left out.
pub fn finish(quick: bool) -> Result<()> {
    let folder = Path::new("dist");
    let is_optimised = !quick && which("npm").is_some();
    if !quick && !is_optimised {
        eprintln!("There is no npm here, so the files are not optimised and the npm package is not made.");
    }
    let page = read_text(folder.join("index.html"))?;
    patch_glue(&folder.join(GLUE))?;
    if is_optimised {
        tools::node_modules()?;
        [MODULE, READER].into_iter().try_for_each(|name| optimise_module(&folder.join(name)))?;
        site::script_names(&page)?.into_iter().try_for_each(|name| minify(&folder.join(name), &[]))?;
    }

    let compress = if is_optimised { gzip_thoroughly } else { gzip };
    // This alphabet needs no escapes, so the single file stays within Chromium's 2 MiB for a `data:` address.
    let pack = |name: &str| anyhow::Ok(BASE64_URL_SAFE.encode(compress(&fs::read(folder.join(name))?)?));
    let packed_module = pack(MODULE)?;
    let packed_extras = EXTRAS.into_iter().map(|(name, file)| Ok((name, pack(file)?))).collect::<Result<Vec<_>>>()?;
    let glue = read_text(folder.join(GLUE))?;
    let single_file = site::single_file(folder, &page, [&packed_module, &pack(GLUE)?], &packed_extras)?;
    if is_optimised {
        let size = gzip(single_file.as_bytes())?.len();
        eprintln!("dist/zigzag-lab.html is {} kB gzipped", size / 1000);
        ensure!(size <= SINGLE_FILE_LIMIT, "the single file is over its limit of {} kB", SINGLE_FILE_LIMIT / 1000);
    }
    fs::write(folder.join("zigzag-lab.html"), single_file)?;
    fs::write(folder.join("index.html"), site::add_hashes(folder, &page)?)?;
    fs::copy("web/pandoc/zigzag-lab.lua", folder.join("zigzag-lab.lua"))?;
    fs::copy("crates/scene/fonts/OFL.txt", folder.join("OFL.txt"))?;

    let library = library::source(&glue, &packed_module, &packed_extras)?;
    let element = folder.join("zigzag-lab.js");
    fs::write(&element, format!("(() => {{\n{library}}})();\n"))?;
    if is_optimised {
        minify(&element, &[])?;
        library::pack(&library, &element)?;
    }
    Ok(())
}
