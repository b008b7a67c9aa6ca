//! A guard may run several times, and before its rule is chosen, so it cannot end the parse.

use proc_macro2::Span;

use crate::errors::Errors;
use crate::model::place;

/// Reports the `?` or the `return` at `exit`.
pub fn refuse_exit(exit: Option<Span>, errors: &mut Errors) {
    if let Some(span) = exit {
        errors.at(place(span), "a guard or a `dyn(…)` only answers, so it cannot fail or return; give it a value for this case too, as with `.unwrap_or(false)`, and let an action fail");
    }
}
