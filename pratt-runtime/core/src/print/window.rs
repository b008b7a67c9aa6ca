//! The tokens from some place in the text on, as far as the parser may look.

use alloc::vec::Vec;

use super::syntax::Syntax;
use crate::interpret::{Id, Identity, Interner, Operator};

/// Windows that no test can tell apart are equal.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Window(Id);

impl Window {
    pub const END: Self = Self(Id::FIRST);
}

/// `~` joins four tokens at most, and so does a joined terminal.
const WIDTH: usize = 4;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct View {
    /// They stop after a token that no test looks past.
    cells: [Option<Cell>; WIDTH],
    /// The operator that the first token is, where that is settled.
    operator: Option<Operator>,
    /// Whether that token is a parenthesis that the printer adds.
    is_added: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Cell {
    token: Id,
    /// Whether layout comes before it.
    has_gap: bool,
}

impl View {
    const fn of(token: Id, is_added: bool) -> Self {
        let cells = [Some(Cell { token, has_gap: false }), None, None, None];
        Self { cells, operator: None, is_added }
    }
}

pub struct Windows<'a> {
    syntax: &'a Syntax,
    views: Interner<View>,
}

impl<'a> Windows<'a> {
    #[inline]
    pub fn new(syntax: &'a Syntax) -> Self {
        Self { syntax, views: Interner::starting_with(View::of(Id::FIRST, false)) }
    }

    #[inline]
    pub fn tokens(&self, window: Window) -> Vec<&'a Identity> {
        self.views[window.0]
            .cells
            .iter()
            .flatten()
            .map(|it| &self.syntax.tokens[it.token])
            .collect()
    }

    #[inline]
    pub fn operator(&self, window: Window) -> Option<Operator> {
        self.views[window.0].operator
    }

    #[inline]
    pub fn is_added(&self, window: Window) -> bool {
        self.views[window.0].is_added
    }

    /// `token` and then `rest`, unless they would touch and become one joined terminal.
    #[inline]
    pub fn before(&mut self, token: Id, is_added: bool, rest: Window) -> Option<Window> {
        let mut view = View::of(token, is_added);
        if self.syntax.is_leading(token) {
            view.cells[1..].copy_from_slice(&self.views[rest.0].cells[..WIDTH - 1]);
            let width = self.parts(token).len();
            let mut longer = self.syntax.joined.iter().filter(|parts| parts.len() > width);
            if longer.any(|parts| self.starts_with(&view, parts)) {
                return None;
            }
        }
        Some(Window(self.views.id(view)))
    }

    #[inline]
    pub fn after_gap(&mut self, window: Window) -> Window {
        if self.syntax.joined.is_empty() {
            return window;
        }
        let mut view = self.views[window.0];
        view.cells[0] = view.cells[0].map(|cell| Cell { has_gap: true, ..cell });
        Window(self.views.id(view))
    }

    /// The same, once its first token is known to be `operator`.
    #[inline]
    pub fn settle(&mut self, window: Window, operator: Operator) -> Window {
        let view = self.views[window.0];
        Window(self.views.id(View { operator: view.operator.or(Some(operator)), ..view }))
    }

    /// The terminals that the token is joined of, if any.
    #[inline]
    fn parts(&self, token: Id) -> &'static [usize] {
        let first = self.syntax.tokens[token].terminals.first();
        first.map_or(&[], |&it| self.syntax.invocation.terminals[it].parts())
    }

    #[inline]
    fn starts_with(&self, view: &View, mut parts: &[usize]) -> bool {
        for cell in view.cells.iter().flatten().take_while(|cell| !cell.has_gap) {
            let own = self.parts(cell.token);
            let (now, later) = parts.split_at(own.len().clamp(1, parts.len()));
            if !(own.starts_with(now)
                || own.is_empty() && self.syntax.tokens[cell.token].may_fit(now))
            {
                return false;
            }
            if later.is_empty() {
                return true;
            }
            parts = later;
        }
        false
    }
}
