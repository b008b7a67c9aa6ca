fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    #[cfg(feature = "peers")]
    lalrpop::Configuration::new()
        .emit_rerun_directives(true)
        .set_in_dir("src/peers")
        .process()
        .expect("the grammar is valid");
}
