//! Finds the terminals that each token fits.

use alloc::{vec, vec::Vec};

use super::Completion;
use super::trial::Mistakes;
use crate::__private::table::{Invocation, Terminal, Test};
use crate::__private::{Kind, kind_of_spelling};
use crate::interpret::Identity;
use crate::{Cursor, Lexeme, Spacing, Stream, Table};

/// What only an expansion can tell about its token type.
#[allow(missing_debug_implementations, missing_docs)] // Only expansions see it.
pub struct Recogniser<T> {
    /// The table lacks these if the type has a type parameter.
    pub kinds: &'static [Kind],
    pub kind: fn(Option<&T>) -> usize,
    /// Whether a token matches the pattern of the terminal with this index.
    pub matches: fn(Option<&T>, usize) -> bool,
}

/// The body of a grammar's `complete`.
pub fn complete<G, T>(
    Table { invocation, grammar, .. }: Table<G>,
    recogniser @ Recogniser { kinds, .. }: &Recogniser<T>,
    tokens: impl IntoIterator<Item = impl Lexeme<T>>,
) -> Completion {
    let mut reader = Reader::new(invocation, kinds);
    let mut stream = Stream::new(tokens);
    while stream.peek().is_some() {
        let touches = stream.touches(0);
        reader.add(reader.terminals(recogniser, stream.peek()), touches);
        stream.bump();
    }
    if stream.at_invalid_token() {
        return Completion::nothing();
    }
    Completion::after(invocation, grammar, kinds, &reader.join(0), Mistakes::Final)
}

/// The body of a grammar's `complete_at`.
pub fn complete_at<G, T>(
    table: Table<G>,
    recogniser: &Recogniser<T>,
    cursor: &mut impl Cursor<Token = T>,
    caret: usize,
) -> Completion {
    complete_directed(table, recogniser, cursor, caret, &mut |_, _| ())
}

/// The same, where `direct` may have each token read again.
pub fn complete_directed<G, T, C: Cursor<Token = T>>(
    Table { invocation, grammar, .. }: Table<G>,
    recogniser @ Recogniser { kinds, .. }: &Recogniser<T>,
    cursor: &mut C,
    caret: usize,
    direct: &mut dyn FnMut(&mut C, &Reader),
) -> Completion {
    let (mut reader, mut has_invalid_token) = (Reader::new(invocation, kinds), false);
    let mut last = None;
    // A cursor that shows its last token for ever has ended too.
    while !cursor.at_end()
        && cursor.span().end <= caret
        && last.replace(cursor.position()) != Some(cursor.position())
    {
        direct(cursor, &reader);
        if cursor.span().end > caret {
            break;
        }
        let touches = cursor.previous_end() == cursor.span().start;
        match cursor.peek() {
            None => has_invalid_token = true,
            token => reader.add(reader.terminals(recogniser, token), touches),
        }
        cursor.bump();
    }
    let completion =
        Completion::after(invocation, grammar, kinds, &reader.join(0), Mistakes::Passed);
    Completion { is_exact: completion.is_exact && !has_invalid_token, ..completion }
}

pub struct Reader {
    invocation: &'static Invocation,
    /// The kind of each terminal that is a spelling.
    kinds: Vec<Option<usize>>,
    tokens: Vec<Part>,
}

/// One of the cursor's tokens.
struct Part {
    terminals: Vec<usize>,
    touches_previous: bool,
}

impl Reader {
    #[inline]
    fn new(invocation: &'static Invocation, kinds: &[Kind]) -> Self {
        let kinds = invocation.terminals.iter().map(|terminal| {
            let is_spelling = matches!(terminal.test, Test::Spelling);
            is_spelling.then(|| kind_of_spelling(kinds, terminal.written))
        });
        Self { invocation, kinds: kinds.collect(), tokens: Vec::new() }
    }

    /// Those that the token fits.
    pub fn terminals<T>(&self, recogniser: &Recogniser<T>, token: Option<&T>) -> Vec<usize> {
        let (kind, matches) = ((recogniser.kind)(token), recogniser.matches);
        let fits = |&index: &usize| {
            self.kinds[index].map_or_else(|| matches(token, index), |it| it == kind)
        };
        (0..self.kinds.len()).filter(fits).collect()
    }

    #[inline]
    pub fn count(&self) -> usize {
        self.tokens.len()
    }

    #[inline]
    fn add(&mut self, terminals: Vec<usize>, touches_previous: bool) {
        self.tokens.push(Part { terminals, touches_previous });
    }

    /// Puts the longest joined terminal in the place of its parts, in the tokens from `first` on.
    #[inline]
    pub fn join(&self, first: usize) -> Vec<Identity> {
        let all = self.invocation.terminals.iter().map(Terminal::parts).enumerate();
        let joined: Vec<_> = all.filter(|(_, parts)| !parts.is_empty()).collect();
        let (mut identities, mut rest) = (Vec::new(), &self.tokens[first..]);
        while let [first, ..] = rest {
            let present = joined.iter().filter(|(_, parts)| starts_with(rest, parts));
            let (terminals, width) = match present.max_by_key(|(_, parts)| parts.len()) {
                Some((terminal, parts)) => (vec![*terminal], parts.len()),
                None => (first.terminals.clone(), 1),
            };
            identities.push(Identity { terminals, ..Identity::default() });
            rest = &rest[width..];
        }
        identities
    }
}

#[inline]
fn starts_with(tokens: &[Part], parts: &[usize]) -> bool {
    tokens.get(..parts.len()).is_some_and(|tokens| {
        tokens.iter().zip(parts).all(|(token, part)| token.terminals.contains(part))
            && tokens[1..].iter().all(|token| token.touches_previous)
    })
}
