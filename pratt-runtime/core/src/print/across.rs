//! Keeps two operators from reading as the brackets of a `~ ..`.
//!
//! Beside `f "<" ~ .. types ">" ~ "("`, the arguments `a < b` and `c > (d + e) * g` would look like one
//! call. No window of a few tokens shows that, so it is looked for in the finished text.

use alloc::{vec, vec::Vec};
use core::iter::repeat;
use core::ops::Range;

use super::shape::{Part, Shape};
use super::syntax::Syntax;
use super::tree::Tree;
use crate::__private::table::{Across, Step};
use crate::__private::{is_closer, is_opener};
use crate::interpret::{Id, Identity};

/// A token of the text.
#[derive(Clone, Copy)]
struct Written {
    token: Id,
    node: usize,
}

struct Text<'a> {
    syntax: &'a Syntax,
    tokens: Vec<Written>,
    /// For each node, its tokens and those of its operands.
    extents: Vec<Range<usize>>,
}

/// The nodes that need parentheses, besides the `pairs` that they have.
#[inline]
pub fn misread(syntax: &Syntax, tree: &Tree, pairs: &[u8], group: Option<&Shape>) -> Vec<usize> {
    let all = syntax.invocation.steps.iter().filter_map(|step| match step {
        Step::Token(step) => step.across,
        _ => None,
    });
    let all: Vec<_> = all.collect();
    if all.is_empty() {
        return Vec::new();
    }
    let text = Text::new(syntax, tree, pairs, group);
    let nodes = all.into_iter().flat_map(|across| text.misread(across));
    nodes.filter(|&node| !tree.nodes[node].is_parenthesized).collect()
}

impl<'a> Text<'a> {
    #[inline]
    fn new(syntax: &'a Syntax, tree: &Tree, pairs: &[u8], group: Option<&Shape>) -> Self {
        let mut this = Self { syntax, tokens: Vec::new(), extents: vec![0..0; tree.nodes.len()] };
        let (open, close) = group.map_or((None, None), |it| (it.parts.first(), it.parts.last()));
        // A node, its next part, and its next child.
        let mut path = vec![(0, 0, tree.children(0).start)];
        while let Some((node, part, child)) = path.pop() {
            if part == 0 {
                this.extents[node].start = this.tokens.len();
                this.add(open, pairs[node], node);
            }
            match tree.shape(Id::new(node)).parts.get(part) {
                Some(token @ Part::Token(_)) => {
                    this.add(Some(token), 1, node);
                    path.push((node, part + 1, child));
                }
                Some(_) => {
                    path.extend([
                        (node, part + 1, child + 1),
                        (child, 0, tree.children(child).start),
                    ]);
                }
                None => {
                    this.add(close, pairs[node], node);
                    this.extents[node].end = this.tokens.len();
                }
            }
        }
        this
    }

    #[inline]
    fn add(&mut self, part: Option<&Part>, count: u8, node: usize) {
        if let Some(&Part::Token(token)) = part {
            self.tokens.extend(repeat(Written { token, node }).take(count.into()));
        }
    }

    /// Matches brackets as the parser's scan does, and parts each pair whose ends are of two nodes.
    #[inline]
    fn misread(&self, across: &Across) -> Vec<usize> {
        // The index of each open token, or `None` for one that is a bracket wherever it stands.
        let (mut open, mut nodes) = (Vec::<Option<usize>>::new(), Vec::new());
        for (index, written) in self.tokens.iter().enumerate() {
            let token = &self.syntax.tokens[written.token];
            let is_end = token.may_fit(across.opener) || token.may_fit(across.closer);
            if !is_end && across.inside.is_some_and(|inside| !token.may_fit(inside)) {
                open.clear();
            } else if self.is_spelt(token, is_opener) {
                open.push(None);
            } else if self.is_spelt(token, is_closer) {
                while open.pop().flatten().is_some() {}
            } else if token.may_fit(across.closer) && open.last().is_some_and(Option::is_some) {
                self.close(index, self.is_followed(index, across), &mut open, &mut nodes);
            } else if token.may_fit(across.opener) {
                open.push(Some(index));
            }
        }
        nodes
    }

    /// Once an opener is in parentheses, the closer belongs to the one before it.
    #[inline]
    fn close(
        &self,
        closer: usize,
        fits: bool,
        open: &mut Vec<Option<usize>>,
        nodes: &mut Vec<usize>,
    ) {
        while let Some(&Some(opener)) = open.last() {
            let [first, last] = [opener, closer].map(|it| self.tokens[it].node);
            if fits && first != last && self.extents[first].contains(&closer) {
                return nodes.push(last);
            }
            open.pop();
            if !fits || first == last {
                return;
            }
            nodes.push(first);
        }
    }

    #[inline]
    fn is_followed(&self, closer: usize, across: &Across) -> bool {
        across.ahead.iter().zip(closer + 1..).all(|(choices, index)| {
            self.tokens.get(index).is_some_and(|it| self.syntax.tokens[it.token].may_fit(choices))
        })
    }

    #[inline]
    fn is_spelt(&self, token: &Identity, is_bracket: fn(&str) -> bool) -> bool {
        let invocation = self.syntax.invocation;
        let mut terminals = token.terminals.iter().map(|&it| &invocation.terminals[it]);
        terminals.any(|it| it.spellings(invocation.kinds).iter().any(|text| is_bracket(text)))
    }
}
