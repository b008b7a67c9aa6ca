// A lexer that the grammar directs, and brackets that are known by what follows them.

use pratt_runtime::{Scan, Scanner, Span, pratt_grammar};

/// In the mode `true`, it reads from one `/` to the next as the token `R`.
struct Lexer<'a>(&'a str);

impl Scan for Lexer<'_> {
    type Token = char;
    type Mode = bool;
    type Error = ();

    fn scan(&self, at: usize, mode: &mut bool) -> Option<(Result<char, ()>, Span)> {
        let mut rest = self.0[at..].chars();
        let first = rest.next()?;
        Some(if std::mem::take(mode) {
            (Ok('R'), Span::new(at, at + rest.as_str().find('/')? + 2))
        } else {
            (Ok(first), Span::new(at, at + 1))
        })
    }
}

pratt_grammar! {
    modes bool { true => 'R' at '/' }
    recover { report(error) => errors.push(error.span().start) }

    grammar Expr(errors: &mut Vec<usize>): char -> String {
        infix left product { a '/' b => format!("(/ {a} {b})") }
        atom {
            'x' => "x".to_owned(),
            'R' => format!("{:?}", span!().range()),
            '(' e ')' => e,
            '(' ~ .. ['x'; ',']* ')' ~ '>' body => format!("(fn {body})"),
        }
        missing => "?".to_owned();
    }
}

#[test]
fn the_grammar_directs_its_lexer_and_looks_across_brackets() {
    let parse = |text| {
        let mut cursor = Scanner::new(Lexer(text), false).with_state(Vec::new());
        (Expr::parse_all(&mut cursor).unwrap(), cursor.into_state())
    };
    assert_eq!(parse("(x)/(x,x)>/)//x"), ("(/ x (fn (/ 10..13 x)))".to_owned(), vec![]));
    assert_eq!(parse("(xx)>/,/"), ("(fn 5..8)".to_owned(), vec![2]));
}
