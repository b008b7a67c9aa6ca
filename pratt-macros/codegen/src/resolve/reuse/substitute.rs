//! Puts arguments in the place of a helper's parameters.

use proc_macro2::{TokenStream, TokenTree};
use quote::ToTokens;
use syn::parse::Parser;
use syn::{Ident, Type};

use super::walk::{each_part, each_target};
use crate::ast::{Argument, Entry, Grammar, Part, PartKind, Target, Terminal};
use crate::code::{is_punct, refill};
use crate::errors::Errors;
use crate::rust;

pub struct Binding {
    pub parameter: Ident,
    pub argument: Argument,
    /// What the parameter means in a type.
    pub ty: Type,
}

pub fn apply(bindings: &[Binding], helper: &mut Grammar, errors: &mut Errors) {
    let before = errors.count();
    let mut substitution = Substitution { bindings, errors };
    substitution.ty(&mut helper.output);
    for entry in helper.body.blocks.iter_mut().flat_map(|block| &mut block.entries) {
        each_target(entry, &mut |target| substitution.target(target));
        if let Entry::Rule(rule) = entry {
            each_part(&mut rule.parts, &mut |part| substitution.part(part));
        }
    }
    if errors.count() > before {
        for block in &mut helper.body.blocks {
            block.entries.clear();
        }
        helper.body.damaged = true;
    }
}

struct Substitution<'a> {
    bindings: &'a [Binding],
    errors: &'a mut Errors,
}

impl<'a> Substitution<'a> {
    fn binding(&self, name: &Ident) -> Option<&'a Binding> {
        self.bindings.iter().find(|it| it.parameter == *name)
    }

    fn find(&self, name: &Ident) -> Option<&'a Argument> {
        self.binding(name).map(|it| &it.argument)
    }

    fn target(&mut self, target: &mut Target) {
        for argument in &mut target.arguments {
            if let Some(given) =
                syn::parse2(argument.written.clone()).ok().and_then(|it| self.find(&it))
            {
                *argument = given.clone();
                continue;
            }
            if let Some(it) = &mut argument.operand {
                self.target(it);
            }
            if let Some(it) = &mut argument.tokens {
                self.choices(it);
            }
        }
        let Some(parameter) = target.path.first() else { return };
        let Some(argument) = self.find(parameter) else { return };
        match &argument.operand {
            Some(given) if given.path.len() + target.path.len() <= 3 => {
                target.path.splice(..1, given.path.iter().cloned());
            }
            _ => {
                let what = if target.path.len() > 1 {
                    "a grammar"
                } else {
                    "a grammar, a level or a helper"
                };
                let message = format!("`{parameter}` is used as an operand; pass {what} here");
                self.errors.at(&argument.written, message);
            }
        }
    }

    fn part(&mut self, part: &mut Part) {
        match &mut part.kind {
            PartKind::Token(token) => self.choices(&mut token.choices),
            PartKind::Group(group) => group.collection.iter_mut().for_each(|it| self.ty(it)),
            PartKind::Operand(_) | PartKind::Alternatives(_) | PartKind::Action { .. } => {}
        }
    }

    fn choices(&mut self, choices: &mut Vec<Terminal>) {
        for choice in std::mem::take(choices) {
            let name = syn::parse2::<Ident>(choice.to_token_stream()).ok();
            let Some((name, argument)) = name.as_ref().and_then(|it| Some((it, self.find(it)?)))
            else {
                choices.push(choice);
                continue;
            };
            match &argument.tokens {
                Some(given) => choices.extend(given.iter().cloned()),
                None => self.errors.at(&argument.written, format!("`{name}` is used as a token; pass one here, or write `name@{name}` in the helper")),
            }
        }
    }

    fn ty(&mut self, ty: &mut Type) {
        match rust::ty.parse2(self.in_type(ty.to_token_stream())) {
            Ok(substituted) => *ty = substituted,
            Err(error) => self.errors.push(error),
        }
    }

    fn in_type(&self, tokens: TokenStream) -> TokenStream {
        let trees: Vec<_> = tokens.into_iter().collect();
        let substitute = |(index, tree): (usize, &TokenTree)| match tree {
            // `path::Item` and `Item = T` are not the parameter.
            TokenTree::Ident(name)
                if !trees[..index].last().is_some_and(|it| is_punct(it, ':'))
                    && !trees.get(index + 1).is_some_and(|it| is_punct(it, '=')) =>
            {
                self.binding(name)
                    .map_or_else(|| name.to_token_stream(), |it| it.ty.to_token_stream())
            }
            TokenTree::Group(group) => refill(group, self.in_type(group.stream())).into(),
            tree => tree.to_token_stream(),
        };
        trees.iter().enumerate().map(substitute).collect()
    }
}
