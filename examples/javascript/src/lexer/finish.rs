//! Finishes the tokens that a regular expression only starts.

use logos::{Filter, Logos};
use unicode_id_start::{is_id_continue, is_id_start};

use super::{Flaw, Tok, is_line_end, line_end};

pub type Lexer<'src> = logos::Lexer<'src, Tok>;

/// The spaces and comments before the token that is being read.
#[derive(Default)]
pub struct Gap {
    pub start: usize,
}

pub fn line_comment(lexer: &mut Lexer) {
    let rest = lexer.remainder();
    lexer.bump(line_end(rest).unwrap_or(rest.len()));
}

pub fn block_comment(lexer: &mut Lexer) -> Result<(), Flaw> {
    let rest = lexer.remainder();
    let end = rest.find("*/").map(|at| at + 2);
    lexer.bump(end.unwrap_or(rest.len()));
    end.map(drop).ok_or(Flaw::OpenComment)
}

pub fn hashbang(lexer: &mut Lexer) -> Result<(), Flaw> {
    (lexer.span().start == 0).then(|| line_comment(lexer)).ok_or(Flaw::Character)
}

/// `-->` starts a comment if no token is before it on its line.
pub fn minus_minus(lexer: &mut Lexer) -> Filter<Tok> {
    let gap = lexer.extras.start..lexer.span().start;
    if lexer.remainder().starts_with('>')
        && (gap.start == 0 || line_end(&lexer.source()[gap]).is_some())
    {
        line_comment(lexer);
        return Filter::Skip;
    }
    Filter::Emit(Tok::MinusMinus)
}

/// No letter or digit may touch a number, as in `3in[]` or `0b12`.
pub fn number(lexer: &mut Lexer) -> Result<(), Flaw> {
    let is_part = |byte: &u8| byte.is_ascii_alphanumeric() || *byte == b'_';
    match lexer.remainder().bytes().take_while(is_part).count() {
        0 => Ok(()),
        touching => {
            lexer.bump(touching);
            Err(Flaw::Number)
        }
    }
}

pub fn open_string(_: &mut Lexer) -> Result<(), Flaw> {
    Err(Flaw::OpenString)
}

/// Reads on from `` ` `` or `}`.
pub fn template(lexer: &mut Lexer) -> Result<Tok, Flaw> {
    let (closed, open) = if lexer.slice().ends_with('`') {
        (Tok::Template, Tok::TemplateHead)
    } else {
        (Tok::TemplateTail, Tok::TemplateMiddle)
    };
    let text = lexer.remainder().as_bytes();
    let mut at = 0;
    let (token, end) = loop {
        at += match text[at..] {
            [] => break (Err(Flaw::OpenTemplate), at),
            [b'`', ..] => break (Ok(closed), at + 1),
            [b'$', b'{', ..] => break (Ok(open), at + 2),
            [b'\\', _, ..] => 2,
            _ => 1,
        };
    };
    lexer.bump(end);
    token
}

/// Reads on from the first `/`.
pub fn regex(lexer: &mut Lexer) -> Result<Tok, Flaw> {
    let (mut is_escaped, mut in_class) = (false, false);
    let mut line = lexer.remainder().char_indices().take_while(|&(_, c)| !is_line_end(c));
    let closer = line.find(|&(_, c)| {
        match c {
            _ if is_escaped => is_escaped = false,
            '\\' => is_escaped = true,
            '[' | ']' => in_class = c == '[',
            _ => return c == '/' && !in_class,
        }
        false
    });
    lexer.bump(closer.ok_or(Flaw::OpenRegex)?.0 + 1);

    let rest = lexer.remainder();
    let flags = &rest[..rest.find(|c| !continues_name(c)).unwrap_or(rest.len())];
    lexer.bump(flags.len());
    let known = "dgimsuy".chars().filter(|&flag| flags.contains(flag)).count();
    if known == flags.len() { Ok(Tok::Regex) } else { Err(Flaw::Flags) }
}

/// A name with an escape or a character beyond ASCII. An escape never makes a keyword, but it does
/// not free a reserved word either: `\u0069f` can only name a property.
pub fn unusual_name(lexer: &mut Lexer) -> Result<Tok, Flaw> {
    let private = lexer.slice().strip_prefix('#');
    let name = unescape(private.unwrap_or(lexer.slice())).ok_or(Flaw::Name)?;
    let starts_name = |c| matches!(c, '$' | '_') || is_id_start(c);
    if !name.starts_with(starts_name) || !name.chars().all(continues_name) {
        return Err(Flaw::Name);
    }
    Ok(match private {
        Some(_) => Tok::PrivateName,
        None if name.is_ascii() && is_reserved(&name) => Tok::Reserved,
        None => Tok::Name,
    })
}

fn continues_name(c: char) -> bool {
    matches!(c, '$' | '\u{200C}' | '\u{200D}') || is_id_continue(c)
}

fn is_reserved(word: &str) -> bool {
    use Tok::{Async, Await, Get, Let, Name, Of, Set, Static, Yield};
    let token = Tok::lexer(word).next();
    !matches!(token, Some(Ok(Name | Async | Await | Get | Let | Of | Set | Static | Yield)))
}

fn unescape(text: &str) -> Option<String> {
    let mut pieces = text.split('\\');
    let mut name = pieces.next()?.to_owned();
    for piece in pieces {
        let piece = piece.strip_prefix('u')?;
        let (digits, rest) = match piece.strip_prefix('{') {
            Some(braced) => braced.split_once('}')?,
            None => piece.split_at_checked(4)?,
        };
        name.push(char::from_u32(u32::from_str_radix(digits, 16).ok()?)?);
        name += rest;
    }
    Some(name)
}
