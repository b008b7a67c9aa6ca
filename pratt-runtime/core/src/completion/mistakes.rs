//! Goes on after a token that no reading of the input takes.
//!
//! It need not choose a repair, as recovery must. It keeps a reading for each, and later tokens end the
//! wrong ones: after `f(a b`, either `b` is stray or a `,` is missing, and both lead to the same `)`.

use alloc::vec::Vec;

use crate::__private::table::Step;
use crate::interpret::{Identity, Next, Place, Walk};

/// How many tokens can be missing in a row, as the closers are in `f(g(a; b`.
const MOST_MISSING: usize = 4;

/// Moves past the first of `next`, and says whether that is a mistake.
#[inline]
pub fn advance(walk: &mut Walk, next: &[&Identity]) -> bool {
    let (mut kept, position) = (walk.places.clone(), walk.position);
    walk.advance(Next::fixed(next));
    if !walk.places.is_empty() {
        return false;
    }
    let terminals = (0..walk.judge.invocation.terminals.len()).collect();
    let any = Identity { terminals, is_vague: true, ..Identity::default() };
    let mut supposed = kept.clone();
    for _ in 0..MOST_MISSING {
        resume(walk, supposed);
        walk.advance(Next::fixed(&[&any]));
        supposed =
            walk.places.iter().copied().filter(|&it| is_modest(walk, it, position)).collect();
        resume(walk, supposed.clone());
        walk.advance(Next::fixed(next));
        if !walk.places.is_empty() {
            kept.append(&mut walk.places);
            break;
        }
    }
    resume(walk, kept);
    true
}

/// Whether the missing token has gone on with a rule that was open at `position`, or is a whole operand.
/// If it could open a bracket, any stray token would fit somewhere.
#[inline]
fn is_modest(walk: &Walk, place: Place, position: usize) -> bool {
    walk.stacks.start(place) < position.max(1)
        || matches!(walk.judge.invocation.steps[place.step], Step::End(_))
}

#[inline]
fn resume(walk: &mut Walk, places: Vec<Place>) {
    walk.places = places.into_iter().map(|place| walk.stacks.current(place)).collect();
    walk.places.sort_unstable();
    walk.places.dedup();
}
