//! Turns an expression into a pattern, once a later `=`, `=>`, `in` or `of` shows that it is one.
//!
//! Only kinds change. No default is entered, so `(a = (a = …) => 1) => 1` takes linear time.

use crate::ast::{Id, Kind};
use crate::builder::Builder;
use crate::mistake::Mistake;

/// What the leaves of a pattern are.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Leaves {
    /// Anything that can be assigned to, as in `[a.b, (c)] = d`.
    Targets,
    /// Names to declare, as in `([a, b]) => c`.
    Names,
}

impl Builder<'_> {
    /// The operand of `++` or `+=`, which is no pattern.
    #[inline]
    pub fn update(&mut self, target: Id) {
        if !self.is_simple_target(target) {
            self.refuse(Mistake::NotATarget, self.ast[target].span());
        }
    }

    /// The left side of `=`, `in` or `of`.
    #[inline]
    pub fn assign_to(&mut self, target: Id) {
        match self.ast[target].kind {
            Kind::Array | Kind::Object => self.convert(vec![target], Leaves::Targets),
            _ => self.update(target),
        }
    }

    /// Whether what stands before `=>` is `async a` or `async (…)`.
    pub fn is_async(&self, head: Id) -> bool {
        let first = self.ast.first_leaf(head);
        self.ast[first].kind == Kind::Async
            && matches!(self.ast[head].kind, Kind::Call | Kind::Parameters)
            && self.ast.parts(head).last() == Some(first)
    }

    /// Makes parameters of what stands before `=>`.
    pub fn arrow_head(&mut self, head: Id) {
        let is_async = self.is_async(head);
        match self.ast[head].kind {
            Kind::Identifier | Kind::Missing => return,
            Kind::Parenthesized | Kind::Parameters => {}
            _ if is_async => {}
            _ => return self.refuse(Mistake::NotParameters, self.ast[head].span()),
        }
        let is_list =
            |id| matches!(self.ast[id].kind, Kind::Sequence | Kind::Spliced | Kind::Async);
        let (lists, items): (Vec<_>, _) =
            self.ast.walk_back(head, is_list).partition(|&id| is_list(id));
        for list in lists {
            self.ast[list].kind = Kind::Spliced;
        }
        self.ast[head].kind = Kind::Parameters;
        self.convert(items, Leaves::Names);
        self.parameters(head, is_async);
    }

    /// No parameter can suspend its function, nor have `await` as a name in an `async` one.
    pub fn parameters(&mut self, list: Id, is_async: bool) {
        let enters =
            |id| !matches!(self.ast[id].kind, Kind::Arrow | Kind::Function | Kind::StaticBlock);
        let mut nodes = self.ast.walk_back(list, enters).map(|id| self.ast[id]);
        let suspends = nodes.find(|node| match node.kind {
            Kind::Identifier => is_async && self.ast.text(node.span()) == "await",
            kind => matches!(kind, Kind::Await | Kind::Yield),
        });
        drop(nodes);
        if let Some(node) = suspends {
            self.refuse(Mistake::SuspendingParameter, node.span());
        }
    }

    #[inline]
    fn is_simple_target(&self, mut id: Id) -> bool {
        while self.ast[id].kind == Kind::Parenthesized {
            let Some(inner) = self.ast.parts(id).next() else { break };
            id = inner;
        }
        matches!(self.ast[id].kind, Kind::Identifier | Kind::Member | Kind::Missing)
    }

    fn convert(&mut self, mut pending: Vec<Id>, leaves: Leaves) {
        while let Some(id) = pending.pop() {
            match self.as_pattern(id, leaves, &mut pending) {
                Ok(kind) => self.ast[id].kind = kind,
                Err(mistake) => self.refuse(mistake, self.ast[id].span()),
            }
        }
    }

    /// The kind of `id` in a pattern. Those of its parts that are patterns too go to `pending`.
    fn as_pattern(&self, id: Id, leaves: Leaves, pending: &mut Vec<Id>) -> Result<Kind, Mistake> {
        let refusal = match leaves {
            Leaves::Targets => Mistake::NotATarget,
            Leaves::Names => Mistake::NotAParameter,
        };
        let kind_of = |id| self.ast[id].kind;
        let mut parts = self.ast.parts(id);
        match kind_of(id) {
            kind @ (Kind::Identifier | Kind::Missing) => Ok(kind),
            kind if leaves == Leaves::Targets && self.is_simple_target(id) => Ok(kind),
            Kind::Array | Kind::ArrayPattern => {
                pending.extend(parts);
                Ok(Kind::ArrayPattern)
            }
            Kind::Object | Kind::ObjectPattern => {
                // The rest of an object is no pattern.
                let rest = self.ast.parts(id).next().filter(|&last| kind_of(last) == Kind::Spread);
                let target = rest.and_then(|rest| self.ast.parts(rest).next());
                if target.is_some_and(|target| !self.is_simple_target(target)) {
                    return Err(refusal);
                }
                pending.extend(parts);
                Ok(Kind::ObjectPattern)
            }
            Kind::Property => {
                pending.extend(parts.next());
                Ok(Kind::Property)
            }
            Kind::Spread | Kind::Rest => match parts.next() {
                Some(target) if kind_of(target) != Kind::Assignment => {
                    pending.push(target);
                    Ok(Kind::Rest)
                }
                _ => Err(refusal),
            },
            Kind::Assignment | Kind::ShorthandDefault | Kind::Default => {
                // The `=` has already made a pattern of targets of its left side.
                pending.extend(parts.last().filter(|_| leaves == Leaves::Names));
                Ok(Kind::Default)
            }
            Kind::InnerSpread => Err(Mistake::RestNotLast),
            _ => Err(refusal),
        }
    }
}
