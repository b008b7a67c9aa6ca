//! The expansion needs no `allow`, so a crate can forbid any of the compiler's lints.
#![forbid(
    unused,
    nonstandard_style,
    rust_2018_idioms,
    let_underscore_drop,
    irrefutable_let_patterns,
    missing_debug_implementations,
    redundant_lifetimes,
    single_use_lifetimes,
    trivial_casts,
    trivial_numeric_casts,
    unused_lifetimes,
    unused_qualifications,
    unused_results
)]

use pratt_runtime::{Error, Precedence, Token, pratt_grammar};

#[derive(Token, Clone, Debug)]
enum Tok {
    Word(String),
    #[token("+")]
    Plus,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
}

pratt_grammar! {
    restriction quiet;
    mark usize => (errors.len());
    recover { report(error) => { errors.push(error) } }

    grammar Everything(errors: &mut Vec<Error>): Tok -> usize {
        infix dyn first  { a "+" dyn((Precedence::new(1, pratt_runtime::Associativity::Left))) ~ "+" b => (a + b) }
        infix left sum   { a "+" b => { a + b } }
        postfix call     { f "(" items:[x@Item; "+" trailing]* [_@Never] ")" => f + items.len() + mark!() }
        atom {
            Word(word) if((quiet || word.len() > 1)) => word.len(),
            "(" do { errors.len() } e where quiet ")" => { if e > 9 { end_expression!() } e }
        }
        missing => { 0 };
    }
    helper Counted -> usize { [mut n@Everything] => n.take().unwrap_or(0) }
    helper Item -> () { Word(_) => {} }
    helper Never -> () { "(" do { panic!() } ")" => unreachable!() }
    helper Unused -> u8 { any:_ => return Ok(u8::from(matches!(any, Tok::Plus))) }
    grammar UnusedToo -> u8 { prefix sign { "+" _a => todo!() } atom { "(" [")" => loop { std::hint::spin_loop() }]* => 0 } }
}

#[test]
fn a_grammar_compiles_where_lints_are_forbidden() {
    let word = || Tok::Word("ab".into());
    let tokens = [word(), Tok::Plus, Tok::Open, word(), Tok::Close];
    assert_eq!(Everything::parse(tokens, &mut Vec::new()), Ok(4));
}

#[test]
fn a_lifetime_that_only_the_state_has_counts_as_used() {
    pratt_grammar! {
        grammar Pick<'a, 'b>(words: &mut (&'a str, &'b str)): char -> usize where 'a: 'b {
            atom { 'x' => words.0.len() + words.1.len() }
        }
    }
    assert_eq!(Pick::parse("x".chars(), &mut ("a", "bc")), Ok(3));
    assert!(Pick::complete("".chars()).spellings().eq(["x"]));
}

#[test]
fn a_lifetime_that_only_one_signature_needs_counts_as_used() {
    pratt_grammar! {
        grammar First<'src>: &'src str -> &'src str { atom { word:_ => word } }
    }
    assert_eq!(First::parse(["a"]), Ok("a"));
}

macro_rules! digit_grammar {
    ($name:ident, $($visibility:tt)*) => {
        pratt_runtime::pratt_grammar! {
            restriction quiet;
            pub grammar $name: char -> u8 { prefix sign { '-' a => a } atom { d@Digit => d } }
            $($visibility)* helper Digit -> u8 { '1' => 1 }
        }
    };
}

mod written_by_a_macro {
    digit_grammar!(Signed, pub(crate));
}

#[test]
fn what_a_users_macro_leaves_unused_is_no_dead_code() {
    assert_eq!(written_by_a_macro::Signed::parse("-1".chars()), Ok(1));
}
