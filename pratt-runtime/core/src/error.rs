use core::fmt;

use crate::excerpt::Excerpt;
use crate::repair::Advice;
use crate::{Cursor, Label, Repair, Span, Symbol};

/// A syntax error.
///
/// It displays as one line without a position. A diagnostics crate adds the source line from
/// [`labels`](Self::labels). With the `miette` feature, it is one of that crate's diagnostics.
///
/// ```
/// use pratt_runtime::{Symbol, pratt_grammar};
///
/// pratt_grammar! {
///     grammar Sum: char -> u32 {
///         infix left sum { a '+' b => a + b }
///         atom           { '1' => 1, '(' e ')' => e }
///     }
/// }
///
/// let error = Sum::parse("(1".chars()).unwrap_err();
/// assert_eq!(error.to_string(), "expected `)`, found the end of the input");
/// assert!(error.expected().eq([Symbol::Spelling(")")]));
/// assert_eq!(error.span().range(), 2..2);
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Error {
    pub(crate) kind: ErrorKind,
    pub(crate) at: Site,
    /// What an optional part just before could have taken, then what had to come.
    pub(crate) expected: [&'static [Symbol]; 2],
    /// The open bracket or the other operator, by `kind`.
    pub(crate) related: Option<Site>,
    pub(crate) consumed: bool,
    pub(crate) unfinished: bool,
    /// The text of the token `at`, if the cursor gave it.
    pub(crate) text: Excerpt,
    pub(crate) advice: Advice,
}

/// What is wrong with the input.
///
/// ```
/// use pratt_runtime::{ErrorKind, pratt_grammar};
///
/// pratt_grammar! {
///     grammar Test: char -> bool {
///         infix none equal { a '=' b => a == b }
///         atom             { '1' => true }
///     }
/// }
///
/// assert_eq!(Test::parse("1=".chars()).unwrap_err().kind(), ErrorKind::Unexpected);
/// assert_eq!(Test::parse("1=1=1".chars()).unwrap_err().kind(), ErrorKind::Chained);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A token, or the end of the input, stands where something else must.
    Unexpected,
    /// The lexer failed.
    InvalidToken,
    /// Two operators of a `none` level stand side by side: `a < b < c`.
    Chained,
    /// Two operators that do not mix stand side by side: `a ?? b || c`.
    Mixed,
    /// The left operand binds too loosely for its operator: `-2 ** 2` in JavaScript.
    LooseLeftOperand,
    /// An operand starts with a strict prefix operator that is too loose for it: `a + not b` in
    /// Python.
    LoosePrefix,
    /// The input is nested deeper than the limit.
    TooDeep {
        /// The limit, in levels.
        limit: u32,
    },
    /// More operators stand above one another than the grammar's `limit height` allows.
    TooHigh {
        /// The limit, in operators.
        limit: u32,
    },
    /// Hand-written code accepted a token but did not consume it, or the cursor never ends. The
    /// fault is in the parser.
    Stalled,
}

/// A token that an [`Error`] points at.
///
/// ```
/// use pratt_runtime::{Symbol, pratt_grammar};
///
/// pratt_grammar! {
///     grammar Sum: char -> u32 {
///         infix left sum { a '+' b => a + b }
///         atom           { '1' => 1, '(' e ')' => e }
///     }
/// }
///
/// let opener = Sum::parse("1+(1".chars()).unwrap_err().unclosed().unwrap();
/// assert_eq!((opener.symbol(), opener.span().range()), (Symbol::Spelling("("), 2..3));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Site {
    pub(crate) span: Span,
    pub(crate) symbol: &'static Symbol,
}

impl Site {
    /// Where the token is.
    #[must_use]
    pub const fn span(&self) -> Span {
        self.span
    }

    /// How messages name it.
    #[must_use]
    pub const fn symbol(&self) -> Symbol {
        *self.symbol
    }
}

impl Error {
    pub(crate) fn at_token(
        cursor: &impl Cursor,
        Site { span, symbol }: Site,
        expected: [&'static [Symbol]; 2],
    ) -> Self {
        let (kind, symbol) = if cursor.at_invalid_token() {
            (ErrorKind::InvalidToken, &Symbol::Label("an invalid token"))
        } else {
            (ErrorKind::Unexpected, symbol)
        };
        let text = cursor.token_text().map_or(Excerpt::NONE, |text| Excerpt::of(&text));
        let at = Site { span, symbol };
        Self { expected, unfinished: cursor.at_end(), text, ..Self::new(kind, at) }
    }

    pub(crate) const fn too_deep(span: Span, limit: u32) -> Self {
        let symbol = &Symbol::Label("a nested operand");
        Self::new(ErrorKind::TooDeep { limit }, Site { span, symbol })
    }

    pub(crate) const fn new(kind: ErrorKind, at: Site) -> Self {
        Self {
            kind,
            at,
            expected: [&[], &[]],
            related: None,
            consumed: true,
            unfinished: false,
            text: Excerpt::NONE,
            advice: Advice(None),
        }
    }

    /// What is wrong.
    #[must_use]
    pub const fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// Where it is wrong. Of two operators that clash, this is the later one.
    #[must_use]
    pub const fn span(&self) -> Span {
        self.at.span
    }

    /// What stands at [`span`](Self::span).
    #[must_use]
    pub const fn found(&self) -> Symbol {
        *self.at.symbol
    }

    /// The text at [`span`](Self::span), if the cursor [gave it](Cursor::token_text). Control
    /// characters are escaped, and a long text is cut short with `…`.
    #[must_use]
    pub fn found_text(&self) -> Option<&str> {
        self.text.get()
    }

    /// What could have stood there instead, without repeats. Operators that could have continued
    /// an operand are not listed one by one.
    pub fn expected(&self) -> impl Iterator<Item = Symbol> + Clone {
        let [optional, required] = self.expected;
        let all = optional.iter().chain(required).copied();
        let rest = all.clone();
        let is_last = move |index, symbol| !rest.clone().skip(index + 1).any(|it| it == symbol);
        all.enumerate().filter_map(move |(index, it)| is_last(index, it).then_some(it))
    }

    /// The opening bracket, if its closer was due here or the input ends inside it.
    #[must_use]
    pub fn unclosed(&self) -> Option<Site> {
        self.related.filter(|_| self.kind == ErrorKind::Unexpected)
    }

    /// The earlier of two operators that need parentheses between them.
    #[must_use]
    pub fn other_operator(&self) -> Option<Site> {
        self.related
            .filter(|_| !matches!(self.kind, ErrorKind::Unexpected | ErrorKind::InvalidToken))
    }

    /// Every place to mark in the source, each with a few words. The first is [`span`](Self::span).
    pub fn labels(&self) -> impl Iterator<Item = Label<'_>> + Clone {
        Label::all(self)
    }

    /// How recovery went on, for an error passed to `report`. It is `None` if that took more than
    /// one edit, if an operand was attached or dropped, or if a rule could not be finished.
    #[must_use]
    pub fn repair(&self) -> Option<Repair> {
        self.advice.0.map(|&edit| Repair { edit, at: self.span() })
    }

    /// Whether the call consumed any token before it failed. If not, the caller can try something
    /// else at the same place. An error passed to `report` always says `true`.
    #[must_use]
    pub const fn consumed_input(&self) -> bool {
        self.consumed
    }

    /// Whether the input only ended too soon, so that more of it could make it valid. A prompt
    /// then asks for another line.
    #[must_use]
    pub const fn is_unfinished(&self) -> bool {
        self.unfinished
    }

    /// The text wins over a label, and over a pattern such as `Word(w)` that stands for a spelling.
    fn write_found(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // Of a joined operator, the text is only the first sign.
        let starts = |spelling: &str, text: &str| {
            spelling.starts_with(text) && !text.starts_with(char::is_alphanumeric)
        };
        match (self.found(), self.found_text()) {
            (Symbol::Spelling(spelling), Some(text)) if starts(spelling, text) => {
                write!(f, "{}", self.found())
            }
            (_, Some(text)) => write!(f, "`{text}`"),
            (symbol, None) => write!(f, "{symbol}"),
        }
    }

    fn write_expected(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let others = self.expected().filter(|it| *it != self.found());
        let count = others.clone().count();
        for (index, symbol) in others.enumerate() {
            let before = match index {
                0 => "expected ",
                _ if index + 1 == count => " or ",
                _ => ", ",
            };
            write!(f, "{before}{symbol}")?;
        }
        // A guard, or a token joined to this one, has refused what would otherwise fit.
        let is_refused = count < self.expected().count();
        f.write_str(match count {
            0 if is_refused => "found ",
            0 => "did not expect ",
            _ => ", found ",
        })?;
        self.write_found(f)?;
        f.write_str(if is_refused { ", but this one does not fit here" } else { "" })
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let found = self.found();
        match (self.kind, self.related.map(|site| site.symbol)) {
            (ErrorKind::Unexpected, _) => self.write_expected(f),
            (ErrorKind::InvalidToken, _) => match self.found_text() {
                Some(text) => write!(f, "invalid token `{text}`"),
                None => f.write_str("invalid token"),
            },
            (ErrorKind::TooHigh { limit }, _) => {
                write!(
                    f,
                    "the expression is higher than the limit of {limit} operators above one another"
                )
            }
            (ErrorKind::TooDeep { limit }, _) => {
                write!(f, "nesting is deeper than the limit of {limit} levels")
            }
            (ErrorKind::Stalled, _) if found == Symbol::End => f.write_str(
                "the cursor does not end; its `peek` must return `None` after the last token",
            ),
            (ErrorKind::Stalled, _) => write!(f, "hand-written code did not consume {found}"),
            (ErrorKind::Chained | ErrorKind::Mixed, Some(other)) => {
                match other {
                    Symbol::Label(_) if *other == found => f.write_str("these two operators")?,
                    _ => write!(f, "{other} and {found}")?,
                }
                let verb = if self.kind == ErrorKind::Chained { "chained" } else { "mixed" };
                write!(f, " cannot be {verb} without parentheses")
            }
            (ErrorKind::LooseLeftOperand, Some(other)) => {
                write!(f, "{other} needs parentheses to be an operand of {found}")
            }
            (_, Some(other)) => write!(f, "{found} needs parentheses to be an operand of {other}"),
            (_, None) => write!(f, "{found} needs parentheses here"),
        }
    }
}

#[cfg(any(feature = "std", not(no_core_error)))]
impl crate::StandardError for Error {}
