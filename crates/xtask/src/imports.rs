//! Shortens the names of what the module imports. Each ends in a hash, which cannot be compressed and travels twice.

use anyhow::{Result, bail};
use wasm_encoder::{EntityType, ImportSection, Module, RawSection};
use wasmparser::{Parser, Payload, TypeRef};

/// The module with numbers for those names, and each old name with its new one.
pub fn with_short_imports(wasm: &[u8]) -> Result<(Vec<u8>, Vec<(String, String)>)> {
    let (mut module, mut names) = (Module::new(), Vec::new());
    for payload in Parser::new(0).parse_all(wasm) {
        match payload? {
            Payload::ImportSection(imports) => {
                let mut section = ImportSection::new();
                for import in imports {
                    let import = import?;
                    let TypeRef::Func(signature) = import.ty else { bail!("{} is not a function", import.name) };
                    let short = names.len().to_string();
                    section.import(import.module, &short, EntityType::Function(signature));
                    names.push((import.name.to_owned(), short));
                }
                module.section(&section);
            }
            other => _ = other.as_section().map(|(id, range)| module.section(&RawSection { id, data: &wasm[range] })),
        }
    }
    Ok((module.finish(), names))
}
