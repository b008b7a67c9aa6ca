use example_cli::NESTING_LIMIT;
use example_cli::testing::on_small_stack;
use pratt_runtime::{Context, Error, ErrorKind};

use crate::{printed, valid};

/// A way to nest. In `within`, `@` stands for `open`s, then `x`, then as many `close`s.
struct Nesting {
    within: &'static str,
    open: &'static str,
    close: &'static str,
}

impl Nesting {
    fn source(&self, depth: usize) -> String {
        let nested = format!("{}x{}", self.open.repeat(depth), self.close.repeat(depth));
        self.within.replace('@', &nested)
    }
}

const fn expression(open: &'static str, close: &'static str) -> Nesting {
    Nesting { within: "@", open, close }
}

const fn pattern(open: &'static str, close: &'static str) -> Nesting {
    Nesting { within: "let @ = 1", open, close }
}

const fn annotation(open: &'static str, close: &'static str) -> Nesting {
    Nesting { within: "let x: @ = 1", open, close }
}

const NESTINGS: &[Nesting] = &[
    expression("(", ")"),
    expression("(a, ", ")"),
    expression("[", "]"),
    expression("{k: ", "}"),
    expression("-", ""),
    expression("a = ", ""),
    expression("f(", ")"),
    expression("a.f(k: ", ")"),
    expression("a[", "]"),
    expression("Some(", ")"),
    expression("Some(k: ", ")"),
    expression("a + -(", ")"),
    expression("P { k: ", " }"),
    expression("a -> ", ""),
    expression("(a, b) -> ", ""),
    expression("if ", " then 1"),
    expression("if a then 1 else ", ""),
    expression("let a = ", ""),
    expression("loop(", ")"),
    expression("for a in b do ", ""),
    expression("with A = b in ", ""),
    expression("run(", ")"),
    expression("cache(k: ", ")"),
    expression("match(a, _ -> ", ")"),
    pattern("(", ",)"),
    pattern("[", "]"),
    pattern("Some(", ")"),
    pattern("P { k: ", " }"),
    annotation("A<", ">"),
    annotation("[", "]"),
    annotation("{K: ", "}"),
    annotation("A -> ", ""),
];

/// Passes through every level on the way to each bracket.
const LADDER: Nesting =
    expression("a ?? a || a && a | a ^ a & a == a < a .. a << a + a * Some(k: ", ")");

fn error_kinds(source: &str, context: Context) -> Vec<ErrorKind> {
    ori::parse_with(source, context).errors.iter().map(Error::kind).collect()
}

#[test]
fn ten_thousand_levels_of_any_kind_parse_print_and_drop() {
    on_small_stack(|| {
        for nesting in NESTINGS {
            assert!(printed(&valid(&nesting.source(10_000))).contains('x'));
        }
    });
}

#[test]
fn a_million_levels_get_one_error_that_names_the_limit() {
    for nesting in [expression("(", ")"), expression("-", ""), pattern("[", "]")] {
        let errors = ori::parse(&nesting.source(1_000_000)).errors;
        let messages: Vec<_> = errors.iter().map(Error::to_string).collect();
        assert_eq!(
            messages,
            [format!("nesting is deeper than the limit of {NESTING_LIMIT} levels")]
        );
    }
}

#[test]
fn the_default_limit_stops_any_nesting_before_a_small_stack_ends() {
    on_small_stack(|| {
        for nesting in NESTINGS.iter().chain([&LADDER]) {
            let kinds = error_kinds(&nesting.source(1_000), Context::new());
            let limit = Context::DEFAULT_LIMIT;
            assert_eq!(kinds, [ErrorKind::TooDeep { limit }], "for {}", nesting.open);
        }
    });
}

#[test]
fn long_chains_and_lists_are_not_nesting() {
    on_small_stack(|| {
        for (first, link, last) in [
            ("1", " + 1", ""),
            ("a", ".f(1)[1]?", ""),
            ("(a", ", a", ")"),
            ("(a", ", a", ") -> 1"),
            ("let a", " | a", " = 1"),
            ("\"", r"a\n", "\""),
            ("1", " // a\n", ""),
            ("1 // ", "é", ""),
        ] {
            let source = format!("{first}{}{last}", link.repeat(100_000));
            assert_eq!(error_kinds(&source, Context::with_limit(4)), [], "for {link}");
        }
    });
}

#[test]
fn a_million_terms_parse_print_and_drop_with_memory_in_proportion() {
    let allocated = |operators| {
        let source = format!("1{}", " + 1".repeat(operators));
        let tree = format!("{}1{}", "(+ ".repeat(operators), " 1)".repeat(operators));
        let run = || assert!(printed(&valid(&source)) == tree, "wrong tree for {operators} sums");
        on_small_stack(|| allocation_counter::measure(run).bytes_total)
    };
    let (small, large) = (allocated(100_000), allocated(1_000_000));
    // A vector that grows by doubling can be up to twice as large as its contents.
    assert!(small < large && large < 2 * 10 * small, "{small} bytes, then {large}");
}
