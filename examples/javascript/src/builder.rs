//! The parser's state: the nodes and the errors so far.

use example_cli::Diagnostic;
use pratt_runtime::{Error, Span};

use crate::ast::{Ast, Id, Kind};
use crate::lexer::{Flaw, line_end};
use crate::mistake::Mistake;

pub struct Builder<'src> {
    pub ast: Ast<'src>,
    errors: Vec<Diagnostic>,
    /// Where the latest error starts.
    latest_error: Option<usize>,
    /// Where it ends, if it is a [`Mistake`].
    mistake_end: Option<usize>,
    /// Each `a = 1` of an object, which must have become a pattern by the end.
    shorthand_defaults: Vec<Id>,
}

impl<'src> Builder<'src> {
    pub fn new(source: &'src str) -> Self {
        let ast = Ast::new(source);
        Self {
            ast,
            errors: Vec::new(),
            latest_error: None,
            mistake_end: None,
            shorthand_defaults: Vec::new(),
        }
    }

    /// The tree, and the errors in source order.
    pub fn finish(mut self) -> (Ast<'src>, Vec<Diagnostic>) {
        let nodes = self.shorthand_defaults.iter().map(|&id| self.ast[id]);
        let left = nodes.filter(|node| node.kind == Kind::ShorthandDefault);
        // The `= b` that would make a pattern of `({a = 1}` may be on the next line of a prompt.
        let is_unfinished = self.errors.first().is_some_and(Diagnostic::is_unfinished);
        let error = |span| Mistake::ShorthandDefault.at(span).unfinished_if(is_unfinished);
        self.errors.extend(left.map(|node| error(node.span())));
        self.errors.sort_by_key(|error| error.span().map(|span| span.start));
        (self.ast, self.errors)
    }

    pub fn report(&mut self, error: Error, flaw: Option<Flaw>) {
        let span = error.span();
        // In `const a 1`, that `a` has no value is the same mistake as the `1`.
        let between = |end| self.ast.text(Span::new(end, span.start.max(end)));
        if self.mistake_end.take().is_some_and(|end| between(end).trim_start().is_empty()) {
            self.errors.pop();
        }
        self.latest_error = Some(span.start);
        self.errors.push(flaw.map_or_else(|| error.into(), |flaw| flaw.at(span)));
    }

    /// Reports a mistake, unless it may only be the echo of an error in or after `span`.
    #[cold]
    pub fn refuse(&mut self, mistake: Mistake, span: Span) {
        if self.latest_error.is_none_or(|at| at < span.start) {
            self.latest_error = Some(span.start);
            self.mistake_end = Some(span.end);
            self.errors.push(mistake.at(span));
        }
    }

    /// Whether no line ends between two tokens, not even in a comment.
    #[inline]
    pub fn same_line(&self, before: Span, after: Span) -> bool {
        line_end(self.ast.text(Span::new(before.end, after.start))).is_none()
    }

    /// Whether a line or the input ends after `last`, so that a statement can.
    #[inline]
    pub fn can_end(&self, last: Span, next: Span) -> bool {
        next.start == next.end || !self.same_line(last, next)
    }

    /// Adds the parent of all that was added since `mark`.
    #[inline]
    pub fn node(&mut self, kind: Kind, mark: Id, span: Span) -> Id {
        self.ast.add(kind, mark, span)
    }

    #[inline]
    pub fn leaf(&mut self, kind: Kind, span: Span) -> Id {
        self.ast.add(kind, self.ast.next_id(), span)
    }

    /// Reports a mistake in a whole rule, and adds its placeholder.
    pub fn refused(&mut self, mistake: Mistake, mark: Id, span: Span) -> Id {
        self.refuse(mistake, span);
        self.node(Kind::Missing, mark, span)
    }

    /// The text of a template's token, between its first character and `closer`.
    pub fn quasi(&mut self, token: Span, closer: &str) {
        // A token that recovery has assumed is empty.
        let start = token.end.min(token.start + 1);
        let end = start.max(token.end.saturating_sub(closer.len()));
        self.leaf(Kind::TemplateElement, Span::new(start, end));
    }

    pub fn shorthand_default(&mut self, mark: Id, span: Span) -> Kind {
        let id = self.node(Kind::ShorthandDefault, mark, span);
        self.shorthand_defaults.push(id);
        Kind::Property
    }

    pub fn meta_property(&mut self, word: Span, name: Span) -> Id {
        let first = self.leaf(Kind::Word, word);
        self.leaf(Kind::Word, name);
        self.node(Kind::MetaProperty, first, word.join(name))
    }

    /// `a, b, c` is one node.
    #[inline]
    pub fn sequence(&mut self, left: Id, mark: Id, span: Span) -> Id {
        if self.ast[left].kind == Kind::Sequence {
            self.ast[left].kind = Kind::Spliced;
        }
        self.node(Kind::Sequence, mark, span)
    }

    pub fn arrow(&mut self, head: Id, mark: Id, span: Span) -> Id {
        self.arrow_head(head);
        self.node(Kind::Arrow, mark, span)
    }

    /// `new import(a)` is no construction, but `new (import(a))` is.
    pub fn construct(&mut self, callee: Id, mark: Id, span: Span) -> Id {
        let mut head = callee;
        while matches!(self.ast[head].kind, Kind::Member | Kind::Tagged) {
            let Some(object) = self.ast.parts(head).last() else { break };
            head = object;
        }
        if self.ast[head].kind == Kind::Import {
            self.refuse(Mistake::ImportInNew, self.ast[head].span());
        }
        self.node(Kind::New, mark, span)
    }

    /// Outside `for … in` and `for … of`, only a name after `var` or `let` can go without a value.
    pub fn without_value(&mut self, binding: Id, is_constant: bool) {
        let binding = self.ast[binding];
        if is_constant || matches!(binding.kind, Kind::ArrayPattern | Kind::ObjectPattern) {
            self.refuse(Mistake::NoInitializer, binding.span());
        }
    }

    /// Before `in` or `of` stands one binding without a value. Only `for (var a = 1 in b)` has one.
    pub fn loop_variable(&mut self, declaration: Id, kind: Kind) -> Kind {
        let span = self.ast[declaration].span();
        let may_have_value = kind == Kind::ForIn && self.ast.text(span).starts_with("var");
        let fits = match self.ast.children(declaration)[..] {
            [only] => match self.ast.children(only)[..] {
                [name, _] => may_have_value && self.ast[name].kind == Kind::Identifier,
                _ => true,
            },
            _ => false,
        };
        if !fits {
            self.refuse(Mistake::LoopVariable, span);
        }
        kind
    }

    /// `for (let of` would start a declaration, and `for (async of` an arrow function.
    pub fn before_of(&mut self, target: Id, is_awaited: bool) {
        let (whole, first) =
            (self.ast[target].span(), self.ast[self.ast.first_leaf(target)].span());
        let is_ambiguous = match self.ast.text(first) {
            "let" => first.start == whole.start,
            "async" => first == whole && !is_awaited,
            _ => false,
        };
        if is_ambiguous {
            self.refuse(Mistake::AmbiguousLoop, whole);
        }
        self.assign_to(target);
    }
}
