//! The parser's stack in every reading of the input, as one graph.
//!
//! A call points at the place that waits for it, so readings share all that is below their fork. That
//! bounds their storage, but not yet their work. With `a '^' if(g) b` on a `right` level, any open
//! call may take the next `^` of `x^x^x^…`, so each token would visit them all and leave one reading
//! for each. [`Stacks::merge`] makes such calls one, which returns to the callers of them all, itself
//! included. No reading is lost. The merged call only forgets how deep the chain is.

use alloc::{vec, vec::Vec};
use core::cell::Cell;
use core::mem;

use super::interner::{Id, Interner};
use super::moves::Callee;

/// Up to this many calls stay apart at one step, so that a short input is followed exactly.
const CROWD: usize = 4;

/// Where the parser is. Its call stands for the whole stack.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Place {
    pub step: usize,
    /// Between rules, the class of the operand so far.
    pub built: u32,
    pub call: Id,
}

impl Place {
    /// The place after its token or operand.
    pub const fn next(self) -> Self {
        Self { step: self.step + 1, ..self }
    }

    /// Whether it is in the call in which the walk began.
    #[inline]
    pub fn is_outermost(self) -> bool {
        self.call == Id::FIRST
    }
}

struct Call {
    callee: Id,
    /// How many tokens had passed when it began.
    position: usize,
    /// The operand that it began for, unless it is the outermost.
    caller: Option<Place>,
    /// The callers of those that were merged into it.
    adopted: Vec<Place>,
    /// An older call that it was merged into, or else itself.
    parent: Cell<Id>,
}

pub struct Stacks {
    /// In the order of their positions.
    calls: Vec<Call>,
    callees: Interner<Callee>,
}

impl Stacks {
    #[inline]
    pub fn new(outermost: Callee) -> Self {
        let (callee, parent) = (Id::FIRST, Cell::new(Id::FIRST));
        let call = Call { callee, position: 0, caller: None, adopted: Vec::new(), parent };
        Self { calls: vec![call], callees: Interner::starting_with(outermost) }
    }

    #[inline]
    pub fn callee(&self, place: Place) -> &Callee {
        &self.callees[self.calls[place.call.index()].callee]
    }

    /// How many tokens had passed when the call of `place` began.
    #[inline]
    pub fn start(&self, place: Place) -> usize {
        self.calls[place.call.index()].position
    }

    /// The operands that wait for the call of `place`.
    #[inline]
    pub fn callers(&self, place: Place) -> impl Iterator<Item = Place> + '_ {
        let call = &self.calls[place.call.index()];
        call.caller.iter().chain(&call.adopted).map(|&caller| self.current(caller))
    }

    /// The same place, in the call that its own has been merged into.
    #[inline]
    pub fn current(&self, mut place: Place) -> Place {
        loop {
            let parent = &self.calls[place.call.index()].parent;
            if parent.get() == place.call {
                return place;
            }
            // Each search halves its path, so that paths stay short.
            parent.set(self.calls[parent.get().index()].parent.get());
            place.call = parent.get();
        }
    }

    #[inline]
    pub fn push(&mut self, operand: Place, callee: Callee, position: usize) -> Id {
        let (id, callee) = (Id::new(self.calls.len()), self.callees.id(callee));
        let parent = Cell::new(id);
        self.calls.push(Call {
            callee,
            position,
            caller: Some(operand),
            adopted: Vec::new(),
            parent,
        });
        id
    }

    /// The calls that were pushed for `caller` at this position.
    #[inline]
    pub fn find(&self, caller: Place, position: usize) -> Vec<Id> {
        let first = self.calls.partition_point(|call| call.position < position);
        let calls = self.calls[first..].iter().take_while(|call| call.position == position);
        let calls = calls.filter(|call| call.caller.is_some_and(|it| self.current(it) == caller));
        calls.map(|call| self.current(Place { call: call.parent.get(), ..caller }).call).collect()
    }

    /// Forgets the calls that began at this position or later. None of them has been merged.
    #[inline]
    pub fn truncate(&mut self, position: usize) {
        let count = self.calls.partition_point(|call| call.position < position);
        self.calls.truncate(count.max(1));
    }

    /// Merges the calls that crowd one step with the same arguments. `visited` has the places that
    /// one token has led to.
    ///
    /// So a token visits a number of calls that the grammar bounds, and others that are then gone for
    /// good. That makes the time linear.
    #[inline]
    pub fn merge(&mut self, visited: &[Place]) {
        // Places that differ only in their call get one key.
        let key = |place: &Place| Place { call: self.calls[place.call.index()].callee, ..*place };
        let mut rest: Vec<_> = visited.iter().map(|place| (key(place), *place)).collect();
        rest.sort_unstable();
        let mut rest = &rest[..];
        while let [(key, first), ..] = rest {
            let crowd;
            (crowd, rest) = rest.split_at(rest.partition_point(|(other, _)| other == key));
            if crowd.len() > CROWD {
                for (_, place) in crowd {
                    self.unite(*first, *place);
                }
            }
        }
        for place in visited {
            self.drop_repeated_callers(place.call);
        }
    }

    #[inline]
    fn unite(&mut self, a: Place, b: Place) {
        let [a, b] = [a, b].map(|place| self.current(place).call);
        if a == b {
            return;
        }
        let (older, newer) = (a.min(b), &mut self.calls[a.max(b).index()]);
        newer.parent.set(older);
        let callers = mem::take(&mut newer.adopted).into_iter().chain(newer.caller);
        self.calls[older.index()].adopted.extend(callers);
    }

    #[inline]
    fn drop_repeated_callers(&mut self, call: Id) {
        let mut adopted = mem::take(&mut self.calls[call.index()].adopted);
        for caller in &mut adopted {
            *caller = self.current(*caller);
        }
        adopted.sort_unstable();
        adopted.dedup();
        self.calls[call.index()].adopted = adopted;
    }
}
