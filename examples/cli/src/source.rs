use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::Diagnostic;

pub(crate) const STDIN: &str = "<stdin>";

/// One input, as text with `\n` line ends. Clones share the text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Source(Arc<Contents>);

#[derive(Debug, PartialEq, Eq)]
struct Contents {
    name: String,
    origin: Origin,
    text: String,
}

#[derive(Debug, PartialEq, Eq)]
enum Origin {
    Text,
    File(PathBuf),
    Prompt,
    /// An input of `--null`, with its text as it was sent.
    Batch(String),
}

impl Source {
    /// Text as it is, which errors call `name`.
    pub fn new(name: impl Into<String>, text: impl Into<String>) -> Self {
        Self(Arc::new(Contents { name: name.into(), origin: Origin::Text, text: text.into() }))
    }

    /// Reads a file and [decodes](Self::decode) it.
    ///
    /// # Errors
    /// If it cannot be read or decoded.
    pub fn read(path: &Path) -> Result<Self, Diagnostic> {
        let name = path.display().to_string();
        match fs::read(path) {
            Ok(bytes) => Self::from_bytes(name, Origin::File(path.to_owned()), &bytes),
            Err(error) => Err(Diagnostic::unplaced(format!("cannot read {name}: {error}"))),
        }
    }

    /// Decodes UTF-8, or UTF-16 after its byte-order mark. The mark is dropped, and each CRLF or
    /// lone CR becomes LF.
    ///
    /// # Errors
    /// At the first bytes that are not of that encoding.
    pub fn decode(name: impl Into<String>, bytes: &[u8]) -> Result<Self, Diagnostic> {
        Self::from_bytes(name.into(), Origin::Text, bytes)
    }

    pub(crate) fn typed(bytes: &[u8]) -> Result<Self, Diagnostic> {
        Self::from_bytes(STDIN.into(), Origin::Prompt, bytes)
    }

    pub(crate) fn batched(bytes: &[u8]) -> Result<Self, Diagnostic> {
        let origin = str::from_utf8(bytes).map_or(Origin::Text, |sent| Origin::Batch(sent.into()));
        Self::from_bytes(STDIN.into(), origin, bytes)
    }

    fn from_bytes(name: String, origin: Origin, bytes: &[u8]) -> Result<Self, Diagnostic> {
        let Decoded { text, fault } = match bytes {
            [0xFF, 0xFE, rest @ ..] => utf16(rest, u16::from_le_bytes),
            [0xFE, 0xFF, rest @ ..] => utf16(rest, u16::from_be_bytes),
            [0xEF, 0xBB, 0xBF, rest @ ..] | rest => utf8(rest),
        };
        let Some(Fault { at, message }) = fault else {
            return Ok(Self(Arc::new(Contents { name, origin, text: with_lf(&text) })));
        };
        let at = with_lf(&text[..at]).len();
        let span = at..at + char::REPLACEMENT_CHARACTER.len_utf8();
        let diagnostic = Diagnostic::new(message, span).with_help("save the file as UTF-8");
        Err(diagnostic.in_source(&Self::new(name, with_lf(&text))))
    }

    /// What errors call it.
    #[must_use]
    pub fn name(&self) -> &str {
        &self.0.name
    }

    /// The file that it was read from, if any.
    #[must_use]
    pub fn path(&self) -> Option<&Path> {
        match &self.0.origin {
            Origin::File(path) => Some(path),
            Origin::Text | Origin::Prompt | Origin::Batch(_) => None,
        }
    }

    /// Whether it was typed at the prompt, where each line continues an unfinished input.
    #[must_use]
    pub fn is_typed(&self) -> bool {
        self.0.origin == Origin::Prompt
    }

    /// The text, which spans index by byte.
    #[must_use]
    pub fn text(&self) -> &str {
        &self.0.text
    }

    /// The same, except that an input of `--null` keeps its byte-order mark and its line ends. The
    /// program that sent it can then use ranges in it as they are.
    #[must_use]
    pub fn verbatim(&self) -> &str {
        match &self.0.origin {
            Origin::Batch(sent) => sent,
            Origin::Text | Origin::File(_) | Origin::Prompt => self.text(),
        }
    }
}

fn with_lf(text: &str) -> String {
    text.replace("\r\n", "\n").replace('\r', "\n")
}

/// Text with a replacement character for whatever could not be decoded.
struct Decoded {
    text: String,
    fault: Option<Fault>,
}

/// The first such character.
struct Fault {
    at: usize,
    message: String,
}

fn utf8(bytes: &[u8]) -> Decoded {
    let fault = str::from_utf8(bytes).err().map(|error| {
        let at = error.valid_up_to();
        Fault { at, message: format!("the byte {:#04X} is not valid UTF-8", bytes[at]) }
    });
    Decoded { text: String::from_utf8_lossy(bytes).into_owned(), fault }
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Decoded {
    let (pairs, odd_byte) = bytes.as_chunks();
    let characters = char::decode_utf16(pairs.iter().copied().map(unit)).map(Result::ok);
    let mut text = String::new();
    let mut fault = None;
    for character in characters.chain(odd_byte.iter().map(|_| None)) {
        if character.is_none() && fault.is_none() {
            fault = Some(Fault { at: text.len(), message: "this is not valid UTF-16".into() });
        }
        text.push(character.unwrap_or(char::REPLACEMENT_CHARACTER));
    }
    Decoded { text, fault }
}
