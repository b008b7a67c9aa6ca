//! The invocation as the runtime's constant data.

use proc_macro2::TokenStream;
use quote::quote;
use syn::ext::IdentExt;

use super::levels::{apart, indices, is_strict, name, text_of};
use super::markdown;
use super::record::{Record, option, terminals};
use super::steps::{self, Steps};
use crate::flow::{Entry, Flow};
use crate::graph::power::Powers;
use crate::graph::{Fixity, Grammar, Graph, Level, Modifier, Rule, TerminalId, Test};
use crate::names::namesake;

pub fn invocation(graph: &Graph, flow: &Flow, kinds: &TokenStream) -> TokenStream {
    let steps = Steps::new(graph, flow, kinds);
    let grammars = graph.grammars.iter().map(|it| grammar(graph, it, &steps));
    let hidden = flow.hidden.iter().map(|&it| steps.index(it));
    let (terminals, steps) = (graph.terminal_ids().map(|id| terminal(graph, id)), steps.all());
    quote! {
        __t::Invocation {
            grammars: &[#(#grammars),*],
            terminals: &[#(#terminals),*],
            kinds: #kinds,
            hidden: &[#(#hidden),*],
            steps: &[#(__t::Step::#steps),*],
        }
    }
}

fn terminal(graph: &Graph, id: TerminalId) -> TokenStream {
    let terminal = &graph[id];
    let test = match (&terminal.test, terminal.variant().map(|it| it.unraw().to_string())) {
        (Test::Spelling(_) | Test::Mistaken, _) => None,
        (Test::Joined(parts), _) => Some(terminals(parts)).map(|parts| quote!(Joined(#parts))),
        (_, Some(name)) if terminal.is_whole_variant() => Some(quote!(Variant(#name))),
        (_, Some(name)) => Some(quote!(PartOf(#name))),
        (_, None) => Some(quote!(Pattern)),
    };
    let unspelt = |all: &[TerminalId]| {
        let mut others = all.to_vec();
        others.retain(|it| {
            *it != id && !graph[*it].is_spelt && !graph.overlaps.by_mode.contains(&[id, *it])
        });
        others
    };
    (Record::default().field("test", test.is_some(), quote!(__t::Test::#test)))
        .text("written", &terminal.written)
        .field("is_spelt", !terminal.is_spelt, false)
        .option("label", terminal.label.as_ref())
        .terminals("wider", &unspelt(graph.overlaps.covering(id)))
        .terminals("overlaps", &unspelt(graph.overlaps.of(id)))
        .finish("Terminal", "TERMINAL")
}

fn grammar(graph: &Graph, grammar: &Grammar, steps: &Steps) -> TokenStream {
    let markdown = if grammar.is_helper { String::new() } else { markdown::table(graph, grammar) };
    let Entry { operand, operator } = steps.flow.entries[grammar.id.0];
    let (label, operand, operator) =
        (option(grammar.label.as_ref()), steps.index(operand), steps.index(operator));
    let levels = indices(grammar).map(|index| level(graph, grammar, index, steps));
    let clashes = &grammar.clashes;
    let yields = steps.yields(grammar.juxtaposed_yields);
    let strict =
        clashes.iter().flat_map(|it| &it.strict).copied().chain(grammar.declining_classes());
    let declining = grammar.declining_classes();
    let end = option(grammar.end.as_ref().map(steps::end_if));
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
            declining: &[#(#declining),*],
            end: #end,
        }
    }
}

fn level(graph: &Graph, grammar: &Grammar, index: Option<usize>, steps: &Steps) -> TokenStream {
    let level = index.map(|index| &grammar.levels[index]);
    let associativity = level.and_then(|level| match level.associativity? {
        Modifier::Left => Some(quote!(__t::Associativity::Left)),
        Modifier::Right => Some(quote!(__t::Associativity::Right)),
        Modifier::None => Some(quote!(__t::Associativity::None)),
        Modifier::Dynamic | Modifier::Strict | Modifier::Declining => None,
    });
    let rules =
        graph.shown_rules(grammar, index).map(|it| rule(graph, it, steps)).collect::<Vec<_>>();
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

fn rule(graph: &Graph, rule: &Rule, steps: &Steps) -> TokenStream {
    let (range, fixity) = (steps.flow.of_rule(rule.id), namesake(rule.fixity));
    let (start, end) = (steps.index(range.start), steps.index(range.end));
    (Record::default().text("docs", &text_of(&rule.docs)))
        .field("fixity", rule.fixity != Fixity::Atom, quote!(__t::Fixity::#fixity))
        .flag("is_strict", is_strict(graph, rule))
        .field("steps", true, quote!(#start..#end))
        .finish("Rule", "RULE")
}
