//! The two forms of the page: the site, whose files are named after their contents, and the single file.

use std::{fs, path::Path};

use anyhow::{Context, Result, ensure};
use sha2::{Digest, Sha256};

use super::files::{EXTRAS, GLUE, MODULE, read_text};

/// The number of hexadecimal digits of a hash in a file's name.
const HASH_DIGITS: usize = 16;

/// A `<script>` element of Trunk's page.
struct Script<'a> {
    /// The whole element.
    element: &'a str,
    /// The name of the file that it loads.
    name: &'a str,
}

fn scripts(page: &str) -> Result<Vec<Script<'_>>> {
    const END: &str = "</script>";
    let script = |(start, _)| {
        let rest: &str = &page[start..];
        let element = &rest[..rest.find(END)? + END.len()];
        let address = element.split_once("src=\"")?.1.split_once('"')?.0;
        Some(Script { element, name: address.trim_start_matches("./") })
    };
    page.match_indices("<script").map(script).collect::<Option<_>>().context("a script in index.html loads no file")
}

/// The names of the files that a page's scripts load.
pub fn script_names(page: &str) -> Result<Vec<&str>> {
    Ok(scripts(page)?.iter().map(|script| script.name).collect())
}

/// The page with its scripts and its files written into it. The files and wasm-bindgen's glue are gzipped and in base 64.
///
/// The files for lessons come last, so that the page can start while they are still arriving.
pub fn single_file(
    folder: &Path,
    page: &str,
    [packed_module, packed_glue]: [&str; 2],
    packed_extras: &[(&str, String)],
) -> Result<String> {
    let (before, preload) =
        page.split_once("<link rel=\"preload\"").context("index.html does not preload its module")?;
    let mut single = format!("{before}{}", preload.split_once('>').context("the preload link is not closed")?.1);
    for Script { element, name } in scripts(page)? {
        let code = read_text(folder.join(name))?;
        ensure!(!code.contains("</script") && !code.contains("<!--"), "{name} cannot be written into a page");
        let inline = if name == GLUE {
            format!(
                "<script id=\"module\" type=\"application/octet-stream\">{packed_module}</script>\n<script id=\"glue\" type=\"application/octet-stream\">{packed_glue}</script>"
            )
        } else {
            format!("<script>{code}</script>")
        };
        single = single.replace(element, &inline);
    }
    let end = single.rfind("</body>").context("index.html has no body")?;
    let extra = |(name, packed): &(&str, String)| {
        format!("<script data-extra=\"{name}\" type=\"application/octet-stream\">{packed}</script>")
    };
    single.insert_str(end, &packed_extras.iter().map(extra).collect::<String>());
    Ok(single)
}

/// Puts the hash of its contents in the name of each file that a page loads, and returns the page with those names.
pub fn add_hashes(folder: &Path, page: &str) -> Result<String> {
    let mut renamed_page = page.to_owned();
    for name in script_names(page)?.into_iter().chain([MODULE]).chain(EXTRAS.map(|(_, file)| file)) {
        let hash = format!("{:x}", Sha256::digest(fs::read(folder.join(name))?));
        let hashed_name = name.replacen('.', &format!("-{}.", &hash[..HASH_DIGITS]), 1);
        fs::rename(folder.join(name), folder.join(&hashed_name))?;
        renamed_page = renamed_page.replace(&format!("/{name}\""), &format!("/{hashed_name}\""));
    }
    Ok(renamed_page)
}
