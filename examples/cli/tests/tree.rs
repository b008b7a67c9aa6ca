//! Trees as S-expressions and as graphs.

use example_cli::tree::{Item, Tree};
use pratt_runtime::Span;

/// Each node is the item at its index.
struct Items(Vec<Item<'static, usize>>);

impl Tree for Items {
    type Node = usize;

    fn item(&self, node: usize) -> Item<'_, usize> {
        self.0[node].clone()
    }

    fn span(&self, _: usize) -> Span {
        Span::default()
    }
}

#[test]
fn lists_print_with_or_without_heads_and_spans() {
    let pair = Item::headless([Item::leaf("x"), Item::headless([])]);
    let root = Item::list("f", [pair, Item::Node(1)]).at(Span::new(0, 5));
    let tree = Items(vec![root, Item::nodes("unit", [])]);
    assert_eq!(tree.sexpr(0).to_string(), "(f (x ()) (unit))");
    assert_eq!(tree.sexpr_with_spans(0).to_string(), "(f@0:5 (x ()) (unit))");
}

#[test]
fn labels_stay_text() {
    let tree = Items(vec![Item::list("&lt;", [Item::leaf("\"\\N\"\n]")])]);
    let expected = r#"digraph {
    ordering=out
    node [fontname=monospace]
    n0 [label="&amp;lt;", shape=ellipse]
    n1 [label="\"\\N\"\\n]", shape=box]
    n0 -> n1
}"#;
    assert_eq!(tree.dot(0).to_string(), expected);
}
