//! A generated file can be reviewed.

use std::process::Command;

use crate::{CALC, Folder, made};

fn has_lines(text: &str, wanted: &[&str]) -> bool {
    text.lines().map(str::trim).collect::<Vec<_>>().windows(wanted.len()).any(|it| it == wanted)
}

#[test]
fn the_header_names_the_source_within_its_package() {
    let folder = Folder::with("");
    folder.write("lib/Cargo.toml", "");
    folder.write("lib/src/calc.rs", CALC);
    let text = folder.pratt("generate ./lib/src/../src/calc.rs").stdout;
    let header = "// @generated from src/calc.rs. Edit that file, and then run:\n\
                  //     pratt generate src/calc.rs --output <this file>\n";
    assert!(text.starts_with(header), "{text}");
}

#[test]
fn what_is_no_macro_stays_as_written() {
    let (before, after) =
        ("fn  odd( ) { /* é */ }\n\n", "// The end.\nconst S: &str = \"pratt_runtime\";\n");
    let source = format!("#!/bin/sh\n//! See [`pratt_runtime::Span`].\n{before}{CALC}{after}");
    let text = made("generate", &source);
    assert!(
        text.starts_with("#!/bin/sh\n// @generated")
            && text.contains(before)
            && text.ends_with(after)
    );
    assert!(
        text.contains("//! See [`pratt_core::Span`].")
            && text.contains("// The lexer is elsewhere.")
    );
    assert_eq!(text.matches("pratt_runtime").count(), 1);
}

#[test]
fn an_action_keeps_its_text_and_its_comments() {
    let lines = ["// No fractions.", "let b = b.max( 0 );", "power(a, b, span!(b))"];
    assert!(has_lines(&made("generate", CALC), &lines));
}

#[test]
fn each_action_is_under_a_quote_of_its_rule() {
    let text = made("generate", CALC);
    let lines: Vec<_> = text.lines().map(str::trim).collect();
    for (action, quote) in [
        ("apply(Op::Add, a, b)", r#"// sum: a "+" b"#),
        ("apply(Op::Sub, a, b)", r#"// sum: a "-" b"#),
        ("-a", r#"// sign: "-" a"#),
        ("// No fractions.", r#"// power: a "^" b"#),
        ("n", "// atom: Num(n)"),
        ("e", r#"// atom: "(" e ")""#),
    ] {
        let before = &lines[..lines.iter().position(|it| *it == action).unwrap()];
        assert_eq!(before.iter().rfind(|it| it.starts_with("// ")), Some(&quote));
    }
}

#[test]
fn changing_an_action_changes_only_its_line() {
    let long = format!("a{}", " + 1 + b".repeat(30));
    let before = made("generate", CALC);
    for action in ["apply(Op::Add, a, b)", "a - b", &long] {
        let after = made("generate", &CALC.replace("apply(Op::Sub, a, b)", action));
        assert_eq!(after, before.replace("apply(Op::Sub, a, b)", action));
    }
}

#[test]
fn messages_space_a_pattern_as_those_of_the_macro_do() {
    for pattern in ["Num(_)", "Num(-1)", "Word { is_raw: true, .. }", "Op('a'..='z', _)", "T::A"] {
        let source =
            format!("pratt_grammar! {{ grammar G: T -> () {{ atom {{ {pattern} => () }} }} }}");
        assert!(made("generate", &source).contains(&format!("\"{pattern}\"")), "{pattern}");
    }
}

#[test]
fn only_logos_keeps_its_attributes() {
    let variants = "enum T { #[token(\"+\")] #[label(\"plus\")] Plus }";
    for (derives, expected) in [
        ("#[derive(Token)]", ["#[rustfmt::skip]", "enum T { Plus }"]),
        ("#[derive(Debug, Token, Clone,)]", ["#[derive(Debug, Clone,)]", "enum T { Plus }"]),
        (
            "#[derive(logos::Logos, Token)]",
            ["#[derive(logos::Logos)]", "enum T { #[token(\"+\")] Plus }"],
        ),
        (
            "#[derive(Token)]\n#[cfg_attr(x, derive(Logos))]",
            ["#[cfg_attr(x, derive(Logos))]", "enum T { #[cfg_attr(x, token(\"+\"))] Plus }"],
        ),
    ] {
        let text = made("generate", &format!("{derives}\n{variants}"));
        assert!(has_lines(&text, &expected), "{text}");
    }
}

#[test]
fn another_crates_derive_stays() {
    let other = "mod other {\n    use lexer::Token;\n    #[derive(Token)]\n    enum T {}\n}\n";
    assert!(made("generate", &format!("{CALC}{other}")).ends_with(other));
}

#[test]
fn a_crate_that_the_manifest_renames_keeps_its_name() {
    let text =
        made("generate", "pratt::pratt_grammar! { grammar G: char -> () { atom { 'a' => () } } }");
    assert!(text.contains("::pratt::__generated!") && !text.contains("pratt_core"));
}

#[test]
fn rustfmt_finds_nothing_to_change() {
    let folder =
        Folder::with(format!("{CALC}\nmod inner {{\n{}}}\n", CALC.replace("// The", "//")));
    assert_eq!(folder.run(Command::new("rustfmt").arg("in.rs")).status, 0);
    folder.pratt("generate in.rs --output out.rs");
    let outcome = folder.run(Command::new("rustfmt").args(["--check", "out.rs"]));
    assert_eq!(outcome.status, 0, "{}{}", outcome.stdout, outcome.stderr);
}
