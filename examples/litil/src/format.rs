use example_cli::Diagnostic;
use pratt_runtime::{Form, LevelId, Printer};

use crate::ast::{Ast, BinaryOp, Expr, ExprId, UnaryOp};
use crate::grammar::Litil;

/// The expression on one line, with the fewest parentheses that keep its tree.
///
/// # Errors
/// If a form here no longer fits the grammar.
pub fn format(ast: &Ast, root: ExprId) -> Result<String, Diagnostic> {
    let printed = Printer::new(Litil::TABLE).print(root, |id| form(&ast[id]));
    let printed = printed.map_err(|error| Diagnostic::unplaced(error.to_string()))?;
    let mut text = String::new();
    for piece in printed.pieces() {
        // `--` would start a comment.
        if piece == "-" && text.ends_with('-') {
            text.push(' ');
        }
        text.push_str(piece);
    }
    Ok(text)
}

fn form(expr: &Expr) -> Form<Litil, ExprId> {
    let atom = Form::new(Litil::ATOM);
    match *expr {
        Expr::Number(text) | Expr::Name(text) => atom.token(text),
        Expr::Bool(value) => atom.token(value),
        Expr::Unary(UnaryOp::Negate, a) => Form::new(Litil::UNARY).token("-").operand(a),
        Expr::Unary(UnaryOp::Not, a) => Form::new(Litil::UNARY).token("not").space().operand(a),
        Expr::Binary(a, op, b) => Form::new(level(op)).operand(a).spaced(op.spelling()).operand(b),
        Expr::Apply { function, ref arguments } => {
            let start = Form::new(Litil::APPLICATION).operand(function);
            arguments.iter().fold(start, |form, &argument| form.space().operand(argument))
        }
        Expr::If { condition, then, otherwise } => {
            let start = atom.token("if").space().operand(condition);
            start.spaced("then").operand(then).spaced("else").operand(otherwise)
        }
        Expr::Lambda { ref parameters, body } => {
            let start = parameters.iter().fold(atom.token("\\"), |form, it| form.token(it).space());
            start.token("=>").space().operand(body)
        }
        Expr::Missing => atom.token("ERROR"),
    }
}

const fn level(op: BinaryOp) -> LevelId<Litil> {
    match op {
        BinaryOp::Or => Litil::OR,
        BinaryOp::And => Litil::AND,
        BinaryOp::Less
        | BinaryOp::LessEqual
        | BinaryOp::Greater
        | BinaryOp::GreaterEqual
        | BinaryOp::Equal => Litil::COMPARISON,
        BinaryOp::Add | BinaryOp::Subtract => Litil::SUM,
        BinaryOp::Multiply | BinaryOp::Divide | BinaryOp::Remainder => Litil::PRODUCT,
    }
}
