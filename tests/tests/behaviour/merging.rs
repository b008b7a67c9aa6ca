//! Rules whose actions look alike. `tests/optimised` runs these too, where such actions are merged.

use std::panic::Location;
use std::sync::atomic::{AtomicU32, Ordering};

use pratt_runtime::pratt_grammar;

#[track_caller]
fn callers_line() -> u32 {
    Location::caller().line()
}

fn next(counter: &AtomicU32) -> u32 {
    counter.fetch_add(1, Ordering::Relaxed)
}

pratt_grammar! {
    grammar Place: char -> u32 {
        atom {
            'a' => line!(),
            'b' => line!(),
            'c' => callers_line(),
            'd' => callers_line(),
            'e' => { static COUNT: AtomicU32 = AtomicU32::new(0); next(&COUNT) },
            'f' => { static COUNT: AtomicU32 = AtomicU32::new(0); next(&COUNT) },
        }
    }
}

fn place(text: &str) -> u32 {
    Place::parse(text.chars()).unwrap()
}

#[test]
fn a_macro_or_an_item_keeps_its_own_place() {
    assert_eq!(place("b"), place("a") + 1);
    assert_eq!(["e", "e", "f"].map(place), [0, 1, 0]);
}

#[test]
fn only_an_optimised_build_gives_a_panic_the_line_of_an_equal_action() {
    assert_eq!(place("d") - place("c"), u32::from(cfg!(debug_assertions)));
}

#[derive(Debug, PartialEq)]
enum Value {
    Small(u8),
    Large(u64),
    Plain(Op),
}

#[derive(Debug, PartialEq)]
enum Op {
    Add,
    Sub,
}

enum Either<L, R> {
    Left(L),
    Right(R),
}

/// Constants that look like variants, and differ in their types.
struct Size;

#[expect(non_upper_case_globals)]
impl Size {
    const Narrow: u8 = 0;
    const Wide: u32 = 0;
}

fn made<T: From<u8>>(make: impl Fn(T) -> Value) -> Value {
    make(7.into())
}

fn side(make: impl Fn(u8) -> Either<u8, u8>) -> Value {
    match make(1) {
        Either::Left(it) => Value::Small(it),
        Either::Right(it) => Value::Large(it.into()),
    }
}

fn bytes<T>(_: T) -> Value {
    Value::Large(size_of::<T>() as u64)
}

pratt_grammar! {
    grammar Values: char -> Value {
        infix left sum { _a '+' _b => Value::Plain(Op::Add), _a '-' _b => Value::Plain(Op::Sub) }
        atom {
            's' => made(Value::Small),
            'l' => made(Value::Large),
            '<' => side(Either::Left),
            '>' => side(Either::Right),
            'n' => bytes(Size::Narrow),
            'w' => bytes(Size::Wide),
        }
    }
}

#[test]
fn each_rule_passes_its_own_variant_whatever_its_type() {
    let cases = [
        ("s+s", Value::Plain(Op::Add)),
        ("s-s", Value::Plain(Op::Sub)),
        ("s", Value::Small(7)),
        ("l", Value::Large(7)),
        ("<", Value::Small(1)),
        (">", Value::Large(1)),
        ("n", Value::Large(1)),
        ("w", Value::Large(4)),
    ];
    for (text, value) in cases {
        assert_eq!(Values::parse(text.chars()), Ok(value), "{text}");
    }
}
