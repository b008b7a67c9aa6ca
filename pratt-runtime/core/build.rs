//! Tells the crate what an old compiler lacks. A build without this script assumes a new one.

use std::env;
use std::process::Command;

/// Each `cfg`, and the first minor version of Rust that does without it.
const LACKS: [(&str, u32); 4] = [
    ("no_impl_trait_in_traits", 75),
    ("no_diagnostic_namespace", 78),
    ("no_core_error", 81),
    ("no_const_mut", 83),
];

fn main() {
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
}

fn minor_version() -> Option<u32> {
    let output = Command::new(env::var_os("RUSTC")?).arg("--version").output().ok()?;
    let version = String::from_utf8(output.stdout).ok()?;
    version.strip_prefix("rustc 1.")?.split('.').next()?.parse().ok()
}
