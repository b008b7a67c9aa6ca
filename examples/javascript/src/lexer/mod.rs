//! Text to tokens. The lexer keeps no state: the grammar says where `/` and `}` mean something else.

mod finish;
mod token;

use logos::Logos;
use pratt_runtime::{Scan, Span};

pub use token::Tok;

/// How to read the next token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    Code,
    /// The `/` starts a regular expression.
    Regex,
    /// The `}` goes on with a template.
    Template,
}

/// Why some text is no token.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Flaw {
    #[default]
    Character,
    Name,
    Number,
    Flags,
    OpenComment,
    OpenRegex,
    OpenString,
    OpenTemplate,
}

pub struct Lexer<'src>(pub &'src str);

impl Scan for Lexer<'_> {
    type Token = Tok;
    type Mode = Mode;
    type Error = Flaw;

    #[inline]
    fn scan(&self, at: usize, mode: &mut Mode) -> Option<(Result<Tok, Flaw>, Span)> {
        let mut lexer = Tok::lexer_with_extras(self.0, finish::Gap { start: at });
        lexer.bump(at);
        let token = match std::mem::replace(mode, Mode::Code) {
            Mode::Code => lexer.next()?,
            Mode::Regex => return Some(reread(lexer, finish::regex)),
            Mode::Template => return Some(reread(lexer, finish::template)),
        };
        let span = Span::from(lexer.span());
        // `a?.5:b` is a conditional.
        if token == Ok(Tok::QuestionDot)
            && lexer.remainder().starts_with(|c: char| c.is_ascii_digit())
        {
            return Some((Ok(Tok::Question), Span::new(span.start, span.start + 1)));
        }
        Some((token, span))
    }

    fn text(&self, span: Span) -> Option<&str> {
        self.0.get(span.range())
    }
}

/// Reads on from the `/` or `}` at which `lexer` stands.
fn reread(
    mut lexer: finish::Lexer,
    finish: fn(&mut finish::Lexer) -> Result<Tok, Flaw>,
) -> (Result<Tok, Flaw>, Span) {
    let start = lexer.span().end;
    lexer.bump(1);
    (finish(&mut lexer), Span::new(start, lexer.span().end))
}

/// Where the first line of `text` ends, if another follows.
#[inline]
pub fn line_end(text: &str) -> Option<usize> {
    text.find(is_line_end)
}

fn is_line_end(c: char) -> bool {
    matches!(c, '\n' | '\r' | '\u{2028}' | '\u{2029}')
}
