//! Checks the names that rules bind, and the code that uses them.

use std::iter::repeat;
use std::ptr;

use syn::Ident;

use crate::errors::Errors;
use crate::model::{
    Attach, Code, Count, Grammar, Mark, Model, Name, Rule, Step, StepKind, descendants, place,
};

pub fn check(model: &Model, skipped: &[Ident], errors: &mut Errors) {
    let was_skipped = |keyword| skipped.iter().any(|word| word == keyword);
    let has_mark = model.settings.mark.is_some() || was_skipped("mark");
    let mut checker = Checker { model, has_mark, errors, bound: Vec::new(), expired: Vec::new() };
    for (grammar, rule) in model.grammars.iter().flat_map(|it| repeat(it).zip(&it.rules)) {
        checker.rule(rule);
        checker.no_ending(
            rule.code().filter(|it| grammar.is_helper || !ptr::eq(*it, &raw const rule.action)),
        );
    }
    checker.bound.clear();
    checker.expired.clear();
    for grammar in &model.grammars {
        for missing in grammar.missing.iter().chain(grammar.count_limit.iter().map(|it| &it.code)) {
            checker.action(missing);
            checker.no_ending([missing].into_iter().filter(|_| grammar.is_helper));
        }
        let Some(Attach { code, .. }) = &grammar.attach else { continue };
        checker.action(code);
        checker.follows_left(code);
        let lacks_recover = model.settings.recover.is_none() && !was_skipped("recover");
        if lacks_recover || grammar.missing.is_none() && !grammar.damaged {
            checker.errors.at(&code.tokens, "`attach` is a part of recovery; it needs `missing => …;` in this grammar, and `recover { report(error) => … }` beside it");
        }
    }
    let lacks_placeholder =
        |grammar: &Grammar| grammar.missing.is_none() && !was_skipped("missing");
    if let Some(recover) =
        model.settings.recover.as_ref().filter(|_| model.grammars.iter().all(lacks_placeholder))
    {
        checker
            .errors
            .at(&recover.error, "recovery needs a placeholder; add `missing => …;` to the grammar");
    }
}

struct Checker<'a> {
    model: &'a Model,
    has_mark: bool,
    errors: &'a mut Errors,
    bound: Vec<&'a Ident>,
    /// Names from repetitions that keep nothing, and that do not use them either.
    expired: Vec<&'a Ident>,
}

impl<'a> Checker<'a> {
    fn rule(&mut self, rule: &'a Rule) {
        self.bound.clear();
        self.expired.clear();
        if let Some(name) = rule.left.as_ref().and_then(|left| left.name.as_ref()) {
            self.bind(name);
        }
        self.steps(&rule.steps);
        self.action(&rule.action);
        self.owned_marks(rule);
    }

    fn steps(&mut self, steps: &'a [Step]) {
        for step in steps {
            let outer = self.bound.len();
            match &step.kind {
                StepKind::Token(token) => {
                    for name in &token.names {
                        self.bind(name);
                    }
                    if token.peek {
                        self.bound.truncate(outer);
                    }
                }
                StepKind::Action(action) => self.action(&action.code),
                StepKind::Group(group) => {
                    self.steps(&group.steps);
                    if let Some(code) = &group.action {
                        self.action(code);
                    }
                    self.steps(&group.separator);
                    if step.name.is_some() || !group.exports() {
                        let inner = self.bound.split_off(outer);
                        if step.name.is_none() && group.count != Count::Optional {
                            let has_action = group.steps.iter().any(|step| !step.code().is_empty());
                            self.expired.extend(inner.into_iter().filter(|_| !has_action));
                        }
                    }
                }
                StepKind::Operand(_) => {}
            }
            if let Some(name) = &step.name {
                self.bind(name);
            }
        }
    }

    fn bind(&mut self, name: &'a Name) {
        let name = &name.ident;
        if self.model.settings.state.as_ref().is_some_and(|state| state.name == *name) {
            self.errors.at(name, format!("`{name}` is the name of the state; rename this part"));
        } else if self.model.settings.restrictions.contains(name) {
            self.errors
                .at(name, format!("`{name}` is the name of a restriction; rename this part"));
        } else if self.bound.contains(&name) {
            self.errors.at(name, format!("`{name}` is bound twice in this rule; rename one"));
        }
        self.bound.push(name);
    }

    fn action(&mut self, code: &Code) {
        for name in code.part_spans.iter().filter(|name| !self.bound.contains(name)) {
            self.errors.at(
                name,
                format!(
                    "no part before this action binds `{name}`; name the part, as in `{name}:\"+\"`"
                ),
            );
        }
        if let Some(span) = code.mark.filter(|_| !self.has_mark) {
            self.errors.at(
                place(span),
                "`mark!()` needs a declaration beside the grammar: `mark Type => expression;`",
            );
        }
        for name in
            self.expired.iter().filter(|name| code.mentions(name) && !self.bound.contains(name))
        {
            self.errors.at(name, format!("`{name}` lasts for one pass of the repetition; to collect its values, name the repetition: `{name}s:[…]*`"));
        }
    }

    fn no_ending<'c>(&mut self, code: impl Iterator<Item = &'c Code>) {
        for code in code.filter(|it| !it.endings.is_empty()) {
            self.errors.at(&code.tokens, "`end_expression!` tells a grammar's loop about a finished operand; write it after the `=>` of a grammar's rule");
        }
    }

    /// An owned mark has one taker, and none lies ready before a left operand.
    fn owned_marks(&mut self, rule: &Rule) {
        if !self.model.settings.mark.as_ref().is_some_and(Mark::is_owned) {
            return;
        }
        let inner = descendants(&rule.steps).into_iter().flat_map(Step::code);
        for span in inner.filter_map(|code| code.mark) {
            self.errors.at(place(span), "with `precede` or `abandon`, a rule's mark moves into its last action; write `mark!()` after the `=>`");
        }
        if rule.left.is_some() {
            self.follows_left(&rule.action);
        }
    }

    fn follows_left(&mut self, code: &Code) {
        let lacks_precede = self
            .model
            .settings
            .mark
            .as_ref()
            .is_some_and(|it| it.is_owned() && it.precede.is_none());
        if let Some(span) = code.mark.filter(|_| lacks_precede) {
            self.errors.at(place(span), "with `abandon`, an operator's mark is made from its left operand; add `precede |left| expression` to the `mark` item");
        }
    }
}
