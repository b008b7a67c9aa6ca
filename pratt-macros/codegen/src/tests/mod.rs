//! Tests that call the macro as a function, which only this crate can.

mod expansion;
mod extent;
mod generated;
mod graph;
mod hints;
mod imports;
mod mutation;
mod planning;
mod program;
mod syntax;
mod text;

use proc_macro2::TokenStream;
use quote::quote;

use crate::errors::Errors;
use crate::graph::Graph;
use crate::model::Model;
use crate::{flow, parse, plan, resolve, warnings};

fn expand(grammar: &TokenStream) -> TokenStream {
    crate::expand(quote!([::pratt_runtime] #grammar), parse::Conditions::new())
}

fn model(grammar: &TokenStream) -> Model {
    let mut errors = Errors::default();
    let input = parse::parse(
        quote!([::pratt_runtime] #grammar),
        &mut parse::Conditions::new(),
        &mut errors,
    );
    let model = resolve::resolve(input, &mut errors);
    assert!(errors.is_empty(), "{}", errors.into_tokens());
    model.unwrap()
}

/// The graph, or else the errors.
fn planned(grammar: &TokenStream) -> Result<Graph, String> {
    let (mut errors, mut conditions) = (Errors::default(), parse::Conditions::new());
    let input = parse::parse(quote!([::pratt_runtime] #grammar), &mut conditions, &mut errors);
    let graph = plan::plan(resolve::resolve(input, &mut errors).unwrap(), &mut errors);
    if errors.is_empty() { Ok(graph) } else { Err(errors.into_tokens().to_string()) }
}

fn graph(grammar: &TokenStream) -> Graph {
    planned(grammar).unwrap_or_else(|errors| panic!("{errors}"))
}

/// The errors, or else the warnings.
fn complaints(grammar: &TokenStream) -> Vec<String> {
    let warnings = |graph| warnings::warnings(&graph, &flow::lay_out(&graph));
    planned(grammar)
        .map_or_else(|it| vec![it], |it| warnings(it).into_iter().map(|it| it.message).collect())
}

fn calculator() -> TokenStream {
    quote! {
        /// Arithmetic. Levels run from loosest to tightest.
        pub grammar Calc: Tok -> f64 {
            infix left sum     { a "+" b => a + b, a "-" b => a - b }
            infix left product { a "*" b => a * b }
            prefix sign        { "-" a => -a }
            infix right power  { a "^" b => a.powf(b) }
            postfix factorial  { a "!" => (1..=a as u32).map(f64::from).product() }
            atom               { Num(n) => n, "(" e ")" => e }
        }
    }
}

/// A grammar with every construct.
fn everything() -> TokenStream {
    quote! {
        error Failure;
        tokens { #[token("@")] At, #[label("a word")] Word(_) }
        restriction no_struct;
        restriction lasting generator;
        tokens Keyword = "if" | "not";
        brackets "<" ">";
        recover { report(error) => p.errors.push(error), stop ";" | "}" }
        mark usize => p.position();

        pub grammar Expr<'src, B>(p: &mut Parser<'src, B>): Tok<'src> -> Id where B: Build {
            infix right conditional { c "?" skip:do { p.jump(c)? } a ":" b@conditional => p.join(skip, a, b) }
            infix left coalesce     { a op:("??" | "@") b => p.node(op, a, b, span!()) }
            prefix strict not       { "not" a => p.not(a, mark!()) }
            infix none comparison   { a "<" b => p.op(Op::Less, a, b), a "not" ~ "in" b => p.op(Op::NotIn, a, b) }
            infix dyn declared      { a Op(name) dyn(p.precedence(name)) b => p.declared(name, a, b) }
            infix left application  { f args:[x]+ => p.apply(f, args) }
            infix right power       { a@access "**" b => p.power(a, span!(a), b) }
            prefix declining give   { "yield" if(generator) [if(!p.starts_line()) e] => p.give(e) }
            postfix access {
                a "." Name(field) => p.field(a, field),
                a "." Name(field) "(" args:[x@Argument; "," trailing]* as Arguments ")" => p.call(a, field, args),
                a "as" t@Type::function => p.ascribe(a, t),
            }
            atom {
                Name(name) => p.name(name),
                Name(name) if(*name == "run") "(" e ")" => e,
                Upper "{" if(!no_struct) fields:[Name(k) [":" v] => (k, v); ","]* "}" => p.record(fields),
                "fn" star:["*"] key:[Keyword => 0, Num(n) => n] e where generator = (star.is_some()) _@End => e,
                "(" ")" => p.unit(),
                "(" e ["," rest:[x; "," trailing]*] ")" => p.tuple(e, rest),
                "(" e "for" Word(_) ")" => e,
                "if" c where no_struct "then" a ["else" b] => p.branch(c, a, b, span!(b)),
                &"begin" block:do |cursor| { block(cursor)? } => block,
            }
            apart coalesce, comparison;
            end if(p.starts_line()) unless ".";
            missing => p.hole(span!());
        }

        #[label("an argument")]
        helper Argument -> Id { Name(k) ~ ":" v => p.named(k, v), ..Plain }
        helper End -> () { ";" => (), if(p.starts_line()) => () }
        helper Plain -> Id { e => e }
        helper List<Item, Comma> -> Vec<Item> { xs:[x@Item; Comma]+ => xs }

        grammar Type -> Id {
            infix right function { a "->" b => p.function(a, b) }
            atom                 { Upper => p.leaf(), "[" t "]" => t, "<" ts@List<Type, ","> ">" => p.list(ts) }
        }
    }
}
