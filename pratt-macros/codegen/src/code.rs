//! Looks at tokens without parsing them.

use proc_macro2::{Delimiter, Group, Ident, Spacing, TokenStream, TokenTree};
use quote::ToTokens;
use syn::ext::IdentExt;

pub fn is_punct(tree: &TokenTree, wanted: char) -> bool {
    matches!(tree, TokenTree::Punct(punct) if punct.as_char() == wanted)
}

pub fn is_word(tree: &TokenTree, wanted: &str) -> bool {
    matches!(tree, TokenTree::Ident(word) if word == wanted)
}

pub fn is_group(tree: &TokenTree, wanted: Delimiter) -> bool {
    matches!(tree, TokenTree::Group(group) if group.delimiter() == wanted)
}

/// Whether the trees start with these signs, written without a space between them.
pub fn starts_with(trees: &[TokenTree], signs: &str) -> bool {
    let is_joint = |it: &_| matches!(it, TokenTree::Punct(it) if it.spacing() == Spacing::Joint);
    trees.len() >= signs.len()
        && signs.chars().zip(trees).all(|(sign, tree)| is_punct(tree, sign))
        && trees[..signs.len() - 1].iter().all(is_joint)
}

pub fn is_capitalised(ident: &Ident) -> bool {
    ident.unraw().to_string().starts_with(char::is_uppercase)
}

/// Whether any token, at any depth, satisfies `test`.
pub fn contains(tokens: TokenStream, test: &impl Fn(&TokenTree) -> bool) -> bool {
    tokens.into_iter().any(|tree| match &tree {
        TokenTree::Group(group) => contains(group.stream(), test),
        _ => test(&tree),
    })
}

/// The group with other contents, at the same place.
pub fn refill(group: &Group, contents: TokenStream) -> TokenTree {
    let mut refilled = Group::new(group.delimiter(), contents);
    refilled.set_span(group.span());
    refilled.into()
}

/// The same for equal tokens, however they are spaced.
pub fn text(tokens: impl ToTokens) -> String {
    let of_tree = |tree| match tree {
        TokenTree::Group(it) => format!("{:?}({})", it.delimiter(), text(it.stream())),
        tree => tree.to_string(),
    };
    flatten(tokens.into_token_stream()).into_iter().map(of_tree).collect::<Vec<_>>().join(" ")
}

/// Tokens as a person would space them, for messages.
pub fn show(tokens: impl ToTokens) -> String {
    let mut text = spaced(tokens.into_token_stream()).replace('\n', " ");
    for spaced in [" :: ", " ..= ", " ,", " @ ", " : [", " : (", " : \"", " : '", "] +", "] *"] {
        text = text.replace(spaced, &spaced.replace(' ', ""));
    }
    let (mut shown, mut last, mut angles) = (String::new(), "", 0);
    for word in text.split(' ') {
        let opens = word == "<" && last.rsplit(['@', ':']).next().is_some_and(is_camel_case);
        let closes = word.starts_with('>') && angles > 0;
        let is_glued = opens || closes || last == "&" || last == "<" && angles > 0;
        angles = angles + usize::from(opens) - usize::from(closes);
        shown += if is_glued || shown.is_empty() { "" } else { " " };
        shown += word;
        last = word;
    }
    shown
}

/// `to_string` would do, but it spaces `Num(n)` in one way inside the compiler and in another outside
/// it, and a generated file must give the macro's messages.
fn spaced(tokens: TokenStream) -> String {
    let (trees, mut text) = (flatten(tokens), String::new());
    for (index, tree) in trees.iter().enumerate() {
        text += if index == 0 || is_glued(&trees[..index], tree) { "" } else { " " };
        let TokenTree::Group(group) = tree else {
            text += &tree.to_string();
            continue;
        };
        let inside = spaced(group.stream());
        let group = match group.delimiter() {
            Delimiter::Parenthesis => format!("({inside})"),
            Delimiter::Bracket => format!("[{inside}]"),
            _ if inside.is_empty() => "{}".to_owned(),
            _ => format!("{{ {} }}", inside.replace(" : ", ": ")),
        };
        text += &group;
    }
    text
}

fn is_glued(before: &[TokenTree], next: &TokenTree) -> bool {
    use TokenTree::{Group, Ident, Punct};
    let is_among = |sign: &proc_macro2::Punct, signs: &str| signs.contains(sign.as_char());
    let is_joint = |sign: &proc_macro2::Punct| sign.spacing() == Spacing::Joint;
    match (before, next) {
        ([.., Punct(sign)], Punct(_)) => is_joint(sign),
        ([.., Punct(sign)], _) if is_among(sign, "'") => true,
        ([.., Ident(_)], Punct(sign)) if is_among(sign, "!") => !is_joint(sign),
        (_, Punct(sign)) => is_among(sign, ",;") || is_among(sign, ".") && !is_joint(sign),
        ([.., Ident(_), Punct(sign)], Group(_)) if is_among(sign, "!") => true,
        // A prefix operator.
        ([Punct(sign)], _) => is_among(sign, "-*!#"),
        ([.., Punct(other), Punct(sign)], _) => !is_joint(other) && is_among(sign, "-*!#."),
        ([.., Punct(sign)], _) => is_among(sign, ".#"),
        ([.., Ident(_)], Group(group)) => group.delimiter() == Delimiter::Parenthesis,
        _ => false,
    }
}

pub fn is_camel_case(word: &str) -> bool {
    word.starts_with(char::is_uppercase) && word.contains(char::is_lowercase)
}

/// The trees, with the contents of each invisible group in its place.
pub fn flatten(tokens: TokenStream) -> Vec<TokenTree> {
    let mut trees = Vec::new();
    for tree in tokens {
        match tree {
            TokenTree::Group(it) if it.delimiter() == Delimiter::None => {
                trees.extend(flatten(it.stream()));
            }
            tree => trees.push(tree),
        }
    }
    trees
}
