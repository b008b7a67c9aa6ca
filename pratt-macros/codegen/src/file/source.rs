//! The user's file.

use std::collections::BTreeSet;
use std::fs;
use std::ops::Range;
use std::path::Path;

use proc_macro2::{Ident, Span, TokenStream, TokenTree};

use super::error::{Error, Remark, Report};

/// How many operators may stand above one another, since syn recurses at each.
const MAX_DEPTH: usize = 20_000;

/// How many operators a bracket counts as. Every walk over the tokens recurses there.
const BRACKET: usize = 20;

pub struct Source {
    /// Its path from the root of its package, which is the same wherever the command runs.
    pub name: String,
    pub text: String,
    pub tokens: TokenStream,
    /// Each word of the text, even in a string, which may be a format that names a variable.
    words: BTreeSet<String>,
}

impl Source {
    pub fn read(path: &Path) -> Result<Self, Error> {
        let bytes = fs::read(path).map_err(|error| Error::io("read", path, &error))?;
        let text = normalised(&String::from_utf8_lossy(&bytes));
        let tokens = match str::from_utf8(&bytes) {
            Ok(_) => lex(&text),
            Err(error) => {
                let at = normalised(&String::from_utf8_lossy(&bytes[..error.valid_up_to()])).len();
                Err(Remark::at(at..at, "this is not UTF-8; save the file in that encoding"))
            }
        };
        let mut report = Report::default();
        let tokens = tokens.map_err(|remark| report.mistake(remark)).unwrap_or_default();
        report.finish(path, &text)?;
        let words = text.split(|it: char| !it.is_alphanumeric() && it != '_');
        Ok(Self { name: name(path), words: words.map(str::to_owned).collect(), tokens, text })
    }

    /// The bytes of a span, if it is in this file.
    pub fn place(&self, span: Span) -> Option<Range<usize>> {
        let own = self.tokens.clone().into_iter().next()?.span();
        own.join(span).map(|_| span.byte_range())
    }

    /// From the first of the trees to the last.
    pub fn extent(&self, trees: &[TokenTree]) -> Option<Range<usize>> {
        Some(self.place(trees.first()?.span())?.start..self.place(trees.last()?.span())?.end)
    }

    /// Whether the user wrote this name. Some of the generator's stand at the user's tokens too.
    pub fn has_written(&self, name: &Ident) -> bool {
        self.place(name.span()).is_some_and(|place| *name == self.text[place])
    }

    pub fn has_word(&self, word: &str) -> bool {
        self.words.contains(word)
    }

    /// The white space at the start of the line that holds this offset.
    pub fn indentation(&self, offset: usize) -> &str {
        let line = &self.text[line_start(&self.text, offset)..offset];
        &line[..line.len() - line.trim_start().len()]
    }
}

pub fn line_start(text: &str, offset: usize) -> usize {
    text[..offset].rfind('\n').map_or(0, |at| at + 1)
}

/// The text as the compiler reads it: without a byte-order mark, and with `\n` for each `\r\n`.
pub fn normalised(text: &str) -> String {
    text.strip_prefix('\u{feff}').unwrap_or(text).replace("\r\n", "\n")
}

/// The length of a first line such as `#!/usr/bin/env cargo`, which is no token.
pub fn shebang(text: &str) -> usize {
    match text.strip_prefix("#!") {
        Some(rest) if !rest.trim_start().starts_with('[') => {
            text.find('\n').map_or(text.len(), |at| at + 1)
        }
        _ => 0,
    }
}

pub fn lex(text: &str) -> Result<TokenStream, Remark> {
    let blanked = " ".repeat(shebang(text)) + &text[shebang(text)..];
    let tokens = blanked.parse::<TokenStream>().map_err(|error| {
        let message = "this is no Rust token, or its bracket, string or comment is not closed";
        Remark::at(error.span().byte_range(), message)
    })?;
    check_depth(&tokens)?;
    Ok(tokens)
}

fn check_depth(tokens: &TokenStream) -> Result<(), Remark> {
    // Each open bracket has what is left of it, and how deep its current expression may be.
    let mut open = vec![(tokens.clone().into_iter(), 0)];
    let mut depth = 0;
    while let Some((trees, own)) = open.last_mut() {
        let tree = trees.next();
        match &tree {
            Some(TokenTree::Punct(sign)) if matches!(sign.as_char(), ',' | ';' | '#') => {
                depth -= std::mem::take(own);
            }
            Some(TokenTree::Punct(_)) => (*own, depth) = (*own + 1, depth + 1),
            Some(TokenTree::Group(group)) => {
                open.push((group.stream().into_iter(), 0));
                depth += BRACKET;
            }
            Some(_) => {}
            None => depth = depth.saturating_sub(open.pop().map_or(0, |(_, own)| own) + BRACKET),
        }
        if let Some(tree) = tree.filter(|_| depth > MAX_DEPTH) {
            let start = tree.span().byte_range().start;
            return Err(Remark::at(start..start, "the code nests too deeply here; split it up"));
        }
    }
    Ok(())
}

/// Calls `visit` with each list of trees, at any depth.
pub fn each_list(tokens: TokenStream, visit: &mut impl FnMut(&[TokenTree])) {
    let trees = Vec::from_iter(tokens);
    visit(&trees);
    for tree in trees {
        if let TokenTree::Group(group) = tree {
            each_list(group.stream(), visit);
        }
    }
}

/// Outside a package, it is the file's name alone.
fn name(path: &Path) -> String {
    let path = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let folders = || path.ancestors().skip(1);
    let root = folders().find(|it| it.join("Cargo.toml").is_file()).or_else(|| folders().next());
    let within = root.and_then(|root| path.strip_prefix(root).ok()).unwrap_or(&path);
    let parts: Vec<_> = within.iter().map(|part| part.to_string_lossy()).collect();
    crate::errors::escaped(&parts.join("/"))
}

/// A path as one word of a command line.
pub fn argument(path: &str) -> String {
    let is_plain =
        |it: char| it.is_alphanumeric() || "/._-+:".contains(it) || cfg!(windows) && it == '\\';
    if path.chars().all(is_plain) {
        path.to_owned()
    } else {
        format!("'{}'", path.replace('\'', r"'\''"))
    }
}
