//! Errors as miette's diagnostics.

use alloc::boxed::Box;
use alloc::string::ToString;

use miette::{Diagnostic, LabeledSpan, Report, SourceCode};

use crate::{Error, Label, Symbol};

impl Error {
    /// A report that shows the lines of `source`, in which spans count bytes. Returned from `main`,
    /// it is drawn if miette's `fancy` feature is on.
    #[must_use]
    pub fn with_source_code(self, source: impl SourceCode + 'static) -> Report {
        Report::new(self).with_source_code(source)
    }
}

impl Diagnostic for Error {
    fn labels(&self) -> Option<Box<dyn Iterator<Item = LabeledSpan> + '_>> {
        Some(Box::new(Label::all(self).map(|label| {
            let (text, mut span) = (Some(label.to_string()), label.span().range());
            // miette draws no label past the last character.
            if span.is_empty() && self.found() == Symbol::End {
                span.start = span.start.saturating_sub(1);
            }
            if label.is_primary() {
                LabeledSpan::new_primary_with_span(text, span)
            } else {
                LabeledSpan::new_with_span(text, span)
            }
        })))
    }
}
