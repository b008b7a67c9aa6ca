//! Does what `pratt generate` does, for `tests/checked_in`.

use std::error::Error;
use std::fmt::Write;
use std::fs;
use std::path::Path;

/// A module for each file of the folder, with that file generated.
pub fn modules(folder: &Path) -> Result<String, Box<dyn Error>> {
    println!("cargo::rerun-if-changed={}", folder.display());
    let mut modules = String::new();
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        let name = path.file_stem().unwrap_or_default().display();
        writeln!(modules, "mod {name} {{\n{}}}", pratt_codegen::generate(&path)?.text())?;
    }
    Ok(modules)
}
