//! A grammar inside a hand-written parser, which is both its cursor and its state.

use pratt_runtime::{Context, Cursor, Error, ErrorKind, Span, Symbol, pratt_grammar};

use crate::common::{Tok, lex, show};

#[derive(Clone)]
struct Parser {
    /// The next token is the last.
    tokens: Vec<(Tok, Span)>,
    previous_end: usize,
    context: Context,
}

impl Cursor for Parser {
    type Token = Tok;

    fn peek(&self) -> Option<&Tok> {
        self.tokens.last().map(|(token, _)| token)
    }

    fn bump(&mut self) -> Option<Tok> {
        let (token, span) = self.tokens.pop()?;
        self.previous_end = span.end;
        Some(token)
    }

    fn span(&self) -> Span {
        self.tokens
            .last()
            .map_or(Span::new(self.previous_end, self.previous_end), |&(_, span)| span)
    }

    fn previous_end(&self) -> usize {
        self.previous_end
    }

    fn context(&mut self) -> &mut Context {
        &mut self.context
    }
}

pratt_grammar! {
    grammar Expr(parser: &mut Parser): Tok -> String {
        infix left shift { a ">>" b => format!("(>> {a} {b})") }
        infix left sum   { a "+" b => format!("(+ {a} {b})") }
        postfix cast     { a ":" t@Type => format!("(cast {a} {t})") }
        atom {
            Name(name) => name,
            "(" e ")" => e,
            &"(" if(parser.at_lambda()) => parser.lambda()?,
            &("{" | "begin") => parser.block()?,
        }
    }

    #[label("a type")]
    grammar Type -> String {
        atom {
            Name(name) => name,
            Name(name) "<" t do { parser.close_angle()? } => format!("{name}[{t}]"),
        }
    }
}

impl Parser {
    fn new(text: &str) -> Self {
        let mut tokens: Vec<_> = lex(text).map(|(token, at)| (token.unwrap(), at.into())).collect();
        tokens.reverse();
        Self { tokens, previous_end: 0, context: Context::new() }
    }

    fn eat(&mut self, token: &Tok) -> bool {
        self.peek() == Some(token) && self.bump().is_some()
    }

    fn block(&mut self) -> Result<String, Error> {
        self.bump();
        let mut statements = Vec::new();
        while !self.eat(&Tok::CloseBrace) && !self.eat(&Tok::End) {
            statements.push(self.statement()?);
        }
        Ok(format!("{{{}}}", statements.join(" ")))
    }

    fn statement(&mut self) -> Result<String, Error> {
        if self.eat(&Tok::Then) {
            return self.nested(Self::statement);
        }
        let expression = Expr::parse_next(self)?;
        if !self.eat(&Tok::Semicolon) {
            return Err(Expr::unexpected(self, &[Symbol::Spelling(";")]));
        }
        Ok(expression)
    }

    fn parameters(&mut self) -> Option<Vec<String>> {
        self.bump();
        let mut names = Vec::new();
        while !self.eat(&Tok::Close) {
            let Tok::Name(name) = self.bump()? else { return None };
            names.push(name);
        }
        self.eat(&Tok::Arrow).then_some(names)
    }

    fn at_lambda(&mut self) -> bool {
        let snapshot = self.clone();
        let found = self.parameters().is_some();
        *self = snapshot;
        found
    }

    fn lambda(&mut self) -> Result<String, Error> {
        let names = self.parameters().unwrap().join(" ");
        Ok(format!("(fn {names} {})", Expr::parse_at(self, Expr::SUM)?))
    }

    fn close_angle(&mut self) -> Result<(), Error> {
        if let Some((token @ Tok::Shift, span)) = self.tokens.last_mut() {
            *token = Tok::Greater;
            span.start += 1;
            self.previous_end = span.start;
        } else if !self.eat(&Tok::Greater) {
            return Err(Expr::unexpected(self, &[Symbol::Spelling(">")]));
        }
        Ok(())
    }
}

fn parse(text: &str) -> String {
    show(Expr::parse_all(&mut Parser::new(text)))
}

#[test]
fn parse_next_stops_before_the_first_token_that_it_cannot_use() {
    let run = |text: &str| {
        let mut parser = Parser::new(text);
        let tree = show(Expr::parse_next(&mut parser));
        format!("{tree}, then {:?}", &text[parser.span().start..])
    };
    cases!(run, {
        "a + b; c" => r#"(+ a b), then "; c""#,
        "a b" => r#"a, then "b""#,
        "(a)) + b" => r#"a, then ") + b""#,
        "a" => r#"a, then """#,
        "; a" => r#"0..1: expected an expression, found `;`, then "; a""#,
    });
}

#[test]
fn statements_and_expressions_call_each_other() {
    cases!(parse, {
        "a + { b; begin c + d; end; } + e" => "(+ (+ a {b {(+ c d)}}) e)",
        "{ a }" => "4..5: expected `;`, found `}`",
    });
}

#[test]
fn a_guard_can_speculate_with_a_snapshot() {
    cases!(parse, {
        "(a b) -> a + b >> c" => "(>> (fn a b (+ a b)) c)",
        "(a) + (() -> b)" => "(+ a (fn  b))",
    });
}

#[test]
fn hand_written_code_can_split_a_token() {
    cases!(parse, {
        "a : List<List<T>> >> b" => "(>> (cast a List[List[T]]) b)",
        "a : List<T" => "10..10: expected `>`, found the end of the input",
    });
}

#[test]
fn depth_is_counted_across_hand_written_code() {
    for opener in ["{", "() ->", "{ then then ("] {
        let error = Expr::parse_all(&mut Parser::new(&opener.repeat(200))).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::TooDeep { limit: 128 }, "{opener}");
    }
    let error = Parser::new(&"then ".repeat(200)).statement().unwrap_err();
    assert_eq!(error.kind(), ErrorKind::TooDeep { limit: 128 });
}

#[test]
fn an_error_gives_back_its_depth_and_leaves_nothing_behind() {
    let mut parser = Parser::new(&format!("{} a + b", "((( ; ".repeat(200)));
    for _ in 0..200 {
        assert_eq!(Expr::parse_next(&mut parser).unwrap_err().kind(), ErrorKind::Unexpected);
        parser.bump();
    }
    assert_eq!(show(Expr::parse_all(&mut parser)), "(+ a b)");
}
