//! Warnings, limits and growth, for which no parser has to be compiled.

use std::fmt::Write;

use proc_macro2::TokenStream;

use super::expand;

fn grammar(blocks: &str, helpers: &str) -> TokenStream {
    format!("grammar E: char -> u8 {{ {blocks} }} {helpers}").parse().unwrap()
}

/// The errors, or else the warnings. Rules end in `;` here, and have no action.
fn complaints(blocks: &str, helpers: &str) -> String {
    let [blocks, helpers] = [blocks, helpers].map(|it| it.replace(" ;", " => 0,"));
    super::complaints(&grammar(&blocks, &helpers)).join("\n")
}

#[test]
fn a_part_that_loses_its_tokens_gets_a_warning() {
    let cases = [
        (
            "postfix p { a '.' 'n' ; } atom { 'n' ; 'n' ['.' 'n']* '{' '}' ; }",
            "",
            "`. n` cannot follow `'n'`",
        ),
        (
            "postfix p { a '.' 'n' ; } atom { x@H ; '1' ; }",
            "helper H -> u8 { 'n' ['.' '*'] ; }",
            "`. n` cannot follow",
        ),
        ("postfix p { a '.' 'n' ; } atom { 'n' ['.' 'n']* ; }", "", "`a '.' 'n'` is never reached"),
        ("atom { 'n' ; 'n' '{' '}' ; '?' c '{' e '}' ; }", "", "`{ n }` cannot follow `'n'`"),
        (
            "atom { '[' x@H ',' ']' ; }",
            "helper H -> u8 { 'n' ; 'n' ',' r@H ; }",
            "`','` is never reached: `'n' ',' r@H`",
        ),
        (
            "infix left j { f x ; } atom { 'n' ; 'n' '(' ')' ; '(' e ')' ; }",
            "",
            "`( n )` cannot follow `'n'`",
        ),
        (
            "infix left s { a ('+' | '-') b ; } atom { 'n' ; '(' e ('+' | '-') ')' ; }",
            "",
            "takes the `+` first",
        ),
        (
            "infix left s { a '+' b ; } atom { 'n' ; '(' x@H '+' ')' ; }",
            "helper H -> u8 { e ; }",
            "`'+'` is never reached",
        ),
        ("infix left j { f x ; } atom { 'n' ; '!' a b '?' ; }", "", "`b` is never reached: `f x`"),
        ("atom { 'n' ; 'm' if(g) ; 'f' [x]* y '?' ; }", "", "`y` is never reached: `[x]"),
        ("atom { 'a' ~ 'b' 'c' ; 'a' 'b' 'd' ; }", "", "takes the `a b` first"),
        ("infix left j { a '{' b ; a ['{' '!'] b ; } atom { 'n' ; }", "", "never starts with `{`"),
        (
            "infix left j { f x ; } atom { 'n' ; '|' e '|' ; '{' e '}' ; '{' e '|' c '}' ; }",
            "",
            "`'|'` is never reached",
        ),
        ("atom { 'n' ; '(' ~ a ; '(' e ')' ; }", "", "takes the `( n` first"),
        (
            "atom { 'n' ; 'n' ~ '+' ; 'n' [h@H] '*' ; }",
            "helper H -> u8 { '+' ; }",
            "`[h@H]` is never reached: `'n' ~ '+'`",
        ),
        (
            "postfix p { a '-' ; } atom { 'n' ; '+' e h@H ; }",
            "helper H -> u8 { i@I ; } helper I -> u8 { 'b' ; '-' ; }",
            "`'-'` is never reached: `a '-'`",
        ),
        (
            "atom { x@H ; 'a' if(g) 'y' ; }",
            "helper H -> u8 { 'a' if(g) 'x' ; }",
            "`x@H` takes the `a` first",
        ),
        ("atom { '+' ['{']+ h@H ; }", "helper H -> u8 { '{' ; 'n' ; }", "`'{'` is never reached"),
    ];
    for (blocks, helpers, wanted) in cases {
        let found = complaints(blocks, helpers);
        assert!(found.contains(wanted) && found.lines().count() == 2, "{blocks}: {found}");
    }
    let found = complaints("atom { 'n' ; h@H ; }", "helper H -> u8 { 'f' h@H ; }");
    assert!(found.starts_with("no input completes `H`") && found.lines().count() == 1, "{found}");
}

#[test]
fn a_rule_that_no_input_completes_gets_a_warning() {
    let cases = [
        ("atom { 'n' ; &',' ~ 'a' ',' '}' ; }", "", "& ',' ~ 'a' ',' '}'"),
        ("atom { 'n' ; &'!' ~ ':' '!' e ; }", "", "& '!' ~ ':' '!' e"),
        ("atom { 'n' ; '+' &'+' e ; }", "", "'+' & '+' e"),
        ("atom { 'n' ; '+' h@H e ; }", "helper H -> u8 { &'-' ; }", "'+' h @ H e"),
        ("infix left j { f x ; } atom { 'n' ; '*' h@H b ; }", "helper H -> u8 { e ; 'a' ; }", "e"),
    ];
    for (blocks, helpers, rule) in cases {
        let found = complaints(blocks, helpers).replace(' ', "");
        let wanted = format!("no input completes `{rule}`").replace(' ', "");
        assert!(found.starts_with(&wanted), "{blocks}: {found}");
    }
}

#[test]
fn code_that_the_macro_cannot_follow_may_complete_a_rule() {
    let cases = [
        ("atom { 'n' ; '+' &'+' do |cursor| { eat(cursor) } e ; }", ""),
        ("atom { 'n' ; '+' ['n' if(g)]* 'n' ; }", ""),
        ("atom { 'n' ; '+' h@H e ; } missing => 0;", "helper H -> u8 { &'-' ; }"),
        ("atom { '+' ['{']+ h@H ; }", "pub helper H -> u8 { '{' ; 'n' ; }"),
        (
            "atom { '+' ['{']+ h@H ; '!' do |it| { H::parse_next(it) } ; }",
            "helper H -> u8 { '{' ; 'n' ; }",
        ),
        ("atom { 'f' ['a' if(g)] do { flip() } 'a' if(g) ; }", ""),
        ("atom { x@H ; 'a' if(h) 'y' ; }", "helper H -> u8 { 'a' if(g) 'x' ; }"),
        ("atom { 'n' ; }", "helper Unused -> u8 { 'n' ; }"),
    ];
    for (blocks, helpers) in cases {
        assert_eq!(complaints(blocks, helpers), "", "{blocks}");
    }
}

#[test]
fn a_greedy_part_that_accepts_the_same_input_is_meant() {
    let cases = [
        "prefix p { '?' c ':' a ['!' b] ; } atom { 'n' ; }",
        "postfix p { f '(' [x; ',']* ')' ; } atom { 'n' ; 'n' '(' [x; ',']* ')' ; }",
        "postfix p { a '.' 'n' ; } atom { '1' ; 'n' ['.' 'n']* ; }",
        "postfix p { a '.' 'n' ; } atom { 'n' ; 'n' '.' ~ '{' '}' ; }",
        "prefix r { 'r' [e] ; } postfix p { f '(' ')' ; } atom { 'n' ; '(' e ')' ; }",
        "infix left c { a ['<' b]+ ; } infix left j { f [x]+ ; } atom { 'n' ; '|' e '|' ; }",
        "infix left s { a '+' b ; } atom { 'n' ; '(' e ')' ; '(' e '+' ~ ')' ; }",
        "prefix p { '?' c ':' a ['!' b] ; } atom { &'{' do |cursor| { eat(cursor) } ; }",
        "infix left j { f x ; } atom { ('n' | '*') e 'n' ; '*' e ; '1' ; }",
        "infix left s { a '+' if(g) b ; } atom { 'n' ; '(' e '+' ')' ; }",
    ];
    for blocks in cases {
        assert_eq!(complaints(blocks, ""), "", "{blocks}");
    }
}

#[test]
fn rules_that_differ_in_their_guessed_brackets_are_told_to_declare_them() {
    let blocks = "atom { Open e Close x ; Open e Close ; Name ; }";
    assert!(complaints(blocks, "restriction r;").contains("`brackets Open Close;`"));
    assert_eq!(complaints(blocks, "restriction r; brackets Open Close;"), "");
    let named = "atom { Open e Close(_w) x ; Open e Close(_w) ; Name ; }";
    assert_eq!(complaints(named, "restriction r;"), "");
}

#[test]
fn a_guard_before_an_operand_must_be_able_to_see_it() {
    let cases = [
        ("postfix p { a if(g) b@H ; } atom { 'n' ; }", "helper H -> u8 { ['n'] ; }"),
        ("infix left s { a '+' b ; } infix left j { a if(g) b ; } atom { '+' ; }", ""),
    ];
    for (blocks, helpers) in cases {
        let found = complaints(blocks, helpers);
        assert!(found.contains("no token tells that the operand"), "{blocks}: {found}");
    }
}

#[test]
fn a_token_before_an_operand_must_be_able_to_see_it() {
    let cases = [
        (
            "infix left p { a '%' ~ b@H ; } atom { 'n' ; }",
            "helper H -> u8 { ['n'] ; }",
            "can match nothing",
        ),
        ("infix left p { a '%' ~ b ; a 'n' b ; } atom { 'n' ; }", "", "is an infix operator too"),
        ("infix left p { a '%' ~ '%' ~ '%' ~ '%' ~ b ; } atom { 'n' ; }", "", "4 tokens at most"),
    ];
    for (blocks, helpers, wanted) in cases {
        let found = complaints(blocks, helpers);
        assert!(found.contains(wanted), "{blocks}: {found}");
    }
}

/// The text that `part` gives for each of `count` letters.
fn repeated(count: u32, part: impl Fn(u32, char) -> String) -> String {
    (0..count).map(|index| part(index, char::from_u32(0x4e00 + index).unwrap())).collect()
}

#[test]
fn each_limit_has_an_error_that_names_it() {
    let [named, bare] =
        ["x", "_@E"].map(|it| repeated(40, |index, c| format!("p{index}:['{c}' {it}]")));
    let found = complaints(&format!("atom {{ 'n' ; 'S' {named} 'X' ; 'S' {bare} 'Y' ; }}"), "");
    assert!(found.contains("more than 1000 times, which is the limit"), "{found}");

    let sections = repeated(65, |_, c| format!("'{c}' e '+' ~ '{c}' ;"));
    let found =
        complaints(&format!("infix left s {{ a '+' b ; }} atom {{ 'n' ; {sections} }}"), "");
    assert!(found.contains("64 different tokens"), "{found}");
}

#[test]
fn helpers_and_shared_optional_parts_expand_linearly() {
    let cascade = |count| {
        let mut helpers = repeated(count, |index, c| {
            let next = index + 1;
            format!(
                "helper L{index} -> u8 {{ a@L{next} '{c}' b@L{index} => a + b, a@L{next} => a }}"
            )
        });
        write!(helpers, "helper L{count} -> u8 {{ 'n' => 0 }}").unwrap();
        grammar("atom { '[' e@L0 ']' => e }", &helpers)
    };
    let optional = |count| {
        let parts = repeated(count, |index, c| format!("['{c}' _x{index}]"));
        grammar(&format!("atom {{ 'n' => 0, 'S' {parts} 'X' => 1, 'S' {parts} 'Y' => 2 }}"), "")
    };
    let subset = |count| {
        let all = repeated(count, |_, c| format!("['{c}']"));
        let most =
            repeated(
                count,
                |index, c| if index % 10 == 0 { String::new() } else { format!("['{c}']") },
            );
        grammar(&format!("atom {{ 'S' {all} 'X' => 1, 'S' {most} 'Y' => 2 }}"), "")
    };
    assert!(!expand(&subset(30)).to_string().contains("compile_error"));
    for grammar in [&cascade as &dyn Fn(u32) -> TokenStream, &optional] {
        let [small, large] = [20, 40].map(|count| expand(&grammar(count)).to_string());
        assert!(!large.contains("compile_error") && large.len() < small.len() * 5 / 2);
    }
}

#[test]
fn a_guarded_token_is_shared_from_inside_a_group() {
    let cases = [
        "postfix l { a 'b' ['-' ~ '+'] ; } infix right l { a 'b' '-' ~ '+' b ; } atom { 'n' ; }",
        "atom { '(' [e; '=']+ 'm' ~ ')' '}' ; '(' e 'm' ~ ')' ; '(' e ')' ; 'n' ; }",
        "atom { 'f' ['a' if(g)] 'x' ; 'f' 'a' if(g) 'y' ; }",
    ];
    for blocks in cases {
        assert_eq!(complaints(blocks, ""), "", "{blocks}");
    }
    let found = complaints("atom { 'f' ['a' if(g)] 'x' ; 'f' 'a' if(g) 'x' ; }", "");
    assert!(found.contains("is never reached"), "{found}");
}
