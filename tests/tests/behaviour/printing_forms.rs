//! The printer's interface: forms, output, errors and size.

use std::{rc::Rc, sync::Arc};

use pratt_runtime::{
    Associativity, Form, Precedence, PrintError, PrintErrorKind, Printer, pratt_grammar,
};

use crate::common::Tok;

pratt_grammar! {
    grammar Expr: Tok -> () {
        infix left or      { _a "or" _b => () }
        infix dyn declared { _a "??" dyn(Precedence::new(0, Associativity::Left)) _b => () }
        infix left product { _a _b => () }
        prefix sign        { "-" _a => () }
        atom {
            Num(_) => (),
            Name(_) ["(" _e ")"] => (),
            "(" _e ")" => (),
            "{" _e "}" => (),
            "\\" do |cursor| { Expr::parse_at(cursor, Expr::PRODUCT)? } => (),
        }
    }
}

/// A tree that is its own forms.
struct Tree<G>(Form<G, Self>);

fn print<G>(printer: Printer<G>, root: Form<G, Tree<G>>) -> Result<String, PrintError> {
    printer.print(Tree(root), |Tree(form)| form).map(String::from)
}

fn text(root: Form<Expr, Tree<Expr>>) -> String {
    print(Printer::new(Expr::TABLE), root).unwrap_or_else(|error| error.to_string())
}

fn leaf(text: &str) -> Tree<Expr> {
    Tree(Form::new().token(text))
}

fn or(a: Tree<Expr>, b: Tree<Expr>) -> Tree<Expr> {
    Tree(Form::new().operand(a).spaced("or").operand(b))
}

fn product(a: Tree<Expr>, b: Tree<Expr>) -> Form<Expr, Tree<Expr>> {
    Form::new().operand(a).space().operand(b)
}

#[test]
fn a_token_can_say_which_it_is() {
    let sum = || or(leaf("a"), leaf("b"));
    assert_eq!(text(product(leaf("2"), sum())), "(2) (a or b)");
    let number = Tree(Form::new().token_as("Num", 2));
    assert_eq!(text(product(number, sum())), "2 (a or b)");
    let upper = Form::new().operand(leaf("a")).space().token_as("or", "OR").space();
    assert_eq!(text(upper.operand(sum())), "a OR (a or b)");
}

#[test]
fn asked_for_parentheses_are_never_doubled() {
    let sum = || Tree(or(leaf("a"), leaf("b")).0.parenthesized());
    assert_eq!(text(sum().0), "(a or b)");
    assert_eq!(text(or(sum(), sum()).0), "(a or b) or (a or b)");
}

#[test]
fn other_tokens_can_group() {
    let printer = Printer::new(Expr::TABLE).with_parentheses("{", "}");
    let tree = product(leaf("f"), or(leaf("a"), leaf("b")));
    assert_eq!(print(printer, tree).unwrap(), "f {a or b}");
}

#[test]
fn hand_written_syntax_says_how_its_operands_bind() {
    let start = || Form::hand_written(Expr::ATOM).token("\\");
    let at_product = |body| Tree(start().operand_at(body, Expr::PRODUCT));
    assert_eq!(text(at_product(or(leaf("a"), leaf("b"))).0), r"\(a or b)");
    assert_eq!(text(or(at_product(leaf("a")), leaf("b")).0), r"\a or b");
    assert_eq!(text(product(at_product(leaf("a")), leaf("b"))), r"(\a) b");
    assert_eq!(text(or(Tree(start().operand(leaf("a"))), leaf("b")).0), r"(\a) or b");
    let unless = |a, b| Tree(Form::hand_written(Expr::OR).operand(a).spaced("unless").operand(b));
    let inner = || unless(leaf("a"), leaf("b"));
    assert_eq!(text(unless(inner(), inner()).0), "a unless b unless (a unless b)");
}

#[test]
fn pieces_keep_tokens_and_layout_apart() {
    let sign = Form::new().token('-').layout("").layout("/* é */\n");
    let root = Tree(sign.operand(or(leaf("a"), leaf("b"))));
    let printed = Printer::new(Expr::TABLE).print(root, |Tree(form)| form).unwrap();
    let pieces: Vec<_> = printed.pieces().collect();
    assert_eq!(pieces, ["-", "/* é */\n", "(", "a", " ", "or", " ", "b", ")"]);
}

fn binary(start: Form<Expr, Tree<Expr>>, token: &str) -> Form<Expr, Tree<Expr>> {
    start.operand(leaf("a")).token(token).operand(leaf("b"))
}

#[test]
fn a_form_that_fits_no_rule_is_told_its_mistake() {
    let new = Form::new;
    let spaces = r#"`_ " or " _`: spaces are no part of the token; write `.spaced("or")`"#;
    let cases = [
        (binary(new(), " or "), spaces),
        (binary(Form::hand_written(Expr::OR), " or "), spaces),
        (new().token_as("Nmu", 2), r#"`"2"`: no token in the grammar is called `Nmu`"#),
        (binary(Form::on(Expr::PRODUCT), "or"), r#"`_ "or" _`: it is on `or`, not `product`"#),
        (binary(new(), "xor"), r#"`_ "xor" _`: no rule starts with `_ "xor"`"#),
        (new().token("a").token("\n"), r#"`"a" "\n"`: no rule starts with `"a" "\n"`"#),
        (new().token("or").operand(leaf("a")), r#"`"or" _`: no rule starts with `"or"`"#),
        (new().token("-"), r#"`"-"`: it is too short for any rule"#),
        (new().operand(leaf("a")), "`_`: it is too short for any rule"),
        (new().space(), "``: it is too short for any rule"),
        (
            Form::hand_written(Expr::OR).operand(leaf("a")),
            "`_`: a form needs a token or two operands",
        ),
        (Form::hand_written(Expr::OR).token("a"), r#"`"a"`: `or` has no prefix rule"#),
        (
            binary(Form::hand_written(Expr::SIGN), "-"),
            r#"`_ "-" _`: `sign` has no infix or postfix rule"#,
        ),
    ];
    for (form, expected) in cases {
        let error = print(Printer::new(Expr::TABLE), form).unwrap_err();
        assert_eq!(error.to_string(), format!("cannot print {expected}"));
        assert_eq!(error.kind(), PrintErrorKind::NoRule);
    }
}

#[test]
fn a_form_that_fits_several_levels_names_one() {
    pratt_grammar! {
        grammar Soft: Tok -> () {
            infix left sum     { _a Name(op) if(op == "plus") _b => () }
            infix left product { _a Name(op) if(op == "times") _b => () }
            atom               { Num(_) => (), "(" _e ")" => () }
        }
    }

    let one = || Tree(Form::new().token(1));
    let sum = || Tree(Form::on(Soft::SUM).operand(one()).spaced("plus").operand(one()));
    let times = |start: Form<_, _>| {
        print(Printer::new(Soft::TABLE), start.operand(sum()).spaced("times").operand(one()))
    };
    assert_eq!(times(Form::on(Soft::PRODUCT)).unwrap(), "(1 plus 1) times 1");
    let error = times(Form::new()).unwrap_err();
    assert_eq!(error.kind(), PrintErrorKind::SeveralLevels);
    assert_eq!(
        error.to_string(),
        r#"cannot print `_ "times" _`: it fits `sum` and `product`; choose with `Form::on`"#
    );
}

#[test]
fn an_operand_may_be_behind_a_pointer() {
    enum Node {
        Name,
        Or(Box<Self>, Rc<Self>),
        Negate(Arc<Self>),
    }

    let tree = Node::Negate(Node::Or(Node::Name.into(), Node::Name.into()).into());
    let printed = Printer::new(Expr::TABLE).print(&tree, |node| match node {
        Node::Name => Form::new().token("a"),
        Node::Or(a, b) => Form::new().operand(a).spaced("or").operand(b),
        Node::Negate(a) => Form::new().token("-").operand(a),
    });
    assert_eq!(printed.unwrap().to_string(), "-(a or a)");
}

#[test]
fn a_precedence_belongs_to_the_dyn_level() {
    let error = |form| print(Printer::new(Expr::TABLE), form).unwrap_err();
    let missing = error(binary(Form::new(), "??"));
    assert_eq!(missing.kind(), PrintErrorKind::MissingPrecedence);
    assert!(missing.to_string().ends_with("`declared` is `dyn`, so it needs `with_precedence`"));
    let extra = error(leaf("a").0.with_precedence(Precedence::new(1, Associativity::Left)));
    assert_eq!(extra.kind(), PrintErrorKind::UnexpectedPrecedence);
    assert!(extra.to_string().ends_with("`atom` is not `dyn`, so drop `with_precedence`"));
}

#[test]
fn a_tree_that_needs_parentheses_is_an_error_where_the_grammar_has_none() {
    pratt_grammar! {
        grammar Flat: char -> () {
            infix left sum { _a 'a'..='c' _b => () }
            atom           { 'x' => () }
        }
    }

    let x = || Tree(Form::new().token('x'));
    let sum = |a, op: char, b| Tree(Form::new().operand(a).spaced(op).operand(b));
    let printer = Printer::new(Flat::TABLE);
    assert_eq!(print(printer, sum(sum(x(), 'a', x()), 'b', x()).0).unwrap(), "x a x b x");
    let error = print(printer, sum(sum(x(), 'b', sum(x(), 'c', x())), 'a', x()).0).unwrap_err();
    assert_eq!(error.kind(), PrintErrorKind::Inexpressible);
    assert_eq!(
        error.to_string(),
        r#"cannot print `_ "b" _`: the grammar has no parentheses that would keep its operands"#
    );
}

#[test]
fn any_depth_is_safe() {
    const DEPTH: usize = 50_000;
    // A node is its height.
    let print = |operands: fn(usize) -> [usize; 2]| {
        let form = |height| match (height, operands(height)) {
            (0, _) => Form::new().token("a"),
            (_, [a, b]) => Form::new().operand(a).spaced("or").operand(b),
        };
        Printer::new(Expr::TABLE).print(DEPTH, form).unwrap().to_string()
    };
    assert!(print(|height| [height.saturating_sub(1), 0]) == "a or ".repeat(DEPTH) + "a");
    let nested = "a or (".repeat(DEPTH - 1) + "a or a" + &")".repeat(DEPTH - 1);
    assert!(print(|height| [0, height.saturating_sub(1)]) == nested);
}

#[test]
fn another_grammar_can_nest_deeply_inside_one_form() {
    const DEPTH: usize = 10_000;

    pratt_grammar! {
        grammar Typed: char -> () {
            postfix cast { _a ':' _@Kind => () }
            atom         { 'x' => () }
        }

        grammar Kind -> () {
            infix right function { _a '>' _b => () }
            atom                 { 't' => (), '(' _a ')' => (), '(' _a ',' _b ')' => () }
        }
    }

    for kind in ["(".repeat(DEPTH) + "t" + &",t)".repeat(DEPTH), "t>".repeat(DEPTH) + "t"] {
        let cast = Form::new().operand(Tree(Form::new().token('x'))).token(':');
        let printed = print(Printer::new(Typed::TABLE), kind.chars().fold(cast, Form::token));
        assert!(printed.unwrap() == format!("x:{kind}"));
    }
}

#[test]
fn guesses_inside_one_form_take_linear_work() {
    pratt_grammar! {
        grammar Typed(on: &bool): char -> () {
            atom { '$' _@Kind => () }
        }

        grammar Kind -> () {
            infix right function { _a '>' if(*on) _b => () }
            infix dyn declared   { _a '+' dyn(Precedence::new(0, Associativity::Right)) _b => () }
            atom { 't' => (), '?' _a [',' if(*on) _b] => (), '(' if(*on) _a ']' => (), '(' _a ')' => () }
        }
    }

    for (before, after) in [("t>", ""), ("t+", ""), ("?", ",t"), ("(", ")"), ("?t>", "")] {
        let bytes = |count: usize| {
            let text = format!("${}t{}", before.repeat(count), after.repeat(count));
            let form = text.chars().fold(Form::new(), Form::token);
            let print = || assert_eq!(print(Printer::new(Typed::TABLE), form).unwrap(), text);
            allocation_counter::measure(print).bytes_total
        };
        let (few, many) = (bytes(40), bytes(160));
        assert!(many < 6 * few, "{before} {after}: {few} bytes, and then {many}");
    }
}

#[test]
fn a_token_takes_a_few_hundred_bytes() {
    const LEAVES: usize = 4_096;
    // A node is its number of leaves, and this gives that of its left operand.
    for split in [|_| 1, |leaves| leaves / 2, |leaves| leaves - 1] as [fn(usize) -> usize; 3] {
        let form = |leaves| match leaves {
            1 => Form::new().token("a"),
            _ => Form::new().operand(split(leaves)).spaced("or").operand(leaves - split(leaves)),
        };
        let print = || drop(Printer::new(Expr::TABLE).print(LEAVES, form).unwrap());
        let bytes = allocation_counter::measure(print).bytes_max / (2 * LEAVES as u64);
        assert!(bytes < 330, "{bytes}");
    }
}
