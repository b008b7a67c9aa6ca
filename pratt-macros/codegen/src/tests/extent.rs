//! An action ends where syn's full parser says that it does.

use std::path::{Path, PathBuf};
use std::{env, fs};

use proc_macro2::{TokenStream, TokenTree};
use quote::quote;
use syn::parse::{ParseStream, Parser};

use crate::code::is_punct;
use crate::rust;

/// `PRATT_SOURCES=folder cargo test -p pratt-codegen extent` reads other code than this crate's.
#[test]
fn an_action_can_be_any_expression_of_real_code() {
    let mut tally = Tally::default();
    for_each_source(|tokens| check_all(tokens, &mut tally));
    assert!(tally.wrong.is_empty() && tally.right > 500, "{tally:#?}");
}

pub fn for_each_source(mut visit: impl FnMut(TokenStream)) {
    let own = Path::new(env!("CARGO_MANIFEST_DIR")).join("src/parse");
    let mut paths = vec![env::var_os("PRATT_SOURCES").map_or(own, PathBuf::from)];
    while let Some(path) = paths.pop() {
        if path.is_dir() {
            paths.extend(fs::read_dir(path).unwrap().map(|entry| entry.unwrap().path()));
        } else if path.extension().is_some_and(|it| it == "rs") {
            visit(fs::read_to_string(path).unwrap().parse().unwrap_or_default());
        }
    }
}

#[derive(Default, Debug)]
struct Tally {
    right: usize,
    wrong: Vec<String>,
}

/// Tries what stands between two semicolons, from its start and from each `=` or `=>`.
fn check_all(tokens: TokenStream, tally: &mut Tally) {
    let trees = Vec::from_iter(tokens);
    for piece in trees.split(|it| is_punct(it, ';')) {
        for (at, tree) in piece.iter().enumerate() {
            if let TokenTree::Group(group) = tree {
                check_all(group.stream(), tally);
            }
            if at == 0 || "=>".chars().any(|it| is_punct(&piece[at - 1], it)) {
                check(piece[at..].iter().take(200).cloned().collect(), tally);
            }
        }
    }
}

fn check(tokens: TokenStream, tally: &mut Tally) {
    let action = |input: ParseStream| {
        let action = syn::Expr::parse_with_earlier_boundary_rule(input)?;
        input.parse::<TokenStream>().map(|_| quote!(#action))
    };
    let Ok(action) = action.parse2(tokens) else { return };
    let rest = |input: ParseStream| rust::arm(input).and_then(|_| input.parse::<TokenStream>());
    if rest.parse2(quote!(#action, next => 0)).is_ok_and(|it| it.to_string() == ", next => 0") {
        tally.right += 1;
    } else {
        tally.wrong.push(action.to_string());
    }
}
