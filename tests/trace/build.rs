//! A build script's copy of the runtime has no `trace`, although the program's has.

pratt_runtime::pratt_grammar! {
    grammar Sum: char -> u32 {
        infix left sum { a '+' b => a + b }
        atom           { '1' => 1 }
    }
}

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-env=SUM={:?}", Sum::parse("1+1".chars()));
}
