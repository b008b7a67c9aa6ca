//! The flow as the runtime's `Step`s.

use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};

use super::record::{Record, index, option, terminals};
use crate::flow::{self, Address, Choice, Flow, Instruction};
use crate::graph::{
    EndIf, Grammar, Graph, Minimum, Moves, Operand, Passage, Point, Power, Rule, Step, TerminalId,
    Yield, YieldSet,
};
use crate::spelt;

pub struct Steps<'a> {
    graph: &'a Graph,
    pub flow: &'a Flow,
    /// A constant expression for what the derive knows.
    kinds: &'a TokenStream,
    /// For each address and the end, the index in the table, which leaves out ordinary actions.
    indices: Vec<usize>,
}

fn is_listed(instruction: &Instruction) -> bool {
    !matches!(instruction, Instruction::Do(moves) | Instruction::Build(moves) if *moves != Moves::Surely)
}

/// Yields as the runtime's `Bits`.
fn hidden(set: YieldSet) -> u128 {
    u128::from(set) << u32::BITS
}

/// The `declining` prefix levels of a grammar, by class, as the `Bits` above those. An operand that is
/// too tight for one imposes its bit, which bars its rules.
fn ceilings(grammar: &Grammar, is_wanted: impl Fn(Power) -> bool) -> u128 {
    let bits = grammar.ceilings().zip(u32::BITS + YieldSet::BITS..u128::BITS);
    bits.filter(|(class, _)| is_wanted(*class)).map(|(_, bit)| 1 << bit).sum()
}

impl<'a> Steps<'a> {
    pub fn new(graph: &'a Graph, flow: &'a Flow, kinds: &'a TokenStream) -> Self {
        let mut indices = vec![0];
        for instruction in &flow.instructions {
            indices.push(indices[indices.len() - 1] + usize::from(is_listed(instruction)));
        }
        Self { graph, flow, kinds, indices }
    }

    pub fn index(&self, address: Address) -> Literal {
        index(self.indices[address])
    }

    pub fn yields(&self, set: YieldSet) -> Vec<Literal> {
        flow::yields(set).map(|it| self.index(it)).collect()
    }

    /// The variant of each step.
    pub fn all(&self) -> impl Iterator<Item = TokenStream> {
        self.flow.instructions.iter().filter(|it| is_listed(it)).map(|it| self.step(it))
    }

    fn step(&self, instruction: &Instruction) -> TokenStream {
        let graph = self.graph;
        match instruction {
            Instruction::Token(step, choices) => {
                let operand =
                    graph[*step].guarded_operand().map(|it| self.flow.address(Point::Before(it)));
                token(graph, &graph[*step], choices, operand.map(|it| self.index(it)))
            }
            Instruction::Yield(bit) => {
                let Yield { choices, ahead } = &graph.yields[*bit];
                let step = chain(choices, ahead).number("required", hidden(1 << bit));
                let step = step.finish("TokenStep", "TOKEN");
                quote!(Token(#step))
            }
            Instruction::Operand(step) => {
                let step = &graph[*step];
                step.operand().map(|it| self.operand(&graph[step.rule], it)).into_token_stream()
            }
            Instruction::Choice(choice) => self.choice(choice),
            Instruction::Gate(rule, then) => {
                let least = graph[*rule].left.as_ref().and_then(|left| left.least).unwrap_or(0);
                let (level, then) = (graph[*rule].level.map(index), self.index(*then));
                quote!(Gate(__t::Gate { level: #level, least: #least, then: #then }))
            }
            Instruction::Jump(target) => {
                let target = self.index(*target);
                quote!(Jump(#target))
            }
            Instruction::Do(_) | Instruction::Build(_) => quote!(HandWritten),
            Instruction::End(rule) => {
                let rule = &graph[*rule];
                let level = index(rule.level.unwrap_or(graph[rule.grammar].levels.len()));
                let class = graph.level_of(rule).map_or(Power::MAX, |it| it.class(rule.fixity));
                let endings = rule.action.code.endings.iter().map(|it| terminals(&it.unless));
                let is_guarded = rule.guard.is_some();
                quote!(End(__t::End { level: #level, class: #class, endings: &[#(#endings),*], is_guarded: #is_guarded }))
            }
            Instruction::Return => quote!(Return),
        }
    }

    fn choice(&self, Choice { arms, otherwise }: &Choice) -> TokenStream {
        let arms = arms.iter().map(|arm| {
            let starts: Vec<_> = arm.starts.iter().map(|&it| self.index(it)).collect();
            (Record::default().list("starts", &starts))
                .terminals("only", &arm.only)
                .list("yields", &self.yields(arm.yields))
                .field("then", true, self.index(arm.then))
                .finish("Arm", "ARM")
        });
        let otherwise = option(otherwise.map(|it| self.index(it)));
        quote!(Choice(__t::Choice { arms: &[#(#arms),*], otherwise: #otherwise }))
    }

    fn operand(&self, rule: &Rule, operand: &Operand) -> TokenStream {
        let graph = self.graph;
        let target = &graph[operand.grammar];
        let least = target.least(operand.minimum);
        let ended = hidden(if operand.yielding.inherits { 0 } else { YieldSet::MAX })
            | ceilings(target, |_| true);
        let imposed = hidden(operand.yielding.imposed) | ceilings(target, |class| class < least);
        let bits = |lifted: u32| Literal::u128_unsuffixed(u128::from(lifted) | ended);
        let lifted =
            operand.doubt.as_ref().map_or(bits(operand.lifted).into_token_stream(), |doubt| {
                let is_inside = spelt::holds(graph, self.kinds, &doubt.is_inside);
                let (inside, outside) = (bits(doubt.inside), bits(doubt.outside));
                // A list that holds an `if` is not promoted to `'static`, but one that holds a constant is.
                quote!({
                    const __LIFTED: __t::Bits = if #is_inside { #inside } else { #outside };
                    __LIFTED
                })
            });
        let lifts = operand.doubt.is_some() || operand.lifted != 0 || ended != 0;
        let binding = match operand.minimum {
            Minimum::Fixed(_) => None,
            Minimum::Dynamic => Some(quote!(__t::Binding::Dynamic)),
            Minimum::Given(_) => Some(quote!(__t::Binding::Given)),
        };
        let edge = graph.level_of(rule).filter(|_| operand.is_edge);
        let step =
            (Record::default().field("grammar", operand.grammar.0 > 0, index(operand.grammar.0)))
                .number("minimum", least)
                .field("binding", binding.is_some(), binding)
                .number("edge", edge.map_or(0, |level| level.power))
                .flag("is_juxtaposed", operand.is_juxtaposed)
                .field("lifted", lifts, lifted)
                .number("imposed", u128::from(operand.imposed) | imposed)
                .finish("OperandStep", "OPERAND");
        quote!(Operand(#step))
    }
}

fn token(
    graph: &Graph,
    step: &Step,
    choices: &[TerminalId],
    operand: Option<Literal>,
) -> TokenStream {
    let token = step.token().expect("the instruction is a token's");
    let guard = token.guard.as_ref();
    let ceiling = guard.and_then(|it| it.ceiling);
    let too_tight = ceilings(&graph[graph[step.rule].grammar], |class| Some(class) == ceiling);
    // Past the last bit, a ceiling is one more guard that can go either way.
    let is_guarded = guard.is_some_and(|it| it.is_opaque) || ceiling.is_some() && too_tight == 0;
    let step = chain(choices, &token.ahead)
        .flag("peek", token.peek)
        .number("barred", u128::from(guard.map_or(0, |it| it.barred)) | too_tight)
        .number("required", guard.map_or(0, |it| it.required))
        .flag("is_guarded", is_guarded)
        .option("operand", operand)
        .option("across", graph.passage(token).map(|(_, it)| across(it)))
        .option("label", token.label.as_ref())
        .finish("TokenStep", "TOKEN");
    quote!(Token(#step))
}

pub fn end_if(EndIf { guard, unless }: &EndIf) -> TokenStream {
    chain(unless, &[])
        .number("barred", guard.barred)
        .number("required", guard.required)
        .flag("is_guarded", guard.is_opaque)
        .finish("TokenStep", "TOKEN")
}

fn chain(choices: &[TerminalId], ahead: &[Vec<TerminalId>]) -> Record {
    let ahead: Vec<_> = ahead.iter().map(|it| terminals(it)).collect();
    Record::default().terminals("choices", choices).list("ahead", &ahead)
}

fn across(Passage { ends, inside }: &Passage) -> TokenStream {
    let [opener, closer] = [&ends.opener, &ends.closer].map(|it| terminals(it));
    let ahead = ends.ahead.iter().map(|it| terminals(it));
    let inside =
        option(inside.as_ref().map(|it| terminals(&it.iter().copied().collect::<Vec<_>>())));
    quote!(&__t::Across { opener: #opener, closer: #closer, ahead: &[#(#ahead),*], inside: #inside })
}
