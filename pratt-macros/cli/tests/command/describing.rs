//! EBNF and diagrams.

use crate::{CALC, made};

const LANGUAGE: &str = r#"pratt_grammar! {
    restriction no_block;

    grammar Expr: Tok -> () {
        postfix attempt       { a "?" => () }
        prefix not            { "not" a => () }
        /// Comparisons do not chain.
        infix none comparison { a ("<" | ">") b => () }
        infix dyn declared    { a Op(name) dyn(precedence(name)) b => () }
        infix left sum        { a "+" b => (), a "-" ~ "-" b@atom => () }
        prefix strict sign    { "-" a => () }
        postfix call          { f "(" xs@List<Expr> ")" => (), a "as" t@Type => () }
        atom {
            Name(word) if(*word == "*/") "{" [e]* "}" => (),
            Keyword("nil") => (),
            "if" c where no_block "then" a ["else" b] => (),
            &"begin" do { block() } => (),
        }
        apart comparison, sum;
    }

    helper List<Item> -> () { [x@Item; "," trailing]+ => () }
    grammar Type -> () { infix right function { a "->" b => () } atom { Name(_) => () } }
}

pratt_grammar! {
    grammar Type: char -> () { atom { '0'..='9' => (), '"' '\n' '\'' => (), _ => () } }
}"#;

#[test]
fn ebnf_has_a_production_for_each_level() {
    insta::assert_snapshot!(made("ebnf", CALC) + "\n" + &made("ebnf", LANGUAGE));
}

#[test]
fn ebnf_shows_what_depends_on_context() {
    let source = r#"pratt_grammar! {
        restriction lasting generator;
        tokens Word = Name(_) | "of";

        grammar Expr: Tok -> () {
            prefix declining give    { "yield" if(generator) [if(same_line()) e] => () }
            infix left sum           { a "+" b => () }
            postfix declining update { a "++" => () }
            postfix call             { f "(" ["..." e, e; ","]* ")" => () }
            atom { Word => (), "fn" star:["*"] e@atom where generator = (star.is_some()) _@End => () }
            end if(!same_line()) unless "+";
        }

        helper End -> () { ";" => (), if(!same_line()) => () }
    }"#;
    insta::assert_snapshot!(made("ebnf", source));
}

#[test]
fn infix_rules_stay_out_of_the_production_of_their_levels_postfix_rules() {
    let source = "pratt_grammar! { grammar E: char -> () {
        postfix low { a '?' => () }
        infix left low { a '=' b => () }
        infix left sum { a '+' b => () }
        atom { 'x' => () }
    } }";
    let ebnf = made("ebnf", source);
    assert_eq!(ebnf.matches("low-postfix ::=").count(), 1, "{ebnf}");
    assert!(ebnf.contains("| low \"=\" sum\n"), "{ebnf}");
}

#[test]
fn hidden_rules_are_left_out() {
    let source = |hidden: &str| {
        format!(
            "pratt_grammar! {{ grammar E: char -> () {{ infix left and {{ a '*' b => (), {hidden} }} atom {{ 'x' => () }} }} }}"
        )
    };
    for command in ["ebnf", "diagram"] {
        assert_eq!(made(command, &source("#[hidden] a '&' b => ()")), made(command, &source("")));
    }
}

#[test]
fn a_helper_of_hidden_rules_is_a_comment() {
    let source = "pratt_grammar! {
        grammar E: char -> () { atom { 'x' [_@Slip] => () } }
        helper Slip -> () { #[hidden] '!' => () }
    }";
    assert!(made("ebnf", source).ends_with("Slip ::= /* hidden */\n"));
}

#[test]
fn each_link_of_the_page_has_one_target() {
    let page = made("diagram", LANGUAGE);
    let targets: Vec<_> =
        page.split("href=\"#").skip(1).map(|it| it.split('"').next().unwrap()).collect();
    assert!(targets.contains(&"not-prefix") && targets.contains(&"List.Expr"));
    for target in targets {
        assert_eq!(page.matches(&format!("id=\"{target}\"")).count(), 1, "{target}");
    }
    assert_eq!(page.matches("<table>").count(), 3);
}

#[test]
fn the_users_text_stays_text() {
    let source = CALC.replace("\"^\"", "\"</svg><b>&amp;\"").replace("Arithmetic.", "<b>`<b>`");
    let page = made("diagram", &source);
    assert!(!page.contains("<b>"));
    assert_eq!(page.matches("&lt;/svg&gt;&lt;b&gt;&amp;amp;").count(), 2);
}
