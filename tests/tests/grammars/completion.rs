//! `complete` lists a token if and only if the parser accepts it there.
//!
//! Where the grammar's own Rust decides, it may list too much, and then says that it is not exact.

use std::collections::BTreeSet;

use pratt_oracle::NAME;
use pratt_runtime::{Completion, Error, Symbol};

use crate::cases::{Case, no_case_has};

/// How far a search looks past a token: as far as `~` can.
const DEPTH: usize = 3;

struct Search<'a> {
    case: &'a Case,
    alphabet: Vec<char>,
}

impl Search<'_> {
    /// Whether `goal` holds for the text, or for one with up to `depth` more tokens.
    fn finds(&self, text: &str, depth: usize, goal: &dyn Fn(&str) -> bool) -> bool {
        let parsed = self.case.parse(text);
        let can_go_on = parsed.as_ref().err().is_none_or(Error::is_unfinished);
        let after = |token| self.finds(&format!("{text}{token}"), depth - 1, goal);
        goal(text) || depth > 0 && can_go_on && self.alphabet.iter().any(after)
    }

    /// What is wrong with the completion of `start`.
    fn check(&self, start: &str) -> Result<(), String> {
        let case = self.case;
        let completion = case.complete(start);
        let is_exact = completion.is_exact();
        let grammar = case.grammar;
        let has_code =
            grammar.reads_setting() || grammar.has_endings() || grammar.has_hidden_guards();
        if !(is_exact || has_code || grammar.looks_across()) {
            return Err(format!("{completion:?} is not exact"));
        }
        let is_valid = |text: &str| case.parse(text).is_ok();
        let can_end = completion.symbols().contains(&Symbol::End);
        if can_end != is_valid(start) && (is_exact || !can_end) {
            return Err(format!("{completion:?} is wrong about the end"));
        }
        for &token in &self.alphabet {
            let text = format!("{start}{token}");
            let is_consumed = || self.finds(&text, DEPTH, &|it| case.consumed(it) > start.len());
            let is_promised = is_exact && lists(&completion, token);
            if is_promised && !is_consumed() {
                return Err(format!("the parser refuses {token}, of {completion:?}"));
            }
            // The parser may consume the token and only then find a clash, so this asks for a tree.
            if !self.covers(&completion, token) && self.finds(&text, DEPTH, &is_valid) {
                return Err(format!("{token} is missing from {completion:?}"));
            }
        }
        Ok(())
    }

    /// A keyword that is only a name there is listed as a name.
    fn covers(&self, completion: &Completion, token: char) -> bool {
        lists(completion, token)
            || self.case.grammar.style.is_keyword(token) && lists(completion, NAME)
    }
}

fn lists(completion: &Completion, token: char) -> bool {
    completion.symbols().iter().any(|symbol| {
        matches!(symbol, Symbol::Spelling(text) | Symbol::Label(text) if text.chars().eq([token]))
    })
}

/// Checks `count` places in each grammar's valid inputs, given the text before and the token there.
fn holds_at_places(count: usize, property: impl Fn(&Search, &str, char) -> Result<(), String>) {
    no_case_has(|case| {
        let valid = case.inputs.iter().filter(|text| case.parse(text).is_ok());
        let places =
            valid.flat_map(|text| text.char_indices().map(|(at, it)| (at, &text[..at], it)));
        let places: BTreeSet<_> = places.collect();
        let search = Search { case, alphabet: case.grammar.alphabet() };
        places.iter().step_by(places.len().div_ceil(case.share_of(count))).find_map(
            |&(_, start, token)| {
                Some(format!("after {start}\n{}", property(&search, start, token).err()?))
            },
        )
    });
}

#[test]
fn each_token_of_a_valid_input_is_listed_where_it_stands() {
    holds_at_places(300, |search, start, token| {
        let completion = search.case.complete(start);
        let is_listed = search.covers(&completion, token);
        is_listed.then_some(()).ok_or_else(|| format!("{token} is missing from {completion:?}"))
    });
}

#[test]
fn a_token_is_listed_if_and_only_if_the_parser_accepts_it() {
    holds_at_places(60, |search, start, _| search.check(start));
}
