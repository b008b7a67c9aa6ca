//! Writes a grammar as the input of the macro.

use std::collections::BTreeSet;
use std::fmt;

use crate::{
    Associativity, Count, EndIf, Ending, Fixity, Grammar, Group, Guard, Home, Modes, NAME, Part,
    Rule, TokenSet, TokenStyle, Tokens, Where,
};

/// The Rust around a grammar's rules.
#[derive(Clone, Copy)]
pub struct Invocation<'a> {
    /// Helpers are named after it.
    pub name: &'a str,
    /// In its parentheses, or empty. A grammar that [reads a setting](Grammar::reads_setting) calls
    /// `host.passes(switch, span)` and `host.precedence(token)`.
    pub state: &'a str,
    /// `char`, or an enum with the variant `Name(char)` and those that the [`TokenStyle`] says.
    pub token: &'a str,
    pub output: &'a str,
    pub helper_output: &'a str,
    pub wording: Wording,
    /// What stands after the last block.
    pub missing: &'a str,
    /// The action of the rule with this index, which binds these names.
    pub action: &'a dyn Fn(usize, &[String]) -> String,
}

/// Choices in how rules are written, none of which changes their meaning.
#[derive(Clone, Copy, Default)]
#[expect(clippy::struct_excessive_bools, reason = "independent choices")]
pub struct Wording {
    /// No two rules have a name in common, where otherwise each counts from `p1`.
    pub has_own_names: bool,
    /// `p1:Name(_)` for `Name(p1)`, and `&Name(_peeked)` for `&Name(_)`.
    pub swaps_payloads: bool,
    /// `tokens` gives `Name(_)` no label, so that messages show the pattern.
    pub omits_label: bool,
    /// Each choice of tokens is a named set.
    pub has_sets: bool,
}

/// The variant with this spelling, in the enum with the derive.
#[must_use]
pub fn variant(token: char) -> String {
    format!("T{}", u32::from(token))
}

impl Grammar {
    /// The items of an invocation.
    #[must_use]
    pub fn source(&self, invocation: &Invocation) -> String {
        let Invocation { name, state, token, output, helper_output, wording, missing, .. } =
            *invocation;
        let restriction = |index| {
            let leading = if self.leading == Some(index) { " leading" } else { "" };
            let lasting = if self.lasting == Some(index) { " lasting" } else { "" };
            format!("restriction{leading}{lasting} r{index};")
        };
        let mut lines: Vec<_> = (0..self.restrictions).map(restriction).collect();
        lines.extend(self.declarations(wording));
        lines.extend(
            self.sets()
                .into_iter()
                .filter(|_| wording.has_sets)
                .map(|set| format!("tokens {} = {};", set_name(set), self.terminals(set))),
        );
        lines.push(format!("grammar {name}{state}: {token} -> {output} {{"));
        let mut helpers = Vec::new();
        let numbered: Vec<_> = self.rules.iter().enumerate().collect();
        for block in
            numbered.chunk_by(|(_, a), (_, b)| (a.home, a.fixity()) == (b.home, b.fixity()))
        {
            let rule = |&(index, _): &(usize, &Rule)| {
                let [parts, action] = Writer::new(self, invocation, index).rule();
                format!("        {parts} => {action},\n")
            };
            let rules: String = block.iter().map(rule).collect();
            match block[0].1.home {
                Home::Level(level) => {
                    let header = self.header(level, block[0].1);
                    lines.push(format!("    {header} l{level} {{\n{rules}    }}"));
                }
                Home::Atom => lines.push(format!("    atom {{\n{rules}    }}")),
                Home::Helper(index) => {
                    // Messages would otherwise call it by its name, which differs with the grammar's.
                    let header = format!("#[label(\"part {index}\")] helper {name}{index}");
                    helpers.push(format!("{header} -> {helper_output} {{\n{rules}}}"));
                }
            }
        }
        lines.extend(self.apart.iter().map(|[x, y]| format!("    apart l{x}, l{y};")));
        lines.extend(self.end.map(|EndIf { guard, unless }| {
            let word = if unless == TokenSet::default() { "" } else { " unless " };
            let ends = match guard {
                Guard::Unless(index) => format!("r{index}"),
                _ => format!("!{}", condition(guard)),
            };
            format!("    end if({ends}){word}{};", self.terminals(unless))
        }));
        lines.push(format!("{missing}}}"));
        lines.extend(helpers);
        lines.join("\n")
    }

    /// The item that reads these tokens in their mode.
    #[must_use]
    pub fn modes_item(&self, &Modes { ref tokens, stand_in }: &Modes) -> String {
        let tokens: Vec<_> = tokens.iter().map(|&token| self.terminal(token)).collect();
        let stand_in = match self.style {
            TokenStyle::Declared | TokenStyle::Keywords => format!("Mark('{stand_in}')"),
            _ => self.terminal(stand_in),
        };
        format!("modes bool {{ true => {} at {stand_in} }}\n", tokens.join(" | "))
    }

    /// Each choice among several tokens, once.
    fn sets(&self) -> BTreeSet<TokenSet> {
        let parts = self.rules.iter().flat_map(Rule::all_parts);
        let chains =
            parts.flat_map(|part| if let Part::Tokens(it) = part { &it.chain[..] } else { &[] });
        chains.copied().filter(|set| set.tokens().len() > 1).collect()
    }

    fn terminals(&self, set: TokenSet) -> String {
        set.tokens().into_iter().map(|it| self.terminal(it)).collect::<Vec<_>>().join(" | ")
    }

    fn terminal(&self, token: char) -> String {
        match self.style {
            TokenStyle::Characters => format!("'{token}'"),
            _ if token == NAME => "Name(_)".into(),
            TokenStyle::Variants => variant(token),
            TokenStyle::Mixed if u32::from(token) % 2 == 0 => variant(token),
            _ => format!("\"{token}\""),
        }
    }

    fn declarations(&self, wording: Wording) -> Option<String> {
        let declare = |token: char| match token {
            NAME => format!("#[label(\"{NAME}\")] Name(_)"),
            _ if self.style.is_keyword(token) => {
                format!("#[token(\"{token}\")] Name(word) if *word == '{token}'")
            }
            _ => format!("#[token(\"{token}\")] Mark('{token}')"),
        };
        let is_declared = |token: &char| *token != NAME || !wording.omits_label;
        let all: Vec<_> = self.alphabet().into_iter().filter(is_declared).map(declare).collect();
        matches!(self.style, TokenStyle::Declared | TokenStyle::Keywords)
            .then(|| format!("tokens {{ {} }}", all.join(", ")))
    }

    fn header(&self, level: usize, rule: &Rule) -> String {
        let Some(associativity) = self.levels[level].associativity else {
            return format!("{:?} dyn", rule.fixity()).to_lowercase();
        };
        let has_infix = self.rules_of(rule.home).any(|rule| rule.fixity() == Fixity::Infix);
        let none = if associativity == Associativity::None && !has_infix { " none" } else { "" };
        let word = if self.levels[level].declines { " declining" } else { " strict" };
        let strict = if self.is_strict(rule) { word } else { "" };
        match (rule.fixity(), associativity) {
            (Fixity::Prefix, _) => format!("prefix{strict}{none}"),
            (Fixity::Postfix, _) => format!("postfix{strict}{none}"),
            (_, Associativity::Left) => "infix left".into(),
            (_, Associativity::Right) => "infix right".into(),
            (_, Associativity::None) => "infix none".into(),
        }
    }
}

/// An invocation in which each action is the index of its rule.
impl fmt::Display for Grammar {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let action = &|index: usize, _: &[String]| index.to_string();
        let state = if self.reads_setting() { "(host: &Host)" } else { "" };
        let token = if self.style == TokenStyle::Characters { "char" } else { "Tok" };
        let invocation = Invocation {
            name: "G",
            state,
            token,
            output: "u8",
            helper_output: "u8",
            wording: Wording::default(),
            missing: "",
            action,
        };
        f.write_str(&self.source(&invocation))
    }
}

fn set_name(set: TokenSet) -> String {
    format!("Set{}", set.tokens().into_iter().map(variant).collect::<String>())
}

fn condition(guard: Guard) -> String {
    match guard {
        Guard::Unless(index) => format!("!r{index}"),
        Guard::Switch(index) => format!("host.passes({index}, span!())"),
        Guard::Admits(_) | Guard::Across(_) => unreachable!("{guard:?} is written as no `if`"),
    }
}

/// Writes one rule.
struct Writer<'a> {
    grammar: &'a Grammar,
    invocation: &'a Invocation<'a>,
    wording: Wording,
    rule: usize,
    /// Whether it is an alternative in a group, where a bare operand could be at its level's edge.
    is_inline: bool,
    /// The names that the action will see.
    names: Vec<String>,
    count: usize,
    /// The precedence that is still to be written, after the rule's first token.
    ranked_by: Option<char>,
}

impl<'a> Writer<'a> {
    fn new(grammar: &'a Grammar, invocation: &'a Invocation<'a>, rule: usize) -> Self {
        let (wording, ranked_by) = (invocation.wording, grammar.ranked_by(&grammar.rules[rule]));
        Self {
            grammar,
            invocation,
            wording,
            rule,
            is_inline: false,
            names: Vec::new(),
            count: 0,
            ranked_by,
        }
    }

    /// Its parts and its action.
    fn rule(mut self) -> [String; 2] {
        let rule = &self.grammar.rules[self.rule];
        let parts = rule
            .guard
            .map_or_else(|| self.parts(&rule.parts), |it| format!("if({})", condition(it)));
        let action = (self.invocation.action)(self.rule, &self.names);
        [
            parts,
            rule.ending.map_or(action.clone(), |it| format!("{{ {} {action} }}", self.ending(it))),
        ]
    }

    fn alternatives(&self, helper: usize) -> String {
        let rules =
            self.grammar.rules.iter().enumerate().filter(|it| it.1.home == Home::Helper(helper));
        let alternative = |(index, _)| {
            let [parts, action] =
                Self { is_inline: true, ..Self::new(self.grammar, self.invocation, index) }.rule();
            format!(
                "{parts} => {{ let value: {} = {action}; value }}",
                self.invocation.helper_output
            )
        };
        rules.map(alternative).collect::<Vec<_>>().join(", ")
    }

    fn bind(&mut self) -> String {
        self.count += 1;
        let Self { rule, count, .. } = self;
        let name = if self.wording.has_own_names {
            format!("rule{rule}_{count}")
        } else {
            format!("p{count}")
        };
        self.names.push(name.clone());
        name
    }

    fn parts(&mut self, parts: &[Part]) -> String {
        parts.iter().map(|part| self.part(part)).collect::<Vec<_>>().join(" ")
    }

    fn part(&mut self, part: &Part) -> String {
        match part {
            Part::Tokens(tokens) => self.tokens(tokens),
            Part::Operand(operand) => {
                let level = match operand.level {
                    None if self.is_inline => "@l0".into(),
                    None => String::new(),
                    Some(level) if level == self.grammar.levels.len() => "@atom".into(),
                    Some(level) => format!("@l{level}"),
                };
                let clause = match operand.clause {
                    None => String::new(),
                    Some(Where::Imposes(index)) => format!(" where r{index}"),
                    Some(Where::Lifts(index)) => format!(" where !r{index}"),
                    Some(Where::Flips(index)) => format!(" where r{index} = (!r{index})"),
                };
                format!("{}{level}{clause}", self.bind())
            }
            Part::Helper(index) => format!("{}@{}{index}", self.bind(), self.invocation.name),
            Part::Group(group) => self.group(group),
        }
    }

    fn group(&mut self, group: &Group) -> String {
        let outer = self.names.len();
        let parts = match self.grammar.alternatives(group) {
            Some(helper) => self.alternatives(helper),
            None => self.parts(&group.parts),
        };
        let separator = group.separator.map_or(String::new(), |separator| {
            let trailing = if separator.may_trail { " trailing" } else { "" };
            format!("; {}{trailing}", self.grammar.terminal(separator.token))
        });
        let count = match group.count {
            Count::Optional => "",
            Count::Any => "*",
            Count::AtLeastOne => "+",
        };
        let text = format!("[{parts}{separator}]{count}");
        if !group.is_named {
            return text;
        }
        self.names.truncate(outer);
        format!("{}:{text}", self.bind())
    }

    fn tokens(&mut self, tokens: &Tokens) -> String {
        if let Some(guard) = tokens.guard.filter(|_| tokens.is_lone_guard()) {
            return format!("if({})", condition(guard));
        }
        let mut chain: Vec<_> =
            tokens.chain.iter().map(|&set| self.choice(set, tokens.is_peeked)).collect();
        let ranking = self.ranked_by.take().map(|it| format!(" dyn(host.precedence('{it}'))"));
        let ranking = ranking.unwrap_or_default();
        let suffix = match tokens.guard {
            None => ranking,
            Some(Guard::Across(_)) => format!("{ranking} ~ .."),
            Some(guard) => format!(" if({}){ranking}", condition(guard)),
        };
        chain[0] += &suffix;
        let (peek, join) = (tokens.is_peeked.then_some("&"), tokens.joins_operand.then_some(" ~"));
        [peek.unwrap_or(""), &chain.join(" ~ "), join.unwrap_or("")].concat()
    }

    fn choice(&mut self, set: TokenSet, is_peeked: bool) -> String {
        let terminals: Vec<_> =
            set.tokens().into_iter().map(|it| self.grammar.terminal(it)).collect();
        let text = match &terminals[..] {
            [only] => only.clone(),
            _ if self.wording.has_sets => format!("({})", set_name(set)),
            _ => format!("({})", terminals.join(" | ")),
        };
        match text.as_str() {
            "Name(_)" if is_peeked && self.wording.swaps_payloads => "Name(_peeked)".into(),
            _ if is_peeked || !set.is_bound() => text,
            "Name(_)" if !self.wording.swaps_payloads => format!("Name({})", self.bind()),
            _ => format!("{}:{text}", self.bind()),
        }
    }

    fn ending(&self, Ending { unless, lifted_by }: Ending) -> String {
        let terminals: Vec<_> =
            unless.tokens().into_iter().map(|it| self.grammar.terminal(it)).collect();
        let word = if terminals.is_empty() { "" } else { "unless " };
        let call = format!("end_expression!({word}{});", terminals.join(" | "));
        match lifted_by {
            Some(index) => format!("if !restrictions!(r{index}) {{ {call} }}"),
            None => call,
        }
    }
}
