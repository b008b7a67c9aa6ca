//! Runs the macros, and reports what they would have the compiler say.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::spanned::Spanned;
use syn::{Attribute, Data, DeriveInput, LitStr};

use super::cfg::{self, Conditional, Configuration};
use super::error::{Remark, Report};
use super::find::{Derive, Invocation};
use super::source::{Source, each_list};
use crate::ast::{Entry, Input};
use crate::code::{is_punct, is_word, text};
use crate::describe::Description;
use crate::errors::Errors;
use crate::graph::Graph;
use crate::parse::{self, Conditions};
use crate::passes::Merging;
use crate::{plan, resolve};

/// What a macro gives in one configuration.
pub struct Expansion {
    /// When that is the configuration, unless it always is.
    pub condition: Option<String>,
    pub tokens: TokenStream,
    pub rules: Vec<Written>,
}

/// A rule, as it stands in the source.
pub struct Written {
    /// The name of its level or its helper.
    pub owner: String,
    pub parts: Vec<TokenTree>,
    pub action: Vec<TokenTree>,
}

pub fn of_grammar(source: &Source, invocation: &Invocation, report: &mut Report) -> Vec<Expansion> {
    let (tokens, conditions) = input(invocation);
    let advice = "test the others in a guard, as in `\"+\" if(cfg!(feature = \"name\"))`";
    let all = Configuration::all(&conditions, &invocation.switches, advice);
    let mut reporter = Reporter { source, report, whole: invocation.whole, condition: None };
    let all = all.map_err(|it| reporter.mistakes(it.into_compile_error())).unwrap_or_default();
    let expand = |configuration: Configuration| {
        reporter.condition = configuration.condition();
        let held = conditions.iter().filter(|it| configuration.holds(it)).map(text);
        let mut errors = Errors::default();
        let mut conditions = Conditions::Answered(held.collect());
        let input = parse::parse(tokens.clone(), &mut conditions, &mut errors);
        let rules = rules(&input);
        let graph = graph(input, errors).map_err(|it| reporter.mistakes(it)).ok()?;
        let tokens = crate::parser(&graph, Merging::Never);
        reporter.warnings(&tokens);
        Some(Expansion { condition: configuration.condition(), tokens, rules })
    };
    all.into_iter().filter_map(expand).collect()
}

/// Adds the grammars, in the configuration where every option is set.
pub fn describe(
    source: &Source,
    invocation: &Invocation,
    description: &mut Description,
    report: &mut Report,
) {
    let (tokens, conditions) = input(invocation);
    let held = conditions.iter().filter(|it| cfg::holds_with_all_set(it)).map(text);
    let mut errors = Errors::default();
    let input = parse::parse(tokens, &mut Conditions::Answered(held.collect()), &mut errors);
    let mut reporter = Reporter { source, report, whole: invocation.whole, condition: None };
    match graph(input, errors) {
        Ok(graph) => description.add(&graph),
        Err(errors) => _ = reporter.mistakes(errors),
    }
}

/// The graph, or the macro's `compile_error!`s.
fn graph(input: Input, mut errors: Errors) -> Result<Graph, TokenStream> {
    let graph = resolve::resolve(input, &mut errors).map(|model| plan::plan(model, &mut errors));
    let errors = errors.into_tokens();
    graph.filter(|_| errors.is_empty()).ok_or(errors)
}

/// What the procedural macro would get, and the conditions in it.
fn input(Invocation { tokens, runtime, .. }: &Invocation) -> (TokenStream, Vec<TokenStream>) {
    let runtime = Ident::new(runtime, Span::call_site());
    let (tokens, mut conditions) = (quote!([::#runtime] #tokens), Conditions::new());
    parse::parse(tokens.clone(), &mut conditions, &mut Errors::default());
    match conditions {
        Conditions::Gathered(all) => (tokens, all.into_values().collect()),
        Conditions::Answered(_) => (tokens, Vec::new()),
    }
}

fn rules(input: &Input) -> Vec<Written> {
    let mut all = Vec::new();
    for grammar in &input.grammars {
        for block in &grammar.body.blocks {
            let owner = if grammar.is_helper { &grammar.name } else { &block.name };
            all.extend(block.entries.iter().filter_map(|entry| match entry {
                Entry::Rule(rule) if !rule.is_implied => Some(Written {
                    owner: owner.to_string(),
                    parts: Vec::from_iter(rule.written.clone()),
                    action: Vec::from_iter(rule.action.clone()),
                }),
                _ => None,
            }));
        }
    }
    all
}

pub fn of_derive(source: &Source, derive: &Derive, report: &mut Report) -> Vec<Expansion> {
    let mut conditions = Vec::new();
    configured(derive, &mut |condition| {
        conditions.push(condition.clone());
        true
    });
    let advice = "keep more variants in every configuration, or declare the spellings in the grammar's `tokens { … }`";
    let all = Configuration::all(&conditions, &derive.switches, advice);
    let mut reporter = Reporter { source, report, whole: derive.item.span(), condition: None };
    let all = all.map_err(|it| reporter.mistakes(it.into_compile_error())).unwrap_or_default();
    let expand = |configuration: Configuration| {
        reporter.condition = configuration.condition();
        let item = configured(derive, &mut |it| configuration.holds(it));
        let tokens = crate::derive::expand(item.into_token_stream());
        let tokens = tokens.unwrap_or_else(syn::Error::into_compile_error);
        let is_sound = reporter.mistakes(tokens.clone()) == 0;
        is_sound.then(|| Expansion {
            condition: configuration.condition(),
            tokens,
            rules: Vec::new(),
        })
    };
    all.into_iter().filter_map(expand).collect()
}

/// The attributes that `#[derive(Token)]` reads, of which all but `regex` are its own.
const READ: [&str; 4] = ["token", "label", "pratt", "regex"];

/// The item as the compiler would hand it to the derive.
fn configured(derive: &Derive, holds: &mut dyn FnMut(&TokenStream) -> bool) -> DeriveInput {
    let mut item = derive.item.clone();
    item.attrs = settled(&item.attrs, holds);
    if let Data::Enum(data) = &mut item.data {
        let variants = std::mem::take(&mut data.variants).into_iter();
        data.variants.extend(variants.filter_map(|mut variant| {
            let exists = cfg::switches(&variant.attrs).iter().all(&mut *holds);
            variant.attrs = settled(&variant.attrs, holds);
            exists.then_some(variant)
        }));
    }
    item
}

fn settled(all: &[Attribute], holds: &mut dyn FnMut(&TokenStream) -> bool) -> Vec<Attribute> {
    let mut kept = Vec::new();
    for attribute in all {
        for Conditional { conditions, meta } in Conditional::all(std::slice::from_ref(attribute)) {
            if READ.iter().any(|it| meta.path().is_ident(it)) && conditions.iter().all(&mut *holds)
            {
                kept.push(Attribute { meta, ..attribute.clone() });
            }
        }
    }
    kept
}

struct Reporter<'a> {
    source: &'a Source,
    report: &'a mut Report,
    /// The place of what has none of its own.
    whole: Span,
    condition: Option<String>,
}

impl Reporter<'_> {
    /// Reports each `compile_error!` among the tokens, and counts them.
    fn mistakes(&mut self, tokens: TokenStream) -> usize {
        let mut count = 0;
        each_list(tokens, &mut |trees| {
            for window in trees.windows(3) {
                if let [name, bang, TokenTree::Group(message)] = window
                    && is_word(name, "compile_error")
                    && is_punct(bang, '!')
                    && let Ok(message) = syn::parse2::<LitStr>(message.stream())
                {
                    self.report.mistake(self.remark(window, &message));
                    count += 1;
                }
            }
        });
        count
    }

    /// Each is a constant of its own, which uses a deprecated one.
    fn warnings(&mut self, tokens: &TokenStream) {
        let trees = Vec::from_iter(tokens.clone());
        for item in trees.split_inclusive(|it| is_punct(it, ';')) {
            let [.., TokenTree::Group(block), _] = item else { continue };
            let inside = Vec::from_iter(block.stream());
            let [_, TokenTree::Group(attribute), _, name, ..] = &inside[..] else { continue };
            let Ok(syn::Meta::List(attribute)) = syn::parse2(attribute.stream()) else { continue };
            if attribute.path.is_ident("deprecated")
                && let Some(note) = attribute.tokens.into_iter().last()
                && let Ok(note) = syn::parse2::<LitStr>(note.into())
                && !allows_deprecated(&item[..item.len() - 2])
            {
                self.report.warning(self.remark(std::slice::from_ref(name), &note));
            }
        }
    }

    fn remark(&self, trees: &[TokenTree], message: &LitStr) -> Remark {
        let place = self.source.extent(trees).filter(|it| it.start <= it.end);
        let remark = Remark::at(place.unwrap_or(self.whole.byte_range()), message.value());
        Remark { note: self.condition.as_ref().map(|it| format!("with `cfg({it})`")), ..remark }
    }
}

fn allows_deprecated(attributes: &[TokenTree]) -> bool {
    let has = |tree: &TokenTree, words: [&str; 2]| {
        crate::code::contains(tree.clone().into(), &|it| words.iter().any(|word| is_word(it, word)))
    };
    attributes.iter().any(|it| has(it, ["allow", "expect"]) && has(it, ["deprecated", "warnings"]))
}
