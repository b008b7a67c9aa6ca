//! What programs print.

use crate::assert_outcomes;

#[test]
fn levels_bind_from_assignment_to_postfix() {
    assert_outcomes(&[
        ("print 1 + 2 * 3 - 8 / 4 % 3;", "5"),
        ("print 10 - 3 - 2;", "5"),
        ("print 1 + 1 < 3 == 2 >= 2;", "true"),
        ("print 1 == 2 |> func(x) { return [x]; };", "[false]"),
        ("print 0 and 1 |> nothing;", "0"),
        ("print 1 or 0 and 0;", "1"),
        ("print 0 or 0 ? 1 : 0 ? 2 : 3;", "3"),
        ("var b = 0; print 1 ? 2 : b = 5; print 0 ? 2 : b = 5; print b;", "2\n5\n5"),
        ("var a; var b; a = b = 2; a += b -= 5; print [a, b];", "[-1, -3]"),
        ("var a = [4]; print [-a[0]++, !a[0], --a[0] * 2];", "[-4, false, 8]"),
    ]);
}

#[test]
fn values_print_and_compare() {
    assert_outcomes(&[
        (
            "print [0.5, 1e3, 2E-2, -7 % 3, 1e999, true, null,];",
            "[0.5, 1000, 0.02, -1, inf, true, null]",
        ),
        (r#"print {"a": [], 1 + 1: {},};"#, "{a: [], 2: {}}"),
        ("func f() {} print [f, func() {}, f()];", "[<func f>, <func>, null]"),
        ("var a = [0]; a[0] = {1: a}; print [a, a];", "[[{1: [...]}], [{1: [...]}]]"),
        (r#"print [!0, !null, !false, !"", ![]];"#, "[true, true, true, false, false]"),
        (
            r#"var a = []; print [a == a, a == [], 1 == "1", "ab" == "a" + "b"];"#,
            "[true, false, false, true]",
        ),
        ("var n = 1e999 - 1e999; print [n < 1, n >= 1, n == n];", "[false, false, false]"),
        (r#"var m = {0: "a", "0": "b"}; print m[-0] + m["0"];"#, "ab"),
    ]);
}

#[test]
fn strings_concatenate_and_interpolate() {
    assert_outcomes(&[
        (r#"print 1 + 2 + "a" + 1 + [2];"#, "3a1[2]"),
        (r#"print "${1}${2}";"#, "12"),
        (r#"print "a${"b${ {1: "}"}[1] }c"}d";"#, "ab}cd"),
        (r#"print "\t\\\"\${x} $ # é\n.";"#, "\t\\\"${x} $ # é\n."),
        (r#"{ var a = "x"; var b = a; a += "y"; a = a + a; print [a, b]; }"#, "[xyxy, x]"),
    ]);
}

#[test]
fn operands_are_evaluated_once_from_left_to_right() {
    let cases = [
        ("print a + (a = 10);", "11"),
        ("print a + (a = a);", "2"),
        ("print [a, a++, a, ++a, a];", "[1, 1, 2, 3, 3]"),
        ("a += a = 10; print a;", "11"),
        ("a = a++; print a;", "1"),
        ("xs[a] = a++; print xs;", "[5, 1, 7]"),
        ("xs[a++] += 10; xs[a--]--; print [xs, a];", "[[5, 16, 6], 1]"),
        ("print xs[(xs = 0) + 1];", "6"),
        ("print {a: a = 2};", "{1: 2}"),
        ("func set() { return a = 10; } print a + set();", "11"),
        ("print a |> (a = func(x) { return x; });", "1"),
        // The closure exists on the second pass, though it is compiled after the sum.
        ("var f; while (a < 3) { if (f) print a + f(); f = func() { return a = 9; }; a++; }", "11"),
    ];
    for (code, expected) in cases {
        let globals = format!("var a = 1; var xs = [5, 6, 7]; {code}");
        assert_outcomes(&[(&globals, expected), (&format!("{{ {globals} }}"), expected)]);
    }
}

#[test]
fn variables_are_scoped_to_their_block() {
    assert_outcomes(&[
        ("var a = 1; { var a = a + 1; { var a; print a; } print a; } print a;", "null\n2\n1"),
        ("func f() { return later; } var later = 3; print f();", "3"),
        ("if (false) print nothing; else if (null) print 1; else print 2;", "2"),
        ("if (1) if (0) print 1; else print 2;", "2"),
        ("{ func f(n) { return n ? n * f(n - 1) : 1; } print f(5); }", "120"),
        ("{ var a = 1; } print a;", "error: `a` is not declared"),
    ]);
}

#[test]
fn closures_share_a_variable_after_its_scope_ends() {
    let text = "
        func make() { var n = 0; return [func() { func() { n++; }(); }, func() { return n; }]; }
        var a = make(); var b = make();
        a[0](); a[0](); b[0]();
        print [a[1](), b[1]()];";
    assert_outcomes(&[(text, "[2, 1]")]);
}

#[test]
fn only_a_call_through_a_dot_passes_this() {
    let object = r#"var m = {"f": func(x) { return this == m; },
        "g": func() { return func() { return this; }(); }};"#;
    for (code, expected) in [
        ("m.f(0)", "true"),
        ("0 |> m.f", "true"),
        (r#"m["f"](0)"#, "false"),
        ("[m.f][0](0)", "false"),
        ("m.g()", "null"),
        ("this", "null"),
    ] {
        assert_outcomes(&[(&format!("{object} print {code};"), expected)]);
    }
}

#[test]
fn the_collector_keeps_what_is_reachable() {
    let text = "
        func link(n, rest) { var cell = {1: [n, rest]}; return func() { return cell[1]; }; }
        var chain; var n = 0;
        while (n++ < 20000) chain = link(n, chain);
        var sum = 0;
        while (chain) { sum += [chain()][0][0]; chain = chain()[1]; }
        print sum;";
    assert_outcomes(&[(text, "200010000")]);
}
