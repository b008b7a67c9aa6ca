//! syn's streams for the groups that are open, so that its parsers can take over at any token.

use alloc::string::String;
use alloc::vec::Vec;

use proc_macro2::{Delimiter, Span};
use syn::buffer::Cursor;
use syn::parse::discouraged::{AnyDelimiter, Speculative};
use syn::parse::{ParseBuffer, ParseStream};

use super::read::{Group, Read, Step};
use crate::__private::Division;

pub(super) struct Streams<'a> {
    root: ParseStream<'a>,
    /// The innermost is last.
    open: Vec<(Group<'a>, ParseBuffer<'a>)>,
    pub division: Division,
}

impl<'a> Streams<'a> {
    pub fn new(root: ParseStream<'a>) -> Self {
        Self { root, open: Vec::new(), division: Division::default() }
    }

    #[inline]
    pub fn innermost(&self) -> &ParseBuffer<'a> {
        self.open.last().map_or(self.root, |(_, stream)| stream)
    }

    /// How many groups are open.
    #[inline]
    pub fn depth(&self) -> usize {
        self.open.len()
    }

    /// The innermost of the first `depth` open groups.
    pub fn group(&self, depth: usize) -> Option<&Group<'a>> {
        self.open[..depth].last().map(|(group, _)| group)
    }

    #[inline]
    pub fn read(&self) -> Option<Read<'a>> {
        Read::at(self.innermost().cursor(), self.open.last().map(|(group, _)| group), self.division)
    }

    /// The token `n` places after `next`, for an `n` of 1 or more.
    pub fn read_after(&self, next: &Read<'a>, n: usize) -> Option<Read<'a>> {
        let (mut outer, mut entered) = (self.open.as_slice(), Vec::new());
        let mut read = None;
        for _ in 0..n {
            let before = read.as_ref().unwrap_or(next);
            match before.step {
                Step::Into(group) => entered.push(group),
                Step::Out if entered.pop().is_none() => outer = outer.split_last()?.1,
                _ => {}
            }
            let group = entered.last().or(outer.last().map(|(group, _)| group));
            read = Some(Read::at(before.rest, group, self.division)?);
        }
        read
    }

    /// Where syn puts an error at the end of the input: at the closer around it, or the macro's call.
    pub fn end(&self) -> Span {
        let end = self.root.fork();
        let _ = end.step(|_| Ok(((), Cursor::empty())));
        end.span()
    }

    /// The closer of a group that the host has opened. syn keeps only its span, so this needs a
    /// compiler that knows the text there.
    pub fn closer(&self) -> Option<String> {
        self.end().source_text().filter(|text| matches!(text.as_str(), ")" | "]" | "}"))
    }

    /// It can fail only if other code has moved the stream since the token was read.
    #[inline]
    pub fn take(&mut self, step: Step<'a>) -> syn::Result<()> {
        match step {
            Step::Over(count) => self.innermost().step(|cursor| {
                let rest = (0..count).try_fold(*cursor, |rest, _| Some(rest.token_tree()?.1));
                Ok(((), rest.unwrap_or(*cursor)))
            }),
            Step::Into(group) => self.enter(group),
            Step::Out => self.leave(),
        }
    }

    fn enter(&mut self, group: Group<'a>) -> syn::Result<()> {
        let outer = self.innermost();
        let inner;
        match group.delimiter {
            Delimiter::Parenthesis => _ = syn::parenthesized!(inner in outer),
            Delimiter::Bracket => _ = syn::bracketed!(inner in outer),
            Delimiter::Brace => _ = syn::braced!(inner in outer),
            // syn's stream for an invisible group borrows the outer one, so a fork stands in for it.
            Delimiter::None => {
                inner = outer.fork();
                inner.step(|cursor| match cursor.any_group() {
                    Some((inside, ..)) => Ok(((), inside)),
                    None => Err(cursor.error("expected a group")),
                })?;
            }
        }
        self.open.push((group, inner));
        Ok(())
    }

    fn leave(&mut self) -> syn::Result<()> {
        if let Some((Group { delimiter: Delimiter::None, .. }, fork)) = self.open.pop() {
            // This also passes on syn's note of any tokens that its parsers have left over.
            let (_, _, inner) = self.innermost().parse_any_delimiter()?;
            inner.advance_to(&fork);
        }
        Ok(())
    }
}
