//! Tokens. Logos finds them, except the text of a string, which depends on the open braces.

use example_cli::Diagnostic;
use logos::Logos;
use pratt_runtime::Span;

/// `"a${x}b"` is `Text("a")`, `${`, `Name("x")`, `MoreText("b")`.
#[derive(Logos, pratt_runtime::Token, Clone, Copy, Debug, PartialEq)]
#[logos(skip r"[ \t\r\n]+", skip(r"#[^\n]*", allow_greedy = true))]
#[rustfmt::skip]
pub enum Token<'src> {
    #[regex(r"[0-9]+(\.[0-9]+)?([eE][+-]?[0-9]+)?", |lex| lex.slice().parse().ok())]
    #[label("a number")]
    Number(f64),
    #[regex("[A-Za-z_][A-Za-z0-9_]*")]
    #[label("a name")]
    Name(&'src str),
    /// From an opening quote to the closing one, or up to a `${`.
    #[regex("\"", text)]
    #[label("a string")]
    Text(Text<'src>),
    /// The same, from the `}` that ends an interpolation.
    #[label("`}`")]
    MoreText(Text<'src>),
    #[token("${")] Interpolate,

    #[token("and")] And,
    #[token("else")] Else,
    #[token("false")] False,
    #[token("func")] Func,
    #[token("if")] If,
    #[token("import")] Import,
    #[token("null")] Null,
    #[token("or")] Or,
    #[token("print")] Print,
    #[token("return")] Return,
    #[token("this")] This,
    #[token("true")] True,
    #[token("var")] Var,
    #[token("while")] While,

    #[token("=")] Assign,
    #[token("+=")] PlusAssign,
    #[token("-=")] MinusAssign,
    #[token("?")] Question,
    #[token(":")] Colon,
    #[token("|>")] Pipe,
    #[token("==")] Equal,
    #[token("!=")] NotEqual,
    #[token("<")] Less,
    #[token(">")] Greater,
    #[token("<=")] LessEqual,
    #[token(">=")] GreaterEqual,
    #[token("+")] Plus,
    #[token("-")] Minus,
    #[token("*")] Star,
    #[token("/")] Slash,
    #[token("%")] Percent,
    #[token("!")] Bang,
    #[token("++")] PlusPlus,
    #[token("--")] MinusMinus,
    #[token(".")] Dot,
    #[token(",")] Comma,
    #[token(";")] Semicolon,
    #[token("(")] OpenParen,
    #[token(")")] CloseParen,
    #[token("[")] OpenBracket,
    #[token("]")] CloseBracket,
    #[token("{")] OpenBrace,
    #[token("}")] CloseBrace,
}

/// A stretch of a string literal, as written.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Text<'src> {
    written: &'src str,
    start: usize,
}

impl Text<'_> {
    /// The text with each escape replaced by what it stands for.
    pub fn unescape(self) -> Result<String, Diagnostic> {
        let mut text = String::with_capacity(self.written.len());
        let mut characters = self.written.char_indices();
        while let Some((offset, character)) = characters.next() {
            if character != '\\' {
                text.push(character);
                continue;
            }
            text.push(match characters.next() {
                Some((_, 'n')) => '\n',
                Some((_, 't')) => '\t',
                Some((_, literal @ ('\\' | '"' | '$'))) => literal,
                _ => {
                    let span = self.start + offset..self.start + characters.offset();
                    let help = r#"the escapes are \n, \t, \\, \" and \$"#;
                    return Err(Diagnostic::new("unknown escape", span).with_help(help));
                }
            });
        }
        Ok(text)
    }
}

/// Reads through the closing quote, or up to a `${`. Fails at the end of the input.
fn text<'src>(lexer: &mut logos::Lexer<'src, Token<'src>>) -> Option<Text<'src>> {
    let (rest, start) = (lexer.remainder(), lexer.span().end);
    let mut length = 0;
    while let Some(unread @ [_, ..]) = rest.as_bytes().get(length..) {
        match unread {
            [b'"', ..] | [b'$', b'{', ..] => {
                lexer.bump(length + usize::from(unread[0] == b'"'));
                return Some(Text { written: &rest[..length], start });
            }
            [b'\\', ..] => length += 2,
            _ => length += 1,
        }
    }
    lexer.bump(rest.len());
    None
}

/// A token, or text that is none.
#[derive(Clone, Copy)]
pub struct Lexeme<'src> {
    pub token: Option<Token<'src>>,
    pub span: Span,
}

pub struct Lexer<'src> {
    logos: logos::Lexer<'src, Token<'src>>,
    /// What the next `}` closes is last.
    braces: Vec<Brace>,
    /// Where the latest text stopped. A `${` is a token only there, and only before the quote.
    text_end: Option<usize>,
}

#[derive(PartialEq)]
enum Brace {
    Plain,
    Interpolation,
}

impl<'src> Lexer<'src> {
    pub fn new(source: &'src str) -> Self {
        Self { logos: Token::lexer(source), braces: Vec::new(), text_end: None }
    }

    /// What `token` means, given the strings that it is inside.
    fn in_context(&mut self, token: Token<'src>) -> Option<Token<'src>> {
        match token {
            Token::OpenBrace => self.braces.push(Brace::Plain),
            Token::Interpolate if self.text_end != Some(self.logos.span().start) => return None,
            Token::Interpolate => self.braces.push(Brace::Interpolation),
            Token::CloseBrace if self.braces.pop() == Some(Brace::Interpolation) => {
                return text(&mut self.logos).map(Token::MoreText);
            }
            _ => {}
        }
        Some(token)
    }
}

impl<'src> Iterator for Lexer<'src> {
    type Item = Lexeme<'src>;

    fn next(&mut self) -> Option<Self::Item> {
        let token = self.logos.next()?.ok().and_then(|token| self.in_context(token));
        if let Some(Token::Text(text) | Token::MoreText(text)) = token {
            self.text_end = Some(text.start + text.written.len());
        }
        Some(Lexeme { token, span: self.logos.span().into() })
    }
}
