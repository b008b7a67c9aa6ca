//! A grammar's Rust means what it means anywhere else, so saying it in other words changes nothing.
//!
//! `build/grammars.rs` rewrites it: types get aliases, payloads are named or not, bindings get other
//! names, choices become sets, and rules get the same action.

use pratt_oracle::{Tree, Value};
use pratt_runtime::Error;

use crate::cases::{Recovered, holds_for_all};

/// Makes it the tree that the first rule's action would build everywhere.
fn forget_rules(tree: &mut Tree) {
    fn within(value: &mut Value) {
        match value {
            Value::Token(_) => {}
            Value::Tree(tree) => forget_rules(tree),
            Value::List(values) => values.iter_mut().for_each(within),
        }
    }
    tree.rule = tree.rule.and(Some(0));
    tree.values.iter_mut().for_each(within);
}

fn messages(errors: &[Error]) -> Vec<String> {
    errors.iter().map(|error| format!("{:?}: {error}", error.span().range())).collect()
}

#[test]
fn a_rewritten_grammar_gives_the_same_trees_and_errors() {
    holds_for_all(|case, text| {
        let Some(rewriting) = &case.parsers.rewriting else { return Ok(()) };
        let Recovered { tree: mut expected, errors } = case.recover(text);
        if rewriting.has_equal_actions {
            expected.iter_mut().for_each(forget_rules);
        }
        let mut host = case.host();
        let tree = (rewriting.recover)(text, &mut host);
        let (said, expected_said) = (messages(&host.errors), messages(&errors));
        if tree != expected {
            Err(format!("rewritten, it gives {tree:?}\nand not {expected:?}"))
        } else if said != expected_said {
            Err(format!("rewritten, it says {said:?}\nand not {expected_said:?}"))
        } else if host.errors != errors {
            Err(format!("rewritten, it reports {:?}\nand not {errors:?}", host.errors))
        } else {
            Ok(())
        }
    });
}
