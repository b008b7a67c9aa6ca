//! The messages and positions of errors.

use crate::run;

/// Runs `marked` without its `«` and `»`, which surround the place of each of the `messages`.
#[track_caller]
fn assert_errors(marked: &str, messages: &[&str]) {
    let mut text = marked.replace(['«', '»'], "");
    let errors = run(&text).expect_err(marked);
    for span in errors.iter().rev().map(|error| error.span().unwrap()) {
        text.insert(span.end, '»');
        text.insert(span.start, '«');
    }
    let actual: Vec<_> = errors.iter().map(example_cli::Diagnostic::message).collect();
    assert_eq!((&*text, &*actual), (marked, messages));
}

#[test]
fn only_a_variable_or_an_element_is_assigned() {
    for marked in [
        "«a * b» = c;",
        "«a or b» = c;",
        "«a |> b» += c;",
        "«-a» -= 1;",
        "«f()» = 1;",
        "«this» = 1;",
        "«[a]» = 1;",
        "«a++» = 1;",
        "«(a = 1)» = 2;",
        "«(c ? a : b)» = 1;",
        "«1»++;",
        "«a++»--;",
        "++«a++»;",
        "--«(a + 1)»;",
        "{ var a; «(a = a)»++; }",
    ] {
        assert_errors(marked, &["invalid assignment target"]);
    }
}

#[test]
fn a_syntax_error_says_what_was_expected_and_where() {
    for (marked, message) in [
        ("print 1 + «*» 2;", "expected an expression, found `*`"),
        ("print 1 +«»", "expected an expression, found the end of the input"),
        ("print 1 «2»;", "expected `;`, found a number"),
        ("print (1«;»", "expected `)`, found `;`"),
        ("f(1 «2»);", "expected `,` or `)`, found a number"),
        ("print {1«}»;", "expected `:`, found `}`"),
        ("a ? 1«;»", "expected `:`, found `;`"),
        ("a.«1»;", "expected a name, found a number"),
        ("import «name»;", "expected a string, found a name"),
        ("var «print» = 1;", "expected a name, found `print`"),
        ("func f(a «b») {}", "expected `,` or `)`, found a name"),
        ("while «a» { a--; }", "expected `(`, found a name"),
        ("{ print 1;«»", "expected `}`, found the end of the input"),
        ("«return» 1;", "`return` is outside any function"),
        (r#"print "${1 «2»}";"#, "expected `}`, found a number"),
        (r#"print "é${1}«\é»";"#, "unknown escape"),
        (r#"print «"abc;»"#, "this string is never closed"),
        (r#"print "${1«}abc;»"#, "this string is never closed"),
        ("print «'»a';", "unexpected character `'`"),
        ("print «${»1};", "unexpected character `${`"),
        ("print 1 «\u{200b}»+ 2;", r"unexpected character `\u{200b}`"),
    ] {
        assert_errors(marked, &[message]);
    }
}

#[test]
fn each_broken_statement_is_reported_once() {
    let operand = "expected an expression, found `;`";
    let (name, star) = ("expected a name, found `=`", "expected an expression, found `*`");
    for (marked, messages) in [
        ("1 +«;» print 1; var «=» 2; «*» * *;", &[operand, name, star][..]),
        ("var a = 1«»\nprint a +«;»", &["expected `;`, found `print`", operand]),
        ("func f() { -«;» { -«;» } } -«;»", &[operand, operand, operand]),
        ("if («*») { -«;» } else -«;»", &[star, operand, operand]),
        ("func f(«=») { -«;» } -«;»", &[name, operand, operand]),
        ("{ f({1: «*», 2: {}}); var «=» 1; }", &[star, name]),
        ("f(-«*», func() { -«;» print 1; }, 3); -«;»", &[star, operand, operand]),
        (r#"print "${«*»} ; ${ {1: 2} }"; -«;»"#, &[star, operand]),
        ("«}» print -«;»", &["expected an expression, found `}`", operand]),
        ("{ { print -«»", &["expected an expression, found the end of the input"]),
    ] {
        assert_errors(marked, messages);
    }
}

#[test]
fn a_run_time_error_marks_the_part_that_failed() {
    for (marked, message) in [
        ("print 1 + «a»;", "`a` is not declared"),
        ("«a» = 1;", "`a` is not declared"),
        ("print 1 + 2 «/» 0;", "division by zero"),
        ("func f(n) {\n return 1 «%» n;\n}\nf(1);\nf(-0);", "division by zero"),
        ("print 1 «+» null;", "cannot apply `+` to a number and null"),
        (r#"print "a" «<» "b";"#, "cannot apply `<` to a string and a string"),
        ("var a = []; a «-=» 1;", "cannot apply `-` to a list and a number"),
        ("print «-true»;", "`-` needs a number, not a boolean"),
        ("var a; «a»++;", "`++` needs a number, not null"),
        ("print [1][«1»];", "index 1 is out of range for a list of length 1"),
        ("[1][«-1»] = 0;", "index -1 is out of range for a list of length 1"),
        ("print [1][«0.5»];", "an index must be a whole number, not 0.5"),
        ("print [1].«length»;", "an index must be a number, not a string"),
        ("print {}.«name»();", r#"the map has no key "name""#),
        ("print {«[]»: 1};", "a key must be a string or a number, not a list"),
        ("print {«1e999 * 0»: 1};", "a key cannot be NaN"),
        ("1[«0»] = 2;", "only a list or a map has elements, not a number"),
        ("null«(1)»;", "cannot call null"),
        ("1 «|> 2»;", "cannot call a number"),
        ("func f(a) {} f«(1, 2)»;", "`f` takes 1 argument, but got 2"),
        ("func(a, b) {}«()»;", "the function takes 2 arguments, but got 0"),
    ] {
        assert_errors(marked, &[message]);
    }
}
