//! The expansion neither sees nor disturbs the names around it.

/// A grammar with most constructs, in a module of its own after `$surroundings`. That makes each
/// use an invocation from a `macro_rules!` too.
macro_rules! works_among {
    ($(#[$attribute:meta])* mod $name:ident { $($surroundings:item)* }) => {
        $(#[$attribute])*
        mod $name {
            $(#[allow(dead_code, non_camel_case_types, non_upper_case_globals, unused_macros)]
            $surroundings)*

            type Number = ::core::primitive::i64;

            #[derive(::pratt_runtime::Token)]
            enum Tok {
                Num(Number),
                #[token("+")] Plus,
                #[token("<")] Less,
                #[token("?")] Question,
                #[token(",")] Comma,
                #[token("(")] Open,
                #[token(")")] Close,
            }

            ::pratt_runtime::pratt_grammar! {
                restriction inside;
                recover { report(_error) => *tally += 1 }
                mark Number => *tally;

                grammar Expr(tally: &mut Number): Tok -> Number {
                    infix none less    { x "<" if(!inside) y => y - x + mark!() }
                    infix left sum     { x "+" y => x + y }
                    prefix strict sign { "+" ~ "+" x where inside => x + 1 }
                    postfix call       { x "(" xs:[y@Item; "," trailing]* ")" => x * xs[0] }
                    atom               { Num(n) ["?" y] => y.unwrap_or(n), "(" x ")" => x }
                    missing => 0;
                }

                helper Item -> Number { x y:do { 1 } => x * y }
            }

            #[test]
            fn the_grammar_works() {
                let tokens = [Tok::Num(2), Tok::Open, Tok::Num(3), Tok::Comma, Tok::Close];
                ::core::assert!(Expr::parse(tokens, &mut 0).unwrap() == 6);
                let tokens = [Tok::Plus, Tok::Less, Tok::Num(1), Tok::Question, Tok::Num(4)];
                ::core::assert!(Expr::parse(tokens, &mut 0).unwrap() == 4);
            }
        }
    };
}

works_among! {
    #[no_implicit_prelude]
    mod without_the_prelude {}
}

works_among! {
    mod with_the_prelude_shadowed {
        struct Ok; struct Err; struct Some; struct None; struct Result; struct Option;
        struct Vec; struct Box; struct Default; struct Extend; struct Iterator; struct From;
        struct Clone; struct Copy; struct Sized; struct IntoIterator; struct FnOnce;
        struct usize; struct u32; struct u8; struct u128; struct bool; struct str;
        mod core {} mod std {} mod alloc {} mod pratt_runtime {}
        macro_rules! matches { () => {} }
        macro_rules! assert { () => {} }
        macro_rules! panic { () => {} }
        macro_rules! unreachable { () => {} }
        macro_rules! vec { () => {} }
    }
}

// A constant turns a binding of the same name into a pattern, whatever its hygiene.
works_among! {
    mod with_lower_case_constants {
        const cursor: () = (); const state: () = (); const token: () = (); const tokens_: () = ();
        const left: () = (); const right: () = (); const power: () = (); const min: () = ();
        const kind: () = (); const error: () = (); const value: () = (); const scope: () = ();
        const start: () = (); const level: () = (); const result: () = (); const span: () = ();
    }
}

works_among! {
    mod with_the_runtimes_names_taken {
        struct Error; struct Span; struct Cursor; struct Token; struct Stream; struct Context;
        struct Symbol; struct Failed; struct Parsed; struct Scope; struct C; struct I; struct T;
    }
}

mod names {
    use pratt_runtime::{Token, pratt_grammar};

    #[test]
    fn a_token_named_none_does_not_hide_the_prelude() {
        #[derive(Token)]
        enum Tok {
            None,
            Some(u8),
            Ok,
        }

        pratt_grammar! {
            grammar Expr: Tok -> Option<u8> {
                infix left or { a Ok b => a.or(b) }
                atom          { None => None, Some(n) => Some(n) }
            }
        }
        assert_eq!(Expr::parse([Tok::None, Tok::Ok, Tok::Some(1)]), Ok(Some(1)));
    }

    #[test]
    fn a_rule_may_use_the_names_that_a_parser_would() {
        fn operand(n: u32) -> u32 {
            n
        }

        fn parse(n: u32) -> u32 {
            n
        }

        pratt_grammar! {
            grammar Expr<C: Into<u32> + Copy, I>(cursor: &mut (C, I)): char -> u32 {
                infix left power  { right '-' left => operand(right) - parse(left) }
                infix right min   { min '^' power => min.pow(power) }
                prefix r#type     { '+' r#in => r#in }
                atom              { token:'0'..='9' => token.to_digit(10).unwrap(), 'x' => cursor.0.into() }
            }
        }
        assert_eq!(Expr::parse("x-2^+3".chars(), &mut (10_u8, ())), Ok(2));
        assert_ne!(Expr::TYPE, Expr::POWER);
    }

    #[test]
    fn a_macro_can_pass_in_any_piece_of_a_grammar() {
        use crate::common::{Tok, lex};

        macro_rules! binary {
            ($name:ident: $token:ty => $output:ty, $spelling:literal, |$a:ident, $b:ident| $action:expr) => {
                pratt_grammar! {
                    grammar $name: $token -> $output {
                        infix left only { $a $spelling $b => $action }
                        atom            { Num(n) => n }
                    }
                }
            };
        }
        binary!(Sum: Tok => i64, "+", |a, b| a + b);
        binary!(Product: Tok => i64, "*", |a, b| a * b);
        assert_eq!(Sum::parse(lex("2 + 3")), Ok(5));
        assert_eq!(Product::parse(lex("2 * 3")), Ok(6));
    }
}

mod reexported {
    mod facade {
        pub use pratt_runtime as runtime;
    }

    /// Takes the name, so that only the facade leads to the runtime.
    mod user {
        use super::facade::runtime::{Token, pratt_grammar};

        #[derive(Token)]
        #[pratt(crate = super::facade::runtime)]
        pub enum Tok {
            One,
            #[token("+")]
            Plus,
        }

        pratt_grammar! {
            pub grammar Expr: Tok -> u8 {
                infix left sum { a "+" b => a + b }
                atom           { One => 1 }
            }
        }
    }

    #[test]
    fn the_runtime_works_under_another_path() {
        use user::{Expr, Tok};
        assert_eq!(Expr::parse([Tok::One, Tok::Plus, Tok::One]), Ok(2));
    }
}
