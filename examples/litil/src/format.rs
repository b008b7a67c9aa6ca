use example_cli::Diagnostic;
use pratt_runtime::{Form, Printer};

use crate::ast::{Ast, Expr, ExprId, UnaryOp};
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
    match *expr {
        Expr::Number(text) | Expr::Name(text) => Form::new().token(text),
        Expr::Bool(value) => Form::new().token(value),
        Expr::Unary(UnaryOp::Negate, a) => Form::new().token("-").operand(a),
        Expr::Unary(UnaryOp::Not, a) => Form::new().token("not").space().operand(a),
        Expr::Binary(a, op, b) => Form::new().operand(a).spaced(op.spelling()).operand(b),
        Expr::Apply { function, ref arguments } => {
            let start = Form::new().operand(function);
            arguments.iter().fold(start, |form, &argument| form.space().operand(argument))
        }
        Expr::If { condition, then, otherwise } => {
            let start = Form::new().token("if").space().operand(condition);
            start.spaced("then").operand(then).spaced("else").operand(otherwise)
        }
        Expr::Lambda { ref parameters, body } => {
            let start = Form::new().token("\\");
            let head = parameters.iter().fold(start, |form, name| form.token(name).space());
            head.token("=>").space().operand(body)
        }
        Expr::Missing => Form::new().token("ERROR"),
    }
}
