//! The numbered slots that a rule's tokens and operands are parsed into, before they get their names.
//!
//! `"(" e ")"` and `"(" first "," second ")"` share a start, which fills slots 0 and 1. Once a `,` has
//! chosen the second rule, that goes over its steps from the beginning. It finds the first two in their
//! slots, and only binds `first`. Then it has caught up, and parses the rest.

use std::collections::VecDeque;

use crate::graph::Event;

#[derive(Clone, Default)]
pub struct Slots {
    /// What the shared start has done, and this rule has yet to catch up with.
    events: VecDeque<Event>,
    next: usize,
}

impl Slots {
    pub fn replaying(events: &[Event]) -> Self {
        Self { events: events.iter().copied().collect(), next: 0 }
    }

    pub fn next(&self) -> usize {
        self.next
    }

    /// Moves past the next slot, and returns its number.
    pub fn pass(&mut self) -> usize {
        self.next += 1;
        self.next - 1
    }

    /// A shared group has one slot, so those of its contents are used again.
    pub fn return_to(&mut self, slot: usize) {
        self.next = slot;
    }

    pub fn has_caught_up(&self) -> bool {
        self.events.is_empty()
    }

    /// Whether the shared start has parsed a step that is still to come.
    pub fn is_behind(&self) -> bool {
        self.events.iter().any(|event| matches!(event, Event::Took(_)))
    }

    /// Catches up with the next step, if the shared start has parsed it.
    pub fn take_parsed(&mut self) -> bool {
        matches!(self.events.front(), Some(Event::Took(_))) && self.events.pop_front().is_some()
    }

    /// Whether the shared start has entered the next pass of a group, if it has come that far.
    pub fn take_answer(&mut self) -> Option<bool> {
        self.events.pop_front().map(|event| event == Event::Entered)
    }

    /// Leaves the shared start's slots to those who will bind them.
    pub fn skip_replay(&mut self) {
        self.next += self.events.drain(..).count();
    }
}
