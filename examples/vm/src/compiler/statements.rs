//! Statements and function bodies, by recursive descent.

use example_cli::Diagnostic;
use pratt_runtime::Cursor;

use super::Compiler;
use super::descriptor::{Expr, Inputs, Value};
use super::emitter::Jump;
use super::error::Result;
use super::grammar::Expression;
use crate::bytecode::{Constant, Instruction, Op};
use crate::lexer::Token;

impl<'src> Compiler<'src> {
    pub(super) fn script(&mut self) -> Result {
        while !self.at_end() {
            self.statement()?;
        }
        self.return_null()
    }

    /// Compiles a statement, or reports it and skips the rest of it. Fails only at a limit.
    fn statement(&mut self) -> Result {
        let (start, braces) = (self.span(), self.tokens.braces);
        let result = match self.peek().copied() {
            Some(Token::Var) => self.var(),
            Some(Token::Print) => self.print(),
            Some(Token::OpenBrace) => self.nested(Self::block),
            Some(Token::If) => self.branch(),
            Some(Token::While) => self.repeat(),
            Some(Token::Return) => self.leave(),
            Some(Token::Func) if self.at_declaration() => self.nested(Self::declaration),
            _ => self.expression_statement(),
        };
        result.or_else(|error| self.abandon_statement(error, start, braces))
    }

    /// Whether the next token, a `func`, is followed by a name.
    pub(super) fn at_declaration(&mut self) -> bool {
        matches!(self.tokens.second(), Some(Token::Name(_)))
    }

    fn expression_statement(&mut self) -> Result {
        let expr = Expression::parse_next(self)?;
        self.ignore(expr)?;
        self.semicolon()
    }

    fn print(&mut self) -> Result {
        let keyword = self.expect(Token::Print)?;
        let expr = Expression::parse_next(self)?;
        let value = self.consume(expr)?;
        self.emit_at(Instruction::new(Op::Print).with_b(value), keyword);
        self.semicolon()
    }

    fn var(&mut self) -> Result {
        self.bump();
        let name = self.name()?;
        let expr = if self.eat(Token::Assign) {
            Expression::parse_next(self)?
        } else {
            self.constant(Constant::Null)
        };
        if self.blocks == 0 {
            self.define_global(name, expr)?;
        } else {
            let register = self.push(expr)?;
            self.declare(name, register);
        }
        self.semicolon()
    }

    fn declaration(&mut self) -> Result {
        self.bump();
        let name = self.name()?;
        if self.blocks == 0 {
            let closure = self.closure(Some(name))?;
            return self.define_global(name, closure);
        }
        // Declared first, so that the function can call itself.
        let register = self.reserve()?;
        self.declare(name, register);
        let closure = self.closure(Some(name))?;
        let closure = self.value(closure)?;
        self.put(register, closure)
    }

    fn define_global(&mut self, name: &str, expr: Expr) -> Result {
        let value = self.operand(expr)?;
        let name = self.name_operand(name)?;
        self.emit(Instruction::new(Op::DefineGlobal).with_b(name).with_c(value));
        self.function.free_temporaries();
        Ok(())
    }

    fn block(&mut self) -> Result {
        self.scoped(Self::braced_statements)
    }

    fn braced_statements(&mut self) -> Result {
        let open = self.expect(Token::OpenBrace)?;
        self.blocks += 1;
        while !self.at(Token::CloseBrace) && !self.at_end() {
            self.statement()?;
        }
        self.blocks -= 1;
        self.close(open, Token::CloseBrace)
    }

    /// `if`. A chain of `else if` is a loop, so it takes no depth.
    fn branch(&mut self) -> Result {
        let mut exits = Vec::new();
        loop {
            let skip = self.guarded_body()?;
            let has_else = self.eat(Token::Else);
            if has_else {
                exits.push(self.jump());
            }
            self.land(skip)?;
            if !has_else {
                break;
            } else if !self.at(Token::If) {
                self.body()?;
                break;
            }
        }
        exits.into_iter().try_for_each(|exit| self.land(exit))
    }

    /// `while`.
    fn repeat(&mut self) -> Result {
        let start = self.here();
        self.function.loops += 1;
        let exit = self.guarded_body()?;
        self.function.loops -= 1;
        let again = self.jump();
        self.patch(again, start)?;
        self.land(exit)
    }

    /// A keyword, a condition and a body. Returns the jump that is taken if the condition fails.
    fn guarded_body(&mut self) -> Result<Jump> {
        self.bump();
        let braces = self.tokens.braces;
        match self.condition() {
            Ok(skip) => self.body().map(|()| skip),
            Err(error) => {
                // The body and an `else` are not at fault, so look for their own errors.
                self.recover(error, braces)?;
                if !self.eat(Token::Semicolon) && self.at_statement() {
                    self.body()?;
                }
                Ok(self.jump())
            }
        }
    }

    fn condition(&mut self) -> Result<Jump> {
        let open = self.expect(Token::OpenParen)?;
        let condition = Expression::parse_next(self)?;
        self.close(open, Token::CloseParen)?;
        self.jump_unless(condition)
    }

    /// The statement that an `if`, an `else` or a `while` controls: one level, with braces or not.
    fn body(&mut self) -> Result {
        if self.at(Token::OpenBrace) {
            return self.statement();
        }
        self.nested(|compiler| compiler.scoped(Self::statement))
    }

    /// `return`.
    fn leave(&mut self) -> Result {
        let keyword = self.expect(Token::Return)?;
        if self.enclosing.is_empty() {
            return Err(Diagnostic::new("`return` is outside any function", keyword).into());
        }
        if self.at(Token::Semicolon) {
            self.return_null()?;
        } else {
            let expr = Expression::parse_next(self)?;
            self.return_value(expr)?;
        }
        self.semicolon()
    }

    fn return_null(&mut self) -> Result {
        let null = self.constant(Constant::Null);
        self.return_value(null)
    }

    fn return_value(&mut self, expr: Expr) -> Result {
        let value = self.consume(expr)?;
        self.emit(Instruction::new(Op::Return).with_b(value));
        Ok(())
    }

    /// A function, from its parameters on.
    pub(super) fn closure(&mut self, name: Option<&'src str>) -> Result<Expr> {
        let span = self.tokens.previous.span;
        self.enter_function();
        let result = self.parameters_and_body();
        let index = self.leave_function(name);
        result.map(|()| Value::Pending(Op::Closure, Inputs::Index(index), span).into())
    }

    fn parameters_and_body(&mut self) -> Result {
        let braces = self.tokens.braces;
        if let Err(error) = self.parameters() {
            self.recover(error.clone(), braces)?;
            if !self.at(Token::OpenBrace) {
                return Err(error);
            }
        }
        self.braced_statements()?;
        self.return_null()
    }

    fn parameters(&mut self) -> Result {
        let open = self.expect(Token::OpenParen)?;
        while !self.at(Token::CloseParen) {
            let name = self.name()?;
            let register = self.reserve()?;
            self.declare(name, register);
            self.function.parameters += 1;
            if !self.eat(Token::Comma) && !self.at(Token::CloseParen) {
                return Err(self.unclosed(open, "`,` or `)`"));
            }
        }
        self.close(open, Token::CloseParen)
    }
}
