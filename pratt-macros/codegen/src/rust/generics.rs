//! Generic parameters, in a form that can stand both after `impl` and after a function's name.

use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::parse::ParseStream;
use syn::{GenericParam, Generics, Ident, Result};

use super::read::protected;

/// `<…>`, if it is there, with its lifetimes first and without defaults.
pub fn generics(input: ParseStream) -> Result<Generics> {
    let mut generics: Generics = protected(input)?;
    let mut parameters: Vec<_> = generics.params.into_iter().collect();
    parameters.sort_by_key(|it| !matches!(it, GenericParam::Lifetime(_)));
    for parameter in &mut parameters {
        match parameter {
            GenericParam::Lifetime(_) => {}
            GenericParam::Type(it) => it.default = None,
            GenericParam::Const(it) => it.default = None,
        }
    }
    generics.params = parameters.into_iter().collect();
    Ok(generics)
}

/// Without a lifetime's tick.
pub fn parameter_name(parameter: &GenericParam) -> &Ident {
    match parameter {
        GenericParam::Lifetime(it) => &it.lifetime.ident,
        GenericParam::Type(it) => &it.ident,
        GenericParam::Const(it) => &it.ident,
    }
}

/// The argument that passes the parameter on.
pub fn argument(parameter: &GenericParam) -> TokenStream {
    match parameter {
        GenericParam::Lifetime(it) => it.lifetime.to_token_stream(),
        _ => parameter_name(parameter).to_token_stream(),
    }
}
