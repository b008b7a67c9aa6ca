//! What enclosing rules hand down to an operand. Only grammars with restrictions or recovery do.

use core::iter;

use super::{Lack, Place};
use crate::{Restrictions, Site, Span};

/// With recovery, scopes form a list of the rules that wait for the operand. `handed` stays first,
/// where a copy of it needs no address of its own.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Scope<'a> {
    handed: Handed,
    /// The classes of the tokens that are known to fit after the operand.
    accepted: u32,
    /// Where the innermost of those rules goes on.
    pub(super) place: &'static Place,
    /// The innermost bracket that this rule has open.
    pub(super) open: Option<&'a Site>,
    pub(super) outer: Option<&'a Scope<'a>>,
}

/// What a scope passes on unchanged. It is one value, so that one move copies it.
#[derive(Clone, Copy)]
struct Handed {
    /// A bit for each restriction that holds.
    restrictions: u32,
    /// A bit for each run of tokens that no operator may take, since a rule around it does.
    yields: u64,
    owns_input: bool,
}

/// Where the caller goes on.
const OUTSIDE: Place = Place {
    states: &[],
    classes: 0,
    can_end: false,
    is_outermost: false,
    lack: Lack::Passes,
    expected: [&[], &[]],
    closes: false,
    leads: &[],
};

impl Scope<'_> {
    /// How many scopes recovery looks through for each error, which keeps it linear in deep input.
    pub(super) const NEAREST: usize = 64;

    /// That of a call which leaves the rest of the input to its caller.
    pub const OUTERMOST: Self = Self {
        handed: Handed { restrictions: 0, yields: 0, owns_input: false },
        accepted: u32::MAX,
        place: &OUTSIDE,
        open: None,
        outer: None,
    };

    #[inline]
    pub const fn holds(&self, restriction: u32) -> bool {
        self.handed.restrictions & restriction != 0
    }

    #[inline]
    pub const fn restrictions(&self, declared: u32) -> Restrictions {
        Restrictions(self.handed.restrictions & declared)
    }

    #[inline]
    pub const fn restrict(mut self, lifted: u32, imposed: u32) -> Self {
        self.handed.restrictions = self.handed.restrictions & !lifted | imposed;
        self
    }

    /// That of a call which parses all of the input. `end` says what can follow its operand.
    #[inline]
    pub const fn whole(self, end: &'static Place) -> Self {
        Self { accepted: 0, place: end, handed: Handed { owns_input: true, ..self.handed }, ..self }
    }

    #[inline]
    pub const fn yields(&self, tokens: u64) -> bool {
        self.handed.yields & tokens != 0
    }

    #[inline]
    pub const fn yielding(mut self, inherits: bool, imposed: u64) -> Self {
        self.handed.yields = if inherits { self.handed.yields | imposed } else { imposed };
        self
    }

    #[inline]
    pub const fn at<'a>(&'a self, place: &'static Place, open: Option<&'a Site>) -> Scope<'a> {
        let accepted = self.accepted_with(place.classes, place.can_end);
        Scope { accepted, place, open, outer: Some(self), ..*self }
    }

    /// Whether a token of this `class` is known to fit at a place with these properties.
    #[inline]
    pub const fn accepts(&self, classes: u32, can_end: bool, class: u32) -> bool {
        self.accepted_with(classes, can_end) & class != 0
    }

    #[inline]
    const fn accepted_with(&self, classes: u32, can_end: bool) -> u32 {
        classes | if can_end { self.accepted } else { 0 }
    }

    /// For an operand that fits nowhere. Its own loop repairs nothing, or each such operand in a row
    /// would nest in the one before.
    pub const fn lenient(self) -> Self {
        Self { accepted: u32::MAX, ..self }
    }

    pub(super) const fn owns_input(&self) -> bool {
        self.handed.owns_input
    }

    /// Whether only the end of the input can follow.
    pub(super) const fn is_whole_input(&self) -> bool {
        self.handed.owns_input && self.outer.is_none()
    }

    /// This one and those around it.
    pub(super) fn chain(&self) -> impl Iterator<Item = &Scope<'_>> {
        iter::successors(Some(self), |scope| scope.outer)
    }

    pub(super) fn nearest(&self) -> impl Iterator<Item = &Scope<'_>> {
        self.chain().take(Self::NEAREST)
    }

    /// The spans of the nearest open brackets, from the inside out.
    pub(super) fn brackets(&self) -> impl Iterator<Item = Span> + '_ {
        self.nearest().filter_map(|scope| Some(scope.open?.span))
    }

    pub(super) fn is_in_brackets(&self) -> bool {
        self.brackets().next().is_some()
    }
}
