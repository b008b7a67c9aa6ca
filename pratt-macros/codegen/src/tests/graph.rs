//! The graph that the plan gives.

use quote::quote;

use super::{calculator, graph};

#[test]
fn the_calculator_has_an_arm_for_each_rule() {
    insta::assert_snapshot!("calculator", graph(&calculator()));
}

#[test]
fn rules_share_a_copy_of_their_common_start() {
    let grammar = quote! {
        grammar E: Tok -> Node { atom {
            "n" => leaf(),
            "(" ")" => unit(),
            "(" e ")" => e,
            "(" e rest:["," x]+ ")" => tuple(e, rest),
            "f" ["!"] "x" => x(),
            "f" ["!"] "y" => y(),
        } }
    };
    insta::assert_snapshot!("shared_starts", graph(&grammar));
}

#[test]
fn an_operand_yields_what_its_rule_is_stuck_without() {
    let grammar = quote! {
        grammar E: Tok -> Node {
            infix left sum { a "-" b => sub(a, b) }
            infix left call { f x => call(f, x) }
            atom { "n" => leaf(), "|" e "|" => abs(e), "(" e "-" ~ ")" => section(e) }
        }
    };
    insta::assert_snapshot!("yields", graph(&grammar));
}

#[test]
fn each_action_says_whether_it_can_fail_or_move_the_cursor() {
    let grammar = quote! {
        grammar E(p: &mut Parser): Tok -> Node { atom {
            "a" => leaf(),
            "b" => p.leaf()?,
            "c" do |cursor| { skip(cursor) } [x => p.note(x)] => leaf(),
            &"{" => p.block(),
        } }
    };
    insta::assert_snapshot!("actions", graph(&grammar));
}

#[test]
fn graphs_compare_by_structure() {
    let of = |level: &str, rules: &str| {
        let text = format!(
            "grammar E: char -> u8 {{ {level} {{ a '+' b => a + b }} atom {{ {rules} }} }}"
        );
        graph(&text.parse().unwrap())
    };
    let plain = of("infix left sum", "'n' if(a && b) => 1, '(' [e] ')' => 2");
    assert!(plain == of("infix left addition", "/** Docs. */ 'n' if(a&&b)=>1, '('[e]')'=>2"));
    let others = [
        ("infix right sum", "'n' if(a && b) => 1, '(' [e] ')' => 2"),
        ("infix left sum", "'n' if(a & &b) => 1, '(' [e] ')' => 2"),
        ("infix left sum", "'m' if(a && b) => 1, '(' [e] ')' => 2"),
        ("infix left sum", "'n' if(a && b) => 1, '(' e ')' => 2"),
        ("infix left sum", "'n' if(a && b) => 1, '(' [e] ')' => 3"),
    ];
    assert!(others.iter().all(|(level, atoms)| plain != of(level, atoms)));
}
