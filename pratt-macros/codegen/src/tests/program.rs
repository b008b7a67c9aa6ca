//! The program between the plan and Rust, after its passes.

use proc_macro2::TokenStream;
use quote::quote;

use super::{calculator, graph, text};
use crate::guide::Recovery;
use crate::{flow, lower, passes};

fn program(grammar: &TokenStream) -> String {
    let graph = graph(grammar);
    let flow = flow::lay_out(&graph);
    let functions = lower::lower(&graph, Recovery::new(&graph, &flow).as_ref());
    text::program(&graph, &passes::optimise(functions, passes::Merging::Allowed))
}

#[test]
fn the_calculator_has_one_arm_for_its_plain_operators() {
    insta::assert_snapshot!("calculator", program(&calculator()));
}

#[test]
fn a_shared_start_is_parsed_once_and_bound_later() {
    let grammar = quote! {
        grammar E: Tok -> Node { atom {
            Name(n) => name(n),
            "(" e ")" => e,
            "(" first "," second ")" => pair(first, second, span!(second)),
        } }
    };
    insta::assert_snapshot!("shared_start", program(&grammar));
}

#[test]
fn a_mistake_in_a_list_costs_one_item() {
    let grammar = quote! {
        recover { report(error) => log(error) }
        grammar E: Tok -> Node {
            atom { Name(n) => name(n), "[" items:[e; ","]* "]" => list(items) }
            missing => hole(span!());
        }
    };
    insta::assert_snapshot!("recovering_list", program(&grammar));
}
