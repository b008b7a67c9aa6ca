//! What the grammar's actions call to allocate nodes.

use pratt_runtime::Span;

use crate::parser::Parser;
use crate::token::Tok;
use crate::tree::{NodeId, Tag};

impl Parser<'_> {
    pub fn node(
        &mut self,
        tag: Tag,
        span: Span,
        children: impl IntoIterator<Item = NodeId>,
    ) -> NodeId {
        self.arena.push(tag, span, children)
    }

    pub fn leaf(&mut self, tag: Tag, span: Span) -> NodeId {
        self.node(tag, span, [])
    }

    /// A node with some fixed children, and then any number more.
    pub fn list<const N: usize>(
        &mut self,
        tag: Tag,
        span: Span,
        fixed: [NodeId; N],
        rest: impl IntoIterator<Item = NodeId>,
    ) -> NodeId {
        self.node(tag, span, fixed.into_iter().chain(rest))
    }

    pub fn binary(&mut self, operator: Tok, span: Span, left: NodeId, right: NodeId) -> NodeId {
        self.node(Tag::Binary(operator), span, [left, right])
    }

    pub fn pair(&mut self, span: Span, key: NodeId, value: NodeId) -> NodeId {
        self.binary(Tok::Colon, span, key, value)
    }

    /// `key: value`, or `key` alone.
    pub fn optional_pair(&mut self, span: Span, key: NodeId, value: Option<NodeId>) -> NodeId {
        value.map_or(key, |value| self.pair(span, key, value))
    }

    pub fn named(&mut self, span: Span, name: Span, value: NodeId) -> NodeId {
        let name = self.leaf(Tag::Name, name);
        self.pair(span, name, value)
    }

    /// `parameter -> body`.
    pub fn short_lambda(&mut self, span: Span, parameter: Span, body: NodeId) -> NodeId {
        let name = self.leaf(Tag::Name, parameter);
        let parameters = self.node(Tag::Parameters, parameter, [name]);
        self.node(Tag::Lambda, span, [parameters, body])
    }

    /// `(parameters) -> body`, where `closer` is the place of the `)`.
    pub fn lambda(&mut self, span: Span, closer: Span, all: Vec<NodeId>, body: NodeId) -> NodeId {
        let parameters = self.node(Tag::Parameters, Span::new(span.start, closer.end), all);
        self.node(Tag::Lambda, span, [parameters, body])
    }

    pub fn special_form(&mut self, span: Span, keyword: Span, items: Vec<NodeId>) -> NodeId {
        let keyword = self.leaf(Tag::Name, keyword);
        self.list(Tag::SpecialForm, span, [keyword], items)
    }

    pub fn for_loop(
        &mut self,
        verb: Tok,
        span: Span,
        head: [NodeId; 2],
        guard: Option<NodeId>,
        body: NodeId,
    ) -> NodeId {
        let tag = if verb == Tok::Yield { Tag::ForYield } else { Tag::For };
        self.list(tag, span, head, guard.into_iter().chain([body]))
    }
}
