//! The constants that recovery reads.

use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};

use super::tokens;
use super::types::Target;
use crate::graph::{Bracket, TerminalId, When};
use crate::guide::{Guide, GuideNode as Node, Place, Role};
use crate::names::namesake;
use crate::spelt;

fn numbers(all: &[usize]) -> TokenStream {
    let all = all.iter().copied().map(Literal::usize_unsuffixed);
    quote!(#(#all),*)
}

fn holds(target: Target, when: &When) -> TokenStream {
    match when.settled() {
        Some(answer) => quote!(#answer),
        None => spelt::holds(target.graph, &tokens::kinds(target), when),
    }
}

fn part(target: Target, Role { opens, closes, otherwise }: &Role) -> TokenStream {
    let otherwise = namesake(otherwise);
    if opens.settled() == Some(false) && closes.settled() == Some(false) {
        return quote!(__rt::Part::#otherwise);
    }
    let (opens, closes) = (holds(target, opens), holds(target, closes));
    quote!(__rt::Part::#otherwise.unless_bracket(#opens, #closes))
}

/// A constant expression for the runtime's `SetFacts`, of a set for which `id` is assumed.
fn set_facts(target: Target, id: Option<TerminalId>) -> TokenStream {
    let Some(id) = id else {
        return quote!(__rt::SetFacts::new(__rt::Symbol::End, "", false, false));
    };
    let (graph, terminal) = (target.graph, &target.graph[id]);
    let symbol = tokens::symbol(target, &graph.symbol(id));
    let text = spelt::text(graph, &tokens::kinds(target), id);
    let sides = match terminal.bracket() {
        Some((side, _)) => {
            [Bracket::Opener, Bracket::Closer].map(|it| (it == side).to_token_stream())
        }
        None if terminal.is_spelt => [quote!(false), quote!(false)],
        None => [quote!(__rt::is_opener(#text)), quote!(__rt::is_closer(#text))],
    };
    quote!(__rt::SetFacts::new(#symbol, #text, #(#sides),*))
}

pub fn guide(target: Target, guide: &Guide) -> TokenStream {
    let Guide { has_stops, has_attach, may_hide_tokens, may_hide_closers, reports_causes, .. } =
        guide;
    let [misfit, openers, closers, operators, known] =
        [guide.misfit, guide.openers, guide.closers, guide.operators, guide.known]
            .map(Literal::usize_unsuffixed);
    let nodes = guide.nodes.iter().map(|it| node(target, it));
    let firsts = guide.firsts.iter().copied().map(Literal::u32_unsuffixed);
    let sets = guide.assumed.iter().map(|it| set_facts(target, *it));
    let [handovers, peeks] = [guide.handovers, guide.peeks].map(|set| {
        set.map(Literal::usize_unsuffixed).map_or(quote!(__rt::None), |it| quote!(__rt::Some(#it)))
    });
    quote!(&__rt::Guide {
        firsts: &[#(#firsts),*], sets: &[#(#sets),*], handovers: #handovers, peeks: #peeks,
        nodes: &[#(__rt::Node::#nodes),*], misfit: #misfit, openers: #openers, closers: #closers,
        operators: #operators, known: #known, has_stops: #has_stops, has_attach: #has_attach,
        may_hide_tokens: #may_hide_tokens, may_hide_closers: #may_hide_closers,
        reports_causes: #reports_causes,
    })
}

fn node(target: Target, node: &Node) -> TokenStream {
    let (name, fields) = match *node {
        Node::End | Node::Anything => return namesake(node).into_token_stream(),
        Node::Action(next) => (quote!(Action), numbers(&[next])),
        Node::Gap(next) => (quote!(Gap), numbers(&[next])),
        Node::Attach(start) => (quote!(Attach), numbers(&[start])),
        Node::Operand(start, next) => (quote!(Operand), numbers(&[start, next])),
        Node::Token(set, ref role, next) => {
            let (set, part, next) = (numbers(&[set]), part(target, role), numbers(&[next]));
            (quote!(Token), quote!(#set, #part, #next))
        }
        Node::Either(ref ways) => {
            let ways = numbers(ways);
            (quote!(Either), quote!(&[#ways]))
        }
        Node::Rules(ref rules, otherwise) => {
            let (rules, otherwise) = (numbers(rules), numbers(&[otherwise]));
            (quote!(Rules), quote!(&[#rules], #otherwise))
        }
    };
    quote!(#name(#fields))
}

pub fn place(target: Target, place: &Place) -> TokenStream {
    let (Place { classes, can_end, is_outermost, .. }, closes) =
        (place, holds(target, &place.closes));
    let (states, lack) = (numbers(&place.states), namesake(place.lack));
    let [optional, required] =
        place.expected.each_ref().map(|all| all.iter().map(|it| tokens::symbol(target, it)));
    let leads = place.leads.iter().map(|&(state, way)| numbers(&[state, way]));
    quote!(&__rt::Place {
        states: &[#states], classes: #classes, can_end: #can_end, lack: __rt::Lack::#lack,
        expected: [&[#(#optional),*], &[#(#required),*]], closes: #closes, leads: &[#((#leads)),*],
        is_outermost: #is_outermost,
    })
}
