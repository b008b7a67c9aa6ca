//! Finds the Rust in the README, the manual and the doc comments of `pratt-core`.

use std::path::{Path, PathBuf};
use std::{fs, io};

pub const MANUAL: &str = "pratt-runtime/manual";

/// In its edition rustdoc builds each example alone, a second each. Here they are one program.
const CORE: &str = "pratt-runtime/core/src";

/// A module for each page and each source file, with that text as its documentation.
pub fn doctests(root: &Path, out: &Path) -> io::Result<String> {
    let mut modules = module("readme", &root.join("README.md"));
    for page in files(&root.join(MANUAL), "md")? {
        modules += &module(&name(root, &page), &page);
    }
    for source in files(&root.join(CORE), "rs")? {
        let name = name(root, &source);
        let page = out.join(&name).with_extension("md");
        fs::write(&page, doc_comments(&fs::read_to_string(source)?))?;
        modules += &module(&name, &page);
    }
    Ok(modules)
}

fn files(folder: &Path, extension: &str) -> io::Result<Vec<PathBuf>> {
    println!("cargo::rerun-if-changed={}", folder.display());
    let mut found = Vec::new();
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        if path.is_dir() {
            found.extend(files(&path, extension)?);
        } else if path.extension().is_some_and(|it| it == extension) {
            found.push(path);
        }
    }
    found.sort();
    Ok(found)
}

/// Other lines become empty, so that a failing example is reported at its line in the source.
fn doc_comments(source: &str) -> String {
    let lines = source.lines().map(str::trim_start).map(|line| {
        let text = line.strip_prefix("///").or_else(|| line.strip_prefix("//!"));
        text.map_or("", |text| text.strip_prefix(' ').unwrap_or(text))
    });
    lines.collect::<Vec<_>>().join("\n")
}

fn name(root: &Path, file: &Path) -> String {
    identifier(&file.strip_prefix(root).unwrap_or(file).with_extension("").to_string_lossy())
}

fn module(name: &str, page: &Path) -> String {
    let path = page.to_string_lossy();
    format!("#[doc = include_str!({path:?})]\nmod {name} {{}}\n")
}

/// The first Rust block under a heading of a page.
pub struct Recipe<'a> {
    /// The heading up to its colon, as an identifier.
    pub name: String,
    /// The block without its `main`.
    pub items: &'a str,
}

pub fn recipes(page: &str) -> impl Iterator<Item = Recipe<'_>> {
    page.split("\n## ").filter_map(|section| {
        let (heading, _) = section.split_once([':', '\n'])?;
        let (_, block) = section.split_once("```rust")?;
        let (items, _) = block.split_once("fn main()")?;
        Some(Recipe { name: identifier(heading), items })
    })
}

fn identifier(text: &str) -> String {
    text.trim().to_lowercase().replace(|c: char| !c.is_ascii_alphanumeric(), "_")
}
