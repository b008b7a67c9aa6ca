//! The advice in an error, followed to the letter, gives a grammar that compiles with every rule alive.

use super::complaints;

const HELPERS: &str = "
    helper Pair -> u8 { 'a' 'b' 'd' => 0 }
    helper Long -> u8 { 'a' 'b' 'c' 'd' 'e' => 0 }
    helper Loose -> u8 { 'a' ['b']* 'd' => 0 }";

/// Rules end in `;` here, and have no action.
fn complain(blocks: &str) -> String {
    let text = format!("grammar E: char -> u8 {{ {} }} {HELPERS}", blocks.replace(" ;", " => 0,"));
    complaints(&text.parse().unwrap()).join("\n").replace("\\'", "'")
}

#[test]
fn following_a_hint_leaves_every_rule_alive() {
    // The grammar, the text that the hint replaces, and the hint.
    let cases = [
        ("atom { x@Pair ; 'a' 'b' 'c' ; }", "x@Pair ;", "..Pair"),
        ("atom { 'a' 'b' 'c' ; x@Pair ; }", "x@Pair ;", "..Pair"),
        ("atom { x@Pair '!' ; 'a' 'b' 'c' ; }", "'a' 'b' 'c'", "'a' ~ 'b' ~ 'c'"),
        ("atom { x@Pair '!' ; 'a' 'c' 'd' ; }", "'a' 'c'", "'a' ~ 'c'"),
        ("atom { 'n' ; '[' e ']' ; '[' 'n' ':' e ']' ; }", "'n' ':'", "'n' ~ ':'"),
        (
            "infix left s { a '+' b ; } atom { 'n' ; '[' e ']' ; '[' 'n' '+' '!' ; }",
            "'n' '+' '!'",
            "'n' ~ '+' ~ '!'",
        ),
        (
            "infix left s { a '+' b ; } postfix p { a '+' '+' ; } atom { 'n' ; }",
            "'+' '+'",
            "'+' ~ '+'",
        ),
        (
            "postfix s { a 'i' 'n' 'x' ; } postfix p { a 'i' 'n' 'y' ; } atom { '1' ; }",
            "'i' 'n' 'y'",
            "'i' ~ 'n' ~ 'y'",
        ),
        ("infix left s { a '%' b ; } postfix p { a '%' ; } atom { 'n' ; }", "'%' b", "'%' ~ b"),
        ("infix left s { a '>' b ; } atom { 'n' ; '<' e '>' ; }", "e '>'", "e@atom"),
        ("atom { 'n' ; '[' [e; ',']* ',' ']' ; }", "", "',' trailing]"),
    ];
    for (blocks, old, hint) in cases {
        let error = complain(blocks);
        assert!(
            error.contains("compile_error") && error.contains(&format!("{hint}`")),
            "{blocks}: {error}"
        );
        let mended = match hint {
            "..Pair" => blocks.replace(old, "..Pair,"),
            "e@atom" => blocks.replace(old, "e@atom '>'"),
            "',' trailing]" => blocks.replace("',']* ','", "',' trailing]*"),
            _ => blocks.replace(old, hint),
        };
        assert_eq!(complain(&mended), "", "{mended}");
    }
}

#[test]
fn no_lookahead_is_advised_where_none_tells_the_rules_apart() {
    for blocks in
        ["atom { x@Long '!' ; 'a' 'b' 'c' 'd' 'f' ; }", "atom { x@Loose '!' ; 'a' 'b' e ; }"]
    {
        let error = complain(blocks);
        assert!(error.contains("give `'a'` a guard") && !error.contains('~'), "{blocks}: {error}");
        assert!(!complain(&blocks.replace("; 'a'", "; 'a' if(g)")).contains("compile_error"));
    }
}

#[test]
fn a_misplaced_attribute_or_limit_is_explained() {
    let cases = [
        ("postfix p { #[label(\"x\")] a '!' ; } atom { 'n' ; }", "no error expects it"),
        ("atom { 'n' #[label(\"x\")] do {} ; }", "no error expects a `do`"),
        ("atom { #[label(\"x\")] 'n' if(true, \"y\") ; }", "a part has one label"),
        ("atom { 'n' #[label(\"x\")] #[label(\"y\")] '!' ; }", "a part has one label"),
        ("atom { 'n' #[hidden] '!' ; }", "can stand before a part of a rule"),
        ("atom { 'n' ; #[hidden] ..Pair }", "only doc comments and `#[cfg]`"),
        ("atom { 'n' ; } limit(depth) => 0;", "expected `limit(count, most)"),
        ("atom { 'n' ; } limit(a, 1) => 0; limit(b, 1) => 0;", "a grammar has one `limit`"),
    ];
    for (blocks, message) in cases {
        let complaint = complain(blocks);
        assert!(complaint.contains(message), "{blocks}: {complaint}");
    }
}
