//! The usual seeds give the properties something to find.

use pratt_oracle::{
    Associativity, Fixity, Grammar, Guard, Home, Operand, Part, Rule, TokenSet, Where,
};

use crate::cases::cases;
use crate::compiled::USUAL;

/// Asserts that some rule of the usual grammars is as wanted.
macro_rules! occurs {
    ($grammars:ident, |$grammar:pat_param, $rule:ident| $wanted:expr) => {
        let has = |grammar: &Grammar| {
            let $grammar = grammar;
            grammar.rules.iter().any(|$rule: &Rule| $wanted)
        };
        assert!($grammars.iter().any(has), "no rule has {}", stringify!($wanted));
    };
}

#[test]
fn the_seeds_cover_every_kind_of_rule() {
    use Associativity::{Left, None, Right};
    use Fixity::{Atom, Infix, Postfix, Prefix};

    let all: Vec<_> = USUAL.iter().map(|origin| origin.grammar()).collect();
    for fixity in [Infix, Prefix, Postfix] {
        for associativity in [Left, Right, None] {
            occurs!(all, |grammar, rule| rule.fixity() == fixity
                && grammar.levels[grammar.level_of(rule)].associativity == Some(associativity));
        }
        occurs!(all, |grammar, rule| rule.fixity() == fixity && grammar.is_dynamic(rule));
        occurs!(all, |_, rule| rule.fixity() == fixity && rule.parts.len() > 3);
        occurs!(all, |_, rule| rule.fixity() == fixity && rule.has_switch());
    }
    for fixity in [Prefix, Postfix] {
        occurs!(all, |grammar, rule| rule.fixity() == fixity && grammar.is_strict(rule));
    }
    for fixity in [Infix, Prefix, Atom] {
        occurs!(all, |_, rule| rule.fixity() == fixity && rule.ending.is_some());
    }
    occurs!(all, |_, rule| rule.ending.is_some_and(|it| it.unless != TokenSet::default()));
    occurs!(all, |_, rule| rule.ending.is_some_and(|it| it.lifted_by.is_some()));
    occurs!(all, |_, rule| rule.left().is_some_and(|left| left.level.is_some()));
    occurs!(all, |_, rule| rule.parts.last().is_some_and(has_level));
    occurs!(all, |_, rule| rule.parts == [Part::OPERAND, Part::OPERAND]);
    occurs!(all, |_, rule| rule.home == Home::Atom && rule.parts.last() == Some(&Part::OPERAND));
    occurs!(all, |_, rule| rule.parts.iter().any(tests_restriction));
    occurs!(all, |grammar, _rule| grammar.looks_across());
    occurs!(all, |grammar, rule| grammar.is_dynamic(rule) && is_apart(grammar, rule));
    occurs!(all, |grammar, rule| !grammar.is_dynamic(rule) && is_apart(grammar, rule));
}

#[test]
fn the_seeds_cover_what_depends_on_context() {
    let all: Vec<_> = USUAL.iter().map(|origin| origin.grammar()).collect();
    let has =
        |rule: &Rule, wanted: &dyn Fn(&Part) -> bool| rule.all_parts().into_iter().any(wanted);
    let sets = |rule: &Rule, clause| {
        has(rule, &|it| matches!(it, Part::Operand(it) if it.clause == clause))
    };
    for fixity in [Fixity::Prefix, Fixity::Postfix] {
        occurs!(all, |grammar, rule| rule.fixity() == fixity
            && grammar.declining_level(rule).is_some());
    }
    occurs!(all, |grammar, _rule| grammar.end.is_some());
    occurs!(all, |grammar, rule| grammar.lasting.is_some()
        && sets(rule, grammar.lasting.map(Where::Imposes)));
    occurs!(all, |_, rule| (0..2).any(|it| sets(rule, Some(Where::Flips(it)))));
    occurs!(all, |_, rule| rule.guard.is_some());
    occurs!(all, |_, rule| has(rule, &|it| matches!(it, Part::Tokens(it) if it.is_lone_guard())));
    occurs!(all, |grammar, rule| has(
        rule,
        &|it| matches!(it, Part::Group(it) if grammar.alternatives(it).is_some())
    ));
}

fn has_level(part: &Part) -> bool {
    matches!(part, Part::Operand(Operand { level: Some(_), .. }))
}

fn tests_restriction(part: &Part) -> bool {
    matches!(part, Part::Tokens(tokens) if matches!(tokens.guard, Some(Guard::Unless(_))))
}

fn is_apart(grammar: &Grammar, rule: &Rule) -> bool {
    grammar.apart.as_flattened().contains(&grammar.level_of(rule))
}

#[test]
fn each_grammar_gets_valid_and_invalid_inputs() {
    for case in cases() {
        let count = case.inputs.len();
        let valid = case.inputs.iter().filter(|text| case.parse(text).is_ok()).count();
        assert!((count / 20..count * 9 / 10).contains(&valid), "{valid} of {count} in {case}");
    }
}
