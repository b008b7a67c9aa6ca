//! Tells the crate what an old compiler lacks, and lets a macro match the crate's own version.

use std::path::Path;
use std::process::Command;
use std::{env, fs, io};

/// Each `cfg`, and the first minor version of Rust that does without it.
const LACKS: [(&str, u32); 4] = [
    ("no_impl_trait_in_traits", 75),
    ("no_diagnostic_namespace", 78),
    ("no_core_error", 81),
    ("no_const_mut", 83),
];

const IF_VERSION: &str = r#"
#[doc(hidden)]
#[macro_export]
macro_rules! __if_version {
    ("VERSION" { $($same:tt)* } $other:tt) => { $($same)* };
    ($version:tt $same:tt { $($other:tt)* }) => { $($other)* };
}
"#;

fn main() -> io::Result<()> {
    println!("cargo:rerun-if-changed=build.rs");
    let minor = minor_version().unwrap_or(u32::MAX);
    for (name, since) in LACKS {
        // An older cargo warns of this instruction.
        if minor >= 80 {
            println!("cargo:rustc-check-cfg=cfg({name})");
        }
        if minor < since {
            println!("cargo:rustc-cfg={name}");
        }
    }
    let folder = env::var_os("OUT_DIR").ok_or(io::ErrorKind::NotFound)?;
    let definition = IF_VERSION.replace("VERSION", env!("CARGO_PKG_VERSION"));
    fs::write(Path::new(&folder).join("version.rs"), definition)
}

fn minor_version() -> Option<u32> {
    let output = Command::new(env::var_os("RUSTC")?).arg("--version").output().ok()?;
    let version = String::from_utf8(output.stdout).ok()?;
    version.strip_prefix("rustc 1.")?.split('.').next()?.parse().ok()
}
