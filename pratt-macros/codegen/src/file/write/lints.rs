//! The compiler keeps many lints out of a macro's expansion, but a file has to ask. Those that find
//! mistakes in an action, such as `unused_variables`, stay on.

use syn::{Expr, Item, Stmt, parse_quote};

pub fn allow(item: &mut Item) {
    match item {
        Item::Struct(it) => it.attrs.push(parse_quote! {
            #[allow(dead_code, unreachable_pub, clippy::pedantic, clippy::restriction)]
        }),
        Item::Impl(it) => it.attrs.push(parse_quote! {
            #[allow(unused_qualifications, clippy::all, clippy::pedantic, clippy::restriction)]
        }),
        Item::Const(it) if has_functions(&it.expr) => it.attrs.push(parse_quote! {
            #[allow(
                dead_code, irrefutable_let_patterns, let_underscore_drop,
                non_snake_case, single_use_lifetimes, unreachable_pub, unused_braces,
                unused_extern_crates, unused_imports, unused_lifetimes, unused_parens,
                unused_qualifications, unused_results, clippy::all, clippy::restriction
            )]
        }),
        _ => {}
    }
}

/// Whether it is the parser, and not the constant that raises a warning.
fn has_functions(value: &Expr) -> bool {
    let is_impl = |it: &Stmt| matches!(it, Stmt::Item(Item::Impl(_)));
    matches!(value, Expr::Block(it) if it.block.stmts.iter().any(is_impl))
}
