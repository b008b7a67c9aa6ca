//! After an error: report it, and find the next statement.
//!
//! Code is still emitted from then on, but never runs.

use example_cli::Diagnostic;
use pratt_runtime::{Cursor, Span};

use super::Compiler;
use super::error::{CompileError, Result};
use super::grammar::Expression;
use crate::lexer::Token;

impl Compiler<'_> {
    pub(super) fn record(&mut self, mut diagnostic: Diagnostic) {
        let span = diagnostic.span().unwrap_or_default();
        if self.at_invalid_token() && span == self.span() {
            diagnostic = self.invalid_token();
        }
        self.errors.entry(span.start).or_insert(diagnostic);
    }

    /// Ends a statement. One that only lacks its `;` at the end of a line costs the next nothing.
    pub(super) fn semicolon(&mut self) -> Result {
        match self.expect(Token::Semicolon) {
            Ok(_) => {}
            Err(error) if self.at_line_start() && self.at_statement() => {
                self.record(Diagnostic::new(error.message(), self.gap()));
            }
            Err(error) => return Err(error.into()),
        }
        Ok(())
    }

    /// Whether the next token can start a statement.
    pub(super) fn at_statement(&mut self) -> bool {
        self.at_statement_keyword() || Expression::can_start(self)
    }

    /// Gives up on the statement whose first token is at `start`, inside that many `braces`.
    pub(super) fn abandon_statement(
        &mut self,
        error: CompileError,
        start: Span,
        braces: usize,
    ) -> Result {
        self.report(error)?;
        // Something must be consumed, but not a `;` that is still to be found, nor a block's `}`.
        let closes_block = self.at(Token::CloseBrace) && self.blocks > 0;
        if self.span() == start && !self.at(Token::Semicolon) && !closes_block {
            self.bump();
        }
        self.skip(braces)?;
        self.eat(Token::Semicolon);
        Ok(())
    }

    /// Reports `error`, and skips to a `;`, a statement, or the end of the block.
    pub(super) fn recover(&mut self, error: CompileError, braces: usize) -> Result {
        self.report(error)?;
        self.skip(braces)
    }

    fn report(&mut self, error: CompileError) -> Result {
        let CompileError::Mistake(diagnostic) = error else { return Err(error) };
        self.record(diagnostic);
        self.function.free_temporaries();
        Ok(())
    }

    fn skip(&mut self, braces: usize) -> Result {
        while !self.at_resumption(braces) {
            // A function's body holds statements of its own, which may be broken too.
            if self.bump() == Some(Token::Func) && self.at(Token::OpenParen) {
                self.nested(|c| c.closure(None).map(drop)).or_else(|error| self.report(error))?;
            }
        }
        self.tokens.braces = braces;
        Ok(())
    }

    fn at_resumption(&mut self, braces: usize) -> bool {
        match self.peek().copied() {
            None => self.at_end(),
            Some(Token::Semicolon) => true,
            // Not the end of a map that the statement has opened.
            Some(Token::CloseBrace) => self.tokens.braces <= braces && self.blocks > 0,
            // Where an operand is due, it is a map.
            Some(Token::OpenBrace) => !self.operand_is_due(),
            // Where an operand is due, it is likely a misused name, as in `var print = 1;`.
            Some(token) if token == Token::Else || self.at_statement_keyword() => {
                !self.operand_is_due() || self.at_line_start()
            }
            Some(_) => false,
        }
    }

    fn at_statement_keyword(&mut self) -> bool {
        use Token::{Func, If, Print, Return, Var, While};
        matches!(self.peek(), Some(Var | Print | If | While | Return))
            || (self.at(Func) && self.at_declaration())
    }

    /// Whether the previous token leaves something unfinished.
    fn operand_is_due(&self) -> bool {
        use Token::{
            CloseBrace, CloseBracket, CloseParen, Else, False, MinusMinus, MoreText, Name, Null,
            Number, PlusPlus, Text, This, True,
        };
        self.tokens.previous.token.is_some_and(|token| {
            !matches!(
                token,
                Number(_) | Name(_) | Text(_) | MoreText(_) | True | False | Null | This
            ) && !matches!(
                token,
                CloseParen | CloseBracket | CloseBrace | PlusPlus | MinusMinus | Else
            )
        })
    }
}
