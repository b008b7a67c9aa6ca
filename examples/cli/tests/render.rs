//! How errors are shown.

use example_cli::{Diagnostic, Source, render};

fn shown(text: &str, diagnostic: Diagnostic) -> String {
    render(&Source::new("f", text), &[diagnostic])
}

#[test]
fn columns_count_characters() {
    let expected = "error: bad\n --> f:2:3\n  |\n2 | é x\n  |   ^ here\n";
    assert_eq!(shown("a\né x\nb", Diagnostic::new("bad", 5..6).with_label(5..6, "here")), expected);
}

#[test]
fn a_marked_character_that_cannot_be_seen_is_named() {
    let note = |text: &str| {
        let shown = shown(text, Diagnostic::new("bad", 0..text.len()));
        shown.split_once("note: the marked character is ").map(|(_, code)| code.trim().to_owned())
    };
    for (text, code) in [("\u{200b}", "U+200B"), ("\u{a0}", "U+00A0"), ("\0", "U+0000")] {
        assert_eq!(note(text).as_deref(), Some(code));
    }
    for text in ["é", "\"", "\\", " ", "\t", ""] {
        assert_eq!(note(text), None, "{text:?}");
    }
}

#[test]
fn an_error_keeps_the_first_file_that_it_names() {
    let error = Diagnostic::new("bad", 0..1).in_source(&Source::new("inner", "x"));
    let error = error.in_source(&Source::new("outer", "y"));
    assert_eq!(shown("z", error), "error: bad\n --> inner:1:1\n  |\n1 | x\n  | ^\n");
}

#[test]
fn a_long_line_is_cut_around_its_marks() {
    let text = format!("({}]{}", "é".repeat(1_000_000), "b".repeat(1_000_000));
    let error = Diagnostic::new(&text, 2_000_001..text.len()).with_label(0..1, "open");
    let shown = shown(&text, error);
    assert!(shown.contains("f:1:1000002") && shown.chars().count() < 1_000, "{shown}");
    let column = |mark| shown.lines().skip(2).find_map(|line| line.chars().position(|c| c == mark));
    assert_eq!((column('-'), column('^')), (column('('), column(']')));
}

#[test]
fn errors_past_a_hundred_get_a_line_each() {
    let text = "é x\n".repeat(100_000);
    let errors: Vec<_> =
        (0..100_000).map(|n| Diagnostic::new("bad", 5 * n + 3..5 * n + 4)).collect();
    let shown = render(&Source::new("f", text), &errors);
    assert_eq!(shown.matches("error: bad").count(), 100_000);
    assert_eq!(shown.matches('^').count(), 100);
    assert!(shown.ends_with("f:99999:3: error: bad\nf:100000:3: error: bad\n"));
}

#[test]
fn control_characters_never_reach_the_terminal() {
    let text = "\x1b[2J\x07\r\u{9b}0m";
    let error = Diagnostic::new(text, 0..1).with_label(1..2, text).with_help(text);
    let shown = render(&Source::new(text, text), &[error]);
    assert!(shown.chars().all(|c| c == '\n' || !c.is_control()), "{shown:?}");
}
