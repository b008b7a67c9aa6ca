//! Compile errors for spellings, which only constant evaluation can check.

use super::{Kind, UNKNOWN};

/// Text put together at compile time.
pub struct Message {
    bytes: [u8; Self::CAPACITY],
    len: usize,
}

impl Message {
    const CAPACITY: usize = 1024;

    /// Leaves out a piece that does not fit.
    const fn new(mut pieces: &[&str]) -> Self {
        let mut message = Self { bytes: [0; Self::CAPACITY], len: 0 };
        while let [piece, rest @ ..] = pieces {
            if message.len + piece.len() <= Self::CAPACITY {
                let mut bytes = piece.as_bytes();
                while let [byte, later @ ..] = bytes {
                    message.bytes[message.len] = *byte;
                    message.len += 1;
                    bytes = later;
                }
            }
            pieces = rest;
        }
        message
    }

    pub const fn text(&self) -> &str {
        let mut bytes = self.bytes.as_slice();
        while let (true, [earlier @ .., _]) = (bytes.len() > self.len, bytes) {
            bytes = earlier;
        }
        match core::str::from_utf8(bytes) {
            Ok(text) => text,
            Err(_) => "",
        }
    }
}

/// What is wrong with the spelling `text` of the type `token`. Only the first spelling reports a
/// missing derive.
pub const fn fault(
    kinds: &[Kind],
    Use { kind, is_repeated }: Use,
    token: &str,
    text: &str,
    is_first: bool,
) -> Option<Message> {
    let message = if kinds.is_empty() {
        if !is_first {
            return None;
        }
        Message::new(&[
            "`",
            token,
            "` has no spellings; put `#[derive(Token)]` on it, or declare them beside the \
             grammar: `tokens { #[token(",
            text,
            ")] Variant }`",
        ])
    } else if kind == UNKNOWN {
        Message::new(&[
            "`",
            token,
            "` has no token spelt ",
            text,
            "; correct the spelling, or put `#[token(",
            text,
            ")]` on a variant",
        ])
    } else if kinds[kind].ambiguous {
        Message::new(&[
            text,
            " is one of several spellings of a variant with fields; write a pattern such as \
             `Variant(value)`",
        ])
    } else if is_repeated {
        Message::new(&[
            text,
            " is a variant that this invocation also writes in another way; write it one way \
             throughout",
        ])
    } else {
        return None;
    };
    Some(message)
}

/// The kind of one of an invocation's terminals.
#[derive(Clone, Copy)]
pub struct Use {
    kind: usize,
    /// Whether an earlier terminal has it too.
    is_repeated: bool,
}

pub const fn uses<const N: usize>(kinds: [usize; N]) -> [Use; N] {
    let mut uses = [Use { kind: UNKNOWN, is_repeated: false }; N];
    // A hash table with chains, since comparing all pairs takes the compiler minutes for a large vocabulary.
    let (mut last, mut before) = ([N; N], [N; N]);
    let mut index = 0;
    while index < N {
        let kind = kinds[index];
        let mut other = last[kind % N];
        while other < N && kinds[other] != kind {
            other = before[other];
        }
        uses[index] = Use { kind, is_repeated: other < N };
        (before[index], last[kind % N]) = (last[kind % N], index);
        index += 1;
    }
    uses
}
