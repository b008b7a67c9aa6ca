//! Keeps a fragment of the user's own macro, such as an `$e:expr`, in one piece.
//!
//! It arrives as an invisible group, which the compiler ignores in a procedural macro's output:
//! `a * $e` would become `a * 1 + 1`. So it gets parentheses where a neighbour could take a part
//! of it. Nothing says which kind of fragment a group is, and paths, blocks and items cannot have
//! parentheses, so these are told by their tokens.

use proc_macro2::{Delimiter, Group, Spacing, Span, TokenStream, TokenTree};
use syn::Type;

use super::extent::{self, End, is_path};
use crate::code::{flatten, is_group, is_punct, is_word, starts_with};

pub fn protect(tokens: TokenStream) -> TokenStream {
    let trees: Vec<_> = tokens.into_iter().collect();
    let protect_one = |(index, tree): (usize, &TokenTree)| {
        let TokenTree::Group(group) = tree else { return tree.clone() };
        let (mut delimiter, mut span, inside) =
            (group.delimiter(), group.span(), protect(group.stream()));
        if delimiter == Delimiter::None
            && needs_parentheses(&trees[..index], &flatten(inside.clone()), &trees[index + 1..])
        {
            // No lint blames the user for parentheses that a macro made.
            (delimiter, span) = (Delimiter::Parenthesis, Span::call_site().located_at(span));
        }
        let mut group = Group::new(delimiter, inside);
        group.set_span(span);
        group.into()
    };
    trees.iter().enumerate().map(protect_one).collect()
}

/// The type inside any fragments and parentheses.
pub fn ungrouped(ty: &Type) -> &Type {
    match ty {
        Type::Group(it) => ungrouped(&it.elem),
        Type::Paren(it) => ungrouped(&it.elem),
        _ => ty,
    }
}

fn needs_parentheses(before: &[TokenTree], inside: &[TokenTree], after: &[TokenTree]) -> bool {
    let has_member = starts_with(after, ".") && !starts_with(after, "..");
    if is_path(inside) {
        // Or the `<` would open its arguments.
        return starts_with(after, "<") && before.last().is_some_and(|it| is_word(it, "as"));
    }
    match inside {
        [] | [_] => return false,
        [tick, _] if is_punct(tick, '\'') => return false,
        // The end of a range pattern cannot have them.
        [minus, TokenTree::Literal(_)] if is_punct(minus, '-') => return has_member,
        _ if is_declaration(inside) => return false,
        _ => {}
    }
    let statement = extent::expression(inside, true);
    if statement.end == End::Block {
        return statement.length < inside.len();
    }
    let is_open = !inside.last().is_some_and(|it| is_group(it, Delimiter::Brace));
    // `name! { … }` can be a statement or an item.
    let is_macro = matches!(inside, [path @ .., bang, _] if is_punct(bang, '!') && is_path(path));
    (is_open || !is_macro) && (takes_next(before) || takes_last(after))
}

/// Whether the trees are an item, a `let` or a visibility.
fn is_declaration(trees: &[TokenTree]) -> bool {
    const KEYWORDS: [&str; 9] =
        ["let", "pub", "use", "mod", "struct", "enum", "union", "trait", "macro_rules"];
    let [first, .., last] = trees else { return false };
    let has_body = is_group(last, Delimiter::Brace);
    let is_keyword = |tree| ["fn", "impl", "extern"].iter().any(|it| is_word(tree, it));
    is_punct(first, '#')
        || is_punct(last, ';')
        || KEYWORDS.iter().any(|it| is_word(first, it)) && !matches!(trees[1], TokenTree::Punct(_))
        || has_body && trees.iter().take(3).any(is_keyword)
}

/// Whether these trees end in something that could take the first part of what follows.
fn takes_next(before: &[TokenTree]) -> bool {
    match before {
        [.., TokenTree::Ident(word)] => word == "mut" || word == "const",
        [.., TokenTree::Punct(first), TokenTree::Punct(last)]
            if first.spacing() == Spacing::Joint && "=>".contains(last.as_char()) =>
        {
            (first.as_char(), last.as_char()) != ('=', '>')
        }
        [.., TokenTree::Punct(punct)] => !",;:=".contains(punct.as_char()),
        _ => false,
    }
}

/// Whether these trees start with something that could take the last part of what precedes.
fn takes_last(after: &[TokenTree]) -> bool {
    match after.first() {
        Some(TokenTree::Ident(word)) => word == "as" || word == "else",
        Some(TokenTree::Punct(punct)) => {
            !",;:".contains(punct.as_char()) && !starts_with(after, "=>")
        }
        Some(tree @ TokenTree::Group(_)) => {
            !is_group(tree, Delimiter::None) || extent::is_block(tree)
        }
        Some(TokenTree::Literal(_)) | None => false,
    }
}
