//! The tokens after the next one that have been looked at, so that looking far costs each only once.

use alloc::collections::VecDeque;
use alloc::vec::Vec;

use super::read::{Group, Read, Step};
use super::streams::Streams;

#[derive(Default)]
pub(super) struct Buffer<'a> {
    reads: VecDeque<Read<'a>>,
    /// How many of the stream's open groups are around the last of those,
    outer: usize,
    /// and the further ones.
    entered: Vec<Group<'a>>,
    is_whole: bool,
}

impl<'a> Buffer<'a> {
    /// Reads as far as `n` places after `next`, and says how many of those there are.
    pub fn fill(&mut self, streams: &Streams<'a>, next: &Read<'a>, n: usize) -> usize {
        if self.reads.is_empty() {
            (self.outer, self.is_whole) = (streams.depth(), false);
            self.entered.clear();
        }
        while self.reads.len() < n && !self.is_whole {
            let last = self.reads.back().unwrap_or(next);
            match last.step {
                Step::Into(group) => self.entered.push(group),
                Step::Out if self.entered.pop().is_none() => self.outer -= 1,
                _ => {}
            }
            let group = self.entered.last().or_else(|| streams.group(self.outer));
            let read = Read::at(last.rest, group, streams.division);
            self.is_whole = read.is_none();
            self.reads.extend(read);
        }
        self.reads.len().min(n)
    }

    /// The token `n` places after the next one, for an `n` of 1 or more, if it has been read.
    pub fn get(&self, n: usize) -> Option<&Read<'a>> {
        self.reads.get(n - 1)
    }

    #[inline]
    pub fn advance(&mut self) {
        self.reads.pop_front();
    }

    pub fn clear(&mut self) {
        self.reads.clear();
    }
}
