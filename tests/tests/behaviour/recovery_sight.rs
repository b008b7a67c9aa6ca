//! How far recovery looks, and through which methods.

use std::cell::Cell;

use pratt_runtime::trees::{Tree, Trees};
use pratt_runtime::{Context, Cursor, Lookahead, Span, pratt_grammar};
use syn::parse::{ParseStream, Parser};

/// It has no `look`, and holds the parser to what `Lookahead` promises.
struct Peeking(Vec<char>, usize, Context);

impl Cursor for Peeking {
    type Token = char;

    fn peek(&self) -> Option<&char> {
        self.0.get(self.1)
    }
    fn bump(&mut self) -> Option<char> {
        let token = *self.peek()?;
        self.1 += 1;
        Some(token)
    }
    fn span(&self) -> Span {
        Span::new(self.1, self.0.len().min(self.1 + 1))
    }
    fn previous_end(&self) -> usize {
        self.1
    }
    fn context(&mut self) -> &mut Context {
        &mut self.2
    }
}

impl Lookahead for Peeking {
    fn peek_nth(&mut self, n: usize) -> Option<&char> {
        assert!(n <= 3);
        self.0.get(self.1 + n)
    }
}

#[test]
fn a_grammar_that_joins_tokens_tries_repairs_through_peek_nth() {
    pratt_grammar! {
        recover { report(_) => () }

        grammar Expr: char -> String {
            infix left sum { a '+' b => format!("{a}+{b}"), a '*' ~ '*' b => format!("{a}^{b}") }
            postfix index  { a '[' all:[e; ',']* ']' => format!("{a}[{}]", all.join(",")) }
            atom           { name:'a'..='z' => name.into() }
            missing => "?".into();
        }
    }
    let parse = |text: &str| {
        let tree = Expr::parse_all(&mut Peeking(text.chars().collect(), 0, Context::new()));
        assert_eq!(tree, Expr::parse(text.chars()), "{text}");
        tree.unwrap()
    };
    cases!(parse, {
        "m[a+]b,c]" => "m[a+b,c]",
        "m[a+]+b" => "m[a+?]+b",
        "m[a)+b]" => "m[a+b]",
    });
}

#[test]
fn nothing_is_read_past_a_token_at_which_hand_written_code_takes_over() {
    pratt_grammar! {
        recover { report(_) => () }

        grammar Expr(read: &Cell<usize>): char -> usize {
            infix left sum { a '+' b => a + b }
            atom {
                'x' => 0,
                '{' e '}' => e,
                &'"' seen:do { read.get() } do |cursor| { while cursor.bump() != Some('!') {} } => seen,
            }
            missing => 0;
        }
    }
    for text in
        ["++\"abcde!", "x+)x+\"abcde!", "{x+x{x+x+x+x+\"abcde!}}+x", "x+{x)+x+x+x+\"abcde!}"]
    {
        let read = Cell::new(0);
        let seen = Expr::parse(text.chars().inspect(|_| read.set(read.get() + 1)), &read).unwrap();
        // An operand that is dropped adds nothing.
        assert!([0, text.find('"').unwrap() + 1].contains(&seen), "{text}: {seen}");
    }
}

#[test]
fn a_group_of_a_tree_is_finished() {
    pratt_grammar! {
        recover { report(_) => *errors += 1, stop "," }

        grammar Expr(errors: &mut u32): Tree -> String {
            infix left sum { a "+" b => format!("{a}+{b}") }
            atom           { Ident(name) => name.to_string(), "(" e ")" => format!("({e})") }
            missing => "?".into();
        }
    }
    let parse = |text: &str| {
        let parser = |input: ParseStream| {
            let mut trees = Trees::new(input).with_state(0);
            let tree = Expr::parse_next(&mut trees).unwrap();
            let errors = trees.into_state();
            Ok(format!("{tree} | {errors} | {}", input.parse::<proc_macro2::TokenStream>()?))
        };
        parser.parse_str(text).unwrap()
    };
    cases!(parse, {
        "(a; + b) + c; d" => "(a+b)+c | 1 | ; d",
        "(a, b) + c, d" => "(a)+c | 1 | , d",
        "((a @) + b) + c" => "((a)+b)+c | 1 | ",
        "(a [b, (c)] + d) + e" => "(a+d)+e | 1 | ",
        "a + {b; c} d, e" => "a+d | 1 | , e",
        "(a +) + b" => "(a+?)+b | 1 | ",
    });
}
