//! The macro's parser and the reference parser accept the same inputs, with the same trees.

use pratt_tests::tables::{Associativity, Fixity, Part, Rule, Table};

use crate::compiled::{Compiled, SEEDED, SMALL};

/// Returns how many of the inputs are valid.
fn agree(compiled: &Compiled, inputs: impl IntoIterator<Item = String>) -> usize {
    let table = (compiled.table)();
    let is_valid = |text: &String| {
        let (parsed, expected) = ((compiled.parse)(text), table.reference_parse(text));
        assert_eq!(
            parsed.as_ref().ok(),
            expected.as_ref(),
            "{text} gives {parsed:?} in {compiled}"
        );
        parsed.is_ok()
    };
    inputs.into_iter().filter(is_valid).count()
}

#[test]
fn every_sequence_of_up_to_six_tokens_agrees() {
    assert!(agree(&SMALL, Table::small().sequences(6)) > 500);
}

#[test]
fn random_and_mutated_sentences_agree() {
    for compiled in SEEDED {
        let inputs = compiled.inputs();
        let count = inputs.len();
        let valid = agree(compiled, inputs);
        assert!((count / 10..count * 9 / 10).contains(&valid), "{valid} are valid in {compiled}");
    }
}

#[test]
fn the_seeds_cover_every_kind_of_rule() {
    use Associativity::{Left, None, Right};
    use Fixity::{Atom, Infix, Postfix, Prefix};

    let tables: Vec<_> = SEEDED.iter().map(|compiled| (compiled.table)()).collect();
    let occurs = |wanted: &dyn Fn(&Table, &Rule) -> bool| {
        tables.iter().any(|table| table.rules.iter().any(|rule| wanted(table, rule)))
    };
    for fixity in [Infix, Prefix, Postfix] {
        for associativity in [Left, Right, None] {
            let found = occurs(&|table, rule| {
                table.fixity(rule) == fixity
                    && table.levels[rule.level].associativity == associativity
            });
            assert!(found, "{fixity:?} on a {associativity:?} level");
        }
        assert!(occurs(&|table, rule| table.fixity(rule) == fixity && rule.parts.len() > 3));
    }
    for fixity in [Prefix, Postfix] {
        assert!(occurs(&|table, rule| table.fixity(rule) == fixity && table.is_strict(rule)));
    }
    assert!(occurs(&|_, rule| matches!(rule.parts[..], [Part::OperandAt(_), ..])));
    assert!(occurs(&|_, rule| matches!(rule.parts[..], [.., Part::OperandAt(_)])));
    assert!(occurs(&|_, rule| rule.is_juxtaposition()));
    assert!(occurs(&|table, rule| table.fixity(rule) == Atom && rule.ends_with_operand()));
    assert!(tables.iter().any(|table| !table.apart.is_empty()));
}
