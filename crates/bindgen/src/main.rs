//! As much of the `wasm-bindgen` command as Trunk uses for this page. The real command calls the same library, but
//! comes with a test runner, a web server and TLS, which take minutes to build.

use anyhow::{Result, bail};
use wasm_bindgen_cli_support::Bindgen;

fn main() -> Result<()> {
    let mut bindgen = Bindgen::new();
    let mut folder = String::from(".");
    for argument in std::env::args().skip(1) {
        match argument.split_once('=').unwrap_or((&argument, "")) {
            ("--version", _) => {
                println!("wasm-bindgen {}", wasm_bindgen_shared::version());
                return Ok(());
            }
            ("--target", "no-modules") => _ = bindgen.no_modules(true)?,
            ("--no-typescript", _) => _ = bindgen.typescript(false),
            ("--out-name", name) => _ = bindgen.out_name(name),
            ("--out-dir", path) => folder = path.into(),
            _ if argument.starts_with('-') => bail!("{argument} is not known here; add it to crates/bindgen"),
            _ => _ = bindgen.input_path(&argument),
        }
    }
    bindgen.omit_default_module_path(false).generate(folder)
}
