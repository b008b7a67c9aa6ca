//! Expressions. Each `do` emits what must run before the operand after it.

use pratt_runtime::pratt_grammar;

use super::Compiler;
use super::descriptor::Expr;
use super::error::CompileError;
use crate::bytecode::{Constant, Op};
use crate::lexer::Token;

pratt_grammar! {
    error CompileError;

    /// Emits the code of an expression, but for the last step, which the descriptor holds.
    pub(super) grammar Expression<'src>(c: &mut Compiler<'src>): Token<'src> -> Expr {
        infix right assignment {
            a "="  to:do { c.target(a, span!(a), None)? }               b => c.assign(to, b)?,
            a "+=" to:do { c.target(a, span!(a), Some(Op::Add))? }      b => c.assign(to, b)?,
            a "-=" to:do { c.target(a, span!(a), Some(Op::Subtract))? } b => c.assign(to, b)?,
        }
        infix right conditional {
            test "?" skip:do { c.jump_unless(test)? }
               a ":" exit:do { c.otherwise(skip, a)? } b@assignment => c.join(exit, b)?,
        }
        infix left or   { a "or"  exit:do { c.short_circuit(Op::Or, a)? }  b => c.join(exit, b)? }
        infix left and  { a "and" exit:do { c.short_circuit(Op::And, a)? } b => c.join(exit, b)? }
        infix left pipe { x "|>"  call:do { c.begin_pipe(x)? }             f => c.pipe(call, f)? }
        infix left equality {
            a "==" op:do { c.operator(Op::Equal, a)? }        b => c.binary(op, b)?,
            a "!=" op:do { c.operator(Op::NotEqual, a)? }     b => c.binary(op, b)?,
        }
        infix left comparison {
            a "<"  op:do { c.operator(Op::Less, a)? }         b => c.binary(op, b)?,
            a ">"  op:do { c.operator(Op::Greater, a)? }      b => c.binary(op, b)?,
            a "<=" op:do { c.operator(Op::LessEqual, a)? }    b => c.binary(op, b)?,
            a ">=" op:do { c.operator(Op::GreaterEqual, a)? } b => c.binary(op, b)?,
        }
        infix left term {
            a "+"  op:do { c.operator(Op::Add, a)? }          b => c.binary(op, b)?,
            a "-"  op:do { c.operator(Op::Subtract, a)? }     b => c.binary(op, b)?,
        }
        infix left factor {
            a "*"  op:do { c.operator(Op::Multiply, a)? }     b => c.binary(op, b)?,
            a "/"  op:do { c.operator(Op::Divide, a)? }       b => c.binary(op, b)?,
            a "%"  op:do { c.operator(Op::Remainder, a)? }    b => c.binary(op, b)?,
        }
        prefix unary {
            "-"  a => c.unary(Op::Negate, a, span!())?,
            "!"  a => c.unary(Op::Not, a, span!())?,
            "++" a => c.step_now(a.step(Op::Increment, span!(a))?)?,
            "--" a => c.step_now(a.step(Op::Decrement, span!(a))?)?,
        }
        postfix access {
            f "(" call:do { c.begin_call(f)? }
                [x do { c.push(x)?; }; "," trailing]* ")" => c.call(call)?,
            a "[" object:do { c.hold(a)? } key "]" => c.element(object, key, span!(key))?,
            a "." Name(name) => c.field(a, name, span!(name))?,
            a "++" => Expr::Step(a.step(Op::Increment, span!(a))?),
            a "--" => Expr::Step(a.step(Op::Decrement, span!(a))?),
        }
        atom {
            Number(n)  => c.constant(Constant::Number(n.into())),
            "true"     => c.constant(Constant::Bool(true)),
            "false"    => c.constant(Constant::Bool(false)),
            "null"     => c.constant(Constant::Null),
            "this"     => Expr::THIS,
            Name(name) => c.variable(name, span!())?,
            "(" e ")"  => e,
            "func"     => c.closure(None)?,
            "import" &Text(_) path@atom => c.import(path, span!())?,

            Text(head) mut string:do { c.string(head.unescape()?) }
                ["${" op:do { c.operator(Op::Add, string)? } e MoreText(tail)
                    do { string = c.interpolate(op, e, tail)?; }]* => string,

            "[" list:do { c.collection(Op::NewList)? }
                [item do { c.append(list, item)?; }; "," trailing]* "]" => Expr::temporary(list),

            "{" map:do { c.collection(Op::NewMap)? }
                [k ":" key:do { c.hold(k)? } v
                    do { c.insert(map, key, v, span!(k))?; }; "," trailing]* "}" => Expr::temporary(map),
        }
    }
}
