//! What the command says about a source.

use std::fmt::Write;

use crate::{CALC, Folder};

fn grammar(rules: &str) -> String {
    format!("pratt_grammar! {{\n    grammar G: char -> u8 {{\n        {rules}\n    }}\n}}\n")
}

#[test]
fn each_mistake_shows_its_place() {
    let options =
        (1..=5).map(|n| format!("#[cfg(o{n})] '{n}' => 1")).collect::<Vec<_>>().join(", ");
    let sources = [
        grammar("atom { 'é' => 1, 'é' => 2, x@Absent => x }"),
        grammar("atom { 'a' => { 1 + } }"),
        grammar("atom { 'a' => 1, #[cfg(unix)] 'a' => 2 }"),
        grammar(&format!("atom {{ {options} }}")),
        CALC.replace("#[token(\"-\")]", "#[token(\"+\")]"),
        "#[derive(Token)]\nstruct Tok;".to_owned(),
        format!("macro_rules! own {{ () => {{ {} }} }}", grammar("atom { 'a' => 1 }")),
        "own! { #[derive(Clone, Token)] enum Tok {} }".to_owned(),
        "const X: u8 = pratt_grammar!();".to_owned(),
        "pratt_grammar! {}".to_owned(),
        "fn main() { let = 1; }".to_owned(),
        "fn main() {".to_owned(),
        "fn".to_owned(),
        String::new(),
    ];
    let mut all = String::new();
    for source in sources.map(String::into_bytes).into_iter().chain([b"\n// caf\xe9".to_vec()]) {
        let outcome = Folder::with(&source).pratt("generate in.rs");
        assert_eq!((outcome.status, outcome.stdout.as_str()), (1, ""), "{}", outcome.stderr);
        writeln!(all, "{}", outcome.stderr).unwrap();
    }
    insta::assert_snapshot!(all);
}

#[test]
fn every_subcommand_reports_a_mistake_alike() {
    let folder = Folder::with(grammar("atom { x@Absent => x }"));
    let [generate, ebnf, diagram] =
        ["generate", "ebnf", "diagram"].map(|it| folder.pratt(&format!("{it} in.rs")));
    assert_eq!([ebnf.status, diagram.status], [1, 1]);
    assert_eq!([&ebnf.stderr, &diagram.stderr], [&generate.stderr; 2]);
}

#[test]
fn a_dead_rule_is_a_warning_unless_it_is_allowed() {
    let source =
        grammar("postfix field { a '.' 'n' => a }\n atom { 'n' => 1, 'n' '.' '{' '}' => 2 }");
    let outcome = Folder::with(&source).pratt("generate in.rs");
    assert!(outcome.status == 0 && outcome.stdout.contains("struct G"));
    assert!(
        outcome.stderr.starts_with("warning: ") && outcome.stderr.contains("in.rs:3:"),
        "{}",
        outcome.stderr
    );
    crate::made("generate", &source.replace("grammar G", "#[allow(deprecated)] grammar G"));
}

#[test]
fn deep_code_does_not_overflow() {
    let nested = |depth| format!("{}1{}", "(".repeat(depth), ")".repeat(depth));
    for (action, status) in [(nested(900), 0), (nested(100_000), 1), ("!".repeat(100_000) + "1", 1)]
    {
        let folder = Folder::with(grammar(&format!("atom {{ 'a' => {action} }}")));
        assert_eq!(folder.pratt("generate in.rs").status, status);
    }
}
