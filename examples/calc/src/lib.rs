//! A calculator that computes while it parses.

use example_cli::Diagnostic;
use logos::Logos;
use pratt_runtime::{Context, Cursor, Span, Stream, Token, pratt_grammar};

#[derive(Logos, Token, Clone, Debug)]
#[logos(skip r"\s+")]
enum Tok {
    #[regex(r"[0-9]+(\.[0-9]+)?", |lex| lex.slice().parse::<f64>().ok())]
    #[label("a number")]
    Num(f64),
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Star,
    #[token("/")]
    Slash,
    #[token("^")]
    Caret,
    #[token("!")]
    Bang,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
}

pratt_grammar! {
    /// Arithmetic. Levels run from loosest to tightest.
    grammar Calc(errors: &mut Vec<Diagnostic>): Tok -> f64 {
        infix left sum     { a "+" b => a + b, a "-" b => a - b }
        infix left product { a "*" b => a * b, a "/" b => a / b }
        prefix sign        { "-" a => -a }
        infix right power  { a "^" b => a.powf(b) }
        postfix factorial  { a "!" => factorial(a, span!(a), errors) }
        atom               { Num(n) => n, "(" e ")" => e }
        missing => f64::NAN;
    }

    recover { report(error) => errors.push(error.into()) }
}

/// The value of `text`, nested no deeper than `context` allows.
///
/// # Errors
/// Every syntax error in `text`, and a factorial without a value if it comes first.
pub fn evaluate(text: &str, context: Context) -> Result<f64, Vec<Diagnostic>> {
    let mut errors = Vec::new();
    let mut tokens = Stream::new(Tok::lexer(text).spanned()).with_state(&mut errors);
    *tokens.context() = context;
    match Calc::parse_all(&mut tokens) {
        // Adding zero turns -0 into 0.
        Ok(value) if errors.is_empty() => return Ok(value + 0.0),
        Ok(_) => {}
        Err(error) => errors.push(error.into()),
    }
    Err(errors)
}

fn factorial(n: f64, span: Span, errors: &mut Vec<Diagnostic>) -> f64 {
    /// The factorial of this is infinite already, so the product can stop there.
    const OVERFLOW: u8 = 171;

    // After an error, `n` may not be what was meant.
    if !errors.is_empty() {
        return f64::NAN;
    }
    if n.is_nan() || n < 0.0 || n.fract() > 0.0 {
        let message = format!("`!` needs a whole number that is not negative, found {n}");
        errors.push(Diagnostic::new(message, span));
        return f64::NAN;
    }
    (1..=OVERFLOW).map(f64::from).take_while(|&factor| factor <= n).product()
}
