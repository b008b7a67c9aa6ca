//! Writes the Rust that the tests include: the manual's pages, and generated tables and grammars.

#[path = "../src/tables/description.rs"]
#[allow(dead_code, reason = "the library uses the rest")]
mod description;
#[path = "../src/tables/generate.rs"]
mod generate;
mod grammars;
mod pages;
mod tables;
mod vocabulary;

use std::ops::Range;
use std::path::Path;
use std::{env, error::Error, fs};

/// Each table is compiled twice, so more of them mostly cost build time.
const TABLES: u64 = 24;
const GRAMMARS: Range<u64> = 0..8;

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

    // `PRATT_FIRST_SEED=1000 cargo test` tries other tables.
    println!("cargo::rerun-if-env-changed=PRATT_FIRST_SEED");
    let first: u64 = env::var("PRATT_FIRST_SEED").map_or(Ok(0), |seed| seed.parse())?;
    write("tables.rs", &tables::all(first..first + TABLES))?;

    println!("cargo::rerun-if-env-changed=PRATT_GRAMMARS");
    write("grammars.rs", &grammars::all(&pratt_oracle::seeds(GRAMMARS)))?;
    Ok(())
}
