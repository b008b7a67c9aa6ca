//! With recovery, every input gives a tree, and only invalid input gives errors.

use std::ops::Range;

use pratt_oracle::{Grammar, NAME, Part, Rule, STRAY, TokenSet, Tokens, Tree};
use pratt_runtime::{Error, ErrorKind};

use crate::cases::{Case, Recovered, holds_for, holds_for_all, holds_for_short_inputs};

/// One input, parsed with recovery and without.
#[derive(Debug)]
struct Run {
    whole: Range<usize>,
    plain: Result<Tree, Error>,
    tree: Tree,
    errors: Vec<Error>,
}

impl Run {
    fn keeps_valid_input_and_reports_any_other(&self) -> bool {
        match &self.plain {
            Ok(tree) => *tree == self.tree && self.errors.is_empty(),
            Err(_) => !self.errors.is_empty(),
        }
    }

    /// Two operators clash once the second has its operands, which may be after a stray token.
    fn first_reports_the_error_that_would_have_ended_the_parse(&self) -> bool {
        let gist = |error: &Error| (error.kind(), error.span());
        match (&self.plain, self.errors.first()) {
            (Err(clash), Some(stray)) if clash.kind() != stray.kind() => {
                stray.kind() == ErrorKind::Unexpected && stray.span().start >= clash.span().end
            }
            (plain, first) => first.map(gist) == plain.as_ref().err().map(gist),
        }
    }

    fn has_its_errors_inside_the_input(&self) -> bool {
        self.errors.iter().all(|error| is_inside(&error.span().range(), &self.whole))
    }

    /// An operator can have several mistakes: no left operand, and a clash on either side.
    fn reports_no_mistake_twice(&self) -> bool {
        let gist = |it: &Error| (it.kind(), it.span(), it.other_operator().map(|it| it.span()));
        let gists: Vec<_> = self.errors.iter().map(gist).collect();
        gists.iter().enumerate().all(|(index, gist)| !gists[..index].contains(gist))
    }
}

fn is_inside(inner: &Range<usize>, outer: &Range<usize>) -> bool {
    [outer.start, inner.start, inner.end, outer.end].is_sorted()
}

/// Whether spans lie in order inside their parents.
fn nests(tree: &Tree, parent: &Range<usize>) -> bool {
    let children = tree.children();
    is_inside(&tree.span, parent)
        && children.is_sorted_by(|a, b| a.span.end <= b.span.start)
        && children.iter().all(|child| nests(child, &tree.span))
}

/// All properties share one parse, which is most of their time.
fn recovers(case: &Case, text: &str) -> Result<(), String> {
    let Recovered { tree, errors } = case.recover(text);
    let tree = tree.map_err(|error| format!("the parse ends with {error:?}"))?;
    let run = Run { whole: 0..text.len(), plain: case.parse(text), tree, errors };
    let require =
        |holds: bool, fault| holds.then_some(()).ok_or_else(|| format!("{fault}: {run:?}"));
    require(run.keeps_valid_input_and_reports_any_other(), "another verdict")?;
    require(run.first_reports_the_error_that_would_have_ended_the_parse(), "another first error")?;
    require(run.has_its_errors_inside_the_input(), "an error outside the input")?;
    require(run.reports_no_mistake_twice(), "one mistake twice")?;
    // Tables have no empty helpers and no `attach`, whose spans are not the parser's.
    require(!case.is_table() || nests(&run.tree, &run.whole), "spans out of order")
}

#[test]
fn any_input_gives_a_tree_and_sound_errors() {
    holds_for_all(recovers);
}

#[test]
fn every_sequence_of_up_to_five_tokens_recovers() {
    holds_for_short_inputs(5, recovers);
}

fn outline(tree: &Tree) -> String {
    let children: Vec<_> = tree.children().into_iter().map(outline).collect();
    format!("({:?} {})", tree.rule, children.join(" "))
}

/// Whether a `~` may join the tokens on both sides of `at`. It does not see past a stray one.
fn may_be_joined(grammar: &Grammar, text: &str, at: usize) -> bool {
    let (Some(before), Some(after)) = (text[..at].chars().last(), text[at..].chars().next()) else {
        return false;
    };
    // A keyword may be a name too.
    let holds = |set: TokenSet, token| {
        set.contains(token) || set.contains(NAME) && grammar.style.is_keyword(token)
    };
    let joins = |Tokens { chain, joins_operand, .. }: &Tokens| {
        chain.windows(2).any(|it| holds(it[0], before) && holds(it[1], after))
            || *joins_operand && holds(chain[chain.len() - 1], before)
    };
    let mut parts = grammar.rules.iter().flat_map(Rule::all_parts);
    parts.any(|part| matches!(part, Part::Tokens(it) if joins(it)))
}

#[test]
fn a_stray_token_changes_no_tree() {
    holds_for(Case::is_steady, |case, text| {
        let Ok(expected) = case.parse(text) else { return Ok(()) };
        let at = text.bytes().map(usize::from).sum::<usize>() % (text.len() + 1);
        let mut endings = case.grammar.rules.iter().filter_map(|rule| rule.ending.as_ref());
        let is_spared = |next| endings.any(|it| it.unless.contains(next));
        if may_be_joined(case.grammar, text, at) || text[at..].chars().next().is_some_and(is_spared)
        {
            return Ok(());
        }
        let text = format!("{}{STRAY}{}", &text[..at], &text[at..]);
        let Recovered { tree, errors } = case.recover(&text);
        let tree = tree.map_err(|it| it.to_string())?;
        let starts: Vec<_> = errors.iter().map(|it| it.span().start).collect();
        if outline(&tree) == outline(&expected) && starts == [at] {
            return Ok(());
        }
        Err(format!(
            "{text} gives {} and errors at {starts:?}, not {}",
            outline(&tree),
            outline(&expected)
        ))
    });
}
