//! Shortens the names of what the module imports. Each ends in a hash, which cannot be compressed and travels twice.

use anyhow::{Result, bail, ensure};
use wasm_encoder::{EntityType, ImportSection, Module, RawSection};
use wasmparser::{Parser, Payload, TypeRef};

/// The module with numbers for those names. They are changed in its script too.
pub fn with_short_imports(wasm: &[u8], script: &mut String) -> Result<Vec<u8>> {
    let mut module = Module::new();
    for payload in Parser::new(0).parse_all(wasm) {
        match payload? {
            Payload::ImportSection(imports) => {
                let mut section = ImportSection::new();
                for import in imports {
                    let import = import?;
                    let TypeRef::Func(signature) = import.ty else { bail!("{} is not a function", import.name) };
                    let (long, short) = (format!("{}:", import.name), section.len().to_string());
                    ensure!(script.matches(&long).count() == 1, "wasm-bindgen's script does not define {long} once");
                    section.import(import.module, &short, EntityType::Function(signature));
                    *script = script.replace(&long, &format!("{short}:"));
                }
                module.section(&section);
            }
            other => _ = other.as_section().map(|(id, range)| module.section(&RawSection { id, data: &wasm[range] })),
        }
    }
    Ok(module.finish())
}
