//! The parser's own struct. It is the grammar's cursor and its state at once.

use logos::Logos;
use pratt_runtime::{Ahead, Context, Cursor, Error, LongLookahead, Lookahead, Spacing, Span};

use crate::token::Tok;
use crate::tree::Arena;

/// A token, or with no `kind` text that the lexer refused.
#[derive(Clone, Copy, Debug)]
struct Lexed {
    kind: Option<Tok>,
    span: Span,
}

/// The tokens of one source, and the nodes and errors found in them so far.
#[derive(Debug)]
pub struct Parser<'src> {
    source: &'src str,
    tokens: Vec<Lexed>,
    next: usize,
    previous: Span,
    context: Context,
    pub(crate) arena: Arena,
    pub(crate) errors: Vec<Error>,
}

impl<'src> Parser<'src> {
    pub fn new(source: &'src str, context: Context) -> Self {
        let lexed = Tok::lexer(source).spanned();
        Self {
            source,
            tokens: lexed
                .map(|(kind, span)| Lexed { kind: kind.ok(), span: span.into() })
                .collect(),
            next: 0,
            previous: Span::default(),
            context,
            arena: Arena::default(),
            errors: Vec::new(),
        }
    }

    /// Whether one of the soft keywords `words` is next, with the token that makes it special.
    pub fn at_word(&self, words: &[&str], follower: Tok) -> bool {
        self.kind(1) == Some(follower) && words.contains(&&self.source[self.span().range()])
    }

    /// Splits a `>>` in two, so that its first half can close a list of type arguments.
    pub fn split_shift(&mut self) {
        if self.kind(0) == Some(Tok::ShiftRight) {
            let Span { start, end } = self.span();
            let half = |start, end| Lexed { kind: Some(Tok::Greater), span: Span::new(start, end) };
            // An insertion would move every later token, so the first half takes the place of the
            // token before it: the list's `<` at least is consumed.
            self.tokens[self.next] = half(start + 1, end);
            self.next -= 1;
            self.tokens[self.next] = half(start, start + 1);
        }
    }

    fn lexed(&self, ahead: usize) -> Option<&Lexed> {
        self.tokens.get(self.next + ahead)
    }

    fn kind(&self, ahead: usize) -> Option<Tok> {
        self.lexed(ahead)?.kind
    }
}

impl Cursor for Parser<'_> {
    type Token = Tok;

    fn peek(&self) -> Option<&Tok> {
        self.lexed(0)?.kind.as_ref()
    }

    fn bump(&mut self) -> Option<Tok> {
        let Lexed { kind, span } = *self.lexed(0)?;
        (self.next, self.previous) = (self.next + 1, span);
        kind
    }

    fn span(&self) -> Span {
        let end = self.previous.end;
        self.lexed(0).map_or(Span::new(end, end), |token| token.span)
    }

    fn previous_end(&self) -> usize {
        self.previous.end
    }

    fn context(&mut self) -> &mut Context {
        &mut self.context
    }

    fn at_invalid_token(&self) -> bool {
        self.lexed(0).is_some_and(|token| token.kind.is_none())
    }

    fn position(&self) -> usize {
        self.next
    }

    fn look(&mut self, n: usize) -> Ahead<'_, Tok> {
        self.lexed(n).map_or(Ahead::End, |it| it.kind.as_ref().map_or(Ahead::Invalid, Ahead::Token))
    }
}

impl Lookahead for Parser<'_> {
    fn peek_nth(&mut self, n: usize) -> Option<&Tok> {
        self.lexed(n)?.kind.as_ref()
    }
}

impl Spacing for Parser<'_> {
    fn span_nth(&mut self, n: usize) -> Span {
        let end = self.tokens.last().map_or(0, |token| token.span.end);
        self.lexed(n).map_or(Span::new(end, end), |token| token.span)
    }

    fn previous_span(&self) -> Span {
        self.previous
    }
}

impl LongLookahead for Parser<'_> {}
