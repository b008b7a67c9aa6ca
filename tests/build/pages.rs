//! Finds the Rust in the README and the manual.

use std::path::Path;
use std::{fs, io};

pub const MANUAL: &str = "pratt-runtime/manual";

/// A module for each page, with the page as its documentation.
pub fn doctests(root: &Path) -> io::Result<String> {
    let manual = root.join(MANUAL);
    println!("cargo::rerun-if-changed={}", manual.display());
    let mut pages = Vec::new();
    for entry in fs::read_dir(manual)? {
        pages.push(entry?.path());
    }
    pages.retain(|page| page.is_file() && page.extension().is_some_and(|end| end == "md"));
    pages.sort();
    let pages = pages.iter().map(|page| module("manual", page));
    Ok(pages.chain([module("root", &root.join("README.md"))]).collect())
}

fn module(folder: &str, page: &Path) -> String {
    let name = identifier(&page.file_stem().unwrap_or_default().to_string_lossy());
    let path = page.to_string_lossy();
    format!("#[doc = include_str!({path:?})]\nmod {folder}_{name} {{}}\n")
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
