//! Makes tokens of token trees, without moving any stream.

use core::fmt::{self, Write};

use proc_macro2::extra::DelimSpan;
use proc_macro2::{Delimiter, Ident, Punct, Spacing, Span, TokenTree};
use syn::buffer::Cursor;
use syn::{Lit, LitBool, token};

use super::tree::Tree;
use crate::__private::Division;

/// The spans at which something starts and ends. A stable compiler cannot join them.
pub(super) type Extent = [Span; 2];

/// A group that is open.
#[derive(Clone, Copy)]
pub(super) struct Group<'a> {
    pub delimiter: Delimiter,
    pub span: DelimSpan,
    pub after: Cursor<'a>,
}

/// One token, and how to get past it.
pub(super) struct Read<'a> {
    pub tree: Tree,
    pub extent: Extent,
    /// Whether punctuation follows it without a gap.
    pub is_joint: bool,
    pub step: Step<'a>,
    /// Where the next token is.
    pub rest: Cursor<'a>,
}

#[derive(Clone, Copy)]
pub(super) enum Step<'a> {
    /// Over this many token trees.
    Over(usize),
    Into(Group<'a>),
    Out,
}

impl<'a> Read<'a> {
    /// The token at `cursor`, which is inside `group`.
    #[inline]
    pub fn at(cursor: Cursor<'a>, group: Option<&Group<'a>>, division: Division) -> Option<Self> {
        if cursor.eof() {
            return group.map(Self::closer);
        }
        if let Some((inside, delimiter, span, after)) = cursor.any_group() {
            let is_fragment = delimiter == Delimiter::None && division.unwraps_fragments;
            let unwrapped = is_fragment.then(|| Self::only_token(inside, after)).flatten();
            return unwrapped
                .or_else(|| Some(Self::opener(inside, Group { delimiter, span, after })));
        }
        let (tree, rest) = cursor.token_tree()?;
        let span = tree.span();
        let tree = match tree {
            TokenTree::Ident(name) => word(name),
            TokenTree::Literal(literal) => Tree::Lit(Lit::new(literal)),
            TokenTree::Punct(first) if first.as_char() != '\'' => {
                return Some(Self::punctuation(first, rest, division));
            }
            _ => match Self::lifetime(cursor) {
                None => Tree::Other(span),
                lifetime => return lifetime,
            },
        };
        Some(Self::new(tree, [span; 2], Step::Over(1), rest))
    }

    #[inline]
    const fn new(tree: Tree, extent: Extent, step: Step<'a>, rest: Cursor<'a>) -> Self {
        Self { tree, extent, is_joint: false, step, rest }
    }

    /// The name, literal or block that is all of an invisible group. Any other token could reach out
    /// of it: `«return» - 1` is a difference.
    fn only_token(mut inside: Cursor<'a>, after: Cursor<'a>) -> Option<Self> {
        loop {
            if !inside.token_tree()?.1.eof() {
                return None;
            }
            match inside.any_group() {
                Some((inner, Delimiter::None, ..)) => inside = inner,
                Some((inner, delimiter @ Delimiter::Brace, span, _)) => {
                    return Some(Self::opener(inner, Group { delimiter, span, after }));
                }
                _ => break,
            }
        }
        let read = Self::at(inside, None, Division::default())?;
        matches!(read.tree, Tree::Ident(_) | Tree::Lit(_)).then_some(Self { rest: after, ..read })
    }

    fn opener(inside: Cursor<'a>, group: Group<'a>) -> Self {
        let Group { delimiter, span, after } = group;
        let tree = match delimiter {
            Delimiter::Parenthesis => Tree::OpenParen(token::Paren { span }),
            Delimiter::Bracket => Tree::OpenBracket(token::Bracket { span }),
            Delimiter::Brace => Tree::OpenBrace(token::Brace { span }),
            Delimiter::None => match Self::lifetime(inside) {
                Some(read) if read.rest.eof() => {
                    return Self::new(read.tree, read.extent, Step::Over(1), after);
                }
                _ => Tree::OpenInvisible(token::Group { span: span.join() }),
            },
        };
        Self::new(tree, [span.open(); 2], Step::Into(group), inside)
    }

    fn closer(&Group { delimiter, span, after }: &Group<'a>) -> Self {
        let tree = match delimiter {
            Delimiter::Parenthesis => Tree::CloseParen(token::Paren { span }),
            Delimiter::Bracket => Tree::CloseBracket(token::Bracket { span }),
            Delimiter::Brace => Tree::CloseBrace(token::Brace { span }),
            Delimiter::None => Tree::CloseInvisible(token::Group { span: span.join() }),
        };
        Self::new(tree, [span.close(); 2], Step::Out, after)
    }

    fn lifetime(cursor: Cursor<'a>) -> Option<Self> {
        let (lifetime, rest) = cursor.lifetime()?;
        let extent = [lifetime.apostrophe, lifetime.ident.span()];
        Some(Self::new(Tree::Lifetime(lifetime), extent, Step::Over(2), rest))
    }

    /// The longest operator. Every start of one of Rust's operators is an operator too.
    fn punctuation(mut last: Punct, rest: Cursor<'a>, division: Division) -> Self {
        let mut read = Self::new(Tree::Other(last.span()), [last.span(); 2], Step::Over(1), rest);
        let (mut text, mut spans, mut rest) = (Short::default(), [last.span(); 3], rest);
        for index in 0..spans.len() {
            spans[index] = last.span();
            let _ = text.write_char(last.as_char());
            let Some(tree) = Tree::punctuation(text.as_str(), &spans) else { break };
            if division.splits_arrow
                && matches!(tree, Tree::LArrow(_))
                && !is_written_as_arrow(spans[0], spans[1])
            {
                break;
            }
            let is_joint = last.spacing() == Spacing::Joint;
            let (extent, step) = ([spans[0], spans[index]], Step::Over(index + 1));
            read = Self { tree, extent, is_joint, step, rest };
            match is_joint.then(|| rest.token_tree()).flatten() {
                Some((TokenTree::Punct(next), after)) => (last, rest) = (next, after),
                _ => break,
            }
        }
        read
    }
}

/// In `a $op -b`, the compiler may call a `<` joint that stood before something else. Only the source
/// tells that from `a <-b`, which Rust refuses, and a stable compiler does not show it.
fn is_written_as_arrow(less: Span, minus: Span) -> bool {
    less.join(minus).and_then(|both| both.source_text()).is_some_and(|text| text == "<-")
}

fn word(name: Ident) -> Tree {
    let (mut text, span) = (Short::default(), name.span());
    if write!(text, "{name}").is_err() {
        return Tree::Ident(name);
    }
    match text.as_str() {
        "_" => Tree::Underscore(token::Underscore(span)),
        text @ ("true" | "false") => Tree::Lit(Lit::Bool(LitBool::new(text == "true", span))),
        text => Tree::keyword(text, span).unwrap_or(Tree::Ident(name)),
    }
}

/// Text no longer than a keyword. Inside a macro, each `name == "if"` would allocate.
#[derive(Default)]
struct Short {
    bytes: [u8; 8],
    len: usize,
}

impl Short {
    #[inline]
    fn as_str(&self) -> &str {
        core::str::from_utf8(&self.bytes[..self.len]).unwrap_or_default()
    }
}

impl Write for Short {
    #[inline]
    fn write_str(&mut self, text: &str) -> fmt::Result {
        let place = self.bytes.get_mut(self.len..self.len + text.len()).ok_or(fmt::Error)?;
        place.copy_from_slice(text.as_bytes());
        self.len += text.len();
        Ok(())
    }
}
