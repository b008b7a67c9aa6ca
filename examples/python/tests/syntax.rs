//! What is accepted, and with which tree. Every expected result is CPython 3.11's.

use example_cli::tree::Tree;
use python::{Parsed, parse};

#[track_caller]
fn assert_trees(cases: &[(&str, &str)]) {
    for &(source, expected) in cases {
        let Parsed { ast, root, errors } = parse(source);
        assert_eq!(errors, [], "{source:?}");
        assert_eq!(ast.sexpr(root).to_string(), expected, "{source:?}");
    }
}

#[track_caller]
fn assert_rejected(sources: &[&str]) {
    for source in sources {
        assert_ne!(parse(source).errors, [], "{source:?}");
    }
}

#[test]
fn levels_bind_as_in_the_language_reference() {
    assert_trees(&[
        ("a | b ^ c & d << e + f * g", "(| a (^ b (& c (<< d (+ e (* f g))))))"),
        ("a % b - c >> d & e ^ f | g", "(| (^ (& (>> (- (% a b) c) d) e) f) g)"),
        ("a @ b // c / d", "(/ (// (@ a b) c) d)"),
        ("a or b and not c == d", "(or a (and b (not (compare c == d))))"),
        ("-a ** -b", "(- (** a (- b)))"),
        ("a ** -b * c", "(* (** a (- b)) c)"),
        ("a ** b ** c", "(** a (** b c))"),
        ("~await a.b ** c", "(~ (** (await (. a b)) c))"),
        ("not not a", "(not (not a))"),
        ("a if b else c if d else e", "(if b a (if d c e))"),
        ("a if b else lambda: c if d else e", "(if b a (lambda () (if d c e)))"),
    ]);
}

#[test]
fn chains_are_one_node_unless_parenthesised() {
    assert_trees(&[
        ("a or b or c", "(or a b c)"),
        ("(a or b) or c", "(or (or a b) c)"),
        ("a and b and c or d", "(or (and a b c) d)"),
        ("a < b is not c not in d", "(compare a < b is-not c not-in d)"),
        ("a is b in c != d", "(compare a is b in c != d)"),
        ("(a < b) < c", "(compare (compare a < b) < c)"),
        ("a is (not b)", "(compare a is (not b))"),
    ]);
}

#[test]
fn a_loose_form_is_no_tight_operand() {
    assert_rejected(&[
        "a + not b",
        "a or lambda: 1",
        "a == not b",
        "- not a",
        "a ** not b",
        "await -a",
        "await await a",
        "a if b if c else d else e",
        "a if lambda: b else c",
        "[*a or b]",
        "{**a or b}",
        "[a for b in lambda: c]",
        "[a for b in c if d else e]",
    ]);
}

#[test]
fn calls_keep_their_arguments_in_source_order() {
    assert_trees(&[
        ("f()", "(call f)"),
        ("f(a, *b, k=c, **d)", "(call f a (star b) (= k c) (unpack d))"),
        ("f(k=a, *b or c,)", "(call f (= k a) (star (or b c)))"),
        ("f(**a, k=b)", "(call f (unpack a) (= k b))"),
        ("f(x := 1, y)", "(call f (:= x 1) y)"),
        ("f(x for x in xs)", "(call f (generator x (for x xs)))"),
    ]);
}

#[test]
fn arguments_have_an_order() {
    assert_rejected(&[
        "f(,)",
        "f(k=a, b)",
        "f(**a, b)",
        "f(**a, *b)",
        "f((k)=a)",
        "f(a.k=b)",
        "f(None=a)",
        "f(x for x in xs,)",
        "f(a, x for x in xs)",
        "f(k=x for x in xs)",
        "f(*x for x in xs)",
    ]);
}

#[test]
fn subscripts_take_slices_and_tuples() {
    assert_trees(&[
        ("a[i]", "(index a i)"),
        ("a[:]", "(index a (slice _ _ _))"),
        ("a[i:j:k]", "(index a (slice i j k))"),
        ("a[i:, ::k]", "(index a (tuple (slice i _ _) (slice _ _ k)))"),
        ("a[i,]", "(index a (tuple i))"),
        ("a[*b]", "(index a (tuple (star b)))"),
        ("a[i := 1]", "(index a (:= i 1))"),
        ("a[(i := 1):]", "(index a (slice (:= i 1) _ _))"),
        ("a[lambda: b:c]", "(index a (slice (lambda () b) c _))"),
    ]);
}

#[test]
fn brackets_make_displays() {
    assert_trees(&[
        ("a, b", "(tuple a b)"),
        ("a,", "(tuple a)"),
        ("()", "(tuple)"),
        ("((a))", "a"),
        ("(*a,)", "(tuple (star a))"),
        ("[]", "(list)"),
        ("[a, *b, c := d,]", "(list a (star b) (:= c d))"),
        ("{}", "(dict)"),
        ("{a}", "(set a)"),
        ("{a := b}", "(set (:= a b))"),
        ("{k: v, **d}", "(dict (: k v) (unpack d))"),
        ("{**d, k: v,}", "(dict (unpack d) (: k v))"),
        ("{(k := a): v}", "(dict (: (:= k a) v))"),
    ]);
}

#[test]
fn stars_and_assignments_stand_only_in_their_places() {
    assert_rejected(&[
        "*a, b",
        "(*a)",
        "[**a]",
        "a := 1",
        "(a.b := 1)",
        "((a) := 1)",
        "(a := b := 1)",
        "{a := 1: b}",
        "{*a: b}",
        "{a: *b}",
        "{a: b, c}",
        "{a, b: c}",
        "a[i := 1:]",
        "a[*b:]",
        "a[]",
        "a[:::]",
    ]);
}

#[test]
fn comprehensions_leave_in_and_if_to_their_clauses() {
    assert_trees(&[
        ("[e for x in xs if c if d]", "(list-comp e (for x xs c d))"),
        ("[a in b for a in b in c]", "(list-comp (compare a in b) (for a (compare b in c)))"),
        ("(a if b else c for x in y or z)", "(generator (if b a c) (for x (or y z)))"),
        ("{e async for x in y for z in x}", "(set-comp e (async-for x y) (for z x))"),
        ("{k: v for k, v in d}", "(dict-comp (: k v) (for (tuple k v) d))"),
        ("[e for x, in y]", "(list-comp e (for (tuple x) y))"),
        (
            "[e for (a, [*b]), c.d, f()[0] in y]",
            "(list-comp e (for (tuple (tuple a (list (star b))) (. c d) (index (call f) 0)) y))",
        ),
    ]);
}

#[test]
fn comprehensions_need_an_element_and_a_target() {
    assert_rejected(&[
        "[*a for x in y]",
        "{**a for x in y}",
        "[a, b for x in y]",
        "[a for x in y, z]",
        "[a for 1 in y]",
        "[a for f() in y]",
        "[a for (x, -z) in y]",
        "[a for *None in y]",
        "[a for (*x) in y]",
        "[a for {x} in y]",
        "a for x in y",
    ]);
}

#[test]
fn lambdas_take_every_kind_of_parameter() {
    assert_trees(&[
        ("lambda: x", "(lambda () x)"),
        ("lambda a, /, b=1, *c, d, **e: x", "(lambda (a / (= b 1) *c d **e) x)"),
        ("lambda a=1, *, b,: x", "(lambda ((= a 1) * b) x)"),
        ("lambda a=lambda: b: c", "(lambda ((= a (lambda () b))) c)"),
        ("lambda: a, b", "(tuple (lambda () a) b)"),
    ]);
}

#[test]
fn parameters_have_an_order() {
    assert_rejected(&[
        "lambda /: x",
        "lambda a, /, b, /: x",
        "lambda *a, /: x",
        "lambda a=1, b: x",
        "lambda a=1, /, b: x",
        "lambda *: x",
        "lambda *, **k: x",
        "lambda *a, *b: x",
        "lambda **k, a: x",
        "lambda *a=1: x",
        "lambda (a): x",
    ]);
}

#[test]
fn yield_stands_in_parentheses() {
    assert_trees(&[
        ("(yield)", "(yield)"),
        ("(yield a)", "(yield a)"),
        ("(yield *a, b)", "(yield (tuple (star a) b))"),
        ("(yield from a)", "(yield-from a)"),
    ]);
}

#[test]
fn yield_stands_nowhere_else() {
    assert_rejected(&[
        "yield",
        "f(yield)",
        "[yield]",
        "(a, yield)",
        "(yield from a, b)",
        "(yield a := b)",
    ]);
}

#[test]
fn ranges_are_bytes_and_include_the_parentheses_of_operands() {
    let cases = [
        ("(a) + b", "(+@0:7 a b)"),
        ("(a + b)", "(+@1:6 a b)"),
        ("-(a)", "(-@0:4 a)"),
        ("(f)(a).b[c]", "(index@0:11 (.@0:8 (call@0:6 f a) b) c)"),
        ("é + \"語\"", "(+@0:10 é <str>)"),
        ("(a) if b else (c)", "(if@0:17 b a c)"),
        ("(x := (a) < (b))", "(:=@1:15 x (compare@6:15 a < b))"),
        ("(a or  # why\n b)\n", "(or@1:15 a b)"),
    ];
    for (source, expected) in cases {
        let Parsed { ast, root, .. } = parse(source);
        assert_eq!(ast.sexpr_with_spans(root).to_string(), expected, "{source:?}");
    }
}

#[test]
fn numbers_print_as_written() {
    assert_trees(&[
        ("0x_fF, 0o7, 0B1, 1_0, 0_0", "(tuple 0x_fF 0o7 0B1 1_0 0_0)"),
        ("1., .5, 01.5, 1_0e+1_0, 01j", "(tuple 1. .5 01.5 1_0e+1_0 01j)"),
        ("1..real", "(. 1. real)"),
        ("1if a else 2", "(if a 1 2)"),
        ("0x1for a", "(or 0x1f a)"),
        ("a if 01else b", "(if 01 a b)"),
    ]);
}

#[test]
fn malformed_numbers_are_errors() {
    assert_rejected(&[
        "01",
        "1_",
        "1__0",
        "0x",
        "0b12",
        "0o8",
        "1e",
        "1e+",
        "1.real",
        "1._0",
        "0or a",
        "[a for a in 1async for b in c]",
    ]);
}

#[test]
fn adjacent_literals_are_one_string() {
    assert_trees(&[
        ("'a' u\"b\" Rf\"{c}\"", "<str>"),
        ("b\"a\" rB\"b\"", "<str>"),
        ("\"\"\"a\n\"b\" \"\"\"", "<str>"),
        ("r\"\\\"\"", "<str>"),
        ("\"a\\\r\nb\"", "<str>"),
        ("\"\"\"\"\"\"", "<str>"),
        ("a if\"b\"else\"c\"", "(if <str> a <str>)"),
    ]);
}

#[test]
fn malformed_strings_are_errors() {
    assert_rejected(&[
        "b\"a\" \"b\"",
        "ur\"a\"",
        "bf\"a\"",
        "\"a",
        "\"a\nb\"",
        "\"a\rb\"",
        "\"\"\"a\"\"",
        "r\"\\\"",
        "r \"a\"",
    ]);
}

#[test]
fn names_are_those_of_unicode_14() {
    assert_trees(&[
        ("é·語", "é·語"),
        ("match + case + _", "(+ (+ match case) _)"),
        ("ｉｆ", "ｉｆ"),
        ("classy.nonlocals", "(. classy nonlocals)"),
    ]);
}

#[test]
fn other_words_and_symbols_are_errors() {
    assert_rejected(&[
        "·a",
        "a€",
        "a\u{a0}",
        "a\u{200d}",
        "\u{11f04}",
        "class",
        "a.None",
        "a += 1",
        "a <> b",
        "a;",
        "$",
        "a\x0B",
        "a #\0",
    ]);
}

#[test]
fn blank_lines_comments_and_continuations_are_skipped() {
    assert_trees(&[
        ("\n  # c\na # d\n \n", "a"),
        (" \x0Ca", "a"),
        ("a\n\x0C", "a"),
        ("a \\\n  + b", "(+ a b)"),
        ("a \\\r\n+ b\r\n", "(+ a b)"),
        ("\\\na", "a"),
        ("(a\n  +\r\tb)", "(+ a b)"),
        ("a\n # c", "a"),
    ]);
}

#[test]
fn outside_brackets_an_expression_is_one_unindented_line() {
    assert_rejected(&[
        "",
        "# c",
        " a",
        "\ta",
        "\x0C a",
        "\n a",
        "\\\n a",
        " \\\n\x0Ca",
        "a\n ",
        "a +\nb",
        "a\n+ b",
        "a\r.b",
        "\"a\"\n\"b\"",
        "a \\\n",
        "a \\ \n+ b",
    ]);
}
