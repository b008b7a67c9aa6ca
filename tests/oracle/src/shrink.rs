//! Makes a failing case small.

use crate::{Count, Grammar, Group, Home, Operand, Part, Rule, TokenSet, Tokens};

impl Grammar {
    /// Leaves out rules and parts for as long as the grammar stays well formed and `fails`.
    #[must_use]
    pub fn shrunk(mut self, fails: impl Fn(&Self) -> bool) -> Self {
        while let Some(smaller) =
            self.smaller().into_iter().find(|it| it.is_well_formed() && fails(it))
        {
            self = smaller;
        }
        self
    }

    fn smaller(&self) -> Vec<Self> {
        let mut all = Vec::new();
        let editable =
            |(_, rule): &(usize, &Rule)| ![Rule::parentheses(), Rule::name()].contains(rule);
        for (index, _) in self.rules.iter().enumerate().filter(editable) {
            let mut without = self.clone();
            if let Home::Level(level) = without.rules.remove(index).home
                && without.rules_of(Home::Level(level)).next().is_none()
            {
                without.remove_level(level);
            }
            all.push(without);
        }
        for (index, rule) in self.rules.iter().enumerate().filter(editable) {
            all.extend(smaller_sequences(&rule.parts).into_iter().map(|parts| {
                let mut edited = self.clone();
                edited.rules[index].parts = parts;
                edited
            }));
            all.extend(rule.ending.map(|_| {
                let mut edited = self.clone();
                edited.rules[index].ending = None;
                edited
            }));
        }
        all.iter_mut().for_each(Self::remove_unused_helpers);
        all
    }

    fn remove_unused_helpers(&mut self) {
        let mut used = Vec::new();
        let mut waiting: Vec<_> =
            self.rules.iter().filter(|rule| !matches!(rule.home, Home::Helper(_))).collect();
        while let Some(rule) = waiting.pop() {
            for part in rule.all_parts() {
                if let Part::Helper(helper) = *part
                    && !used.contains(&helper)
                {
                    used.push(helper);
                    waiting.extend(self.rules_of(Home::Helper(helper)));
                }
            }
        }
        let shift = |helper: &mut usize| *helper = used.iter().filter(|it| **it < *helper).count();
        self.rules.retain(|rule| !matches!(rule.home, Home::Helper(it) if !used.contains(&it)));
        for rule in &mut self.rules {
            if let Home::Helper(helper) = &mut rule.home {
                shift(helper);
            }
            edit_each(&mut rule.parts, &|part| {
                if let Part::Helper(helper) = part {
                    shift(helper);
                }
            });
        }
    }

    fn remove_level(&mut self, removed: usize) {
        let shift = |level: &mut usize| *level -= usize::from(*level > removed);
        self.levels.remove(removed);
        self.apart.retain(|pair| !pair.contains(&removed));
        self.apart.iter_mut().flatten().for_each(shift);
        for rule in &mut self.rules {
            if let Home::Level(level) = &mut rule.home {
                shift(level);
            }
            edit_each(&mut rule.parts, &|part| {
                if let Part::Operand(Operand { level: Some(level), .. }) = part {
                    shift(level);
                }
            });
        }
    }
}

fn edit_each(parts: &mut [Part], edit: &impl Fn(&mut Part)) {
    for part in parts {
        edit(part);
        if let Part::Group(group) = part {
            edit_each(&mut group.parts, edit);
        }
    }
}

fn smaller_sequences(parts: &[Part]) -> Vec<Vec<Part>> {
    let mut all = Vec::new();
    for (index, part) in parts.iter().enumerate() {
        let replaced = |with: Vec<Part>| [&parts[..index], &with, &parts[index + 1..]].concat();
        all.push(replaced(Vec::new()));
        if let Part::Group(group) = part {
            all.push(replaced(group.parts.clone()));
        }
        let smaller = smaller_parts(part).into_iter().filter(|it| it != part);
        all.extend(smaller.map(|it| replaced(vec![it])));
    }
    all
}

/// Parts that are smaller or the same.
fn smaller_parts(part: &Part) -> Vec<Part> {
    match part {
        Part::Tokens(tokens) => {
            let mut chains = vec![tokens.chain[..(tokens.chain.len() - 1).max(1)].to_vec()];
            for (index, set) in tokens.chain.iter().enumerate() {
                let (before, after) = (&tokens.chain[..index], &tokens.chain[index + 1..]);
                let only = |token| [before, &[TokenSet::of(token)], after].concat();
                chains.extend(set.tokens().into_iter().map(only));
            }
            let shorter = chains.into_iter().map(|chain| Tokens { chain, ..*tokens });
            let plainer = [
                Tokens { guard: None, ..tokens.clone() },
                Tokens { joins_operand: false, ..tokens.clone() },
            ];
            shorter.chain(plainer).map(Part::Tokens).collect()
        }
        Part::Operand(operand) => {
            let plainer =
                [Operand { level: None, ..*operand }, Operand { clause: None, ..*operand }];
            plainer.map(Part::Operand).into()
        }
        Part::Helper(_) => vec![Part::OPERAND],
        Part::Group(group) => {
            let plainer = [
                Group { separator: None, ..group.clone() },
                Group { count: Count::Optional, ..group.clone() },
            ];
            let inner = smaller_sequences(&group.parts).into_iter();
            inner.map(|parts| Group { parts, ..*group }).chain(plainer).map(Part::Group).collect()
        }
    }
}
