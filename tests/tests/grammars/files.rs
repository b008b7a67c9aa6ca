//! The macro and `pratt generate` make the same parser of a grammar.

use crate::cases::{Case, cases, holds_for};
use crate::compiled::Parsers;
use crate::compiled::files::TWINS;

fn twin(case: &Case) -> Option<&'static Parsers> {
    TWINS.iter().find(|it| it.origin == case.parsers.origin)
}

/// The trees and errors, with and without recovery, and where the parser stops.
fn outcome(case: &Case, parsers: &Parsers, text: &str) -> impl PartialEq + std::fmt::Debug + use<> {
    let mut host = case.host();
    let recovered = (parsers.recover)(text, &mut host);
    let parsed = (parsers.parse)(text, case.host());
    (parsed, recovered, host.errors, (parsers.consumed)(text, case.host()))
}

#[test]
fn a_generated_file_parses_as_the_macro_does() {
    holds_for(
        |case| twin(case).is_some(),
        |case, text| {
            let [own, other] =
                [case.parsers, twin(case).unwrap()].map(|it| outcome(case, it, text));
            if own == other {
                Ok(())
            } else {
                Err(format!("the macro gives {own:?}\nthe file gives {other:?}"))
            }
        },
    );
}

#[test]
fn a_generated_file_completes_as_the_macro_does() {
    for (case, twin) in cases().iter().filter_map(|case| Some((case, twin(case)?))) {
        for text in case.inputs.iter().take(50) {
            let [own, other] = [case.parsers, twin].map(|it| format!("{:?}", (it.complete)(text)));
            assert_eq!(own, other, "after {text} in {case}");
        }
    }
}
