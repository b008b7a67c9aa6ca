//! The nesting limit, and the stack that grows.

use std::{iter, thread};

use pratt_runtime::{Context, Error, ErrorKind, Stream, pratt_grammar};

pratt_grammar! {
    grammar Expr: char -> u32 {
        infix right conditional { c '?' a ':' b => c + a + b }
        infix left sum          { a '+' b => a + b }
        infix left apply        { f x => f + x }
        prefix sign             { '-' a => a }
        infix right power       { a '^' b => a + b }
        postfix index           { a '!' => a, a '[' i ']' => a + i }
        atom { '1' => 1, '(' e ')' => e, '\\' e => e, '{' e@Braces => e, '<' t@Type => t }
    }

    helper Braces -> u32 { e '}' => e, '#' e@Braces => e }

    grammar Type -> u32 {
        atom { 'T' => 1, '*' t => t, '=' e@Expr => e }
    }
}

/// Text before and after an operand that makes it one or more levels deeper.
const NESTINGS: [(&str, &str); 10] = [
    ("(", ")"),
    ("-", ""),
    ("1^", ""),
    ("1?1:", ""),
    ("1?", ":1"),
    ("1[", "]"),
    ("\\", ""),
    ("{#", "}"),
    ("<*=", ""),
    ("1?1:1+-1^1(", ")"),
];

fn nest((before, after): (&str, &str), levels: usize) -> String {
    format!("{}1{}", before.repeat(levels), after.repeat(levels))
}

fn parse_with_limit(text: &str, limit: u32) -> Result<u32, Error> {
    Expr::parse_all(&mut Stream::new(text.chars()).with_limit(limit))
}

fn on_a_2_mib_thread(test: impl FnOnce() + Send + 'static) {
    thread::Builder::new().stack_size(2 << 20).spawn(test).unwrap().join().unwrap();
}

#[test]
fn the_default_limit_is_safe_for_every_kind_of_nesting() {
    on_a_2_mib_thread(|| {
        for (before, _) in NESTINGS {
            let error = Expr::parse(before.chars().cycle()).unwrap_err();
            assert_eq!(
                error.kind(),
                ErrorKind::TooDeep { limit: Context::DEFAULT_LIMIT },
                "{before}"
            );
        }
    });
}

#[test]
fn a_helper_that_calls_itself_is_limited_too() {
    let error = Braces::parse(iter::repeat('#')).unwrap_err();
    assert_eq!(error.to_string(), "nesting is deeper than the limit of 128 levels");
}

#[test]
fn a_limit_allows_that_many_brackets() {
    for limit in [0, 1, 8, 9, 128, 1000] {
        let parse = |levels| parse_with_limit(&nest(("(", ")"), levels), limit);
        assert_eq!(parse(limit as usize), Ok(1), "{limit}");
        let error = parse(limit as usize + 2).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::TooDeep { limit });
    }
}

#[test]
fn with_stacker_any_limit_is_safe() {
    on_a_2_mib_thread(|| {
        for nesting in NESTINGS {
            let text = nest(nesting, 10_000);
            let ones = text.matches('1').count().try_into().unwrap();
            assert_eq!(parse_with_limit(&text, u32::MAX), Ok(ones), "{nesting:?}");
        }
    });
}

#[test]
fn left_associative_chains_use_no_depth() {
    for link in ["+1", "1", "!+1", "[1]", "+(1)"] {
        assert_eq!(parse_with_limit(&format!("1{}", link.repeat(50_000)), 2), Ok(50_001), "{link}");
    }
}

pratt_grammar! {
    grammar Large<const N: usize>: char -> [u8; N] {
        infix left sum     { a '+' _b => a }
        infix left product { a '*' _b => a }
        postfix call       { f '(' _arguments:[e; ',']* ')' => f }
        atom               { '1' => [0; N], '(' e ')' => e }
    }
}

#[test]
fn with_stacker_large_outputs_are_safe() {
    fn assert_too_deep<const N: usize>() {
        let tokens = || Stream::new("1+1*1(".chars().cycle());
        for (mut tokens, limit) in [(tokens(), 128), (tokens().with_limit(300), 300)] {
            let error = Large::parse_all::<N>(&mut tokens).unwrap_err();
            assert_eq!(error.kind(), ErrorKind::TooDeep { limit }, "{N} bytes");
        }
    }
    on_a_2_mib_thread(|| {
        assert_too_deep::<64>();
        assert_too_deep::<1024>();
        assert_too_deep::<65_536>();
    });
}

#[test]
fn a_round_of_helpers_counts_as_one_level() {
    pratt_grammar! {
        grammar Path: char -> u32 { atom { '$' depth@Tail => depth } }
        helper Tail -> u32 { '.' depth@Step => depth, '!' => 0 }
        helper Step -> u32 { depth@Field => depth }
        helper Field -> u32 { 'x' depth@Tail => depth + 1 }
    }
    let parse = |rounds| Path::parse(format!("${}!", ".x".repeat(rounds)).chars());
    assert_eq!(parse(128), Ok(128));
    assert_eq!(parse(129).unwrap_err().kind(), ErrorKind::TooDeep { limit: 128 });
}
#[test]
fn with_stacker_a_helpers_large_value_is_safe() {
    pratt_grammar! {
        grammar Outer: char -> u8 { atom { '1' => 1, '(' e page@Page => e + page[0] } }
        helper Page -> [u8; 100_000] { ')' => [0; 100_000] }
    }
    on_a_2_mib_thread(|| {
        let error = Outer::parse(iter::repeat('(')).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::TooDeep { limit: 128 });
    });
}

/// A grammar with a rule for each of the numbers in three places: after a shared token, as an atom, and
/// as an operator. Its `0` gives the address of a local.
macro_rules! wide {
    ($name:ident: $($number:literal)*) => {
        pratt_grammar! {
            grammar $name: u8 -> usize {
                postfix call { $(_a $number b 201 => b,)* }
                atom {
                    0 => std::ptr::from_ref(std::hint::black_box(&std::hint::black_box(0_u8))).addr(),
                    $(200 $number e 201 => e, $number e 202 => e,)*
                }
            }
        }
    };
}

wide!(Few: 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16);
wide!(Many: 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29 30 31 32
    33 34 35 36 37 38 39 40 41 42 43 44 45 46 47 48 49 50 51 52 53 54 55 56 57 58 59 60 61 62 63 64);

#[test]
fn the_stack_for_a_level_does_not_grow_with_the_rules() {
    let forms: [(&[u8], u8); 3] = [(&[200, 9], 201), (&[9], 202), (&[0, 9], 201)];
    for (opener, closer) in forms {
        let level = |parse: fn(Vec<u8>) -> Result<usize, Error>| {
            let [outer, inner] = [1, 2].map(|levels| {
                parse([opener.repeat(levels), vec![0], vec![closer; levels]].concat()).unwrap()
            });
            outer.abs_diff(inner)
        };
        let (few, many) = (level(Few::parse), level(Many::parse));
        assert!(many < few * 3 / 2, "{opener:?}: {few} bytes for 16 rules, and {many} for 64");
    }
}
