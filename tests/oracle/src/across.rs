//! Rules with `~ ..`, and what the manual says of their test.

use crate::{Grammar, Group, Guard, Part, Rule, TokenSet, Tokens};

/// What follows the closer of each `~ ..`. No other part has it, since the printer takes a bracket
/// before it to be that rule's.
pub const ARROW: char = '@';

pub(crate) const BRACKETS: [[char; 2]; 3] = [['(', ')'], ['[', ']'], ['{', '}']];

/// `opener ~ .. inner closer ~ ARROW`
pub(crate) fn parts([opener, closer]: [char; 2], inner: Vec<Part>) -> Vec<Part> {
    let guard = Some(Guard::Across(closer));
    let start = Tokens { guard, ..Tokens::plain(vec![TokenSet::of(opener)]) };
    [vec![Part::Tokens(start)], inner, vec![end(closer)]].concat()
}

fn end(closer: char) -> Part {
    Part::Tokens(Tokens::plain(vec![TokenSet::of(closer), TokenSet::of(ARROW)]))
}

fn closer_of(part: &Part) -> Option<char> {
    let Part::Tokens(Tokens { guard: Some(Guard::Across(closer)), .. }) = part else { return None };
    Some(*closer)
}

impl Rule {
    /// The parts between the brackets of its first `~ ..`.
    fn across(&self) -> Option<&[Part]> {
        let start = self.parts.iter().position(|part| closer_of(part).is_some())?;
        let (closer, later) = (closer_of(&self.parts[start])?, &self.parts[start + 1..]);
        Some(&later[..later.iter().position(|part| *part == end(closer))?])
    }

    /// Whether it has one `~ ..` at most, as [`parts`] makes it, and else no arrow.
    fn allows_across(&self) -> bool {
        let has = |part: &Part, token| match part {
            Part::Tokens(tokens) => tokens.chain.iter().any(|set| set.contains(token)),
            Part::Group(Group { separator, .. }) => separator.is_some_and(|it| it.token == token),
            Part::Operand(_) | Part::Helper(_) => false,
        };
        let is_marked = |part: &&Part| closer_of(part).is_some() || has(part, ARROW);
        let marked = self.all_parts().into_iter().filter(is_marked).count();
        let Some(inner) = self.across() else { return marked == 0 };
        let mut wholes = BRACKETS.iter().map(|pair| parts(*pair, inner.to_vec()));
        marked == 2
            && wholes.any(|whole| self.parts.windows(whole.len()).any(|it| it == whole))
            && !inner.iter().any(|part| BRACKETS.as_flattened().iter().any(|&it| has(part, it)))
    }
}

impl Grammar {
    #[must_use]
    pub fn looks_across(&self) -> bool {
        self.rules.iter().flat_map(Rule::all_parts).any(|part| closer_of(part).is_some())
    }

    pub(crate) fn allows_across(&self) -> bool {
        !self.looks_across() || self.rules.iter().all(Rule::allows_across)
    }
}

/// Whether the first of `tokens` opens brackets that end in `closer` and the arrow.
pub(crate) fn is_closed(tokens: &[char], closer: char) -> bool {
    let mut depth = 0;
    for (index, &token) in tokens.iter().enumerate() {
        depth += i32::from(BRACKETS.iter().any(|pair| pair[0] == token));
        depth -= i32::from(BRACKETS.iter().any(|pair| pair[1] == token));
        if depth == 0 {
            return tokens[index..].starts_with(&[closer, ARROW]);
        }
    }
    false
}
