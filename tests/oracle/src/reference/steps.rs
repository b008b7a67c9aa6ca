//! Lays a rule out as steps with jumps, and works out what the manual says of each operand.

use std::ops::Range;

use crate::{
    Associativity, Count, Grammar, Group, Home, NAME, Operand, Part, Rule, TokenSet, Tokens, Where,
};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Step {
    /// Tests the whole chain, and takes its first token unless that is peeked.
    Token(Tokens),
    Operand(Slot),
    Helper(usize, Change),
    /// Goes on if the next steps can start here, and else jumps.
    Unless(usize),
    Jump(usize),
    /// Does nothing. Only an input that leaves out a group comes here.
    Absent,
    /// Does nothing. The next token closes brackets.
    Closer,
    /// Starts a list of values.
    Open,
    Close(Closing),
    End,
}

impl Step {
    pub fn tokens(&self) -> Option<&Tokens> {
        if let Self::Token(tokens) = self { Some(tokens) } else { None }
    }
}

/// What becomes of a list of values.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Closing {
    /// It is one pass of a group: its one value, or a tuple.
    Pass,
    Group,
    /// It is an unnamed optional part, and each of so many names is an `Option`.
    Exports(usize),
}

/// The place of an operand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Slot {
    /// The loosest level whose operators stay inside it.
    pub loosest: usize,
    /// Whether it binds as its rule's precedence says, within that level.
    pub is_dynamic: bool,
    /// The loosest level whose `strict` or `declining` rules it can be.
    pub least: usize,
    pub is_edge: bool,
    pub is_juxtaposed: bool,
    pub change: Change,
}

/// How the restrictions inside an operand or a helper differ from those around it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Change {
    lifted: u8,
    imposed: u8,
    flipped: u8,
}

impl Change {
    pub fn apply(self, restrictions: u8) -> u8 {
        restrictions & !self.lifted | self.imposed | !restrictions & self.flipped
    }
}

/// The steps after the left operand.
pub fn of_rule(grammar: &Grammar, rule: &Rule) -> Vec<Step> {
    let parts = rule.after_left();
    let mut layout = Layout { grammar, rule, steps: Vec::new() };
    let place = Place {
        is_edge: matches!(rule.home, Home::Level(_)),
        is_after_left: rule.left().is_some(),
        is_bracketed: false,
        is_first: rule.left().is_none(),
    };
    let brackets = if has_pair(parts) { pairs(parts) } else { Vec::from_iter(outermost(parts)) };
    layout.sequence(parts, place, &brackets);
    layout.steps.push(Step::End);
    layout.steps
}

#[derive(Clone, Copy)]
#[expect(clippy::struct_excessive_bools, reason = "independent facts")]
struct Place {
    /// Only optional parts follow it in an operator's rule.
    is_edge: bool,
    /// Only optional parts stand between it and the left operand.
    is_after_left: bool,
    is_bracketed: bool,
    /// No token of its rule can be consumed before it.
    is_first: bool,
}

struct Layout<'a> {
    grammar: &'a Grammar,
    rule: &'a Rule,
    steps: Vec<Step>,
}

impl Layout<'_> {
    fn sequence(&mut self, parts: &[Part], outer: Place, brackets: &[Range<usize>]) {
        let is_peek = |part: &Part| matches!(part, Part::Tokens(tokens) if tokens.is_peeked);
        for (index, part) in parts.iter().enumerate() {
            let place = Place {
                is_edge: outer.is_edge && parts[index + 1..].iter().all(Part::is_optional),
                is_after_left: outer.is_after_left && parts[..index].iter().all(Part::is_optional),
                is_bracketed: outer.is_bracketed || brackets.iter().any(|it| it.contains(&index)),
                is_first: outer.is_first && parts[..index].iter().all(is_peek),
            };
            match part {
                Part::Tokens(tokens) => {
                    let closes =
                        tokens.chain.len() == 1 && brackets.iter().any(|it| it.end == index);
                    self.steps.extend(closes.then_some(Step::Closer));
                    self.tokens(tokens);
                }
                Part::Operand(operand) => {
                    self.steps.push(Step::Operand(self.slot(*operand, place)));
                }
                Part::Helper(helper) => {
                    self.steps.push(Step::Helper(*helper, self.change(None, place)));
                }
                Part::Group(group) => self.group(group, place),
            }
        }
    }

    fn tokens(&mut self, tokens: &Tokens) {
        self.steps.push(Step::Token(tokens.clone()));
        if !tokens.is_peeked {
            tokens.chain[1..].iter().for_each(|&set| self.plain_token(set));
        }
    }

    fn plain_token(&mut self, set: TokenSet) {
        self.steps.push(Step::Token(Tokens::plain(vec![set])));
    }

    fn slot(&self, operand: Operand, place: Place) -> Slot {
        let by_place = match self.rule.home {
            Home::Level(level) if place.is_edge => {
                let associativity = self.grammar.levels[level].associativity;
                level + usize::from(associativity.is_some_and(|it| it != Associativity::Right))
            }
            _ => 0,
        };
        let own = if place.is_edge { self.grammar.level_of(self.rule) } else { 0 };
        Slot {
            least: operand.level.unwrap_or(own),
            loosest: operand.level.unwrap_or(by_place),
            is_dynamic: place.is_edge
                && operand.level.is_none()
                && self.grammar.is_dynamic(self.rule),
            is_edge: place.is_edge,
            is_juxtaposed: place.is_after_left,
            change: self.change(operand.clause, place),
        }
    }

    fn change(&self, clause: Option<Where>, place: Place) -> Change {
        let lifted = match self.grammar.leading {
            _ if place.is_bracketed => {
                (1 << self.grammar.restrictions) - 1 - self.grammar.lasting.map_or(0, |it| 1 << it)
            }
            Some(leading) if !place.is_first => 1 << leading,
            _ => 0,
        };
        let plain = Change { lifted, imposed: 0, flipped: 0 };
        match clause {
            None => plain,
            Some(Where::Imposes(index)) => Change { imposed: 1 << index, ..plain },
            Some(Where::Lifts(index)) => Change { lifted: lifted | 1 << index, ..plain },
            Some(Where::Flips(index)) => {
                Change { lifted: lifted | 1 << index, flipped: 1 << index, ..plain }
            }
        }
    }

    fn group(&mut self, group: &Group, place: Place) {
        self.steps.push(Step::Open);
        let entry = self.steps.len();
        self.steps.extend([Step::Unless(0), Step::Jump(entry + 3)]);
        if group.count == Count::AtLeastOne {
            self.steps[entry] = Step::Jump(entry + 3);
        }
        let optional_pass = self.steps.len();
        let mut exits = vec![optional_pass];
        self.steps.push(Step::Unless(0));
        self.steps.extend(group.is_named.then_some(Step::Open));
        let place = Place { is_first: place.is_first && group.count == Count::Optional, ..place };
        self.sequence(&group.parts, place, &pairs(&group.parts));
        self.steps.extend(group.is_named.then_some(Step::Close(Closing::Pass)));
        if let Some(separator) = group.separator {
            exits.push(self.steps.len());
            self.steps.push(Step::Unless(0));
            self.plain_token(TokenSet::of(separator.token));
            self.steps.push(Step::Jump(optional_pass + usize::from(!separator.may_trail)));
        } else if group.count != Count::Optional {
            self.steps.push(Step::Jump(optional_pass));
        }
        if group.count != Count::AtLeastOne {
            self.steps.extend([Step::Jump(self.steps.len() + 2), Step::Absent]);
            self.steps[entry] = Step::Unless(self.steps.len() - 1);
        }
        for exit in exits {
            self.steps[exit] = Step::Unless(self.steps.len());
        }
        let exports = Closing::Exports(group.names_inside());
        self.steps.push(Step::Close(if group.is_named { Closing::Group } else { exports }));
    }
}

/// The tokens that a part consumes.
fn consumed(part: &Part) -> &[TokenSet] {
    match part {
        Part::Tokens(tokens) if !tokens.is_peeked => &tokens.chain,
        _ => &[],
    }
}

/// The parts between `(` and `)`, `[` and `]`, or `{` and `}`.
fn pairs(parts: &[Part]) -> Vec<Range<usize>> {
    let (mut open, mut pairs) = (Vec::new(), Vec::new());
    for (index, part) in parts.iter().enumerate() {
        for &set in consumed(part) {
            for (opener, closer) in [('(', ')'), ('[', ']'), ('{', '}')] {
                if set == TokenSet::of(opener) {
                    open.push((index, closer));
                } else if set == TokenSet::of(closer) {
                    let opened = open.pop_if(|(_, awaited)| *awaited == closer);
                    pairs.extend(opened.map(|(start, _)| start..index));
                }
            }
        }
    }
    pairs
}

fn has_pair(parts: &[Part]) -> bool {
    !pairs(parts).is_empty()
        || parts.iter().any(|part| matches!(part, Part::Group(group) if has_pair(&group.parts)))
}

/// The parts between the token before the first operand or group and the token that ends the rule.
fn outermost(parts: &[Part]) -> Option<Range<usize>> {
    let first = parts.iter().position(|part| !matches!(part, Part::Tokens(_)))?;
    let opens = parts[..first].iter().any(|part| !consumed(part).is_empty());
    let closes = !consumed(parts.last()?).is_empty();
    (opens && closes).then_some(first..parts.len() - 1)
}

/// Whether one of the rule's outermost tokens is a name, and is taken for a bracket.
pub fn has_name_as_bracket(rule: &Rule) -> bool {
    let parts = rule.after_left();
    let is_name = |part: &Part| consumed(part).iter().any(|set| set.contains(NAME));
    outermost(parts).is_some_and(|inside| {
        !has_pair(parts)
            && (parts[..inside.start].iter().any(is_name) || is_name(&parts[inside.end]))
    })
}
