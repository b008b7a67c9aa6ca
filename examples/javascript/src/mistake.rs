//! The errors that are not the grammar's own.

use example_cli::Diagnostic;
use pratt_runtime::Span;

use crate::lexer::Flaw;

#[derive(Clone, Copy, Debug)]
pub enum Mistake {
    NotATarget,
    NotAParameter,
    NotParameters,
    RestNotLast,
    ShorthandDefault,
    SuspendingParameter,
    NoInitializer,
    LoopVariable,
    AmbiguousLoop,
    ChainInNew,
    ImportInNew,
    LetAsBody,
    TooLong,
}

impl Mistake {
    pub fn at(self, span: Span) -> Diagnostic {
        let message = match self {
            Self::NotATarget => "cannot assign to this expression",
            Self::NotAParameter => "a parameter is a name or a pattern of names",
            Self::NotParameters => "`=>` must follow a name, or parameters in parentheses",
            Self::RestNotLast => "no comma can follow the `...` item of a pattern",
            Self::ShorthandDefault => "only a pattern can have a default; a property needs `:`",
            Self::SuspendingParameter => "a parameter cannot use `yield` or `await`",
            Self::NoInitializer => "a constant or a pattern needs `=` and a value",
            Self::LoopVariable => "this loop declares one variable or pattern, without a value",
            Self::AmbiguousLoop => "this needs parentheses before `of`",
            Self::ChainInNew => "`new` needs its arguments before `?.`",
            Self::ImportInNew => "`import(…)` needs parentheses after `new`",
            Self::LetAsBody => "a declaration needs a block around it here",
            Self::TooLong => "a script can have at most 512 MiB",
        };
        Diagnostic::new(message, span)
    }
}

impl Flaw {
    pub fn at(self, span: Span) -> Diagnostic {
        let message = match self {
            Self::Character => "invalid character",
            Self::Name => "invalid character or escape in a name",
            Self::Number => "invalid number",
            Self::Flags => "a regular expression can have each of the flags `dgimsuy` once",
            Self::OpenComment => "this comment has no closing `*/`",
            Self::OpenRegex => "this regular expression has no closing `/`",
            Self::OpenString => "this string has no closing quote",
            Self::OpenTemplate => "this template has no closing backquote",
        };
        Diagnostic::new(message, span)
            .unfinished_if(matches!(self, Self::OpenComment | Self::OpenTemplate))
    }
}
