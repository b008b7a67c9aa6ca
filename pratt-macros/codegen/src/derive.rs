//! `#[derive(Token)]`.

use std::collections::BTreeMap;

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{Attribute, Data, DeriveInput, Path, Result, Variant};

use crate::attributes::{Callback, Names, Spelling, spelt_twice};
use crate::errors::{Errors, OrSay};
use crate::rust;

pub fn expand(input: TokenStream) -> Result<TokenStream> {
    let DeriveInput { attrs: attributes, ident: name, generics, data, .. } = syn::parse2(input)?;
    let mut errors = Errors::default();
    let mut runtime = quote!(::pratt_runtime);
    if let Err(error) = read_options(&attributes, &mut runtime) {
        errors.push(error);
    }
    let variants = if let Data::Enum(data) = data {
        data.variants.into_iter().collect()
    } else {
        errors.at(&name, "`Token` is derived for enums; derive it for the enum of token kinds, and have the cursor show that");
        Vec::new()
    };
    let mut names: Vec<_> = variants.iter().map(|it| Names::read(&it.attrs, &mut errors)).collect();
    settle_owners(&mut names, &mut errors);
    let (kinds, index) = if errors.is_empty() {
        let kinds = kinds(&variants, &names, &runtime);
        let (variants, indices) = (variants.iter().map(|it| &it.ident), 0..variants.len());
        // Outside a free constant, clippy takes a long list for an array on the stack.
        let kinds = quote!({ const __ALL: &[#runtime::__private::Kind] = #kinds; __ALL });
        (kinds, quote!(match *self { #(Self::#variants { .. } => #indices,)* }))
    } else {
        // The compiler evaluates no constant that holds an error, so no grammar misses a spelling.
        let errors = errors.into_tokens();
        (quote!({ #errors }), quote!(0))
    };
    let (generics, arguments, bounds) = generics.split_for_impl();
    let header = rust::protect(quote!(#generics #runtime::Token for #name #arguments #bounds));
    Ok(quote! {
        #[automatically_derived]
        impl #header {
            const __KINDS: &'static [#runtime::__private::Kind] = #kinds;

            #[inline]
            fn __kind(&self) -> #runtime::__private::usize { #index }
        }
    })
}

fn read_options(attributes: &[Attribute], runtime: &mut TokenStream) -> Result<()> {
    for attribute in attributes.iter().filter(|attribute| attribute.path().is_ident("pratt")) {
        attribute.parse_nested_meta(|option| {
            if !option.path.is_ident("crate") {
                return Err(option.error("unknown option; write `#[pratt(crate = path)]`"));
            }
            let path = option.value().and_then(Path::parse_mod_style);
            let path = path.or_say("expected a path without quotes: `#[pratt(crate = path)]`")?;
            *runtime = path.into_token_stream();
            Ok(())
        })?;
    }
    Ok(())
}

/// Leaves each spelling to one variant: the one that logos gives for it.
fn settle_owners(variants: &mut [Names], errors: &mut Errors) {
    let mut highest = BTreeMap::new();
    for spelling in variants.iter().flat_map(|names| &names.spellings) {
        let priority = highest.entry(spelling.literal.value()).or_insert(0);
        *priority = spelling.priority.max(*priority);
    }
    let mut owners = BTreeMap::new();
    for (index, names) in variants.iter_mut().enumerate() {
        names.spellings.retain(|spelling| {
            let text = spelling.literal.value();
            if spelling.priority < highest[&text] {
                names.has_other_text = true;
                return false;
            }
            if *owners.entry(text).or_insert(index) != index {
                errors.at(&spelling.literal, spelt_twice(&spelling.literal));
            }
            true
        });
    }
}

fn kinds(variants: &[Variant], names: &[Names], runtime: &TokenStream) -> TokenStream {
    let by_variant = index(variants.iter().map(|it| it.ident.to_string()).zip(0..));
    let by_spelling = index(names.iter().enumerate().flat_map(|(kind, names)| {
        names.spellings.iter().map(move |it| (it.literal.value(), kind))
    }));
    let index =
        quote!(#runtime::__private::Index { variants: #by_variant, spellings: #by_spelling });
    let kinds = variants.iter().zip(names).enumerate().map(|(at, (variant, names))| {
        let index = if at == 0 { quote!(Some(&#index)) } else { quote!(None) };
        kind(variant, names, &index, runtime)
    });
    quote!(&[#(#kinds),*])
}

/// Texts with their kinds, in the order that the runtime's search expects: by length, then by bytes.
fn index(entries: impl Iterator<Item = (String, usize)>) -> TokenStream {
    let mut entries: Vec<_> = entries.collect();
    entries.sort_by(|(a, _), (b, _)| (a.len(), a).cmp(&(b.len(), b)));
    let entries = entries.iter().map(|(text, kind)| quote!((#text, #kind)));
    quote!(&[#(#entries),*])
}

fn kind(
    variant: &Variant,
    names: &Names,
    index: &TokenStream,
    runtime: &TokenStream,
) -> TokenStream {
    let has_fields = !variant.fields.is_empty();
    let ambiguous = names.spellings.len() > 1 && has_fields;
    // A field can keep the case that the text had, or whatever else a function has read.
    let varies = |it: &Spelling| {
        it.callback == Callback::Moves
            || has_fields && (it.ignores_case || it.callback == Callback::Unknown)
    };
    let is_spelt = !names.has_other_text && !names.spellings.iter().any(varies);
    let spellings: Vec<_> =
        names.spellings.iter().filter(|_| is_spelt).map(|it| &it.literal).collect();
    let may_read_on = names.spellings.iter().any(|it| it.callback == Callback::Unknown);
    let name = variant.ident.to_string();
    let symbol = match (&names.label, spellings.first()) {
        (Some(label), _) => quote!(Label(#label)),
        (None, Some(spelling)) if !ambiguous => quote!(Spelling(#spelling)),
        (None, _) => quote!(Spelling(#name)),
    };
    quote! {
        #runtime::__private::Kind {
            spellings: &[#(#spellings),*],
            ambiguous: #ambiguous,
            may_read_on: #may_read_on,
            symbol: #runtime::Symbol::#symbol,
            index: #runtime::__private::#index,
        }
    }
}
