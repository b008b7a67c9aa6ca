//! `#[derive(Token)]`.

use proc_macro2::TokenStream;
use quote::quote;
use syn::parse::ParseStream;
use syn::{Attribute, Data, DeriveInput, Error, LitByteStr, LitStr, Path, Result, Variant};

pub fn expand(input: TokenStream) -> Result<TokenStream> {
    let input: DeriveInput = syn::parse2(input)?;
    let Data::Enum(data) = &input.data else {
        let message = "`Token` is derived for enums; derive it for the enum of token kinds, and have the cursor show that";
        return Err(Error::new_spanned(&input.ident, message));
    };
    let runtime = runtime_path(&input.attrs)?;
    let kinds = data.variants.iter().map(|variant| kind(variant, &runtime));
    let kinds = kinds.collect::<Result<Vec<_>>>()?;
    let variants = data.variants.iter().map(|variant| &variant.ident);
    let indices = 0..data.variants.len();
    let name = &input.ident;
    let (parameters, arguments, bounds) = input.generics.split_for_impl();
    Ok(quote! {
        #[automatically_derived]
        impl #parameters #runtime::Token for #name #arguments #bounds {
            const __KINDS: &'static [#runtime::__private::Kind] = &[#(#kinds),*];

            #[inline]
            fn __kind(&self) -> #runtime::__private::usize {
                match *self { #(Self::#variants { .. } => #indices,)* }
            }
        }
    })
}

fn runtime_path(attributes: &[Attribute]) -> Result<Path> {
    let mut path = syn::parse_quote!(::pratt_runtime);
    for attribute in attributes.iter().filter(|attribute| attribute.path().is_ident("pratt")) {
        attribute.parse_nested_meta(|option| {
            if !option.path.is_ident("crate") {
                return Err(option.error("unknown option; write `#[pratt(crate = path)]`"));
            }
            path = option.value()?.call(Path::parse_mod_style)?;
            Ok(())
        })?;
    }
    Ok(path)
}

fn kind(variant: &Variant, runtime: &Path) -> Result<TokenStream> {
    let Names { spellings, label } = Names::read(&variant.attrs)?;
    let name = variant.ident.to_string();
    let ambiguous = spellings.len() > 1 && !variant.fields.is_empty();
    let symbol = match (label, spellings.first()) {
        (Some(label), _) => quote!(Label(#label)),
        (None, Some(spelling)) if !ambiguous => quote!(Spelling(#spelling)),
        (None, _) => quote!(Spelling(#name)),
    };
    Ok(quote! {
        #runtime::__private::Kind {
            variant: #name,
            spellings: &[#(#spellings),*],
            ambiguous: #ambiguous,
            symbol: #runtime::Symbol::#symbol,
        }
    })
}

/// The `#[token]` and `#[label]` attributes of a variant or a pattern.
pub struct Names {
    pub spellings: Vec<String>,
    pub label: Option<String>,
}

impl Names {
    pub fn read(attributes: &[Attribute]) -> Result<Self> {
        let mut names = Self { spellings: Vec::new(), label: None };
        for attribute in attributes {
            if attribute.path().is_ident("token") {
                names.spellings.push(attribute.parse_args_with(spelling)?);
            } else if attribute.path().is_ident("label") {
                names.label = Some(attribute.parse_args::<LitStr>()?.value());
            }
        }
        Ok(names)
    }
}

fn spelling(input: ParseStream) -> Result<String> {
    let spelling = if input.peek(LitByteStr) {
        String::from_utf8_lossy(&input.parse::<LitByteStr>()?.value()).into_owned()
    } else {
        input.parse::<LitStr>()?.value()
    };
    // The other arguments are the lexer generator's.
    input.parse::<TokenStream>()?;
    Ok(spelling)
}
