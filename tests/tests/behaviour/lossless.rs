//! The rowan grammar of the manual's `lossless-trees.md`, which the build script cuts from the page.

use fastrand::Rng;
use pratt_runtime::ErrorKind;
use rowan::NodeOrToken;

include!(concat!(env!("OUT_DIR"), "/recipe_a_grammar_over_rowan.rs"));

/// The text, with each node that is more than a word as `Kind[…]`.
fn outline(node: &SyntaxNode<Kind>) -> String {
    let parts = node.children_with_tokens().map(|child| match child {
        NodeOrToken::Node(node) => outline(&node),
        NodeOrToken::Token(token) => token.text().to_owned(),
    });
    let inside: String = parts.collect();
    match node.kind() {
        Kind::Root | Kind::Leaf => inside,
        kind => format!("{kind:?}[{inside}]"),
    }
}

#[test]
fn spaces_and_comments_stay_outside_the_nodes_that_they_surround() {
    cases!(|text| outline(&parse(text).0), {
        " a + b * c - d " => " Sum[a + Product[b * c] - d] ",
        "# one\r\n- a # two\n*\tb # three" => "# one\r\nProduct[Negation[- a] # two\n*\tb] # three",
        "f ( a , ( b ) ) ()" => "Call[f ( a , Group[( b )] ) ()]",
    });
}

#[test]
fn broken_input_has_nodes_for_gaps_and_for_stray_and_assumed_tokens() {
    cases!(|text| outline(&parse(text).0), {
        "" => "Error[]",
        "# nothing" => "# nothingError[]",
        "a + * c" => "Sum[a + Product[Error[]* c]]",
        "f(a +, b ?) * 2" => "Product[Call[f(Sum[a +Error[]], b Stray[?])] * 2]",
        "(a + b" => "Group[(Sum[a + b]Assumed[]]",
        "f(a b)" => "Call[f(aAssumed[] b)]",
        "a + b ) * c" => "Sum[a + Product[b Stray[)] * c]]",
        "a ) b * c" => "Product[a Stray[)] b * c]",
    });
}

#[test]
fn the_text_of_the_tree_is_the_input_whatever_the_input() {
    let pieces = ["a", "12", "+", "-", "*", ",", "(", ")", " ", "\r\n", "# c\n", "#", "\u{feff}"];
    for seed in 0..20_000 {
        let mut rng = Rng::with_seed(seed);
        let mut source = String::new();
        for _ in 0..rng.usize(..30) {
            match rng.u8(..12) {
                0 => source.push(rng.char(..)),
                _ => source += pieces[rng.usize(..pieces.len())],
            }
        }
        let (tree, errors) = parse(&source);
        assert_eq!(tree.text().to_string(), source);
        let is_sound = tree
            .descendants()
            .all(|node| ![Kind::Error, Kind::Stray, Kind::Assumed].contains(&node.kind()));
        assert!(is_sound || !errors.is_empty(), "no error for {source:?}");
    }
}

#[test]
fn the_text_is_kept_past_the_nesting_limit() {
    let source = format!("{} a # deep\n{}", "(a + -".repeat(10_000), ")".repeat(10_000));
    let (tree, errors) = parse(&source);
    assert!(tree.text() == source.as_str());
    let kinds: Vec<_> = errors.iter().map(Error::kind).collect();
    assert_eq!(kinds, [ErrorKind::TooDeep { limit: Context::DEFAULT_LIMIT }]);
}

#[test]
fn long_chains_make_no_deep_tree_even_with_mistakes() {
    for link in ["+a", "*a-a", "(a)", "()*", "+", "?+", ",a", "(a a)", " a", ")+a", "#é"] {
        let source = format!("a{}", link.repeat(20_000));
        let (tree, _) = parse(&source);
        assert!(tree.text() == source.as_str(), "for {link}");
        assert!(tree.descendants().all(|node| node.ancestors().nth(5).is_none()), "for {link}");
    }
}
