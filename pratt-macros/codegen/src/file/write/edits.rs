//! Changes to a text, each by its place in the original.

use std::ops::Range;

use proc_macro2::Span;

use crate::file::source::line_start;

pub struct Edits<'a> {
    text: &'a str,
    all: Vec<(Range<usize>, String)>,
}

impl<'a> Edits<'a> {
    pub const fn new(text: &'a str) -> Self {
        Self { text, all: Vec::new() }
    }

    pub fn replace(&mut self, place: Range<usize>, text: impl Into<String>) {
        self.all.push((place, text.into()));
    }

    pub fn insert(&mut self, at: usize, text: impl Into<String>) {
        self.replace(at..at, text);
    }

    /// Removes the text with the spaces after it, and its line if nothing else is on it.
    pub fn remove(&mut self, Range { start, end }: Range<usize>) {
        let end = self.text.len() - self.text[end..].trim_start_matches([' ', '\t']).len();
        let line = line_start(self.text, start);
        let next = self.text[end..].strip_prefix('\n');
        let place = match next.filter(|_| self.text[line..start].trim().is_empty()) {
            // It takes the next line's indentation, so that text inserted at `start` keeps its own.
            Some(next) if next.starts_with(&self.text[line..start]) => {
                start..end + 1 + start - line
            }
            Some(_) => line..end + 1,
            None => start..end,
        };
        self.replace(place, "");
    }

    /// Removes the members of a list that `goes` marks, each with a comma. At least one stays.
    pub fn remove_members(&mut self, members: &[Span], goes: &[bool]) {
        let places: Vec<_> = members.iter().map(Span::byte_range).collect();
        let Some(last_kept) = goes.iter().rposition(|it| !it) else { return };
        for (index, place) in places.iter().enumerate().filter(|(index, _)| goes[*index]) {
            if index > last_kept {
                self.replace(places[index - 1].end..place.end, "");
            } else {
                self.replace(place.start..places[index + 1].start, "");
            }
        }
    }

    /// Edits that start at one place apply in the order in which they were made.
    pub fn apply(mut self) -> String {
        self.all.sort_by_key(|(place, _)| (place.start, !place.is_empty()));
        let (mut result, mut done) = (String::new(), 0);
        for (place, text) in self.all {
            result += &self.text[done..place.start.max(done)];
            result += &text;
            done = done.max(place.end);
        }
        result + &self.text[done..]
    }
}
