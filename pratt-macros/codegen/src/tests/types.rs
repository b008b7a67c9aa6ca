//! Types, generics and enums are read as syn's full parser reads them.

use proc_macro2::{Group, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::parse::{Parse, ParseStream, Parser};

use super::extent::for_each_source;
use crate::code::text;
use crate::{derive, rust};

const TYPES: &str = r#"
    ::a::B<'a, T, 3, -1, true, {}, Item = u8, Other<'a>: Copy + 'a,>::C::<(), _> ;
    <Vec<Vec<u8>> as IntoIterator>::Item<<T>::U> ;
    &'a &&mut [*const (u8, *mut !,)] ;
    [[u8; if A { 1 } else { 2 }]; Fixed::<{ N + 1 }>::LENGTH] ;
    for<'a> unsafe extern "C" fn(x: &'a u8, _: u8, ::B, a::C, ...) -> fn() ;
    Box<dyn for<'a> Fn(&'a u8) -> u8 + (Send) + 'static +> ;
    impl ?Sized + self::A ;
    Box<Send + Sync> ;
    crate::T![=]
"#;

/// How many trees `parse` leaves, unless it fails.
fn rest<T>(parse: fn(ParseStream) -> syn::Result<T>, tokens: &TokenStream) -> Option<usize> {
    let parser = |input: ParseStream| parse(input).and_then(|_| input.parse::<TokenStream>());
    Some(parser.parse2(tokens.clone()).ok()?.into_iter().count())
}

/// Each way to leave out one tree, at any depth.
fn without_one(trees: &[TokenTree]) -> Vec<TokenStream> {
    let mut all = Vec::new();
    for (index, tree) in trees.iter().enumerate() {
        let (before, after) = (&trees[..index], &trees[index + 1..]);
        all.push(quote!(#(#before)* #(#after)*));
        if let TokenTree::Group(group) = tree {
            for inside in without_one(&Vec::from_iter(group.stream())) {
                let group = Group::new(group.delimiter(), inside);
                all.push(quote!(#(#before)* #group #(#after)*));
            }
        }
    }
    all
}

#[test]
fn a_type_is_taken_whole_and_a_broken_one_is_refused() {
    let mut wrong = Vec::new();
    for written in TYPES.split(" ;\n") {
        let ty: TokenStream = written.parse().unwrap();
        assert_eq!(rest(rust::ty, &quote!(#ty => next)), Some(3), "{written}");
        // An array's length is an expression, which is left to the compiler.
        for broken in without_one(&Vec::from_iter(ty)).iter().filter(|_| !written.contains(';')) {
            if (rest(rust::ty, broken) == Some(0)) != (rest(syn::Type::parse, broken) == Some(0)) {
                wrong.push(broken.to_string());
            }
        }
    }
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[test]
fn the_derive_reads_any_enum() {
    check_derive(&syn::parse_quote! {
        #[repr(u8)]
        pub(in crate::a) enum Tok<'a, 'b: 'a +, #[a] T: ?Sized + Fn(u8) -> u8 = X<u8>, U:, const N: i8 = -1>
        where
            for<'c> &'c T: Into<[u8; 1 << 2]>,
            'a: 'b,
            <T>::A:,
            fn(#[a] u8): Copy,
        {
            #[a::b = c!()] Unit = f::<A, B>(|a, b| a < b),
            Empty() = 1 << 2,
            Tuple(&'a T),
            Named { a: u8 }
        }
    });
}

/// `PRATT_SOURCES=folder cargo test -p pratt-codegen real_code` reads other code than this crate's.
#[test]
fn the_types_and_enums_of_real_code_are_read() {
    let mut count = 0;
    for_each_source(|tokens| {
        for item in syn::parse2::<syn::File>(tokens).map(|it| it.items).unwrap_or_default() {
            let types = match item {
                syn::Item::Struct(it) => it.fields.into_iter().map(|it| it.ty).collect(),
                syn::Item::Type(it) => vec![*it.ty],
                syn::Item::Enum(it) => {
                    check_derive(&it);
                    Vec::new()
                }
                _ => Vec::new(),
            };
            for ty in types {
                assert_eq!(rest(rust::ty, &quote!(#ty => next)), Some(3), "{}", quote!(#ty));
                count += 1;
            }
        }
    });
    assert!(count > 5, "{count}");
}

fn check_derive(item: &syn::ItemEnum) {
    let written = item.to_token_stream();
    let output = derive::expand(written.clone()).unwrap_or_else(|it| panic!("{it}: {written}"));
    let output: syn::ItemImpl = syn::parse2(output).unwrap();
    let header = |generics: &syn::Generics| {
        let (_, arguments, clause) = generics.split_for_impl();
        let predicates = clause.iter().flat_map(|it| &it.predicates);
        let bounds = generics.type_params().map(|it| &it.bounds);
        text(quote!(#arguments #(#bounds)* #(#predicates)*)).replace(" ,", "")
    };
    assert_eq!(header(&output.generics), header(&item.generics));
    let output = text(output);
    let is_matched = |it: &syn::Variant| output.contains(&format!("Self : : {} Brace", it.ident));
    assert!(output.contains("compile_error") || item.variants.iter().all(is_matched), "{written}");
}
