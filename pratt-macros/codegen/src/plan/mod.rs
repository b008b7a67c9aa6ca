//! Decides, for each place where rules divide, which token leads where. Mistakes that involve
//! several rules are found here.

mod ambiguity;
mod branch;
mod calls;
mod clashes;
mod dispatch;
mod divide;
mod example;
mod expected;
mod features;
mod first;
mod follow;
mod guards;
mod joins;
mod likeness;
mod lookahead;
mod neighbours;
mod nesting;
mod operands;
mod overlaps;
mod patterns;
mod progress;
mod recovery;
mod starved;
mod stolen;
mod survey;
mod thread;
mod tree;
mod unreached;
mod warnings;
mod window;
mod yields;

use crate::errors::Errors;
use crate::model::Model;

pub use clashes::{Clashes, Reason, excludes_prefix};
pub use dispatch::{Dispatch, Length, OperandArm, Route, level_of};
pub use expected::{Expected, Symbol};
pub use features::{Features, Resumption};
pub use first::{Firsts, Start};
pub use follow::Follow;
pub use joins::{Join, Joins};
pub use lookahead::complete;
pub use nesting::Nesting;
pub use overlaps::Overlaps;
pub use recovery::{ANY_TOKEN, Guide, GuideNode, Lack, Place, Point, Recovery, Role, State};
pub use thread::{Event, Thread};
pub use tree::{Arm, Choice, GrammarPlan, Node, YieldSet};
pub use warnings::Warning;
pub use yields::{Yield, Yielding, Yields};

pub struct Plan<'m> {
    pub firsts: Firsts<'m>,
    pub overlaps: Overlaps,
    /// One for each grammar, in order, as are the next two.
    pub grammars: Vec<GrammarPlan<'m>>,
    pub dispatch: Vec<Dispatch>,
    pub clashes: Vec<Option<Clashes>>,
    pub expected: Expected<'m>,
    pub features: Features,
    pub joins: Joins,
    pub nesting: Nesting,
    pub recovery: Option<Recovery<'m>>,
    pub yields: Yields,
    pub warnings: Vec<Warning>,
}

/// Gives nothing if the invocation has a mistake.
pub fn plan<'m>(model: &'m Model, errors: &mut Errors) -> Option<Plan<'m>> {
    let calls = calls::Calls::new(model);
    let (firsts, overlaps) = (Firsts::new(model, &calls), Overlaps::new(model));
    // Any other complaint about a rule that loops would be a follow-on error.
    let sound = progress::terminating(model, &calls, &firsts, errors);
    let mut grammars = divide::grammars(model, &calls, &firsts, &overlaps, &sound, errors);
    let sound = sound.concat();
    let operands = operands::Operands::new(model, &calls, &firsts);
    let survey = survey::Survey {
        model,
        calls: &calls,
        firsts: &firsts,
        overlaps: &overlaps,
        operands: &operands,
        plans: &grammars,
    };
    for rule in &sound {
        neighbours::check(survey, &rule.steps, errors);
    }
    guards::check(&sound, &grammars, &firsts, errors);
    let mut yields = yields::find(survey, errors);
    if !errors.is_empty() {
        return None;
    }
    let mut warnings = warnings::Warnings::default();
    starved::check(survey, &yields, &mut warnings);
    stolen::check(survey, &mut warnings);
    yields.assign(&mut grammars);
    // The other warnings name the cause, and this one would add their consequences.
    if warnings.all.is_empty() {
        let (calls, firsts, overlaps, operands) = (&calls, &firsts, &overlaps, &operands);
        let survey = survey::Survey { model, calls, firsts, overlaps, operands, plans: &grammars };
        unreached::check(survey, &yields, &mut warnings);
    }
    let dispatch = model.grammars.iter().zip(&grammars);
    Some(Plan {
        dispatch: dispatch
            .map(|(it, plan)| Dispatch::new(model, it, plan, &firsts, &overlaps))
            .collect::<Vec<_>>(),
        clashes: model.grammars.iter().map(Clashes::new).collect::<Vec<_>>(),
        expected: Expected::new(model, &calls, &firsts),
        features: Features::new(model),
        joins: Joins::new(model, &overlaps),
        nesting: Nesting::new(model),
        recovery: Recovery::new(model, &grammars, &firsts, &operands.uses),
        firsts,
        overlaps,
        grammars,
        yields,
        warnings: warnings.all,
    })
}
