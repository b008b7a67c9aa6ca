//! Deep and long input. Each test runs on a 2 MiB stack.

use example_cli::testing::on_small_stack;
use example_cli::{Diagnostic, Source, render};
use pratt_runtime::Context;

const NO_REGISTERS: &str =
    "error: out of registers: a function's limit is 255 variables and partial results";

fn outcome(text: &str) -> String {
    on_small_stack(|| crate::outcome(text))
}

/// `piece` for each number below `count`, with `#` standing for the number.
fn numbered(piece: &str, count: usize) -> String {
    (0..count).map(|n| piece.replace('#', &n.to_string())).collect()
}

/// A program in which `open` and `close` repeat around `core`.
struct Nest {
    start: &'static str,
    open: &'static str,
    core: &'static str,
    close: &'static str,
    end: &'static str,
}

impl Nest {
    const fn expression(open: &'static str, close: &'static str) -> Self {
        Self { start: "var a = 1; print ", open, core: "1", close, end: ";" }
    }

    const fn statement(open: &'static str, close: &'static str) -> Self {
        Self { start: "var a = 1;", open, core: "print a--;", close, end: "" }
    }

    fn text(&self, depth: usize) -> String {
        let Self { start, open, core, close, end } = self;
        [*start, &open.repeat(depth), core, &close.repeat(depth), end].concat()
    }
}

/// Each prints 1 at an even depth.
const NESTS: &[Nest] = &[
    Nest::expression("(", ")"),
    Nest::expression("- ", ""),
    Nest::expression("-(", ")"),
    Nest::expression("1 * (", ")"),
    Nest::expression("a = ", ""),
    Nest::expression("0 ? 0 : ", ""),
    Nest::expression("a ? ", " : 0"),
    Nest::expression("0 or (", ")"),
    Nest::expression("\"${", "}\""),
    Nest::expression("func() { return ", "; }()"),
    Nest::statement("{", "}"),
    Nest::statement("if (a) ", ""),
    Nest::statement("if (0) {} else {", "}"),
    Nest::statement("while (a) {", "}"),
    Nest::statement("func f() {", "} f();"),
];

/// Each level of these keeps a register.
const WIDE_NESTS: &[Nest] = &[
    Nest::expression("[", "]"),
    Nest::expression("{1: ", "}"),
    Nest::expression("a(", ")"),
    Nest::expression("a[", "]"),
    Nest::expression("a + (", ")"),
    Nest::expression("a += ", ""),
];

#[test]
fn ten_thousand_levels_work() {
    for nest in NESTS {
        assert_eq!(outcome(&nest.text(10_000)), "1", "{}", nest.open);
    }
    for nest in WIDE_NESTS {
        assert_eq!(outcome(&nest.text(10_000)), NO_REGISTERS, "{}", nest.open);
    }
}

#[test]
fn a_million_levels_get_one_short_error() {
    for nest in NESTS {
        let text = nest.text(1_000_000);
        let errors = on_small_stack(|| vm::compile(&text).err()).expect(nest.open);
        let messages: Vec<_> = errors.iter().map(Diagnostic::message).collect();
        assert_eq!(messages, ["nesting is deeper than the limit of 50000 levels"], "{}", nest.open);
        assert!(render(&Source::new("test", text), &errors).len() < 500, "{}", nest.open);
    }
}

#[test]
fn the_default_limit_is_safe_without_growing_the_stack() {
    // Recovery has a recursion of its own, into the functions that it skips.
    let broken = Nest::statement("if (* func() {", "}) {}");
    // Every level of the table is open between one function and the next.
    let ladder = Nest::expression("0 or 1 and 1 |> 1 == 1 < 1 + 1 * func() { if (", ") {} }");
    for nest in NESTS.iter().chain(WIDE_NESTS).chain([&broken, &ladder]) {
        let text = nest.text(1000);
        let errors = on_small_stack(|| vm::compile_with(&text, Context::new()).err());
        let last = format!("error: {}", errors.expect(nest.open).last().unwrap());
        let too_deep = "error: nesting is deeper than the limit of 128 levels";
        assert_eq!(last, if nest.open == "a(" { NO_REGISTERS } else { too_deep }, "{}", nest.open);
    }
}

#[test]
fn a_sum_of_a_million_terms_runs() {
    assert_eq!(outcome(&format!("print 1{};", " + 1".repeat(999_999))), "1000000");
}

#[test]
fn a_long_sum_takes_one_register_and_one_instruction_a_term() {
    let text = format!("print 1 + 1{};", "\n+ 1".repeat(50_000));
    let listing = on_small_stack(|| vm::compile(&text).unwrap().disassemble(&text).to_string());
    assert_eq!(listing.matches(" Add          r1 r1 1\n").count(), 50_000);
    assert_eq!(listing.lines().count(), 50_000 + 4);
}

#[test]
fn chains_are_not_nesting() {
    let start = "var a = [0]; a[0] = a; func f(x) { return f; }";
    for (first, link, last) in [
        ("print 0", " or 0", " or true;"),
        ("print a == a", "[0]", ";"),
        ("print f == f", "(0)", ";"),
        ("print f == (0", " |> f", ");"),
        ("print \"true", "${\"\"}", "\";"),
        ("", "if (0) {} else ", "print true;"),
    ] {
        assert_eq!(outcome(&[start, first, &link.repeat(30_000), last].concat()), "true", "{link}");
    }
}

#[test]
fn literals_can_have_more_constants_than_an_index_holds() {
    let items = numbered("#, ", 270_000);
    assert_eq!(outcome(&format!("print [{items}-1];")), format!("[{items}-1]"));
    let entries = numbered("\"k#\": #, ", 5000);
    assert_eq!(outcome(&format!("var m = {{{entries}}}; m.k4999 += 1; print m.k4999;")), "5000");
}

#[test]
fn deep_data_is_printed_collected_and_dropped() {
    let text = "var a = 1; var n = 0; while (n++ < 100000) a = [a]; print a;";
    assert_eq!(outcome(text), format!("{}1{}", "[".repeat(100_000), "]".repeat(100_000)));
}

#[test]
fn a_function_has_255_registers() {
    let locals = |count| format!("{{ {} print v254; }}", numbered("var v# = #;", count));
    assert_eq!(outcome(&locals(255)), "254");
    assert_eq!(outcome(&locals(256)), NO_REGISTERS);
}

#[test]
fn a_function_captures_256_variables() {
    let sum = |count: usize| {
        let (outer, inner) = (numbered("var a# = 1;", 200), numbered("var b# = 1;", 200));
        let terms = numbered("a# + ", 200) + &numbered("b# + ", count - 200);
        format!("{{ {outer} func() {{ {inner} func() {{ print {terms} 0; }}(); }}(); }}")
    };
    assert_eq!(outcome(&sum(256)), "256");
    assert_eq!(outcome(&sum(257)), "error: too many captured variables: a function's limit is 256");
}

#[test]
fn calls_nest_a_hundred_thousand_deep() {
    let count = |n| format!("func f(n) {{ return n == 1 ? 1 : 1 + f(n - 1); }} print f({n});");
    assert_eq!(outcome(&count(100_000)), "100000");
    assert_eq!(outcome(&count(100_001)), "error: calls are nested deeper than the limit of 100000");
}

#[test]
fn a_string_cannot_double_for_ever() {
    let text = r#"var s = "ab"; while (true) s += s;"#;
    assert_eq!(outcome(text), "error: the text is longer than the limit of 64 MiB");
}
