//! `#[derive(Token)]`.

use proc_macro2::TokenStream;
use quote::quote;
use syn::parse::ParseStream;
use syn::{Attribute, Data, DeriveInput, LitByteStr, LitStr, Path, Result, Variant};

use crate::errors::Errors;
use crate::parse::OrSay;

pub fn expand(input: TokenStream) -> Result<TokenStream> {
    let input: DeriveInput = syn::parse2(input)?;
    let mut errors = Errors::default();
    let mut runtime = syn::parse_quote!(::pratt_runtime);
    if let Err(error) = read_options(&input.attrs, &mut runtime) {
        errors.push(error);
    }
    let variants = if let Data::Enum(data) = &input.data {
        data.variants.iter().collect()
    } else {
        errors.at(&input.ident, "`Token` is derived for enums; derive it for the enum of token kinds, and have the cursor show that");
        Vec::new()
    };
    let mut spellings = Vec::new();
    let mut kinds = Vec::new();
    for variant in &variants {
        let names = Names::read(&variant.attrs, &mut errors);
        for spelling in names.spellings.iter().filter(|it| spellings.contains(&it.value())) {
            errors.at(spelling, spelt_twice(spelling));
        }
        spellings.extend(names.spellings.iter().map(LitStr::value));
        kinds.push(kind(variant, names, &runtime));
    }
    let (kinds, index) = if errors.is_empty() {
        let (variants, indices) = (variants.iter().map(|it| &it.ident), 0..variants.len());
        (quote!(&[#(#kinds),*]), quote!(match *self { #(Self::#variants { .. } => #indices,)* }))
    } else {
        // The compiler evaluates no constant that holds an error, so no grammar misses a spelling.
        let errors = errors.into_tokens();
        (quote!({ #errors }), quote!(0))
    };
    let name = &input.ident;
    let (parameters, arguments, bounds) = input.generics.split_for_impl();
    Ok(quote! {
        #[automatically_derived]
        impl #parameters #runtime::Token for #name #arguments #bounds {
            const __KINDS: &'static [#runtime::__private::Kind] = #kinds;

            #[inline]
            fn __kind(&self) -> #runtime::__private::usize { #index }
        }
    })
}

fn read_options(attributes: &[Attribute], runtime: &mut Path) -> Result<()> {
    for attribute in attributes.iter().filter(|attribute| attribute.path().is_ident("pratt")) {
        attribute.parse_nested_meta(|option| {
            if !option.path.is_ident("crate") {
                return Err(option.error("unknown option; write `#[pratt(crate = path)]`"));
            }
            let path = option.value().and_then(Path::parse_mod_style);
            *runtime = path.or_say("expected a path without quotes: `#[pratt(crate = path)]`")?;
            Ok(())
        })?;
    }
    Ok(())
}

fn kind(variant: &Variant, Names { spellings, label }: Names, runtime: &Path) -> TokenStream {
    let name = variant.ident.to_string();
    let ambiguous = spellings.len() > 1 && !variant.fields.is_empty();
    let symbol = match (label, spellings.first()) {
        (Some(label), _) => quote!(Label(#label)),
        (None, Some(spelling)) if !ambiguous => quote!(Spelling(#spelling)),
        (None, _) => quote!(Spelling(#name)),
    };
    quote! {
        #runtime::__private::Kind {
            variant: #name,
            spellings: &[#(#spellings),*],
            ambiguous: #ambiguous,
            symbol: #runtime::Symbol::#symbol,
        }
    }
}

/// The `#[token]` and `#[label]` attributes of a variant or a pattern.
pub struct Names {
    pub spellings: Vec<LitStr>,
    pub label: Option<String>,
}

impl Names {
    pub fn read(attributes: &[Attribute], errors: &mut Errors) -> Self {
        let mut names = Self { spellings: Vec::new(), label: None };
        for attribute in attributes {
            if let Err(error) = names.add(attribute) {
                errors.push(error);
            }
        }
        names
    }

    fn add(&mut self, attribute: &Attribute) -> Result<()> {
        if attribute.path().is_ident("token") {
            let spelling = attribute.parse_args_with(spelling);
            self.spellings.push(spelling.or_say("a spelling is a string: `#[token(\"+\")]`")?);
        } else if attribute.path().is_ident("label")
            && self.label.replace(label(attribute)?).is_some()
        {
            return Err(syn::Error::new_spanned(
                attribute,
                "a token has one label; remove this one",
            ));
        }
        Ok(())
    }
}

pub fn label(attribute: &Attribute) -> Result<String> {
    let label = attribute.parse_args::<LitStr>();
    Ok(label.or_say("a label is a string: `#[label(\"a number\")]`")?.value())
}

pub fn spelt_twice(spelling: &LitStr) -> String {
    let text = spelling.value();
    format!(
        "{text:?} already spells another token; give this one a `#[label(\"…\")]` instead, and write it in rules as a pattern"
    )
}

fn spelling(input: ParseStream) -> Result<LitStr> {
    let (text, span) = if input.peek(LitByteStr) {
        let bytes: LitByteStr = input.parse()?;
        (String::from_utf8_lossy(&bytes.value()).into_owned(), bytes.span())
    } else {
        let text: LitStr = input.parse()?;
        (text.value(), text.span())
    };
    // The other arguments are the lexer generator's.
    input.parse::<TokenStream>()?;
    Ok(LitStr::new(&text, span))
}
