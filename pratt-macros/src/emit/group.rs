//! Optional parts and repetitions.

use std::mem;

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote};
use syn::Lifetime;

use super::action::{Run, position};
use super::follow::Follow;
use super::guard::Loan;
use super::tokens::{self, with_kind};
use super::walk::{Item, Walk, slot};
use crate::code::span_of;
use crate::model::{Count, Group, Name, Step};
use crate::plan::{Event, Start};

/// What a repetition can go on with.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Phase {
    RequiredItem,
    OptionalItem,
    Separator,
    /// It has ended in the shared start.
    Nothing,
}

struct Repetition<'a, 'm> {
    group: &'m Group,
    keeps_values: bool,
    /// How an item starts.
    starts: Vec<Start<'m>>,
    /// What follows the whole repetition.
    follow: &'a Follow<'m>,
    after_item: Follow<'m>,
    /// Whether a mistake in an item costs only that item.
    recovers: bool,
}

impl Repetition<'_, '_> {
    /// Whether recovery knows where the list ends, and so can take anything else for a mistake.
    fn is_closed(&self) -> bool {
        self.recovers && !self.follow.required.is_empty()
    }
}

impl<'m> Walk<'_, 'm> {
    pub fn bind_group(&mut self, step: &'m Step, group: &'m Group, follow: &Follow<'m>) {
        let Some(name) = &step.name else {
            let value = self.group(step, group, follow);
            let names = step.names();
            let spans = self.wanted_spans(&names);
            self.block.push(quote!(let (#(#names,)* #(#spans,)*) = #value;));
            for name in names {
                self.loans.push(Loan::new(name, &name.ident));
                // A `do` in the group may be its only use.
                if self.rule.is_some_and(|rule| rule.uses_indirectly(&name.ident)) {
                    let name = &name.ident;
                    self.block.push(quote!(let _ = &#name;));
                }
            }
            return;
        };
        self.block.offer(quote!(__from), self.position());
        let value = self.group(step, group, follow);
        self.block.push(quote!(let #name = #value;));
        let (ident, mut span) = (&name.ident, self.span_since(&quote!(__from)));
        if group.count == Count::Optional {
            span = quote!(#ident.as_ref().map(|_| #span));
        }
        self.declare(name, &span);
    }

    fn wanted_spans(&self, names: &[&Name]) -> Vec<proc_macro2::Ident> {
        let is_wanted =
            |name: &&&Name| self.rule.is_some_and(|rule| rule.wants_span_of(&name.ident));
        names.iter().filter(is_wanted).map(|name| span_of(&name.ident)).collect()
    }

    fn is_behind(&self) -> bool {
        self.events.iter().any(|event| matches!(event, Event::Took(_)))
    }

    /// Where the next step starts, even if the shared start has parsed it already.
    fn position(&self) -> TokenStream {
        let span = slot("span", self.next_slot);
        if self.is_behind() { quote!(#span.start) } else { position() }
    }

    fn span_since(&self, start: &TokenStream) -> TokenStream {
        match self.next_slot.checked_sub(1).map(|last| slot("span", last)) {
            _ if !self.is_behind() => self.emitter.span_from(start),
            Some(last) => quote!(__rt::span_between(#start, #last.end)),
            None => quote!(__rt::span_between(#start, #start)),
        }
    }

    /// The group's value if it has a name, else a tuple of what it exports.
    pub fn group(&mut self, step: &'m Step, group: &'m Group, follow: &Follow<'m>) -> TokenStream {
        let starts = self.emitter.plan.firsts.of_steps(&group.steps).starts;
        if group.count == Count::Optional {
            return self.optional(step, group, &starts, follow);
        }
        let next = group.separator.as_ref().map(|it| self.emitter.plan.firsts.of_step(it).starts);
        let repetition = Repetition {
            group,
            keeps_values: step.name.is_some(),
            after_item: follow.before_optional(next.as_ref().unwrap_or(&starts)),
            starts,
            follow,
            recovers: self.emitter.model.recover.is_some() && group.separator.is_some(),
        };
        self.scoped(|walk| walk.repetition(&repetition))
    }

    fn optional(
        &mut self,
        step: &'m Step,
        group: &'m Group,
        starts: &[Start<'m>],
        follow: &Follow<'m>,
    ) -> TokenStream {
        let names = step.names();
        let mut exports: Vec<_> = names.iter().map(|name| name.ident.clone()).collect();
        exports.extend(self.wanted_spans(&names));
        let present = |walk: &mut Self| {
            walk.scoped(|walk| {
                let value = walk.pass(group, follow);
                match (&step.name, &group.action) {
                    (Some(_), _) => quote!(__rt::Some(#value)),
                    (None, Some(_)) => quote!(#value;),
                    (None, None) => quote!((#(__rt::Some(#exports),)*)),
                }
            })
        };
        let nones = exports.iter().map(|_| quote!(__rt::None));
        let absent = if step.name.is_some() { quote!(__rt::None) } else { quote!((#(#nones,)*)) };
        let (test, present) = match self.events.pop_front() {
            Some(Event::Entered) => return present(self),
            Some(_) if names.is_empty() => return absent,
            Some(_) => (quote!(false), self.for_types_only(present)),
            None => {
                self.note_optional(&follow.before_optional(starts));
                let test = with_kind(self.emitter.starts_test(starts, &self.loans));
                (self.is_tested, self.has_optional) = (true, false);
                let present = present(self);
                (self.is_tested, self.has_optional) = (false, !follow.required.is_empty());
                (test, present)
            }
        };
        quote!(if #test #present else { #absent })
    }

    /// Code that never runs, but gives an absent part's values their types.
    fn for_types_only(&self, emit: impl FnOnce(&mut Self) -> TokenStream) -> TokenStream {
        let mut walk = self.clone();
        walk.next_slot += walk.events.drain(..).count();
        emit(&mut walk)
    }

    /// Keeps `__optional` up to date, if an error can read it.
    fn note_optional(&mut self, follow: &Follow<'m>) {
        if !follow.required.is_empty() && !mem::replace(&mut self.has_optional, true) {
            let symbols = self.emitter.symbols(&follow.optional);
            self.block.push(quote!(__optional = #symbols;));
        }
    }

    /// Emits the group's steps once, and returns its value.
    fn pass(&mut self, group: &'m Group, follow: &Follow<'m>) -> TokenStream {
        self.block.offer(quote!(__pass), self.position());
        self.sequence(&group.steps, follow);
        if self.events.is_empty() && !self.is_tested {
            self.note_optional(follow);
        }
        if let Some(action) = &group.action {
            self.is_tested = false;
            return self.emitter.action(Run::new(action, None, self.span_since(&quote!(__pass))));
        }
        match &group.names().iter().map(|name| &name.ident).collect::<Vec<_>>()[..] {
            [only] => only.to_token_stream(),
            names => quote!((#(#names),*)),
        }
    }

    fn repetition(&mut self, it: &Repetition<'_, 'm>) -> TokenStream {
        if it.keeps_values {
            self.block.push(if let Some(ty) = &it.group.collection {
                quote!(let mut __items = <#ty as __rt::Default>::default();)
            } else {
                quote!(let mut __items = __alloc::vec::Vec::new();)
            });
        }
        let remaining = match self.catch_up(it) {
            Phase::Nothing if it.keeps_values => {
                self.for_types_only(|walk| walk.remaining_passes(it, Phase::Nothing))
            }
            Phase::Nothing => TokenStream::new(),
            phase => self.remaining_passes(it, phase),
        };
        self.block.push(remaining);
        if it.keeps_values { quote!(__items) } else { TokenStream::new() }
    }

    /// Binds the passes that began in the shared start.
    fn catch_up(&mut self, it: &Repetition<'_, 'm>) -> Phase {
        let group = it.group;
        let mut phase = if group.count == Count::AtLeastOne {
            Phase::RequiredItem
        } else {
            Phase::OptionalItem
        };
        let mut is_announced = true;
        while !self.events.is_empty() {
            if is_announced && matches!(self.events.pop_front(), Some(Event::Skipped)) {
                return Phase::Nothing;
            }
            phase = if let (Phase::Separator, Some(separator)) = (phase, &group.separator) {
                self.separator(it, separator);
                if group.trailing { Phase::OptionalItem } else { Phase::RequiredItem }
            } else {
                let item = self.scoped(|walk| walk.item(it));
                self.block.push(item);
                if group.separator.is_some() { Phase::Separator } else { Phase::OptionalItem }
            };
            is_announced = phase != Phase::RequiredItem;
        }
        phase
    }

    fn item(&mut self, it: &Repetition<'_, 'm>) -> TokenStream {
        let value = self.pass(it.group, &it.after_item);
        match (it.keeps_values, &it.group.collection) {
            (true, Some(ty)) => {
                quote!(let __item = #value; <#ty as __rt::Extend<_>>::extend(&mut __items, __rt::once(__item));)
            }
            (true, None) => quote!(let __item = #value; __items.push(__item);),
            (false, _) if it.group.action.is_some() => quote!(#value;),
            (false, _) => TokenStream::new(),
        }
    }

    fn separator(&mut self, it: &Repetition<'_, 'm>, separator: &'m Step) {
        let loans = self.loans.len();
        self.step(separator, &it.after_item);
        self.loans.truncate(loans);
    }

    /// The loop, entered at `phase`.
    fn remaining_passes(&mut self, it: &Repetition<'_, 'm>, phase: Phase) -> TokenStream {
        let tests_items = !it.is_closed() && (it.group.separator.is_none() || it.group.trailing);
        let is_tested = tests_items && (phase != Phase::RequiredItem || self.is_tested);
        let enters = match phase {
            Phase::RequiredItem => quote!(true),
            Phase::OptionalItem => self.scoped(|walk| walk.has_item(it)),
            Phase::Separator => self.scoped(|walk| {
                walk.note_optional(&it.after_item);
                walk.has_more(it)
            }),
            Phase::Nothing => quote!(false),
        };
        (self.is_tested, self.has_optional) = (is_tested, false);
        let item = if it.recovers {
            self.recovering_item(it, phase)
        } else {
            self.scoped(|walk| walk.item(it))
        };
        let has_more = self.scoped(|walk| walk.has_more(it));
        let (before, progress) = if self.emitter.has_peeks {
            let site = tokens::site();
            (quote!(let __before = #site;), quote!(__rt::require_progress(__cursor, __before)?;))
        } else {
            (TokenStream::new(), TokenStream::new())
        };
        (self.is_tested, self.has_optional) = (false, !it.follow.required.is_empty());
        let passes =
            quote!(if #enters { loop { #before #item if !#has_more { break; } #progress } });
        if !(it.recovers && phase == Phase::RequiredItem) {
            return passes;
        }
        // An action may rely on a `+` list's first item, so the rule cannot do without one.
        let exit = self.exit();
        quote!(let mut __has_item = false; #passes if !__has_item { __rt::give_up(__cursor); #exit })
    }

    fn recovering_item(&mut self, it: &Repetition<'_, 'm>, phase: Phase) -> TokenStream {
        let label = Lifetime::new(&format!("'__item{}", self.items.len()), Span::call_site());
        self.items.push(Item { label: label.clone(), outer_brackets: self.open.len() });
        let item = self.scoped(|walk| {
            let item = walk.item(it);
            quote!(#item true)
        });
        self.items.pop();
        let scope = self.scope(&it.after_item);
        let count = (phase == Phase::RequiredItem).then(|| quote!(__has_item |= __is_whole;));
        quote!(let __is_whole = #label: #item; #count if !__is_whole { Self::salvage(__cursor, __slot, #scope)?; })
    }

    /// Whether an item that need not be there is.
    fn has_item(&mut self, it: &Repetition<'_, 'm>) -> TokenStream {
        self.note_optional(&it.follow.before_optional(&it.starts));
        let starts = self.emitter.starts_test(&it.starts, &self.loans);
        let is_token = |start: &Start| matches!(start, Start::Token { .. });
        let required = &it.follow.required;
        let ends_at_token = !required.is_empty() && required.iter().all(is_token);
        // A list with a separator resumes at that instead.
        if self.emitter.model.recover.is_some() && !it.recovers && ends_at_token {
            let (starts, ends) = (with_kind(starts), with_kind(self.ends(it)));
            let (expected, resync) = (self.expected(required), self.resync(&it.starts, it.follow));
            return quote!(((#starts) || !#ends && { #expected; #resync #starts }));
        }
        if !it.is_closed() {
            return with_kind(starts);
        }
        let (ends, scope) = (self.ends(it), self.scope(it.follow));
        let at_separator = self.emitter.unguarded_test(&it.after_item.optional);
        with_kind(
            quote!(#starts || #at_separator && !(#ends) || !(#ends || Self::is_awaited(__cursor, #scope))),
        )
    }

    fn ends(&self, it: &Repetition<'_, 'm>) -> TokenStream {
        self.emitter.unguarded_test(&[&it.follow.optional[..], &it.follow.required].concat())
    }

    /// Whether another item comes, after consuming the separator if there is one.
    fn has_more(&mut self, it: &Repetition<'_, 'm>) -> TokenStream {
        let Some(separator) = &it.group.separator else { return self.has_item(it) };
        let starts = self.emitter.plan.firsts.of_step(separator).starts;
        let mut test = with_kind(self.emitter.starts_test(&starts, &self.loans));
        if it.is_closed() {
            let (ends, expected) = (with_kind(self.ends(it)), self.expected(&it.follow.required));
            let resync = self.resync(&starts, &it.after_item);
            test = quote!((#test) || !#ends && { #expected; #resync #test });
        }
        let after = self.scoped(|walk| {
            walk.is_tested = true;
            walk.separator(it, separator);
            if it.group.trailing { walk.has_item(it) } else { quote!(true) }
        });
        quote!((#test) && #after)
    }
}
