//! What the macro emits.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::{calculator, everything, expand};

#[test]
fn the_calculator_expands_to_a_loop_that_a_person_can_read() {
    let file = syn::parse2(expand(&calculator())).unwrap();
    let text = prettyplease::unparse(&file);
    // The table's data is long, and the parser does not read it.
    let (before, table) = text.split_once("TABLE").unwrap();
    let (_, after) = table.split_once("\n        };").unwrap();
    insta::assert_snapshot!("calculator", format!("{before}TABLE: …;{after}"));
}

#[test]
fn a_grammar_pays_only_for_the_features_that_it_uses() {
    let (plain, full) = (expand(&calculator()).to_string(), expand(&everything()).to_string());
    let machinery = [
        "Scope",
        "Guide",
        "attempt",
        "note_class",
        "note_dynamic",
        "stalled",
        "__alloc",
        "__mark",
        "Lookahead",
    ];
    for name in machinery {
        assert!(full.contains(name) && !plain.contains(name), "{name}");
    }
}

#[test]
fn nothing_emitted_is_unsafe_or_dynamic() {
    let is_banned = |tree: &proc_macro2::TokenTree| {
        matches!(&*tree.to_string(), "unsafe" | "dyn" | "compile_error")
    };
    let expansion = expand(&everything());
    assert!(!crate::code::contains(expansion.clone(), &is_banned), "{expansion}");
}

#[test]
fn a_broken_grammar_keeps_its_other_actions_at_their_places() {
    let grammar = r#"grammar E(p: &mut P): Tok -> u8 {
        infix left sum { a "+" b => p.kept1(a, b), a "-" b => , a "+" b => p.kept2(a, b) }
        prefix         { "-" a => a }
        postfix call   { f "(" xs:[x => p.kept3(x); ","]* ")" => p.kept4(f, xs), a "%" b => kept5 }
        atom           { Num(n) if(p.kept6(n)) do { kept7 } => n, x@Unknown "!" => kept8 }
    }"#;
    let expansion = expand(&grammar.parse().unwrap());
    let file: syn::File = syn::parse2(expansion.clone()).unwrap();
    assert!(prettyplease::unparse(&file).contains("Some(Tok::Num(n)) = __rt::None::<Tok>"));
    for name in (1..=8).map(|number| format!("kept{number}")) {
        let is_in_place = |tree: &proc_macro2::TokenTree| {
            tree.to_string() == name && grammar[tree.span().byte_range()] == name
        };
        assert!(crate::code::contains(expansion.clone(), &is_in_place), "{name}");
    }
}

#[test]
fn the_expansion_grows_linearly_with_the_table() {
    let level = |index: usize| {
        let name = format_ident!("level{index}");
        let [left, mixfix, prefix, postfix] = ["+", "?", "-", "!"].map(|it| format!("{it}{index}"));
        quote! {
            infix left #name { a #left b => a + b + #index, a #mixfix b ":" c => a + b + c }
            prefix #name     { #prefix a => a }
            postfix #name    { a #postfix => a }
        }
    };
    let size = |levels: usize| {
        let levels: TokenStream = (0..levels).map(level).collect();
        let text = expand(&quote!(grammar Wide: Tok -> usize { #levels atom { Num(n) => n } }))
            .to_string();
        assert!(!text.contains("compile_error"));
        text.split_whitespace().count()
    };
    let [ten, twenty, forty] = [10, 20, 40].map(size);
    // Among many arms, the frames that hold them come a few at a time.
    let (first, second) = (twenty - ten, forty - twenty);
    assert!(second.abs_diff(2 * first) < first / 25, "{first} words more, then {second}");
}
