use example_cli::testing::{assert_errors_inside, assert_spans_nest, hostile_inputs};
use fastrand::Rng;
use ori::Parsed;

use crate::{printed, valid};

/// Sources and their trees. Each `E`, `P` or `T` is a hole for an expression, a pattern or a type.
/// The first form of a table has none, and the others can stand anywhere.
type Forms = &'static [(&'static str, &'static str)];

const EXPRESSIONS: Forms = &[
    ("x", "x"),
    ("(E + E * E)", "(+ E (* E E))"),
    ("(E = -E? >> E)", "(= E (>> (- (? E)) E))"),
    ("E.f(E, k: E)", "(method E f E (: k E))"),
    ("E[E]", "(index E E)"),
    ("(x, E)", "(tuple x E)"),
    ("[E, {E: 'c'}]", "(list E (map (: E 'c')))"),
    ("Some(Rec { a: E, b })", "(variant Some (struct Rec (: a E) b))"),
    ("((a, b: T) -> E)", "(lambda (a (: b T)) E)"),
    ("(a -> E)", "(lambda (a) E)"),
    ("(if E then E else E)", "(if E E E)"),
    ("(let mut P: T = E)", "(let-mut (: P T) E)"),
    ("(for a in E if E yield E)", "(for-yield a E (when E) E)"),
    ("(with Http = E in loop(E))", "(provide Http E (loop E))"),
    ("run(E, cache(key: E))", "(run E (cache (: key E)))"),
    ("match(E, P -> E)", "(match E (-> P E))"),
];

const PATTERNS: Forms = &[
    ("_", "_"),
    ("(P | -1)", "(| P (- 1))"),
    ("Some(P, (P,))", "(variant Some P (tuple P))"),
    ("[P, ..rest]", "(list P (.. rest))"),
    ("Rec { a: P }", "(struct Rec (: a P))"),
];

const TYPES: Forms = &[
    ("int", "int"),
    ("Map<T, T>", "(Map T T)"),
    ("(T -> T)", "(-> T T)"),
    ("{T: [T]}", "(map (: T (list T)))"),
];

struct Sample {
    source: String,
    tree: String,
}

fn sample(rng: &mut Rng, forms: Forms, depth: u32) -> Sample {
    const HOLES: [char; 3] = ['E', 'P', 'T'];

    let (form, tree) = forms[if depth == 0 { 0 } else { rng.usize(..forms.len()) }];
    let mut sample = Sample { source: String::new(), tree: String::new() };
    let mut holes = form.matches(HOLES);
    for (source, tree) in form.split(HOLES).zip(tree.split(HOLES)) {
        sample.source += source;
        sample.tree += tree;
        let forms = match holes.next() {
            Some("E") => EXPRESSIONS,
            Some("P") => PATTERNS,
            Some(_) => TYPES,
            None => break,
        };
        let part = self::sample(rng, forms, depth - 1);
        sample.source += &part.source;
        sample.tree += &part.tree;
    }
    sample
}

fn samples(depth: u32) -> impl Iterator<Item = Sample> {
    (0..300).map(move |seed| sample(&mut Rng::with_seed(seed), EXPRESSIONS, depth))
}

#[test]
fn generated_sources_give_their_trees_and_no_errors() {
    for Sample { source, tree } in samples(4) {
        let ast = valid(&source);
        assert_eq!(printed(&ast), tree, "for {source}");
        assert_spans_nest(&source, &ast, ast.root());
    }
}

#[test]
fn any_input_gives_nested_spans_and_errors_in_order() {
    let tokens = "x 1 'c' \"s\" $k # None if then else let mut for in do yield loop div run match \
                  cache with = ?? | < > >> >= .. + - ! ? . , : -> ( ) [ ] { } // @";
    let tokens: Vec<_> = tokens.split(' ').collect();
    let sources: Vec<_> = samples(2).map(|sample| sample.source).collect();
    let sources: Vec<_> = sources.iter().map(String::as_str).collect();

    for source in hostile_inputs(&sources, &tokens, 5_000) {
        let parsed = ori::parse(&source);
        assert_errors_inside(&source, &parsed.diagnostics());
        let Parsed { ast, errors } = parsed;
        assert_spans_nest(&source, &ast, ast.root());
        let in_order = errors.is_sorted_by(|a, b| a.span().start < b.span().start);
        assert!(in_order, "{errors:?} in {source:?}");
        assert!(!errors.is_empty() || !printed(&ast).contains("ERROR"), "silent on {source:?}");
    }
}
