//! `limit nesting` and `limit height`.

use std::thread;

use pratt_runtime::{Cursor, Error, ErrorKind, Stream, pratt_grammar};

pratt_grammar! {
    limit nesting 3_000;

    grammar Roomy: char -> usize {
        infix right cons { a ':' b => a + b }
        atom             { 'x' => 1, '(' e ')' => e, '[' n:do |cursor| { Tight::parse_next(cursor)? } ']' => n }
    }
}

pratt_grammar! {
    limit nesting 4;

    grammar Tight: char -> usize { atom { 'x' => 1, '(' e ')' => e } }
}

fn nest(levels: usize, inner: &str) -> String {
    format!("{}{inner}{}", "(".repeat(levels), ")".repeat(levels))
}

fn kind<T>(result: Result<T, Error>) -> Result<T, ErrorKind> {
    result.map_err(|error| error.kind())
}

#[test]
fn the_invocation_sets_the_nesting_limit() {
    assert_eq!(Roomy::parse(("x:".repeat(3000) + "x").chars()), Ok(3001));
    assert_eq!(
        kind(Roomy::parse(nest(3001, "x").chars())),
        Err(ErrorKind::TooDeep { limit: 3000 })
    );
    assert_eq!(Tight::parse(nest(4, "x").chars()), Ok(1));
    assert_eq!(kind(Tight::parse(nest(5, "x").chars())), Err(ErrorKind::TooDeep { limit: 4 }));
}

#[test]
fn a_cursors_own_limit_wins() {
    let text = nest(200, "x");
    let parse = |limit| kind(Roomy::parse_all(&mut Stream::new(text.chars()).with_limit(limit)));
    assert_eq!(parse(128), Err(ErrorKind::TooDeep { limit: 128 }));
    assert_eq!(Tight::parse_all(&mut Stream::new(text.chars()).with_limit(200)), Ok(1));
}

#[test]
fn a_limit_counts_the_callers_levels_and_ends_with_its_call() {
    assert_eq!(Roomy::parse(format!("[{}]:{}", nest(3, "x"), nest(500, "x")).chars()), Ok(2));
    let error = kind(Roomy::parse(nest(2, "[((x))]").chars()));
    assert_eq!(error, Err(ErrorKind::TooDeep { limit: 4 }));
    let mut cursor = Stream::new("x".chars());
    assert_eq!((Tight::parse_all(&mut cursor), cursor.context().limit()), (Ok(1), 128));
}

pratt_grammar! {
    limit height *most;

    /// The value is the height.
    grammar Height(most: &u32): char -> u32 {
        infix left sum    { a '+' b => a.max(b) + 1 }
        infix left term   { a '*' b => a.max(b) + 1 }
        prefix sign       { '-' a => a + 1 }
        infix right power { a '^' b => a.max(b) + 1 }
        postfix call      { a '!' => a + 1, f '(' xs@Arguments ')' => f.max(xs) + 1 }
        atom              { '1' => 0, '(' e ')' => e }
    }
    helper Arguments -> u32 { xs:[e; ',']* => xs.into_iter().max().unwrap_or(0) }
}

#[test]
fn the_height_is_that_of_the_highest_path() {
    let cases = [
        ("((1))", 0),
        ("1+1+1+1", 3),
        ("1*1+1*1+1*1", 3),
        ("1+(1+(1+1))", 3),
        ("(1+1+1)+1+1", 4),
        ("1+1+1+(1+1)", 3),
        ("1^1^1", 2),
        ("--1!!", 4),
        ("1(1+1+1,1,1+1)(1)", 4),
    ];
    for (text, height) in cases {
        assert_eq!(Height::parse(text.chars(), &height), Ok(height), "{text}");
        if let Some(limit) = height.checked_sub(1) {
            assert_eq!(
                kind(Height::parse(text.chars(), &limit)),
                Err(ErrorKind::TooHigh { limit }),
                "{text}"
            );
        }
    }
}

#[test]
fn the_error_points_at_the_operator_that_is_one_too_many() {
    let error = Height::parse("1+1+1+1".chars(), &2).unwrap_err();
    assert_eq!(
        error.to_string(),
        "the expression is higher than the limit of 2 operators above one another"
    );
    assert_eq!(error.span().range(), 5..6);
}

#[expect(dead_code, reason = "only its drop matters")]
enum Tree {
    Leaf,
    Pair(Box<Tree>, Box<Tree>),
}

pratt_grammar! {
    limit height 500;
    recover { report(_) => () }

    grammar Boxed: char -> Tree {
        infix left sum { a '+' b => Tree::Pair(a.into(), b.into()) }
        atom           { '1' => Tree::Leaf }
        missing => Tree::Leaf;
        attach(a, b) => Tree::Pair(a.into(), b.into());
    }
}

#[test]
fn no_chain_builds_a_tree_that_overflows_when_dropped() {
    for link in ["1+", "1", "+"] {
        let parse = move || kind(Boxed::parse(link.repeat(100_000).chars())).err();
        let error =
            thread::Builder::new().stack_size(1 << 20).spawn(parse).unwrap().join().unwrap();
        assert_eq!(error, Some(ErrorKind::TooHigh { limit: 500 }), "{link}");
    }
}
