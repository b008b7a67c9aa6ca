//! The invocation as the runtime's constant data.

use proc_macro2::TokenStream;
use quote::quote;
use syn::ext::IdentExt;

use super::levels::{apart, indices, is_strict, name, text_of};
use super::markdown;
use super::record::{Record, index, option, terminals};
use super::step::yields;
use super::steps::Steps;
use crate::model::power::Powers;
use crate::model::{Fixity, Grammar, Level, Model, Modifier, Rule, TerminalId, Test};
use crate::names::namesake;
use crate::plan::Plan;

pub fn invocation(model: &Model, plan: Option<&Plan>, kinds: &TokenStream) -> TokenStream {
    let mut steps = Steps::new(model, plan);
    let grammars = model.grammars.iter().map(|it| grammar(model, plan, it, &mut steps));
    let grammars = grammars.collect::<Vec<_>>();
    let terminals = model.terminal_ids().map(|id| terminal(model, plan, id));
    let steps = steps.all.iter().enumerate().map(|(at, step)| step.write(model, kinds, at));
    quote! {
        __t::Invocation {
            grammars: &[#(#grammars),*],
            terminals: &[#(#terminals),*],
            kinds: #kinds,
            steps: &[#(__t::Step::#steps),*],
        }
    }
}

fn terminal(model: &Model, plan: Option<&Plan>, id: TerminalId) -> TokenStream {
    let terminal = model.terminal(id);
    let test = match (&terminal.test, terminal.variant().map(|it| it.unraw().to_string())) {
        (Test::Spelling(_) | Test::Mistaken, _) => None,
        (Test::Joined(parts), _) => Some(terminals(parts)).map(|parts| quote!(Joined(#parts))),
        (_, Some(name)) if terminal.is_whole_variant() => Some(quote!(Variant(#name))),
        (_, Some(name)) => Some(quote!(PartOf(#name))),
        (_, None) => Some(quote!(Pattern)),
    };
    let unspelt = |all: Option<&[TerminalId]>| {
        let mut others = all.unwrap_or_default().to_vec();
        others.retain(|it| *it != id && !model.terminal(*it).is_spelt);
        others
    };
    (Record::default().field("test", test.is_some(), quote!(__t::Test::#test)))
        .text("written", &terminal.written)
        .field("is_spelt", !terminal.is_spelt, false)
        .option("label", terminal.label.as_ref())
        .terminals("wider", &unspelt(plan.map(|plan| plan.overlaps.covering(id))))
        .terminals("overlaps", &unspelt(plan.map(|plan| plan.overlaps.of(id))))
        .finish("Terminal", "TERMINAL")
}

fn grammar<'m>(
    model: &Model,
    plan: Option<&Plan>,
    grammar: &'m Grammar,
    steps: &mut Steps<'_, 'm>,
) -> TokenStream {
    let markdown = if grammar.is_helper { String::new() } else { markdown::table(model, grammar) };
    let (label, [operand, operator]) =
        (option(grammar.label.as_ref()), steps.choices(grammar).map(index));
    let levels = indices(grammar).map(|index| level(grammar, index, steps));
    let clashes = plan.and_then(|plan| plan.clashes[grammar.id.0].as_ref());
    let yields = yields(plan.map_or(0, |plan| plan.yields.of_juxtaposed(grammar.id)));
    let strict = clashes.iter().flat_map(|it| &it.strict);
    let refusals = clashes.iter().flat_map(|it| &it.refusals).map(|it| {
        let (power, first, last) = (it.power, it.classes.start(), it.classes.end());
        quote!(__t::Refusal { power: #power, classes: #first..=#last })
    });
    quote! {
        __t::Grammar {
            markdown: #markdown,
            label: #label,
            levels: &[#(#levels),*],
            operand: #operand,
            operator: #operator,
            yields: &[#(#yields),*],
            refusals: &[#(#refusals),*],
            strict: &[#(#strict),*],
        }
    }
}

fn level(grammar: &Grammar, index: Option<usize>, steps: &Steps) -> TokenStream {
    let level = index.map(|index| &grammar.levels[index]);
    let associativity = level.and_then(|level| match level.associativity? {
        Modifier::Left => Some(quote!(__t::Associativity::Left)),
        Modifier::Right => Some(quote!(__t::Associativity::Right)),
        Modifier::None => Some(quote!(__t::Associativity::None)),
        Modifier::Dynamic | Modifier::Strict => None,
    });
    let rules = grammar.written_rules(index).map(|it| rule(grammar, it, steps)).collect::<Vec<_>>();
    (Record::default().text("name", &name(grammar, index)))
        .text("docs", &level.map(|level| text_of(&level.docs)).unwrap_or_default())
        .field("powers", true, level.map_or(Powers::fixed(grammar.atom_power()), Level::powers))
        .number("last_power", level.map_or(0, Level::last_power))
        .number("right", level.map_or(0, Level::right_minimum))
        .option("associativity", associativity)
        .list("apart", &apart(grammar, index))
        .list("rules", &rules)
        .finish("Level", "LEVEL")
}

fn rule(grammar: &Grammar, rule: &Rule, steps: &Steps) -> TokenStream {
    let (range, fixity) = (steps.of_rule(rule), namesake(rule.fixity));
    let (start, end) = (index(range.start), index(range.end));
    (Record::default().text("docs", &text_of(&rule.docs)))
        .field("fixity", rule.fixity != Fixity::Atom, quote!(__t::Fixity::#fixity))
        .flag("is_strict", is_strict(grammar, rule))
        .field("steps", true, quote!(#start..#end))
        .finish("Rule", "RULE")
}
