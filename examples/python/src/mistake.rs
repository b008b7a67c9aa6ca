//! The errors that are not the grammar's own.

use example_cli::Diagnostic;
use pratt_runtime::Span;

#[derive(Clone, Copy, Debug)]
pub enum Mistake {
    InvalidCharacter(char),
    InvalidNumber,
    LeadingZero,
    UnterminatedString,
    StrayBackslash,
    Indentation,
    SecondLine,
    MixedLiterals,
    LoneStar,
    ItemInDict,
    EntryInSet,
    NotAnElement,
    NotATarget,
    PositionalAfterKeyword,
    StarAfterUnpack,
    MisplacedSlash,
    SecondStar,
    BareStar,
    MissingDefault,
    AfterDoubleStar,
}

impl Mistake {
    pub fn at(self, span: impl Into<Span>) -> Diagnostic {
        let message = match self {
            Self::InvalidCharacter(c) => {
                &format!("invalid character `{}` (U+{:04X})", c.escape_debug(), u32::from(c))
            }
            Self::InvalidNumber => "invalid number",
            Self::LeadingZero => "a decimal integer cannot start with 0; octal starts with `0o`",
            Self::UnterminatedString => "this string has no closing quote",
            Self::StrayBackslash => "a backslash must end its line, and another line must follow",
            Self::Indentation => "unexpected indentation",
            Self::SecondLine => "a second line needs brackets or a backslash",
            Self::MixedLiterals => "bytes and strings cannot be joined",
            Self::LoneStar => "a starred expression needs a comma after it to make a tuple",
            Self::ItemInDict => "each entry of a dict is `key: value` or starts with `**`",
            Self::EntryInSet => "an item of a set cannot be `key: value` or start with `**`",
            Self::NotAnElement => {
                "the element of a comprehension cannot start with `*`, `**` or `name=`"
            }
            Self::NotATarget => "cannot assign to this expression",
            Self::PositionalAfterKeyword => "a positional argument cannot follow `name=` or `**`",
            Self::StarAfterUnpack => "a `*` argument cannot follow a `**` argument",
            Self::MisplacedSlash => "`/` can stand once, after a parameter and before `*`",
            Self::SecondStar => "a lambda can have only one `*`",
            Self::BareStar => "a named parameter must follow a bare `*`",
            Self::MissingDefault => "this parameter needs a default, since an earlier one has one",
            Self::AfterDoubleStar => "no parameter can follow the one with `**`",
        };
        Diagnostic::new(message, span)
    }
}
