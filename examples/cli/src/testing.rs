//! Support for the examples' tests, behind the `testing` feature.

use std::thread;

use fastrand::Rng;
use pratt_runtime::Span;

use crate::tree::{Item, Tree};
use crate::{Diagnostic, Source, render};

/// Text that few lexers expect.
const NOISE: &[&str] = &["\0", "\n", "\r", "\t", "\"", "'", "\\", "`", "é", "语", "🦀", "\u{feff}"];

/// `count` inputs, the same on every run: by turns a mutated sample and a jumble of `tokens`.
pub fn hostile_inputs(
    samples: &[&str],
    tokens: &[&str],
    count: u64,
) -> impl Iterator<Item = String> {
    (0..count).map(move |seed| {
        let rng = &mut Rng::with_seed(seed);
        match rng.choice(samples) {
            Some(sample) if seed % 2 == 0 => mutate(rng, sample, tokens),
            _ => jumble(rng, tokens),
        }
    })
}

/// Up to 24 of `tokens` in any order, mostly with spaces between them.
pub fn jumble(rng: &mut Rng, tokens: &[&str]) -> String {
    let mut text = String::new();
    for _ in 0..rng.usize(..=24) {
        text += piece(rng, tokens);
        text += if rng.u8(..8) == 0 { "" } else { " " };
    }
    text
}

/// `text` after one to three edits: a stretch is deleted, doubled or replaced by one of `tokens`,
/// or the end is cut off.
pub fn mutate(rng: &mut Rng, text: &str, tokens: &[&str]) -> String {
    let mut text: Vec<char> = text.chars().collect();
    for _ in 0..rng.usize(1..=3) {
        let start = rng.usize(..=text.len());
        let end = text.len().min(start + rng.usize(..=4));
        let replacement = match rng.u8(..8) {
            0 => {
                text.truncate(start);
                continue;
            }
            1 | 2 => Vec::new(),
            3 => text[start..end].repeat(2),
            _ => piece(rng, tokens).chars().collect(),
        };
        text.splice(start..end, replacement);
    }
    text.into_iter().collect()
}

fn piece<'a>(rng: &mut Rng, tokens: &[&'a str]) -> &'a str {
    let pieces = if rng.u8(..16) == 0 { NOISE } else { tokens };
    rng.choice(pieces).copied().unwrap_or_default()
}

/// Checks the span of every node under `root`.
///
/// # Panics
/// If one is not a slice of `text`, or not inside its parent's.
#[track_caller]
pub fn assert_spans_nest<T: Tree>(text: &str, tree: &T, root: T::Node) {
    let mut pending = vec![(Item::Node(root), Span::new(0, text.len()))];
    while let Some((item, parent)) = pending.pop() {
        match item {
            Item::Node(node) => {
                let span = tree.span(node);
                assert!(text.get(span.range()).is_some(), "{span:?} is no slice of {text:?}");
                let inside = parent.start <= span.start && span.end <= parent.end;
                assert!(inside, "{span:?} is outside its parent's {parent:?} in {text:?}");
                pending.push((tree.item(node), span));
            }
            Item::List { items, .. } => pending.extend(items.into_iter().map(|i| (i, parent))),
            Item::Leaf(_) => {}
        }
    }
}

/// Checks the errors of `text`.
///
/// # Panics
/// If one marks what is not a slice of `text`, or cannot be rendered.
#[track_caller]
pub fn assert_errors_inside(text: &str, diagnostics: &[Diagnostic]) {
    for span in diagnostics.iter().flat_map(Diagnostic::spans) {
        assert!(text.get(span.range()).is_some(), "{span:?} is no slice of {text:?}");
    }
    let shown = render(&Source::new("test", text), diagnostics);
    assert_eq!(shown.is_empty(), diagnostics.is_empty());
}

/// Runs `test` on a thread with the 2 MiB stack that Rust gives by default.
///
/// # Panics
/// If `test` does.
pub fn on_small_stack<T: Send>(test: impl FnOnce() -> T + Send) -> T {
    thread::scope(|scope| {
        let thread = thread::Builder::new().stack_size(2 << 20).spawn_scoped(scope, test);
        thread.expect("the thread starts").join().expect("the test passes")
    })
}
