//! Takes a pattern apart. Whatever is not understood here is kept as it is, for the compiler to judge.

use std::ops::Range;

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::quote;
use syn::{Lit, Token};

use crate::ast::Name;
use crate::code::{
    flatten, is_camel_case, is_capitalised, is_punct, is_word, refill, starts_with, text,
};
use crate::model::{Fields, Pattern, Shape};
use crate::rust;

/// The pattern with `_` for each binding, which is added to `names`.
pub fn read(trees: &[TokenTree], names: &mut Vec<Name>) -> Pattern {
    let cases: Vec<_> = rust::split(trees, '|').filter(|it| !it.is_empty()).collect();
    let [trees] = cases[..] else {
        // Every alternative binds the same names.
        let first = cases.first().map(|it| read(it, names));
        let others = cases.iter().skip(1).map(|it| read(it, &mut Vec::new()));
        let cases: Vec<_> = first.into_iter().chain(others).collect();
        return Pattern { tokens: quote!(#(#cases)|*), shape: Shape::Or(cases) };
    };
    if let Some((name, rest)) = binding(trees) {
        // An error about the whole pattern is then the same with and without its names.
        let any = Ident::new("_", name.ident.span());
        names.push(name);
        return match rest {
            [_, inner @ ..] => read(inner, names),
            [] => Pattern { tokens: quote!(#any), shape: Shape::Any },
        };
    }
    match trees {
        [first, rest @ ..] if is_punct(first, '&') => {
            let (before, rest) = rest.split_at(usize::from(is_first(rest, "mut")));
            let inner = read(rest, names);
            Pattern { tokens: quote!(&#(#before)* #inner), shape: Shape::Other }
        }
        [path @ .., TokenTree::Group(group)] if path.is_empty() || rust::is_path(path) => {
            let (fields, inside) = fields(group, names);
            let mut rebuilt = refill(group, inside);
            if path.is_empty() {
                // `n @ (1 | 2)` needs its parentheses. No lint may blame them here, where it does not.
                rebuilt.set_span(Span::call_site().located_at(group.span()));
            }
            Pattern { tokens: quote!(#(#path)* #rebuilt), shape: variant(path, fields) }
        }
        _ => Pattern { tokens: quote!(#(#trees)*), shape: leaf(trees) },
    }
}

/// The pattern as messages show it, whichever fields it binds.
pub fn nameless(trees: &[TokenTree]) -> Vec<TokenTree> {
    let pattern = read(trees, &mut Vec::new());
    let mut trees = flatten(pattern.tokens.clone());
    if let Some(TokenTree::Group(fields)) = trees.last()
        && fields.delimiter() == Delimiter::Brace
        && pattern.is_whole_variant()
    {
        let fields = refill(fields, quote!(..));
        trees.pop();
        trees.push(fields);
    }
    trees
}

/// Equal for patterns that plainly match the same values: `Name { text, .. }` and `Name { .. }`,
/// `Num(16)` and `Num(0x10)`, or `Tok::Plus` and `Alias::Plus`.
pub fn identity(pattern: &Pattern) -> String {
    let join = |parts: Vec<String>| parts.join(", ");
    match &pattern.shape {
        Shape::Variant { path, name, fields } => {
            // Both paths are of one type, or the compiler refuses them. But two modules may each have a
            // constant of one name, and so may two types.
            let owner = path.rsplit(": :").nth(1).map(str::trim);
            let is_variant = is_camel_case(&name.to_string()) && owner.is_some_and(is_camel_case);
            let path = if is_variant { format!("_::{name}") } else { path.clone() };
            match fields {
                Fields::None => path,
                _ if pattern.is_whole_variant() => format!("{path}(..)"),
                Fields::Unnamed(all) => {
                    format!("{path}({})", join(all.iter().map(identity).collect()))
                }
                Fields::Named(all) => {
                    let tested = all.iter().filter(|(_, field)| !field.is_any());
                    let mut tested: Vec<_> = tested
                        .map(|(name, field)| format!("{name}: {}", identity(field)))
                        .collect();
                    tested.sort();
                    format!("{path}{{{}}}", join(tested))
                }
            }
        }
        Shape::Points(points) => format!("'{points:?}'"),
        Shape::Literal => match syn::parse2(pattern.tokens.clone()) {
            Ok(Lit::Int(number)) => number.base10_digits().to_owned(),
            Ok(Lit::Str(string)) => format!("{:?}", string.value()),
            _ => text(pattern),
        },
        Shape::Any | Shape::Rest | Shape::Macro { .. } | Shape::Or(_) | Shape::Other => {
            text(pattern)
        }
    }
}

/// The name that the trees start with, and what follows it: nothing, or an `@` and a pattern.
fn binding(trees: &[TokenTree]) -> Option<(Name, &[TokenTree])> {
    let trees = &trees[usize::from(is_first(trees, "ref"))..];
    let mutability = is_first(trees, "mut").then(|| Token![mut](trees[0].span()));
    let [TokenTree::Ident(ident), rest @ ..] = &trees[usize::from(mutability.is_some())..] else {
        return None;
    };
    let is_name = !is_capitalised(ident) && !["_", "true", "false"].iter().any(|it| ident == it);
    (is_name && rest.first().is_none_or(|it| is_punct(it, '@')))
        .then(|| (Name { mutability, ident: ident.clone() }, rest))
}

fn is_first(trees: &[TokenTree], word: &str) -> bool {
    trees.first().is_some_and(|it| is_word(it, word))
}

/// Also gives the group's new contents.
fn fields(group: &Group, names: &mut Vec<Name>) -> (Fields, TokenStream) {
    let trees = flatten(group.stream());
    let comma = trees.last().filter(|it| is_punct(it, ','));
    let fields = rust::split(&trees, ',').filter(|it| !it.is_empty());
    if group.delimiter() != Delimiter::Brace {
        let all: Vec<_> = fields.map(|it| read(it, names)).collect();
        let tokens = quote!(#(#all),* #comma);
        return (Fields::Unnamed(all), tokens);
    }
    let (mut all, mut tokens) = (Vec::new(), Vec::new());
    for field in fields {
        let count = field.chunks_exact(2).take_while(|it| is_punct(&it[0], '#')).count();
        let (attributes, rest) = field.split_at(2 * count);
        let (member, pattern) = match rest {
            [member, colon, pattern @ ..] if is_punct(colon, ':') => (member, read(pattern, names)),
            // `Name { text }` cannot become `Name { _ }`.
            [.., member @ TokenTree::Ident(_)] => (member, read(rest, names)),
            _ => {
                tokens.push(quote!(#(#field)*));
                continue;
            }
        };
        tokens.push(quote!(#(#attributes)* #member: #pattern));
        all.push((member.to_string(), pattern));
    }
    (Fields::Named(all), quote!(#(#tokens),*))
}

fn variant(path: &[TokenTree], fields: Fields) -> Shape {
    match last_name(path) {
        Some(name) => Shape::Variant { path: text(quote!(#(#path)*)), name, fields },
        None => Shape::Other,
    }
}

/// Of a path that may end in generic arguments.
fn last_name(path: &[TokenTree]) -> Option<Ident> {
    let (mut name, mut index) = (None, 0);
    while let Some(tree) = path.get(index) {
        if let TokenTree::Ident(it) = tree {
            name = Some(it.clone());
        }
        index += rust::angles(&path[index..]);
    }
    name
}

fn leaf(trees: &[TokenTree]) -> Shape {
    if let Some(points) = code_points(trees) {
        return Shape::Points(points);
    }
    match trees {
        [only] if is_word(only, "_") => Shape::Any,
        [_, _] if starts_with(trees, "..") => Shape::Rest,
        [TokenTree::Literal(_)] => Shape::Literal,
        [only] if is_word(only, "true") || is_word(only, "false") => Shape::Literal,
        [minus, TokenTree::Literal(_)] if is_punct(minus, '-') => Shape::Literal,
        [path @ .., bang, TokenTree::Group(it)] if is_punct(bang, '!') => {
            Shape::Macro { path: text(quote!(#(#path)*)), arguments: text(it.stream()) }
        }
        _ if rust::is_path(trees) => variant(trees, Fields::None),
        _ => Shape::Other,
    }
}

/// What a character, a byte or a range of them matches.
fn code_points(trees: &[TokenTree]) -> Option<Range<u32>> {
    let value = |tree| match literal(tree)? {
        Lit::Char(it) => Some(u32::from(it.value())),
        Lit::Byte(it) => Some(u32::from(it.value())),
        _ => None,
    };
    match trees {
        [only] => value(only).map(|point| point..point + 1),
        [start, limits @ .., end] if starts_with(limits, "..") && limits.len() <= 3 => {
            Some(value(start)?..value(end)? + u32::from(limits.len() == 3))
        }
        _ => None,
    }
}

fn literal(tree: &TokenTree) -> Option<Lit> {
    if let TokenTree::Literal(it) = tree { Some(Lit::new(it.clone())) } else { None }
}

/// The arguments of a pattern that is a macro, such as `T![+]`.
fn macro_arguments(trees: &[TokenTree]) -> Option<Vec<TokenTree>> {
    let [.., bang, TokenTree::Group(arguments)] = trees else { return None };
    is_punct(bang, '!').then(|| flatten(arguments.stream()))
}

/// The text that a literal matches, or that a macro such as `T![+]` or `T!['(']` stands for.
pub fn literal_text(trees: &[TokenTree]) -> Option<String> {
    let arguments = macro_arguments(trees);
    if let [only] = arguments.as_deref().unwrap_or(trees)
        && let Some(literal) = literal(only)
    {
        return match literal {
            Lit::Char(it) => Some(it.value().to_string()),
            Lit::Byte(it) => Some(char::from(it.value()).to_string()),
            Lit::Str(it) => Some(it.value()),
            _ => None,
        };
    }
    let sign = |tree: &_| if let TokenTree::Punct(it) = tree { Some(it.as_char()) } else { None };
    arguments.filter(|it| !it.is_empty())?.iter().map(sign).collect()
}

/// The word in `T![as]`. It names the token in messages, but `T![ident]` shows that it is no spelling.
pub fn macro_word(trees: &[TokenTree]) -> Option<String> {
    if let [TokenTree::Ident(word)] = &macro_arguments(trees)?[..] {
        Some(word.to_string())
    } else {
        None
    }
}

/// The name of a variant that is written without its type.
pub fn bare_variant(trees: &[TokenTree]) -> Option<&Ident> {
    match trees {
        [TokenTree::Ident(name)] if is_capitalised(name) => Some(name),
        [TokenTree::Ident(name), TokenTree::Group(_)] => Some(name),
        _ => None,
    }
}
