//! What the front end makes of each construct.

use proc_macro2::TokenStream;
use quote::quote;

use super::{expand, graph, model};
use crate::errors::Errors;
use crate::graph::{Builtin, Graph, Minimum, Rule, Side, Step, Test};
use crate::plan::plan;

fn minima(graph: &Graph, rule: &Rule) -> Vec<Minimum> {
    graph.each(&rule.steps).filter_map(Step::operand).map(|it| it.minimum).collect()
}

#[test]
fn adjacent_dyn_levels_share_a_scale() {
    let graph = graph(&quote! {
        grammar E: Tok -> u8 {
            infix left or { a "||" b => 0 }
            infix dyn(usual()) binary {
                a "+" b => 0,
                a "between" dyn(other()) x@dyn ("and" | "&&") y@dyn(tight()) "," b => 0,
            }
            prefix sign { "-" dyn(sign()) a => 0 }
            postfix dyn sign { a "!" dyn(sign()) => 0 }
            atom { "[" e@dyn(tight()) "]" => 0 }
        }
    });
    let grammar = &graph.grammars[0];
    assert_eq!(grammar.levels.iter().map(|it| it.power).collect::<Vec<_>>(), [4, 8, 8]);
    let precedence = |index: usize| {
        let token = graph[graph.rules[index].steps[0]].token().unwrap();
        token.precedence.as_ref().unwrap().tokens.to_string()
    };
    assert_eq!([precedence(1), precedence(2)], ["usual ()", "other ()"]);
    assert_eq!(
        minima(&graph, &graph.rules[2]),
        [Minimum::Dynamic, Minimum::Given(0), Minimum::Dynamic]
    );
    assert_eq!(minima(&graph, &graph.rules[5]), [Minimum::Given(0)]);
}

#[test]
fn a_leading_restriction_ends_at_each_operand_but_a_first() {
    let grammar = quote! {
        restriction leading;
        restriction leading statement;
        grammar E: Tok -> u8 {
            infix left sum { a "+" b => 0 }
            prefix sign { "-" a => 0 }
            atom { h@H => 0 }
        }
        helper H -> u8 { &"x" do { () } a b => 0, [a; ","]+ => 0 }
    };
    let graph = plan(model(&grammar), &mut Errors::default());
    let lifted: Vec<_> =
        graph.written_steps().filter_map(Step::operand).map(|it| it.lifted).collect();
    assert_eq!(lifted, [2, 2, 0, 0, 2, 2]);
}

#[test]
fn a_joined_token_lists_its_raw_parts() {
    let graph = graph(&quote! {
        tokens { #[token("<<")] "<" ~ "<", #[token("<<=")] "<<" ~ T![=], #[token("<")] Lt }
        grammar E: Tok -> u8 { atom { "<<=" ~ T!['('] => 0 } }
    });
    let step = graph.written_steps().next().unwrap().token().unwrap();
    let Test::Joined(parts) = &graph[step.choices[0]].test else { panic!() };
    let parts: Vec<_> = parts.iter().map(|&id| &graph[id].written).collect();
    assert_eq!(parts, ["<", "<", "="]);
    assert!(graph[step.ahead[0][0]].bracket().is_some());
}

#[test]
fn built_in_macros_become_variables_and_others_stay() {
    let graph = graph(&quote! {
        restriction r;
        grammar E: Tok -> u8 { atom {
            "(" if(touches!(before) && span!(-1) == span!(1), "a call") => {
                end_expression!(unless "." | "?");
                f(restrictions!(), restrictions!(r), restrictions!(s), span!(1), touches!(a, b))
            }
        } }
    });
    let rule = &graph.rules[0];
    let token = graph[rule.steps[0]].token().unwrap();
    assert_eq!(token.label.as_deref(), Some("a call"));
    let spans = [Side::Before, Side::After].map(Builtin::NeighbourSpan);
    assert_eq!(
        token.guard.as_ref().unwrap().code.builtins,
        [Builtin::Touches(Side::Before), spans[0], spans[1]]
    );
    assert_eq!(rule.action.code.builtins, [Builtin::Restrictions, Builtin::Restriction(0)]);
    let ends = rule.action.code.endings[0].variable();
    let expected = quote!({
        { #ends = true; };
        f(__own_restrictions, __restriction0, restrictions!(s), span!(1), touches!(a, b))
    });
    assert_eq!(rule.action.code.tokens.to_string(), expected.to_string());
}

#[test]
fn items_take_closures() {
    let graph = graph(&quote! {
        error Mine => |error: Error| p.convert(error);
        span Place => |Span { start, .. }| p.place(start);
        mark Marker => p.start(), precede |left| left.precede(p), abandon |mark| mark.abandon(p);
        grammar E(p: &mut P): Tok -> u8 { atom { "x" => p.end(mark!()) } }
    });
    assert_eq!(graph.settings.convert_error.unwrap().parameter.to_string(), "error : Error");
    assert!(graph.settings.span.unwrap().convert.body.mentions.contains("start"));
    assert!(
        graph.settings.mark.is_some_and(|mark| mark.precede.is_some() && mark.abandon.is_some())
    );
}

/// rust-analyzer puts a name at the cursor, and looks for that place in the expansion without it.
#[test]
fn a_half_typed_action_stands_where_the_finished_one_would() {
    let expansion = |action: &TokenStream, other: &TokenStream| {
        let grammar = quote!(grammar E: char -> u8 { postfix sure { a '!' => #action, #other } atom { '1' => 1 } });
        expand(&grammar).to_string()
    };
    for other in [quote!(), quote!(b@unknown '?' => b)] {
        for typed in [quote!(), quote!(a.)] {
            let finished = expansion(&quote!(#typed at_the_cursor), &other);
            let (before, _) = finished.split_once("at_the_cursor").unwrap();
            let half_typed = expansion(&typed, &other);
            assert!(half_typed.starts_with(before), "`{typed}` beside `{other}`");
            assert_eq!(half_typed.contains("expected an expression"), typed.is_empty());
        }
    }
}
