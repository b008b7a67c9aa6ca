//! The printer's interface: forms, output, errors and size.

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
    Tree(Form::new(Expr::ATOM).token(text))
}

fn or(a: Tree<Expr>, b: Tree<Expr>) -> Tree<Expr> {
    Tree(Form::new(Expr::OR).operand(a).spaced("or").operand(b))
}

fn product(a: Tree<Expr>, b: Tree<Expr>) -> Form<Expr, Tree<Expr>> {
    Form::new(Expr::PRODUCT).operand(a).space().operand(b)
}

#[test]
fn a_token_can_say_which_it_is() {
    let sum = || or(leaf("a"), leaf("b"));
    assert_eq!(text(product(leaf("2"), sum())), "(2) (a or b)");
    let number = Tree(Form::new(Expr::ATOM).token_as("Num", 2));
    assert_eq!(text(product(number, sum())), "2 (a or b)");
    let upper = Form::new(Expr::OR).operand(leaf("a")).space().token_as("or", "OR").space();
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
    let sign = Form::new(Expr::SIGN).token('-').layout("").layout("/* é */\n");
    let root = Tree(sign.operand(or(leaf("a"), leaf("b"))));
    let printed = Printer::new(Expr::TABLE).print(root, |Tree(form)| form).unwrap();
    let pieces: Vec<_> = printed.pieces().collect();
    assert_eq!(pieces, ["-", "/* é */\n", "(", "a", " ", "or", " ", "b", ")"]);
}

#[test]
fn a_form_that_fits_no_rule_is_an_error() {
    let no_rule = |outline, level| {
        format!(
            "cannot print `{outline}` on the level `{level}`: no rule of that level has these tokens and operands"
        )
    };
    let binary = |level, token| Form::new(level).operand(leaf("a")).token(token).operand(leaf("b"));
    assert_eq!(text(binary(Expr::PRODUCT, "or")), no_rule("_ or _", "product"));
    assert_eq!(text(binary(Expr::OR, " or ")), no_rule("_  or  _", "or"));
    assert_eq!(text(Form::new(Expr::SIGN).token("-")), no_rule("-", "sign"));
    assert_eq!(text(Form::new(Expr::ATOM).token("or")), no_rule("or", "atom"));
    assert_eq!(text(Form::new(Expr::ATOM).token_as("Nun", 1)), no_rule("1", "atom"));
    assert_eq!(text(Form::new(Expr::ATOM).space()), no_rule("", "atom"));
    assert_eq!(text(Form::hand_written(Expr::OR).operand(leaf("a"))), no_rule("_", "or"));
    assert_eq!(text(Form::hand_written(Expr::OR).token("a")), no_rule("a", "or"));
}

#[test]
fn a_precedence_belongs_to_the_dyn_level() {
    let kind = |form| print(Printer::new(Expr::TABLE), form).unwrap_err().kind();
    let declared = Form::new(Expr::DECLARED).operand(leaf("a")).token("??").operand(leaf("b"));
    assert_eq!(kind(declared), PrintErrorKind::MissingPrecedence);
    let precedence = Precedence::new(1, Associativity::Left);
    assert_eq!(kind(leaf("a").0.with_precedence(precedence)), PrintErrorKind::UnexpectedPrecedence);
}

#[test]
fn a_tree_that_no_text_gives_is_an_error() {
    pratt_grammar! {
        grammar Flat: char -> () {
            infix left sum { _a '+' _b => () }
            atom           { 'x' => () }
        }
    }

    let x = || Tree(Form::new(Flat::ATOM).token('x'));
    let sum = |a, b| Form::new(Flat::SUM).operand(a).token('+').operand(b);
    let printer = Printer::new(Flat::TABLE);
    assert_eq!(print(printer, sum(Tree(sum(x(), x())), x())).unwrap(), "x+x+x");
    let error = print(printer, sum(x(), Tree(sum(x(), x())))).unwrap_err();
    assert_eq!((error.kind(), error.level()), (PrintErrorKind::Inexpressible, "sum"));
}

#[test]
fn any_depth_is_safe() {
    const DEPTH: usize = 50_000;
    // A node is its height.
    let print = |operands: fn(usize) -> [usize; 2]| {
        let form = |height| match (height, operands(height)) {
            (0, _) => Form::new(Expr::ATOM).token("a"),
            (_, [a, b]) => Form::new(Expr::OR).operand(a).spaced("or").operand(b),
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
        let cast =
            Form::new(Typed::CAST).operand(Tree(Form::new(Typed::ATOM).token('x'))).token(':');
        let printed = print(Printer::new(Typed::TABLE), kind.chars().fold(cast, Form::token));
        assert!(printed.unwrap() == format!("x:{kind}"));
    }
}
