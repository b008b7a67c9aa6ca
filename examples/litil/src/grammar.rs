use example_cli::Diagnostic;
use logos::Logos;
use pratt_runtime::{Context, Cursor, Span, Stream, pratt_grammar};

use crate::ast::BinaryOp::{
    self, Add, And, Divide, Equal, Greater, GreaterEqual, Less, LessEqual, Multiply, Or, Remainder,
    Subtract,
};
use crate::ast::UnaryOp::{Negate, Not};
use crate::ast::{Ast, Expr, ExprId};
use crate::token::Tok;

pratt_grammar! {
    /// Litil's expressions.
    pub(crate) grammar Litil<'src>(p: &mut Parsed<'src>): Tok<'src> -> ExprId {
        infix left or  { a "or" b => p.binary(a, Or, b, span!()) }
        infix left and { a "and" b => p.binary(a, And, b, span!()) }
        infix none comparison {
            a "<" b  => p.binary(a, Less, b, span!()),
            a "<=" b => p.binary(a, LessEqual, b, span!()),
            a ">" b  => p.binary(a, Greater, b, span!()),
            a ">=" b => p.binary(a, GreaterEqual, b, span!()),
            a "=" b  => p.binary(a, Equal, b, span!()),
        }
        infix left sum {
            a "+" b => p.binary(a, Add, b, span!()),
            a "-" b => p.binary(a, Subtract, b, span!()),
        }
        infix left product {
            a "*" b => p.binary(a, Multiply, b, span!()),
            a "/" b => p.binary(a, Divide, b, span!()),
            a "%" b => p.binary(a, Remainder, b, span!()),
        }
        /// `f -1` subtracts, because `-` has an infix rule.
        infix left application {
            function arguments:[x]+ => p.add(Expr::Apply { function, arguments }, span!()),
        }
        prefix unary {
            "-" a   => p.add(Expr::Unary(Negate, a), span!()),
            "not" a => p.add(Expr::Unary(Not, a), span!()),
        }
        atom {
            Number(digits) => p.add(Expr::Number(digits), span!()),
            Name(name)     => p.add(Expr::Name(name), span!()),
            "true"         => p.add(Expr::Bool(true), span!()),
            "false"        => p.add(Expr::Bool(false), span!()),
            "(" e ")"      => e,
            "if" condition "then" then "else" otherwise
                => p.add(Expr::If { condition, then, otherwise }, span!()),
            "\\" parameters:[Name(name)]+ "=>" body
                => p.add(Expr::Lambda { parameters, body }, span!()),
        }
        missing => p.add(Expr::Missing, span!());
    }

    recover { report(error) => p.errors.push(error.into()) }
}

/// A tree, and the syntax errors on the way to it.
#[derive(Debug, Default)]
pub struct Parsed<'src> {
    /// The nodes.
    pub ast: Ast<'src>,
    /// The whole expression, with placeholders after errors. Too deep an input has none.
    pub root: Option<ExprId>,
    /// Every syntax error.
    pub errors: Vec<Diagnostic>,
}

/// Parses `text`, nested no deeper than `context` allows.
#[must_use]
pub fn parse(text: &str, context: Context) -> Parsed<'_> {
    let mut parsed = Parsed::default();
    let mut tokens = Stream::new(Tok::lexer(text).spanned()).with_state(&mut parsed);
    *tokens.context() = context;
    match Litil::parse_all(&mut tokens) {
        Ok(root) => parsed.root = Some(root),
        Err(error) => parsed.errors.push(error.into()),
    }
    parsed
}

impl<'src> Parsed<'src> {
    /// The tree and its root.
    ///
    /// # Errors
    /// If there were any.
    pub fn finish(self) -> Result<(Ast<'src>, ExprId), Vec<Diagnostic>> {
        match self.root {
            Some(root) if self.errors.is_empty() => Ok((self.ast, root)),
            _ => Err(self.errors),
        }
    }

    fn add(&mut self, expr: Expr<'src>, span: Span) -> ExprId {
        self.ast.add(expr, span)
    }

    fn binary(&mut self, a: ExprId, op: BinaryOp, b: ExprId, span: Span) -> ExprId {
        self.add(Expr::Binary(a, op, b), span)
    }
}
