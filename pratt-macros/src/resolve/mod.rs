//! From the syntax tree to the model: looks up every name, and checks each rule on its own.

mod brackets;
mod levels;
mod names;
mod rules;
mod terminals;

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{Generics, Ident, Type, TypeParamBound, parse_quote};

use crate::code::Code;
use crate::errors::Errors;
use crate::model::{Grammar, GrammarId, Mark, Model, Recover, State};
use crate::{ast, derive};
use rules::Resolver;
use terminals::Terminals;

/// Restrictions are the bits of a `u32`.
const MAX_RESTRICTIONS: usize = 32;

/// Gives nothing if not even a stub can be emitted.
pub fn resolve(mut input: ast::Input, errors: &mut Errors) -> Option<Model> {
    let Shared { generics, state, token } = shared(&input, errors)?;
    drop_repeated(&mut input.grammars, |grammar| &grammar.name, errors);
    drop_repeated(&mut input.restrictions, |name| name, errors);
    if let Some(extra) = input.restrictions.get(MAX_RESTRICTIONS) {
        errors.at(extra, format!("an invocation has {MAX_RESTRICTIONS} restrictions at most; keep the others in the state"));
        input.skipped.extend(input.restrictions.drain(MAX_RESTRICTIONS..));
    }

    let mut terminals = Terminals::new(&token, input.tokens, &input.skipped, errors);
    let mut grammars: Vec<_> = input
        .grammars
        .iter()
        .enumerate()
        .map(|(id, it)| outline(GrammarId(id), it, errors))
        .collect();
    let mut all_rules = Vec::new();
    for (written, grammar) in input.grammars.into_iter().zip(&grammars) {
        let mut resolver = Resolver {
            grammars: &grammars,
            grammar,
            restrictions: &input.restrictions,
            skipped: &input.skipped,
            terminals: &mut terminals,
            errors,
            is_incomplete: false,
        };
        all_rules.push(resolver.blocks(written.body.blocks));
    }
    for (grammar, rules) in grammars.iter_mut().zip(all_rules) {
        grammar.rules = rules;
        levels::check_constants(&mut grammar.levels, errors);
    }

    let recover = input.recover.map(|recover| Recover {
        error: recover.error,
        report: Code::new(recover.report),
        boundaries: recover
            .boundaries
            .into_iter()
            .map(|it| terminals.resolve(it, errors).id)
            .collect(),
    });
    let model = Model {
        runtime: input.runtime,
        generics,
        state,
        token,
        error: input.error,
        restrictions: input.restrictions,
        recover,
        mark: input.mark.map(|mark| Mark { ty: mark.ty, value: Code::new(mark.value) }),
        terminals: terminals.finish(),
        grammars,
    };
    names::check(&model, &input.skipped, errors);
    Some(model)
}

/// What the first header declares for the whole invocation.
struct Shared {
    generics: Generics,
    state: Option<State>,
    token: Type,
}

fn shared(input: &ast::Input, errors: &mut Errors) -> Option<Shared> {
    let grammars = &input.grammars;
    let Some(first) = grammars.iter().find(|grammar| !grammar.is_helper) else {
        if errors.is_empty() {
            errors.at(quote!(), "expected a grammar: `grammar Name: Token -> Output { … }`");
        }
        return None;
    };
    let name = &first.name;
    let Some(token) = first.token.clone() else {
        if !input.skipped.iter().any(|word| word == "grammar") {
            errors.at(
                name,
                format!("the first grammar names the token type: `grammar {name}: Token -> …`"),
            );
        }
        return None;
    };
    let header = |grammar: &ast::Grammar| {
        let state = grammar
            .state
            .as_ref()
            .map(|State { name, mutability, ty }| quote!(#name: &#mutability #ty));
        let ast::Grammar { generics, token, .. } = grammar;
        [quote!(#generics), quote!(#state), quote!(#token), generics.where_clause.to_token_stream()]
    };
    let declared = header(first);
    for grammar in grammars {
        for (written, declared) in header(grammar).iter().zip(&declared) {
            if !written.is_empty() && written.to_string() != declared.to_string() {
                let message = format!(
                    "generics, state and token type are shared by the whole invocation; write them on `{name}` only"
                );
                errors.at(written, message);
            }
        }
    }
    let types = first.state.iter().map(|state| &state.ty).chain([&token]);
    let types = types.chain(grammars.iter().map(|grammar| &grammar.output));
    let types = types.chain(&input.error).chain(input.mark.iter().map(|mark| &mark.ty));
    let before = errors.count();
    let mut declared: Vec<_> =
        first.generics.lifetimes().map(|it| it.lifetime.ident.to_string()).collect();
    declared.extend(["static", "_"].map(str::to_owned));
    for lifetime in types.clone().flat_map(|ty| free_lifetimes(ty.to_token_stream())) {
        if !declared.contains(&lifetime.to_string()) {
            errors.at(
                &lifetime,
                format!("this lifetime is not declared; write `grammar {name}<'{lifetime}>`"),
            );
            declared.push(lifetime.to_string());
        }
    }
    for ty in types.filter(|ty| elides(ty.to_token_stream())) {
        errors.at(ty, format!("this type leaves out a lifetime or a parameter; declare one, as in `grammar {name}<'a>`, and write its name here"));
    }
    let (mut generics, mut state) = (first.generics.clone(), first.state.clone());
    if let Some(state) = &mut state {
        name_object_lifetime(&mut state.ty, &mut generics);
    }
    (errors.count() == before).then_some(Shared { generics, state, token })
}

/// A bare `dyn Trait` would mean one type behind a reference, and another in a bound.
fn name_object_lifetime(ty: &mut Type, generics: &mut Generics) {
    match ty {
        Type::Group(it) => name_object_lifetime(&mut it.elem, generics),
        Type::Paren(it) => name_object_lifetime(&mut it.elem, generics),
        Type::TraitObject(object) => {
            if !object.bounds.iter().any(|it| matches!(it, TypeParamBound::Lifetime(_))) {
                object.bounds.push(parse_quote!('__state));
                generics.params.insert(0, parse_quote!('__state));
            }
            *ty = parse_quote!((#object));
        }
        _ => {}
    }
}

/// The names of a type's lifetimes, up to any `for<…>`, which declares its own.
fn free_lifetimes(ty: TokenStream) -> Vec<Ident> {
    let trees: Vec<_> = ty.into_iter().take_while(|tree| tree.to_string() != "for").collect();
    let of_tree = |(index, tree): (usize, &TokenTree)| match (tree, trees.get(index + 1)) {
        (TokenTree::Punct(tick), Some(TokenTree::Ident(name))) if tick.as_char() == '\'' => {
            vec![name.clone()]
        }
        (TokenTree::Group(group), _) => free_lifetimes(group.stream()),
        _ => Vec::new(),
    };
    trees.iter().enumerate().flat_map(of_tree).collect()
}

/// Whether a type has a `_`, a `'_` or a `&` without a lifetime, except in a function's signature.
fn elides(ty: TokenStream) -> bool {
    let trees: Vec<_> = ty.into_iter().collect();
    for (index, tree) in trees.iter().enumerate() {
        let found = match (tree, trees.get(index + 1)) {
            (TokenTree::Ident(name), Some(TokenTree::Group(group)))
                if group.delimiter() == Delimiter::Parenthesis
                    && ["fn", "Fn", "FnMut", "FnOnce"].iter().any(|it| name == it) =>
            {
                return false;
            }
            (TokenTree::Ident(name), _) => name == "_",
            (TokenTree::Group(group), _) => {
                group.delimiter() != Delimiter::Brace && elides(group.stream())
            }
            (TokenTree::Punct(punct), Some(next)) => {
                punct.as_char() == '&' && !next.to_string().starts_with('\'')
            }
            _ => false,
        };
        if found {
            return true;
        }
    }
    false
}

fn drop_repeated<T>(items: &mut Vec<T>, name_of: fn(&T) -> &Ident, errors: &mut Errors) {
    let mut seen = Vec::new();
    items.retain(|item| {
        let name = name_of(item);
        let is_new = !seen.contains(name);
        if is_new {
            seen.push(name.clone());
        } else {
            errors.at(name, format!("`{name}` is declared twice; rename one"));
        }
        is_new
    });
}

/// A grammar without its rules, which need the levels of all grammars.
fn outline(id: GrammarId, written: &ast::Grammar, errors: &mut Errors) -> Grammar {
    let levels = levels::collect(&written.body.blocks, errors);
    let mut grammar = Grammar {
        id,
        docs: Vec::new(),
        lints: Vec::new(),
        visibility: written.visibility.clone(),
        is_helper: written.is_helper,
        name: written.name.clone(),
        label: (!written.is_helper).then(|| "an expression".to_owned()),
        output: written.output.clone(),
        levels,
        apart: Vec::new(),
        rules: Vec::new(),
        missing: written.body.missing.as_ref().map(Code::new),
        damaged: written.body.lost_block,
    };
    grammar.apart = levels::apart(&grammar, &written.body.apart, errors);
    for attribute in &written.attributes {
        match attribute.path().get_ident().map(Ident::to_string).as_deref() {
            Some("doc") => grammar.docs.push(attribute.clone()),
            Some("allow" | "warn" | "deny") => grammar.lints.push(attribute.clone()),
            Some("label") => match derive::label(attribute) {
                Ok(label) => grammar.label = Some(label),
                Err(error) => errors.push(error),
            },
            _ => errors.at(attribute, "a grammar takes doc comments, `#[label]`, `#[allow]`, `#[warn]` and `#[deny]`; put `#[cfg]` on the whole invocation"),
        }
    }
    let is_atom = |block: &ast::Block| block.fixity == ast::Fixity::Atom && !block.rules.is_empty();
    if !written.body.damaged && !written.body.blocks.iter().any(is_atom) {
        let name = &grammar.name;
        errors.at(name, if grammar.is_helper {
            format!("`{name}` has no rule; add one such as `Num(n) => n`")
        } else {
            format!("`{name}` has no atom, so no expression can end; add a block such as `atom {{ Num(n) => n }}`")
        });
    }
    grammar
}
