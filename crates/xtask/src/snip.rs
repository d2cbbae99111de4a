//! Makes the functions that begin a panic trap at once. A module aborts on a panic and prints nothing either way, so
//! the optimiser can then drop all that would have prepared the message.

use anyhow::Result;
use wasm_encoder::{CodeSection, Function, Instruction, Module, RawSection};
use wasmparser::{KnownCustom, Name, Parser, Payload, TypeRef};

/// Parts of the names of those functions.
const PANICS: [&str; 10] = [
    "panicking::panic",
    "panicking::assert_failed",
    "unwrap_failed",
    "expect_failed",
    "slice_index_fail",
    "slice_error_fail",
    "len_mismatch_fail",
    "handle_alloc_error",
    "raw_vec::handle_error",
    "panic_already",
];

/// The places of those functions among the module's own.
fn panics(wasm: &[u8]) -> Result<Vec<u32>> {
    let (mut imported, mut found) = (0, Vec::new());
    for payload in Parser::new(0).parse_all(wasm) {
        match payload? {
            Payload::ImportSection(imports) => {
                imported = imports.into_iter().flatten().filter(|import| matches!(import.ty, TypeRef::Func(_))).count();
            }
            Payload::CustomSection(section) => {
                let KnownCustom::Name(names) = section.as_known() else { continue };
                let functions =
                    names.flatten().find_map(|name| if let Name::Function(all) = name { Some(all) } else { None });
                let named = functions.into_iter().flatten().flatten();
                found.extend(named.filter(|function| PANICS.iter().any(|part| function.name.contains(part))));
            }
            _ => {}
        }
    }
    Ok(found.iter().filter_map(|function| function.index.checked_sub(imported as u32)).collect())
}

pub fn snipped(wasm: &[u8]) -> Result<Vec<u8>> {
    let panics = panics(wasm)?;
    let mut trap = Function::new([]);
    trap.instruction(&Instruction::Unreachable).instruction(&Instruction::End);
    let (mut module, mut code, mut functions) = (Module::new(), CodeSection::new(), 0);
    for payload in Parser::new(0).parse_all(wasm) {
        match payload? {
            Payload::CodeSectionStart { count, .. } => functions = count,
            Payload::CodeSectionEntry(body) => {
                if panics.contains(&code.len()) {
                    code.function(&trap)
                } else {
                    code.raw(body.as_bytes())
                };
                if code.len() == functions {
                    module.section(&code);
                }
            }
            other => _ = other.as_section().map(|(id, range)| module.section(&RawSection { id, data: &wasm[range] })),
        }
    }
    Ok(module.finish())
}
