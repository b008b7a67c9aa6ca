//! The places that an error marks, and how miette draws them.

use miette::{GraphicalReportHandler, GraphicalTheme, Report};
use pratt_runtime::{Error, pratt_grammar};

pratt_grammar! {
    grammar Expr: char -> () {
        infix none less { _a '<' _b => () }
        atom            { ('1' | 'é' | '𝟙') => (), '(' _e ')' => () }
    }
}

fn error(text: &str) -> Error {
    let characters = text.char_indices().filter(|(_, c)| !c.is_whitespace());
    let lexed = |c| if c == '$' { Err(()) } else { Ok(c) };
    Expr::parse(characters.map(|(at, c)| (lexed(c), at..at + c.len_utf8()))).unwrap_err()
}

fn drawn(text: &str) -> String {
    let report = error(text).with_source_code(text.to_owned());
    let handler = GraphicalReportHandler::new_themed(GraphicalTheme::unicode_nocolor());
    let mut drawn = String::new();
    handler.render_report(&mut drawn, &*report).unwrap();
    drawn
}

#[test]
fn the_primary_label_comes_first() {
    for (text, expected) in [
        ("1)", &["1..2 not expected here"][..]),
        ("1<$", &["2..3 not a token"]),
        ("(1", &["2..2 the input ends too soon", "0..1 this `(` is still open"]),
        ("1<1<1", &["3..4 this operator", "1..2 the other operator"]),
    ] {
        let error = error(text);
        let labels: Vec<_> = error.labels().map(|it| format!("{} {it}", it.span())).collect();
        assert_eq!(labels, expected);
        assert!(error.labels().enumerate().all(|(index, it)| it.is_primary() == (index == 0)));
    }
    let deep = error(&"(".repeat(200));
    assert_eq!(deep.labels().next().unwrap().to_string(), "nested too deeply");
}

#[test]
fn miette_draws_each_label_under_its_line() {
    let expected = "  × expected `)`, found `1`
   ╭─[2:5]
 1 │ é <
 2 │  (1 1
   ·  ┬  ┬
   ·  │  ╰── not expected here
   ·  ╰── this `(` is still open
   ╰────
";
    assert_eq!(drawn("é <\n (1 1"), expected);
}

#[test]
fn miette_marks_the_end_of_the_input() {
    for text in ["1 <", "1 <\n", "(é", "(é\n\n"] {
        let drawn = drawn(text);
        assert!(drawn.contains("the input ends too soon"), "{text:?}: {drawn}");
    }
}

#[test]
fn a_label_at_the_end_keeps_characters_whole() {
    let range = |report: Report| {
        let label = report.labels().unwrap().next().unwrap();
        label.offset()..label.offset() + label.len()
    };
    for (text, marked) in [("(1", 1..2), ("(é", 1..3), ("(𝟙", 1..5), ("", 0..0)] {
        assert_eq!(range(error(text).with_source_code(text)), marked);
        // The error alone does not know the text.
        assert_eq!(range(Report::new(error(text)).with_source_code(text)), marked.end..marked.end);
    }
}
