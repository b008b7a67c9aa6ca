//! Which repair is made: the cheapest that the host's tokens, the guards and the brackets allow.

use super::balance::{change, is_block, is_needless};
use super::guide::Lack;
use super::hooks::{Recovery, is_hosts, takes};
use super::search::{Candidate, Deletion, Means, Step, search};
use super::window::{Sight, with_trial};
use crate::__private::Scope;
use crate::Cursor;

/// How many guesses are made at one token. One repair can take a few: where rules divide, and then in
/// the rule that is left.
pub const GUESSES: u8 = 8;

/// The repair at the place of `scope`, where the parser `assumes` something if it is told nothing.
pub fn choose<R: Recovery<C>, C: Cursor>(
    cursor: &mut C,
    scope: &Scope,
    assumes: bool,
) -> Candidate {
    let guide = R::guide(cursor);
    if cursor.at_end() {
        let best = cheapest::<R, C>(cursor, scope, Means::default());
        return best.filter(|it| it.edit(guide).is_some()).unwrap_or(Candidate::NONE);
    }
    let (position, place) = (cursor.position(), scope.place);
    // A guard has refused what the network takes, and would refuse it after any guess too.
    if place.lack != Lack::Passes && takes::<R, C>(cursor, place.states) {
        cursor.context().recovery.guess(position, GUESSES);
    }
    let guesses = cursor.context().recovery.guesses_at(position) < GUESSES;
    let is_hosts = is_hosts::<R, C>(cursor, scope, scope.is_in_brackets());
    if is_hosts && scope.chain().nth(2).is_none() && assumes {
        cursor.context().recovery.guess(position, 1);
    }
    // The same goes for an operator, which is of no use unless it can start an operand.
    if place.is_outermost
        && takes::<R, C>(cursor, place.states)
        && !takes::<R, C>(cursor, &[guide.misfit])
    {
        return if is_hosts { Candidate::NONE } else { Candidate::NONE.through(Step::Delete) };
    }
    let deletion = (!is_hosts)
        .then(|| Deletion { width: R::width(cursor, 0), change: -change::<R, C>(cursor, 0) });
    let kept = cursor.context().recovery.promised_at(position).and_then(|state| {
        let means = Means { guesses, promised: Some(state), ..Means::default() };
        cheapest::<R, C>(cursor, scope, means)
    });
    let means = Means { deletion, guesses, ..Means::default() };
    let best = kept.or_else(|| {
        let best = cheapest::<R, C>(cursor, scope, means)?;
        Some(balanced::<R, C>(cursor, scope, means, best).unwrap_or(best))
    });
    let is_allowed =
        |it: &Candidate| guesses || matches!(it.first, Some(Step::Delete | Step::Skip));
    best.filter(is_allowed).unwrap_or(Candidate::NONE)
}

fn cheapest<R: Recovery<C>, C: Cursor>(
    cursor: &mut C,
    scope: &Scope,
    means: Means,
) -> Option<Candidate> {
    with_trial::<R, C, _>(cursor, Sight::Window, |it| search(it, scope, means))
}

/// What to do in place of `best`, if that would upset brackets that balance.
fn balanced<R: Recovery<C>, C: Cursor>(
    cursor: &mut C,
    scope: &Scope,
    means: Means,
    best: Candidate,
) -> Option<Candidate> {
    let (shift, deletion) = (best.shift()?, means.deletion?);
    // Brackets are only counted, and a closer of another kind says more: `[(a]`.
    if deletion.change > 0 || !is_needless::<R, C>(cursor, scope, shift) {
        return None;
    }
    let other = cheapest::<R, C>(cursor, scope, Means { barred: Some(shift), ..means })?;
    let has_attach = R::guide(cursor).has_attach;
    // To end a block early spoils all the rest of it. Ending `(a, b)` early may well keep more.
    let is_block = best.assumes_block || deletion.change < 0 && is_block::<R, C>(cursor);
    let is_sure = is_block && !(has_attach && other.loses) || cursor.__groups().is_some();
    if other.shift() == Some(shift) {
        // The next token is an opener that fits nowhere.
        return (is_sure && !has_attach).then_some(Candidate::NONE.through(Step::Skip));
    }
    (is_sure || other.fits && !other.loses).then_some(other)
}
