//! The first step of a repair, at a place that does not take the next token.

use super::choose::choose;
use super::guide::{Lack, Node, Part, State};
use super::hooks::{Recovery, bracket, takes};
use super::report::{record, report};
use super::salvage::skip_group;
use super::search::Step;
use super::window::{Sight, with_trial};
use crate::__private::{Parsed, Scope, fail};
use crate::context::{Owed, Promise};
use crate::repair::Advice;
use crate::{Cursor, Error, ErrorKind, Site, Span, Symbol};

/// Tokens are consumed, so the parser tests the next one again.
pub const RETRY: u32 = u32::MAX;

/// The parser does as its place's [`Lack`] says.
pub const AS_USUAL: u32 = u32::MAX - 1;

/// Gives the way on from the place of `scope`: one of its leads, [`RETRY`] or [`AS_USUAL`].
#[cold]
#[inline(never)]
pub fn repair<R: Recovery<C>, C: Cursor>(
    cursor: &mut C,
    slot: &mut Option<R::Error>,
    scope: &Scope,
) -> Parsed<u32> {
    let place = scope.place;
    if place.lack == Lack::Passes && may_be_valid::<R, C>(cursor, scope) {
        return Ok(AS_USUAL);
    }
    let guide = R::guide(cursor);
    let last_resort = guide.last_resort(place);
    let assumes = place.lack == Lack::Assumes || last_resort.is_some();
    let best = choose::<R, C>(cursor, scope, assumes);
    let (step, supplied) = (best.first, best.sole_assumption());
    let is_needed =
        |it: &State| matches!(guide.nodes[*it as usize], Node::Token(_, Part::Needed, _));
    if step != Some(Step::Delete) && supplied.as_ref().is_some_and(is_needed) {
        promise(cursor, supplied);
    }
    owe_closer::<R, C>(cursor, scope);
    let lead = if let Some(Step::Enter(state)) = step { guide.way_to(place, state) } else { None };
    let consumes = matches!(step, Some(Step::Delete | Step::Skip | Step::Drop));
    if !consumes && lead.is_none() && !assumes {
        return Ok(AS_USUAL);
    }
    if place.lack == Lack::Passes {
        record::<R, C>(cursor, scope);
    }
    if let Some(error) = &mut cursor.context().failure.error {
        error.advice = Advice(best.edit(guide));
    }
    report::<R, C>(cursor, slot, scope)?;
    match step {
        Some(Step::Delete) => {
            discard::<R, C>(cursor, slot, scope)?;
            promise(cursor, supplied);
        }
        Some(Step::Skip) => skip_group::<R, C>(cursor, slot, scope)?,
        Some(Step::Drop) => {
            drop_operand::<R, C>(cursor, slot, scope, false)?;
            // What the place still lacks is the same mistake. One a token later is a new one.
            cursor.context().recovery.resumed = Some(cursor.position().wrapping_sub(1));
        }
        Some(Step::Enter(state)) => owe::<R, C>(cursor, scope, state),
        None => {}
    }
    Ok(match lead {
        Some(way) => {
            let position = cursor.position();
            cursor.context().recovery.guess(position, 1);
            way
        }
        None if consumes => RETRY,
        None => last_resort.unwrap_or(AS_USUAL),
    })
}

/// Whether something after an optional part may take the next token.
fn may_be_valid<R: Recovery<C>, C: Cursor>(cursor: &mut C, scope: &Scope) -> bool {
    let scope = scope.outer.filter(|_| scope.place.is_outermost).unwrap_or(scope);
    let guide = R::guide(cursor);
    let may_hide = guide.may_hide_tokens
        && !cursor.__is_apart_from_state()
        && (guide.may_hide_closers || bracket::<R, C>(cursor) != Some(Part::Closer));
    cursor.at_end()
        || may_hide && scope.place.can_end && !cursor.at_invalid_token()
        || with_trial::<R, C, _>(cursor, Sight::NextToken, |trial| trial.fits(scope))
}

fn promise(cursor: &mut impl Cursor, state: Option<State>) {
    let position = cursor.position();
    cursor.context().recovery.promise = state.map(|state| Promise { state, position });
}

/// Notes a token that is assumed at `state`, if it may only come late, as the `)` of `[(a, b)]` and
/// the `else` of `a if b if c else d else e` do.
fn owe<R: Recovery<C>, C: Cursor>(cursor: &mut C, scope: &Scope, state: State) {
    let guide = R::guide(cursor);
    let Node::Token(set, part, _) = guide.nodes[state as usize] else { return };
    let mut brackets = scope.brackets();
    let is_early = match part {
        Part::Closer => brackets.next().is_some() && !R::is_in(cursor, 0, guide.closers),
        Part::Keyword => {
            R::is_in(cursor, 0, guide.operators) || takes::<R, C>(cursor, &[guide.misfit])
        }
        _ => false,
    };
    if is_early {
        cursor.context().recovery.owed = Some(Owed { set, within: brackets.next() });
    }
}

/// The mistake in `f a, b)` is the lack of an opener, and its closer is no second one.
fn owe_closer<R: Recovery<C>, C: Cursor>(cursor: &mut C, scope: &Scope) {
    let set = R::guide(cursor).closers;
    if scope.owns_input()
        && !scope.is_in_brackets()
        && !R::is_in(cursor, 0, set)
        && with_trial::<R, C, _>(cursor, Sight::Window, |it| it.lacks_opener(scope))
    {
        cursor.context().recovery.owed = Some(Owed { set, within: None });
    }
}

/// Tells the cursor of a token that the parser goes on without.
#[cold]
#[inline(never)]
pub fn assume(cursor: &mut impl Cursor, symbol: &'static Symbol) {
    #[cfg(feature = "trace")]
    crate::__private::trace_repair("assume", symbol, gap(cursor));
    cursor.note_assumed(*symbol);
}

/// Whether a repair has made the parser go on at the next token without what it needed.
#[inline]
pub fn has_guessed(cursor: &mut impl Cursor) -> bool {
    let position = cursor.position();
    cursor.context().recovery.guesses_at(position) > 0
}

/// The span of such a token.
#[inline]
pub fn gap(cursor: &impl Cursor) -> Span {
    let start = cursor.span().start;
    Span::new(start, start)
}

pub fn drop_operand<R: Recovery<C>, C: Cursor>(
    cursor: &mut C,
    slot: &mut Option<R::Error>,
    scope: &Scope,
    is_whole: bool,
) -> Parsed<()> {
    let position = cursor.position();
    cursor.context().recovery.guess(position, 1);
    // The operand before it may yet clash with the next operator.
    let built = cursor.context().built;
    R::drop_operand(cursor, slot, &scope.lenient(), is_whole)?;
    cursor.context().built = built;
    Ok(())
}

/// Discards the rest of each group of a tree that is more than `depth` deep.
pub fn leave_groups(cursor: &mut impl Cursor, depth: usize) {
    while cursor.__groups().is_some_and(|it| it.depth > depth) && !cursor.at_end() {
        cursor.discard();
    }
}

/// A group of a tree goes as a whole. An invalid token is a mistake of its own, even among skipped ones.
pub fn discard<R: Recovery<C>, C: Cursor>(
    cursor: &mut C,
    slot: &mut Option<R::Error>,
    scope: &Scope,
) -> Parsed<()> {
    let (is_invalid, before) = (cursor.at_invalid_token(), cursor.position());
    if is_invalid {
        record::<R, C>(cursor, scope);
        report::<R, C>(cursor, slot, scope)?;
    }
    #[cfg(feature = "trace")]
    crate::__private::trace_repair("skip", R::found(cursor).symbol(), cursor.span());
    let groups = cursor.__groups();
    for _ in 0..R::width(cursor, 0) {
        cursor.discard();
    }
    if let Some(groups) = groups {
        leave_groups(cursor, groups.depth);
    }
    let (position, span) = (cursor.position(), cursor.span());
    let joins_run = is_invalid && cursor.at_invalid_token() && !R::guide(cursor).reports_causes;
    let echoes = &mut cursor.context().recovery;
    echoes.resume(position, span.start);
    if joins_run {
        echoes.reported = Some(position);
    }
    // A few tokens may share a position, as dedents do. An `Eof` token that stays put is endless.
    let idle = if position == before { echoes.idle.checked_add(1) } else { Some(0) };
    let stalled = Error::new(ErrorKind::Stalled, Site { span, symbol: &Symbol::End });
    cursor.context().recovery.idle = idle.ok_or_else(|| fail(cursor, stalled))?;
    Ok(())
}
