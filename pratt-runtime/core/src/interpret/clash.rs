//! Looks up which operands need parentheses.

use crate::__private::table::Grammar;

/// Whether an operand of this class cannot stand beside an operator of the power `edge`, in a place
/// with this minimum.
#[inline]
pub fn refuses(grammar: &Grammar, edge: u32, minimum: u32, class: u32) -> bool {
    grammar.refusals.iter().any(|it| it.power == edge && it.classes.contains(&class))
        || class < minimum && grammar.strict.contains(&class)
}

/// The same for the left operand of an operator whose rule asks for the class `least`.
#[inline]
pub fn refuses_left(grammar: &Grammar, power: u32, least: u32, class: u32) -> bool {
    class < least || refuses(grammar, power, power, class)
}
