//! Errors as miette's diagnostics.

use alloc::boxed::Box;
use alloc::string::ToString;

use miette::{Diagnostic, LabeledSpan, Report, SourceCode};

use crate::{Error, Label, Symbol};

impl Error {
    /// A report that shows the lines of `source`, in which spans count bytes. Returned from `main`,
    /// it is drawn if miette's `fancy` feature is on.
    #[must_use]
    pub fn with_source_code(mut self, source: impl SourceCode + 'static) -> Report {
        // miette draws no label past the last character, so that character gets it.
        let span = &mut self.at.span;
        if span.start == span.end && *self.at.symbol == Symbol::End {
            span.start = character_before(span.end, &source).unwrap_or(span.end);
        }
        Report::new(self).with_source_code(source)
    }
}

/// Where the character starts that ends at `end`.
fn character_before(end: usize, source: &impl SourceCode) -> Option<usize> {
    (end.saturating_sub(4)..end).rev().find(|&start| {
        let text = source.read_span(&(start..end).into(), 0, 0);
        text.is_ok_and(|text| {
            let bytes =
                start.checked_sub(text.span().offset()).and_then(|it| text.data().get(it..));
            // The later bytes of a character start with the bits 10.
            matches!(bytes, Some([first, ..]) if first >> 6 != 0b10)
        })
    })
}

impl Diagnostic for Error {
    fn labels(&self) -> Option<Box<dyn Iterator<Item = LabeledSpan> + '_>> {
        Some(Box::new(Label::all(self).map(|label| {
            let (text, span) = (Some(label.to_string()), label.span().range());
            if label.is_primary() {
                LabeledSpan::new_primary_with_span(text, span)
            } else {
                LabeledSpan::new_with_span(text, span)
            }
        })))
    }
}
