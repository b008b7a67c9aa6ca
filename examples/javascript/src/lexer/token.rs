//! The tokens.

use logos::Logos;
use pratt_runtime::Token;

use super::{Flaw, finish};

/// A token has no value: its text is at its span.
#[derive(Logos, Token, Clone, Copy, Debug, PartialEq, Eq)]
#[logos(error = Flaw, extras = finish::Gap)]
#[logos(skip r"[ \t\n\r\x0B\x0C]+")]
#[logos(skip r"[\p{Zs}\u{2028}\u{2029}\u{FEFF}--\x20]")]
#[logos(skip("#!", finish::hashbang))]
#[logos(skip("//|<!--", finish::line_comment))]
#[logos(skip(r"/\*", finish::block_comment))]
// Whatever else a name may hold. `finish` looks closer, since Unicode's tables make a huge automaton.
#[logos(subpattern unusual = r"[^\x00-\x7F\p{Zs}\u{2028}\u{2029}\u{FEFF}]|\\(u\{[0-9a-fA-F]*\})?")]
#[logos(subpattern plain = "[a-zA-Z_$][a-zA-Z0-9_$]*")]
#[logos(subpattern digits = "[0-9](_?[0-9])*")]
#[logos(subpattern integer = "0|[1-9](_?[0-9])*")]
#[logos(subpattern exponent = "[eE][+-]?(?&digits)")]
#[rustfmt::skip]
pub enum Tok {
    #[label("a name")]
    #[regex("(?&plain)")]
    #[regex("#?(?&plain)?((?&unusual)[a-zA-Z0-9_$]*)+", finish::unusual_name)]
    Name,
    #[label("a private name")]
    #[regex("#(?&plain)")]
    PrivateName,
    /// A word that is only ever the name of a property, such as `enum` or `\u0069f`.
    #[label("a reserved word")]
    #[regex("enum|export", priority = 20)]
    Reserved,
    #[label("a number")]
    #[regex(r"((?&integer)|0[0-7]*[89][0-9]*)(\.(?&digits)?)?(?&exponent)?", finish::number)]
    #[regex(r"\.(?&digits)(?&exponent)?|0[0-7]+|(?&integer)n", finish::number)]
    #[regex("0([xX][0-9a-fA-F](_?[0-9a-fA-F])*|[oO][0-7](_?[0-7])*|[bB][01](_?[01])*)n?", finish::number)]
    Number,
    #[label("a string")]
    #[regex(r#""([^"\\\n\r]|\\(\r\n|(?s:.)))*""#)]
    #[regex(r"'([^'\\\n\r]|\\(\r\n|(?s:.)))*'")]
    #[regex(r#""([^"\\\n\r]|\\(\r\n|(?s:.)))*"#, finish::open_string)]
    #[regex(r"'([^'\\\n\r]|\\(\r\n|(?s:.)))*", finish::open_string)]
    Str,
    #[label("a regular expression")]
    Regex,
    /// A template without substitutions.
    #[label("a template")]
    #[regex("`", finish::template)]
    Template,
    /// From `` ` `` to `${`.
    #[label("a template")]
    TemplateHead,
    /// From `}` to `${`.
    #[label("`}`")]
    TemplateMiddle,
    /// From `}` to `` ` ``.
    #[label("`}`")]
    TemplateTail,

    #[token("async")] Async,
    #[token("await")] Await,
    #[token("break")] Break,
    #[token("case")] Case,
    #[token("catch")] Catch,
    #[token("class")] Class,
    #[token("const")] Const,
    #[token("continue")] Continue,
    #[token("debugger")] Debugger,
    #[token("default")] Default,
    #[token("delete")] Delete,
    #[token("do")] Do,
    #[token("else")] Else,
    #[token("extends")] Extends,
    #[token("false")] False,
    #[token("finally")] Finally,
    #[token("for")] For,
    #[token("function")] Function,
    #[token("get")] Get,
    #[token("if")] If,
    #[token("import")] Import,
    #[token("in")] In,
    #[token("instanceof")] Instanceof,
    #[token("let")] Let,
    #[token("new")] New,
    #[token("null")] Null,
    #[token("of")] Of,
    #[token("return")] Return,
    #[token("set")] Set,
    #[token("static")] Static,
    #[token("super")] Super,
    #[token("switch")] Switch,
    #[token("this")] This,
    #[token("throw")] Throw,
    #[token("true")] True,
    #[token("try")] Try,
    #[token("typeof")] Typeof,
    #[token("var")] Var,
    #[token("void")] Void,
    #[token("while")] While,
    #[token("with")] With,
    #[token("yield")] Yield,

    #[token("(")] OpenParen,
    #[token(")")] CloseParen,
    #[token("[")] OpenBracket,
    #[token("]")] CloseBracket,
    #[token("{")] OpenBrace,
    #[token("}")] CloseBrace,
    #[token(".")] Dot,
    #[token("...")] Ellipsis,
    #[token(";")] Semicolon,
    #[token(",")] Comma,
    #[token(":")] Colon,
    #[token("?")] Question,
    #[token("?.")] QuestionDot,
    #[token("=>")] Arrow,
    #[token("<")] Less,
    #[token(">")] Greater,
    #[token("<=")] LessEqual,
    #[token(">=")] GreaterEqual,
    #[token("==")] Equal,
    #[token("!=")] NotEqual,
    #[token("===")] StrictEqual,
    #[token("!==")] StrictNotEqual,
    #[token("+")] Plus,
    #[token("-")] Minus,
    #[token("*")] Star,
    #[token("/")] Slash,
    #[token("%")] Percent,
    #[token("**")] StarStar,
    #[token("++")] PlusPlus,
    #[token("--", finish::minus_minus)] MinusMinus,
    #[token("<<")] ShiftLeft,
    #[token(">>")] ShiftRight,
    #[token(">>>")] ShiftRightUnsigned,
    #[token("&")] Ampersand,
    #[token("|")] Bar,
    #[token("^")] Caret,
    #[token("!")] Bang,
    #[token("~")] Tilde,
    #[token("&&")] And,
    #[token("||")] Or,
    #[token("??")] Coalesce,
    #[token("=")] Assign,
    #[token("+=")] PlusAssign,
    #[token("-=")] MinusAssign,
    #[token("*=")] StarAssign,
    #[token("/=")] SlashAssign,
    #[token("%=")] PercentAssign,
    #[token("**=")] StarStarAssign,
    #[token("<<=")] ShiftLeftAssign,
    #[token(">>=")] ShiftRightAssign,
    #[token(">>>=")] ShiftRightUnsignedAssign,
    #[token("&=")] AmpersandAssign,
    #[token("|=")] BarAssign,
    #[token("^=")] CaretAssign,
    #[token("&&=")] AndAssign,
    #[token("||=")] OrAssign,
    #[token("??=")] CoalesceAssign,
}
