//! The text of a token, kept inside an error without an allocation.

use core::fmt::{self, Write};

const ELLIPSIS: &str = "…";

/// The start of a token's text, on one line.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Excerpt {
    bytes: [u8; Self::CAPACITY],
    len: u8,
}

impl Excerpt {
    /// Fills the error up to a multiple of its alignment.
    const CAPACITY: usize = 21;

    pub const NONE: Self = Self { bytes: [0; Self::CAPACITY], len: 0 };

    pub fn of(text: &dyn fmt::Display) -> Self {
        let mut excerpt = Self::NONE;
        if write!(excerpt, "{text}").is_err() && excerpt.len > 0 {
            let whole = excerpt;
            let kept = whole.get().unwrap_or_default();
            let cut = (0..=Self::CAPACITY - ELLIPSIS.len()).rev().find_map(|end| kept.get(..end));
            excerpt = Self::NONE;
            let _ = write!(excerpt, "{}{ELLIPSIS}", cut.unwrap_or_default());
        }
        excerpt
    }

    pub fn get(&self) -> Option<&str> {
        core::str::from_utf8(&self.bytes[..self.len.into()]).ok().filter(|text| !text.is_empty())
    }

    fn push(&mut self, character: char) -> fmt::Result {
        let free = &mut self.bytes[self.len.into()..];
        character.encode_utf8(free.get_mut(..character.len_utf8()).ok_or(fmt::Error)?);
        self.len += u8::try_from(character.len_utf8()).map_err(|_| fmt::Error)?;
        Ok(())
    }
}

/// Whether a terminal would act on this, or break or reorder the line for it.
fn is_disruptive(character: char) -> bool {
    character.is_control() || matches!(character, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// Displays text on one line.
pub(crate) struct Escaped<'a>(pub &'a str);

impl fmt::Display for Escaped<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.chars().try_for_each(|character| {
            if is_disruptive(character) {
                character.escape_default().fmt(f)
            } else {
                f.write_char(character)
            }
        })
    }
}

/// Fails when it is full, which stops the formatting of a long token early.
impl Write for Excerpt {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        text.chars().try_for_each(|character| {
            if is_disruptive(character) {
                character.escape_default().try_for_each(|part| self.push(part))
            } else {
                self.push(character)
            }
        })
    }
}

impl fmt::Debug for Excerpt {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.get().fmt(f)
    }
}

#[cfg(test)]
mod tests {
    use super::Excerpt;

    #[test]
    fn text_is_escaped_and_cut_between_characters() {
        for (text, kept) in [
            ("", None),
            ("name", Some("name")),
            ("a\n\u{1b}\u{202e}", Some(r"a\n\u{1b}\u{202e}")),
            ("exactly_21_bytes_long", Some("exactly_21_bytes_long")),
            ("exactly_22_bytes_long_", Some("exactly_22_bytes_l…")),
            ("aéééééééééééé", Some("aéééééééé…")),
        ] {
            assert_eq!(Excerpt::of(&text).get(), kept);
        }
    }

    #[test]
    fn an_error_is_too_small_for_clippy_to_call_it_large() {
        assert!(size_of::<crate::Error>() < 128);
    }
}
