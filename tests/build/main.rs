//! Writes the Rust that the tests include: the manual's pages, and generated grammars.

mod checked_in;
mod grammars;
mod pages;
mod vocabulary;

use std::path::Path;
use std::{env, error::Error, fs};

fn main() -> Result<(), Box<dyn Error>> {
    let root = Path::new(&env::var("CARGO_MANIFEST_DIR")?).join("..");
    let out = env::var("OUT_DIR")?;
    let write = |name: &str, text: &str| fs::write(Path::new(&out).join(name), text);

    write("pages.rs", &pages::doctests(&root, Path::new(&out))?)?;
    write("vocabulary.rs", &vocabulary::source())?;
    for page in ["recipes.md", "lossless-trees.md", "runtime-operators.md"] {
        for recipe in pages::recipes(&fs::read_to_string(root.join(pages::MANUAL).join(page))?) {
            write(&format!("recipe_{}.rs", recipe.name), recipe.items)?;
        }
    }

    println!("cargo::rerun-if-env-changed=PRATT_GRAMMARS");
    write("grammars.rs", &grammars::all())?;
    write("twins_source.rs", &grammars::twins())?;
    write("twins.rs", pratt_codegen::generate(Path::new(&out).join("twins_source.rs"))?.text())?;
    write("checked_in.rs", &checked_in::modules(&root.join("tests/tests/checked_in/sources"))?)?;
    Ok(())
}
