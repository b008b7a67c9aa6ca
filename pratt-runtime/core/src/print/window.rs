//! The tokens from some place in the text on, as far as the parser may look.

use alloc::{vec, vec::Vec};
use core::{iter::successors, ptr};

use super::syntax::Syntax;
use crate::interpret::{Identity, REACH};

/// An index into [`Windows`].
#[derive(Clone, Copy)]
pub struct Window(u32);

impl Window {
    pub const END: Self = Self(0);
}

/// A token of the output.
#[derive(Clone, Copy)]
pub struct Token<'a> {
    pub identity: &'a Identity,
    /// If it starts an infix or postfix rule, the power of that rule's level and its own.
    pub operator: Option<Powers>,
    /// Whether it is a parenthesis that the printer adds.
    pub is_added: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Powers {
    pub level: u32,
    pub own: u32,
}

#[derive(Clone, Copy)]
struct Cell<'a> {
    token: Token<'a>,
    /// Whether layout comes before it.
    has_gap: bool,
    /// What follows, if a test may look past it.
    next: Option<Window>,
}

pub struct Windows<'a> {
    syntax: &'a Syntax,
    cells: Vec<Cell<'a>>,
}

impl<'a> Windows<'a> {
    #[inline]
    pub fn new(syntax: &'a Syntax, end: &'a Identity) -> Self {
        let token = Token { identity: end, operator: None, is_added: false };
        Self { syntax, cells: vec![Cell { token, has_gap: false, next: None }] }
    }

    #[inline]
    fn cell(&self, window: Window) -> &Cell<'a> {
        &self.cells[window.0 as usize]
    }

    #[inline]
    fn add(&mut self, cell: Cell<'a>) -> Window {
        let index = u32::try_from(self.cells.len()).expect("memory ends before 2³² windows");
        self.cells.push(cell);
        Window(index)
    }

    #[inline]
    fn cells(&self, window: Window) -> impl Iterator<Item = &Cell<'a>> {
        successors(Some(self.cell(window)), |cell| Some(self.cell(cell.next?))).take(REACH)
    }

    #[inline]
    pub fn first(&self, window: Window) -> Token<'a> {
        self.cell(window).token
    }

    /// Its tokens, which it puts into `room`.
    #[inline]
    pub fn read<'r>(&self, window: Window, room: &'r mut Vec<&'a Identity>) -> &'r [&'a Identity] {
        room.clear();
        room.extend(self.cells(window).map(|cell| cell.token.identity));
        room
    }

    /// `token` and then `rest`, unless they would touch and become one joined terminal.
    #[inline]
    pub fn before(&mut self, token: Token<'a>, rest: Window) -> Option<Window> {
        let next = token.identity.may_fit(&self.syntax.leading).then_some(rest);
        let window = self.add(Cell { token, has_gap: false, next });
        let width = self.parts(token.identity).len();
        let mut longer = self.syntax.joined.iter().filter(|parts| parts.len() > width);
        (!longer.any(|parts| self.starts_with(window, parts))).then_some(window)
    }

    #[inline]
    pub fn after_gap(&mut self, window: Window) -> Window {
        if self.syntax.joined.is_empty() {
            return window;
        }
        self.add(Cell { has_gap: true, ..*self.cell(window) })
    }

    /// The terminals that the token is joined of, if any.
    #[inline]
    fn parts(&self, token: &Identity) -> &'static [usize] {
        token.terminals.first().map_or(&[], |&it| self.syntax.invocation.terminals[it].parts())
    }

    #[inline]
    fn starts_with(&self, window: Window, mut parts: &[usize]) -> bool {
        for cell in self.cells(window).take_while(|cell| !cell.has_gap) {
            let own = self.parts(cell.token.identity);
            let (now, later) = parts.split_at(own.len().clamp(1, parts.len()));
            if !(own.starts_with(now) || own.is_empty() && cell.token.identity.may_fit(now)) {
                return false;
            }
            if later.is_empty() {
                return true;
            }
            parts = later;
        }
        false
    }

    /// Whether no test can tell them apart.
    #[inline]
    pub fn are_alike(&self, a: Window, b: Window) -> bool {
        a.0 == b.0
            || self.cells(a).zip(self.cells(b)).all(|(a, b)| {
                ptr::eq(a.token.identity, b.token.identity)
                    && a.token.operator == b.token.operator
                    && a.has_gap == b.has_gap
            })
    }
}
