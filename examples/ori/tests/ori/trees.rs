use ori::{Tag, Tok};

use crate::{printed, valid};

#[track_caller]
fn assert_trees(table: &[(&str, &str)]) {
    for (source, tree) in table {
        assert_eq!(printed(&valid(source)), *tree, "for {source}");
    }
}

#[test]
fn operators_bind_by_level_and_group_to_the_left() {
    assert_trees(&[
        ("1 + 2 + 3", "(+ (+ 1 2) 3)"),
        ("1 + 2 * 3", "(+ 1 (* 2 3))"),
        ("-1 + 2", "(+ (- 1) 2)"),
        ("a < b < c", "(< (< a b) c)"),
        ("1..10", "(.. 1 10)"),
        ("a ?? b ?? c", "(?? (?? a b) c)"),
        (
            "a || b && c | d ^ e & f == g < h + i * j",
            "(|| a (&& b (| c (^ d (& e (== f (< g (+ h (* i j)))))))))",
        ),
        (
            "a ?? b || c >= d ..= e >> f - g div h",
            "(?? a (|| b (>= c (..= d (>> e (- f (div g h)))))))",
        ),
        ("a % b - c << d .. e <= f != g", "(!= (<= (.. (<< (- (% a b) c) d) e) f) g)"),
        ("!~-a.b?", "(! (~ (- (? (. a b)))))"),
    ]);
}

#[test]
fn assignment_groups_to_the_right_and_takes_any_target() {
    assert_trees(&[("a = b = c ?? d", "(= a (= b (?? c d)))"), ("a + 1 = b", "(= (+ a 1) b)")]);
}

#[test]
fn postfix_forms_chain() {
    assert_trees(&[
        ("a.b.c", "(. (. a b) c)"),
        ("f()()(x: 1)", "(call (call (call f)) (: x 1))"),
        ("a.f(k: y, x,)", "(method a f (: k y) x)"),
        ("(a.f)(x)", "(call (. a f) x)"),
        ("a[# - 1]?.b", "(. (? (index a (- # 1))) b)"),
    ]);
}

#[test]
fn literals_print_as_written() {
    for literal in [
        "1_000",
        "0xFF",
        "0b101",
        "0b",
        "2.5",
        "1.5e-3",
        "10ms",
        "2gb",
        r#""a \" // b""#,
        r"'\''",
        "'λ'",
        "true",
        "$max",
        "#",
        "_x",
        "None",
        "iffy",
    ] {
        assert_trees(&[(literal, literal)]);
    }
    assert_trees(&[("1.abs() // why\n\t+ 2 //", "(+ (method 1 abs) 2)")]);
}

#[test]
fn brackets_make_groups_and_collections() {
    assert_trees(&[
        ("()", "(unit)"),
        ("((a))", "a"),
        ("(a,)", "(tuple a)"),
        ("(a, b, c,)", "(tuple a b c)"),
        ("[[], a,]", "(list (list) a)"),
        ("{k + 1: {}, 2: v,}", "(map (: (+ k 1) (map)) (: 2 v))"),
        ("Some(x, k: y)", "(variant Some x (: k y))"),
        ("Point { x: 1, y }", "(struct Point (: x 1) y)"),
    ]);
}

#[test]
fn an_arrow_or_a_type_makes_parentheses_parameters() {
    assert_trees(&[
        ("1 + x -> x * 2", "(+ 1 (lambda (x) (* x 2)))"),
        ("() -> () -> ()", "(lambda () (lambda () (unit)))"),
        ("(x) -> (x)", "(lambda (x) x)"),
        ("(x, y,) -> (x, y,)", "(lambda (x y) (tuple x y))"),
        ("(x: int) -> 1", "(lambda ((: x int)) 1)"),
        ("(x, y: A -> B) -> 1", "(lambda (x (: y (-> A B))) 1)"),
        ("(x, y -> 1)", "(tuple x (lambda (y) 1))"),
        ("(x, (y) -> 1)", "(tuple x (lambda (y) 1))"),
    ]);
}

#[test]
fn keyword_forms_take_as_much_as_they_can() {
    assert_trees(&[
        ("if a then if b then c else d + 1", "(if a (if b c (+ d 1)))"),
        ("-let x = a = b", "(- (let x (= a b)))"),
        ("let mut x: int = 1", "(let-mut (: x int) 1)"),
        ("loop(a) + 1", "(+ (loop a) 1)"),
        ("for x in 0..n do f(x)", "(for x (.. 0 n) (call f x))"),
        ("for x in xs if x > 0 yield x", "(for-yield x xs (when (> x 0)) x)"),
        ("with Http = Mock { } in a + b", "(provide Http (struct Mock) (+ a b))"),
    ]);
}

#[test]
fn soft_keywords_are_special_only_before_their_token() {
    assert_trees(&[
        ("run(a, try(b),)", "(run a (try b))"),
        ("match(e, p -> a, q -> b,)", "(match e (-> p a) (-> q b))"),
        ("cache(key: k, op: with(a: 1))", "(cache (: key k) (: op (with (: a 1))))"),
        ("run + match * with", "(+ run (* match with))"),
        ("a.run(1)", "(method a run 1)"),
        ("(run)(1)", "(call run 1)"),
        ("f(try: catch -> catch)", "(call f (: try (lambda (catch) catch)))"),
    ]);
}

#[test]
fn brackets_lift_the_ban_on_struct_literals() {
    assert_trees(&[
        ("if f(P { x }) then P { x } else 2", "(if (call f (struct P x)) (struct P x) 2)"),
        ("if (P {}) == a[P {}] then 1", "(if (== (struct P) (index a (struct P))) 1)"),
        ("if [P {}] == {1: P {}} then 1", "(if (== (list (struct P)) (map (: 1 (struct P)))) 1)"),
        ("if run(P {}) then 1", "(if (run (struct P)) 1)"),
        ("if let P { x } = a then 1", "(if (let (struct P x) a) 1)"),
    ]);
}

#[test]
fn patterns() {
    for (pattern, tree) in [
        ("_ | -1 | \"s\"", "(| (| _ (- 1)) \"s\")"),
        ("(None)", "None"),
        ("Some((), (p,), (p, q))", "(variant Some (unit) (tuple p) (tuple p q))"),
        ("[p, ..rest]", "(list p (.. rest))"),
        ("[..]", "(list (..))"),
        ("{ x, y: p | q }", "(fields x (: y (| p q)))"),
        ("Point { x }", "(struct Point x)"),
    ] {
        assert_trees(&[(&format!("let {pattern} = e"), &format!("(let {tree} e)"))]);
    }
}

#[test]
fn types() {
    for (written, tree) in [
        ("Result<A, (B)>", "(Result A B)"),
        ("A<B<C>>", "(A (B C))"),
        ("A<B<C<D>>, E<F<G<H>>>>", "(A (B (C D)) (E (F (G H))))"),
        ("{K: [V]}", "(map (: K (list V)))"),
        ("((), (A,), (A, B))", "(tuple (unit) (tuple A) (tuple A B))"),
        ("A -> B -> C", "(-> A (-> B C))"),
    ] {
        assert_trees(&[(
            &format!("let x: {written} = a >> b"),
            &format!("(let (: x {tree}) (>> a b))"),
        )]);
    }
}

#[test]
fn nodes_have_tags_and_spans() {
    let ast = valid(" (a + b) * -c.f(k: (x: A<B<C>>) -> 1) ");
    let mut nodes = vec![];
    let mut pending = vec![ast.root()];
    while let Some(node) = pending.pop() {
        nodes.push((ast.tag(node), ast.text(node)));
        pending.extend(ast.children(node).iter().rev().filter(|&&node| ast.tag(node) != Tag::Name));
    }
    let expected = [
        (Tag::Binary(Tok::Star), "(a + b) * -c.f(k: (x: A<B<C>>) -> 1)"),
        (Tag::Binary(Tok::Plus), "a + b"),
        (Tag::Unary(Tok::Minus), "-c.f(k: (x: A<B<C>>) -> 1)"),
        (Tag::Method, "c.f(k: (x: A<B<C>>) -> 1)"),
        (Tag::Binary(Tok::Colon), "k: (x: A<B<C>>) -> 1"),
        (Tag::Lambda, "(x: A<B<C>>) -> 1"),
        (Tag::Parameters, "(x: A<B<C>>)"),
        (Tag::Binary(Tok::Colon), "x: A<B<C>>"),
        (Tag::Generic, "A<B<C>>"),
        (Tag::Generic, "B<C>"),
        (Tag::Literal, "1"),
    ];
    assert_eq!(nodes, expected);
}
