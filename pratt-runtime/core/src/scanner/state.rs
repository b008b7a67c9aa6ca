//! The grammar's state, which a scanner carries and lends to actions.

use core::borrow::{Borrow, BorrowMut};

use super::{Scan, Scanner};

impl<L: Scan> Scanner<L> {
    /// Adds the state that the grammar's actions use, owned or borrowed.
    #[inline]
    pub fn with_state<S>(self, state: S) -> Scanner<L, S> {
        Scanner {
            lexer: self.lexer,
            next: self.next,
            ahead: self.ahead,
            other: self.other,
            mode: self.mode,
            previous_start: self.previous_start,
            count: self.count,
            previous_end: self.previous_end,
            context: self.context,
            state,
        }
    }
}

impl<L: Scan, S> Scanner<L, S> {
    /// The state.
    pub const fn state(&self) -> &S {
        &self.state
    }

    /// The state, to change it.
    pub fn state_mut(&mut self) -> &mut S {
        &mut self.state
    }

    /// Ends the cursor and returns its state.
    pub fn into_state(self) -> S {
        self.state
    }
}

impl<L: Scan, S> Borrow<S> for Scanner<L, S> {
    #[inline]
    fn borrow(&self) -> &S {
        &self.state
    }
}

impl<L: Scan, S> BorrowMut<S> for Scanner<L, S> {
    #[inline]
    fn borrow_mut(&mut self) -> &mut S {
        &mut self.state
    }
}

impl<L: Scan, S: ?Sized> Borrow<S> for Scanner<L, &mut S> {
    #[inline]
    fn borrow(&self) -> &S {
        self.state
    }
}

impl<L: Scan, S: ?Sized> Borrow<S> for Scanner<L, &S> {
    #[inline]
    fn borrow(&self) -> &S {
        self.state
    }
}

impl<L: Scan, S: ?Sized> BorrowMut<S> for Scanner<L, &mut S> {
    #[inline]
    fn borrow_mut(&mut self) -> &mut S {
        self.state
    }
}
