//! What a reported error says of its repair.

use pratt_runtime::{Error, Symbol, pratt_grammar};

use crate::common::{Tok, lex};
use crate::statements::{RECOVERING, mistyped, run};

pratt_grammar! {
    recover { report(error) => errors.push(error), assume Name(_) => Tok::Name("_".into()) }

    grammar Expr(errors: &mut Vec<Error>): Tok -> () {
        infix right choice { _a "if" _c@sum "else" _b => () }
        infix left sum     { _a "+" _b => () }
        postfix access {
            _f "(" [_x; ","]* ")" => (),
            _a "." Name(_field) => (),
            _a "?" Num(_index) => (),
        }
        atom { Name(_) => (), OpenSquare _e CloseSquare => () }
        missing => ();
    }
}

fn errors(text: &str) -> Vec<Error> {
    let mut errors = Vec::new();
    Expr::parse(lex(text), &mut errors).unwrap();
    errors
}

#[test]
fn an_error_says_its_repair() {
    let repairs = |text: &str| {
        let show = |error: &Error| match error.repair() {
            Some(it) => format!("{it} at {} as {:?}", it.span(), it.text()),
            None => "none".to_owned(),
        };
        errors(text).iter().map(show).collect::<Vec<_>>().join(" | ")
    };
    cases!(repairs, {
        "f(a" => r#"insert `)` at 3..3 as Some(")")"#,
        "[a + b" => r#"insert `]` at 6..6 as Some("]")"#,
        "f(a b) + g(c ]" => r#"insert `,` at 4..4 as Some(",") | replace this token with `)` at 13..14 as Some(")")"#,
        "a if b c" => r#"insert `else` at 7..7 as Some("else")"#,
        "a + b ] + c" => r#"remove this token at 6..7 as Some("")"#,
        "a $ + b" => r#"remove this token at 2..3 as Some("")"#,
        "a + + b" => "insert an operand at 4..4 as None",
        "a. + b" => "insert a name at 3..3 as None",
        // Two closers, two stray tokens, and a rule that cannot be finished.
        "f(g(a" => "none",
        "a ] ] + b" => "none",
        "a? + b" => "none",
    });
}

#[test]
fn a_repair_names_what_it_puts_in() {
    let inserted = |text| errors(text)[0].repair().unwrap().inserted();
    assert_eq!(inserted("f(a"), Some(Symbol::Spelling(")")));
    assert_eq!(inserted("a."), Some(Symbol::Label("a name")));
    assert_eq!(inserted("a ]"), None);
}

/// Each repair with a spelling is applied. Where another mistake is left, recovery sees other tokens
/// around that one than before, and may now and then repair it in another way.
#[test]
fn the_repairs_that_have_a_spelling_give_the_tree_that_recovery_gave() {
    for parse in RECOVERING {
        let (mut all, mut whole, mut differing) = (0, 0, 0);
        for mut text in mistyped().map(|it| it.text) {
            let ((program, errors), before) = (run(parse, &text), text.clone());
            let repairs = errors.iter().rev().filter_map(Error::repair);
            let edits: Vec<_> = repairs.filter_map(|it| Some((it.span(), it.text()?))).collect();
            for (span, new) in &edits {
                text.replace_range(span.range(), new);
            }
            let is_same = run(parse, &text).0 == program;
            assert!(is_same || edits.len() < errors.len(), "{before} as {text}");
            all += 1;
            whole += usize::from(edits.len() == errors.len());
            differing += usize::from(!is_same);
        }
        assert!(whole * 2 > all && differing * 200 < all, "{whole} and {differing} of {all}");
    }
}
