//! One step of the flat program, as the runtime's `Step` describes it.

use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};

use super::guard::Guard;
use super::record::{Record, index, option, terminals};
use crate::model::{Grammar, Level, Minimum, Model, Operand, Power, Rule, TerminalId, TokenStep};
use crate::plan::{Yield, YieldSet, Yielding};
use crate::spelt;

pub enum Op<'m> {
    /// With some or all of its choices.
    Token(&'m TokenStep, Vec<TerminalId>, Guard),
    /// Tokens that are left alone while the hidden restriction with this index holds.
    Yield(Yield, usize),
    /// With the level whose right operand it is.
    Operand(&'m Operand, Option<&'m Level>, Yielding),
    Choice(Vec<Arm>, Option<usize>),
    Gate(&'m Rule, usize),
    Jump(usize),
    /// The start of a group that cannot be skipped.
    Required,
    HandWritten,
    End(&'m Grammar, &'m Rule),
    Return,
}

#[derive(Default)]
pub struct Arm {
    pub starts: Vec<usize>,
    pub only: Vec<TerminalId>,
    pub yields: YieldSet,
    pub then: usize,
}

impl Arm {
    /// One that only its starts decide.
    pub fn new(starts: Vec<usize>, then: usize) -> Self {
        Self { starts, then, ..Self::default() }
    }
}

/// The address of [`Op::Return`]. Each [`Op::Yield`] follows it, in order.
pub const RETURN: usize = 0;

/// The addresses of these yields.
pub fn yields(set: YieldSet) -> Vec<Literal> {
    (0..YieldSet::BITS as usize)
        .filter(|bit| set >> bit & 1 == 1)
        .map(|bit| index(RETURN + 1 + bit))
        .collect::<Vec<_>>()
}

/// Yields as the runtime's `Bits`.
fn hidden(set: YieldSet) -> u128 {
    u128::from(set) << u32::BITS
}

impl Op<'_> {
    /// The variant, for the step with the address `at`.
    pub fn write(&self, model: &Model, kinds: &TokenStream, at: usize) -> TokenStream {
        let jump = |target: Literal| quote!(Jump(#target));
        match self {
            Self::Token(token, choices, guard) => {
                let step = chain(choices, &token.ahead)
                    .flag("peek", token.peek)
                    .number("barred", guard.barred)
                    .number("required", guard.required)
                    .flag("is_guarded", guard.is_opaque)
                    .option("label", token.label.as_ref())
                    .finish("TokenStep", "TOKEN");
                quote!(Token(#step))
            }
            Self::Yield(Yield { choices, ahead }, bit) => {
                let step = chain(choices, ahead).number("required", hidden(1 << bit));
                let step = step.finish("TokenStep", "TOKEN");
                quote!(Token(#step))
            }
            Self::Operand(it, edge, yielding) => operand(model, kinds, it, *edge, *yielding),
            Self::Choice(arms, otherwise) => {
                let arms = arms.iter().map(|arm| {
                    (Record::default()
                        .list("starts", &arm.starts.iter().copied().map(index).collect::<Vec<_>>()))
                    .terminals("only", &arm.only)
                    .list("yields", &yields(arm.yields))
                    .field("then", true, index(arm.then))
                    .finish("Arm", "ARM")
                });
                let otherwise = option(otherwise.map(index));
                quote!(Choice(__t::Choice { arms: &[#(#arms),*], otherwise: #otherwise }))
            }
            Self::Gate(rule, then) => {
                let least = rule.left.as_ref().and_then(|left| left.least).unwrap_or(0);
                let (level, then) = (rule.level.map(index), index(*then));
                quote!(Gate(__t::Gate { level: #level, least: #least, then: #then }))
            }
            Self::Jump(target) => jump(index(*target)),
            Self::Required => jump(index(at + 1)),
            Self::HandWritten => quote!(HandWritten),
            Self::End(grammar, rule) => {
                let level = index(rule.level.unwrap_or(grammar.levels.len()));
                let class = grammar.level_of(rule).map_or(Power::MAX, |it| it.class(rule.fixity));
                let endings = rule.action.endings.iter().map(|it| terminals(&it.unless));
                quote!(End(__t::End { level: #level, class: #class, endings: &[#(#endings),*] }))
            }
            Self::Return => quote!(Return),
        }
    }
}

fn chain(choices: &[TerminalId], ahead: &[Vec<TerminalId>]) -> Record {
    let ahead = ahead.iter().map(|it| terminals(it)).collect::<Vec<_>>();
    Record::default().terminals("choices", choices).list("ahead", &ahead)
}

fn operand(
    model: &Model,
    kinds: &TokenStream,
    operand: &Operand,
    edge: Option<&Level>,
    yielding: Yielding,
) -> TokenStream {
    let ended = hidden(if yielding.inherits { 0 } else { YieldSet::MAX });
    let bits = |lifted: u32| Literal::u128_unsuffixed(u128::from(lifted) | ended);
    let lifted = operand.doubt.as_ref().map_or(bits(operand.lifted).into_token_stream(), |doubt| {
        let is_inside = spelt::holds(model, kinds, &doubt.is_inside);
        let (inside, outside) = (bits(model.all_restrictions()), bits(doubt.lifted));
        quote!(const { if #is_inside { #inside } else { #outside } })
    });
    let lifts = operand.doubt.is_some() || operand.lifted != 0 || ended != 0;
    let scale = model.grammar(operand.grammar).levels.iter().find(|level| level.is_dynamic());
    let least = scale.map_or(0, |level| level.power);
    let (minimum, binding) = match operand.minimum {
        Minimum::Fixed(power) => (power, None),
        Minimum::Dynamic => (least, Some(quote!(__t::Binding::Dynamic))),
        Minimum::Given(_) => (least, Some(quote!(__t::Binding::Given))),
    };
    let step =
        (Record::default().field("grammar", operand.grammar.0 > 0, index(operand.grammar.0)))
            .number("minimum", minimum)
            .field("binding", binding.is_some(), binding)
            .number("edge", edge.map_or(0, |level| level.power))
            .flag("is_juxtaposed", operand.is_juxtaposed)
            .field("lifted", lifts, lifted)
            .number("imposed", u128::from(operand.imposed) | hidden(yielding.imposed))
            .finish("OperandStep", "OPERAND");
    quote!(Operand(#step))
}
