//! All of the syntax of expressions, from the loosest level to the tightest. Each `trees.call` and
//! `trees.parse` hands over to syn for a part that is no expression.

use pratt_runtime::pratt_grammar;
use pratt_runtime::trees::{Tree, Trees};
use syn::punctuated::Pair;
use syn::{AngleBracketedGenericArguments, Attribute, Expr, FieldValue, Local, LocalInit, Pat};

use crate::control::{self, Clause, Contents};
use crate::operand::{self, Item, List};
use crate::operator::BorrowKind;
use crate::suffix::{self, Access};
use crate::{attributes, closure, name, operator, statement};

pratt_grammar! {
    error syn::Error => |error| trees.error(&error);
    tokens { #[token("raw")] Ident(word) if word == "raw" }
    tokens BlockStart = "{" | OpenInvisible(_);
    tokens ClosureStart = "|" | "||" | "move" | "async";
    brackets OpenInvisible(_) CloseInvisible(_);

    // In the head of an `if`, `while`, `for` or `match`, a brace starts the body.
    restriction no_struct;
    // A statement or an arm that starts with a block ends with it: `{} - 1` is two statements.
    restriction leading block_ends;
    // For a statement, `name! {}` is such a block too.
    restriction leading macro_ends;

    pub grammar Expression<'a>(trees: &mut Trees<'a>): Tree -> Expr {
        prefix jump {
            word:"return" [e where !no_struct]                  => control::return_(word, e),
            word:"yield" [e where !no_struct]                   => control::yield_(word, e),
            word:"break" [Lifetime(label)] [e where !no_struct] => control::break_(word, label, e),
            word:"become" start:do { trees.stream().cursor() } _e where !no_struct => control::become_(&word, start, trees),
        }
        infix right assignment {
            a op:"=" b => operator::assign(a, op, b),
            a op:("+=" | "-=" | "*=" | "/=" | "%=" | "^=" | "&=" | "|=" | "<<=" | ">>=") b => operator::binary(a, op, b),
        }
        // No operator applies to a range, but one can apply to what ends in a range: `return .. = x`.
        infix left range {
            a op:".." [b] => { end_expression!(); operator::range(Some(a), op, b) }
            a op:"..=" b  => { end_expression!(); operator::range(Some(a), op, Some(b)) }
        }
        prefix range {
            op:".." [b]   => { end_expression!(); operator::range(None, op, b) }
            op:"..=" b    => { end_expression!(); operator::range(None, op, Some(b)) }
        }
        postfix range { a op:".." &"{" if(no_struct) => operator::range(Some(a), op, None) }
        infix left or         { a op:"||" b                 => operator::binary(a, op, b) }
        infix left and        { a op:"&&" b                 => operator::binary(a, op, b) }
        prefix binding        { word:"let" pat:do { pattern(trees)? } eq:"=" e => control::let_(word, pat, eq, e) }
        infix none comparison { a op:("==" | "!=" | "<" | ">" | "<=" | ">=") b => operator::binary(a, op, b) }
        infix left bit_or     { a op:"|" b                  => operator::binary(a, op, b) }
        infix left bit_xor    { a op:"^" b                  => operator::binary(a, op, b) }
        infix left bit_and    { a op:"&" b                  => operator::binary(a, op, b) }
        infix left shift      { a op:("<<" | ">>") b        => operator::binary(a, op, b) }
        infix left sum        { a op:("+" | "-") b          => operator::binary(a, op, b) }
        infix left product    { a op:("*" | "/" | "%") b    => operator::binary(a, op, b) }
        postfix strict cast   { a op:"as"                   => operator::cast(a, op, trees.call(operator::cast_type)?) }
        prefix unary {
            op:("-" | "!" | "*") a => operator::unary(op, a),
            // syn takes one `&` at a time, so `&&mut a` is two borrows.
            &("&" | "&&") and:do { trees.parse()? } kind@Borrow a => operator::borrow(and, kind, a),
            &"#" outer:do { trees.call(Attribute::parse_outer)? } a => attributes::attach(outer, a)?,
        }
        postfix suffix {
            f open:"(" args:[item@Element<")">]* as List ")" => suffix::call(f, open, args),
            a open:"[" index "]"                             => suffix::index(a, open, index),
            a dot:"." if(suffix::fits(a)) access@Member      => suffix::access(a, dot.into(), access)?,
            a op:"?" if(suffix::fits(a))                     => suffix::try_(a, op),
        }
        atom {
            Lit(literal) => operand::literal(literal),
            wild:"_"     => operand::infer(wild),

            open:"(" items:[item@Element<")">]* as List ")"                => operand::paren_or_tuple(open, items),
            open:"[" [only] "]"                                            => operand::short_array(open, only),
            open:"[" first comma:"," rest:[item@Element<"]">]* as List "]" => operand::array(open, first, comma, rest),
            open:"[" e semi:";" length "]"                                 => operand::repeat(open, e, semi, length),

            head@Closure body                                      => head.finish(body),
            head@Closure &"->" output:do { trees.parse()? } body@Block => head.finish_typed(output, body),
            word:"async" ~ &BlockStart body@Block                  => control::async_(word, None, body),
            word:"async" ~ moves:"move" ~ &BlockStart body@Block => control::async_(word, Some(moves), body),
            word:"continue" [Lifetime(label)]                      => control::continue_(word, label),

            // In a head, the brace is no operand of these.
            word:"break" [Lifetime(label)] &"{" if(no_struct) => control::break_(word, label, None),
            op:".." &"{" if(no_struct)                        => operator::range(None, op, None),
            // syn takes it for an operand, and so refuses `let a = return else {}`.
            #[hidden]
            word:"else" => return Err(syn::Error::new(word.span(), "expected an expression, found `else`")),

            e@Primary open:"{" if(!no_struct && name::as_path(e).is_some())
                fields:[field@Field]* as List<FieldValue> [dots:".." [rest]] "}"
                => name::struct_(e, open, fields, dots, rest.flatten()),
            e@Primary &"#" if(name::is_builtin(e)) => trees.call(|input| name::builtin(&e, input))?,
            e@Primary bang:"!" if(name::fits_macro(e)) => {
                if restrictions!(macro_ends) && trees.stream().peek(syn::token::Brace) {
                    end_expression!(unless "." | "?");
                }
                trees.call(|input| name::macro_(e, bang, input))?
            }
            e@Primary => {
                if restrictions!(block_ends) && statement::is_block_like(&e) {
                    end_expression!(unless "." | "?");
                }
                e
            }
        }
    }

    /// What can go on as a struct or a macro call, or can end a statement.
    #[label("an expression")]
    helper Primary -> Expr {
        Ident(first)       => name::plain(first),
        Ident(first) &"::" => trees.call(|input| name::path_from(first, input))?,
        &("self" | "Self" | "super" | "crate" | "::" | "<" | "<<") => trees.call(name::path)?,
        &"try" ~ ("!" | "::") => trees.call(name::path)?,
        OpenInvisible(group) e CloseInvisible(_) => trees.call(|input| name::fragment(group, e, input))?,

        first@Branch rest:[word:"else" ~ &"if" next@Branch]* [word:"else" last@Block] => control::if_(first, rest, word.zip(last)),
        word:"match" e where no_struct open:"{" arms:do { statement::arms(trees)? } "}" => control::match_(word, e, open, arms),
        e@Loop                                      => e,
        body@Braces                                 => control::block(body),
        Lifetime(name) colon:":" e@Loop             => control::label(name, colon, e),
        Lifetime(name) colon:":" body@Body          => control::label(name, colon, control::block(body)),
        word:"unsafe" body@Body                     => control::unsafe_(word, body),
        word:"const" ~ &BlockStart body@Body        => control::const_(word, body),
        word:"try" body@Block                       => control::try_(word, body),
    }

    #[label("a loop")]
    helper Loop -> Expr {
        word:"loop" body@Body                       => control::loop_(word, body),
        word:"while" e where no_struct body@Body    => control::while_(word, e, body),
        word:"for" pat:do { pattern(trees)? } of:"in" e where no_struct body@Body => control::for_(word, pat, of, e, body),
    }

    helper Branch -> Clause {
        word:"if" condition where no_struct body@Block => Clause { word, condition, body },
    }

    helper Closure -> closure::Head {
        &ClosureStart                                       => trees.call(closure::head)?,
        &"const" ~ ClosureStart                             => trees.call(closure::head)?,
        &"for" if(closure::binds_lifetimes(trees.stream())) => trees.call(closure::head)?,
    }

    helper Borrow -> BorrowKind {
        [word:"mut"]                        => BorrowKind::Reference(word),
        raw:"raw" ~ word:("mut" | "const")  => BorrowKind::Raw { raw, word },
    }

    #[label("a field or a method")]
    helper Member -> Access {
        word:"await" => Access::Await(word),
        Ident(name)  => Access::Field(name),
        Ident(name) [&"::" types:do { trees.call(AngleBracketedGenericArguments::parse_turbofish)? }]
            open:"(" args:[item@Element<")">]* as List ")" => Access::Method { name, types, open, args },
        // To the lexer, `x.0.1` has the number `0.1` in it, and `x.0. y` has `0.`.
        Lit(number)  => Access::Positions(number, None),
        Lit(number) if(suffix::ends_in_dot(number)) next@Member => Access::Positions(number, Some(Box::new(next))),
    }

    /// syn's lists keep their commas, so each item takes its own.
    #[label("an expression")]
    helper Element<Closer> -> Item {
        e comma:"," => Pair::Punctuated(e, comma.into()),
        e &Closer   => Pair::End(e),
    }

    #[label("a field")]
    helper Field -> Item<FieldValue> {
        field@FieldInit comma:"," => Pair::Punctuated(field, comma.into()),
        field@FieldInit &"}"      => Pair::End(field),
    }

    #[label("a field")]
    helper FieldInit -> FieldValue {
        Ident(name)                => name::shorthand(name),
        Ident(name) colon:":" e    => name::field(name.into(), colon, e),
        Lit(number) colon:":" e    => name::field(suffix::position(&number)?.into(), colon, e),
        &"#" attrs:do { trees.call(Attribute::parse_outer)? } field@FieldInit => FieldValue { attrs, ..field },
    }

    /// A block that takes no inner attributes.
    #[label("a block")]
    helper Block -> syn::Block { body@Body => body.without_attributes()? }

    #[label("a block")]
    helper Body -> Contents { body@Braces => body, OpenInvisible(_) body@Body CloseInvisible(_) => body }

    helper Braces -> Contents {
        open:"{" attrs:do { trees.call(Attribute::parse_inner)? } stmts:do { statement::all(trees)? } "}"
            => Contents::new(open, attrs, stmts),
    }

    pub helper Let -> Local {
        word:"let" pat:do { trees.call(closure::typed_pattern)? } [init@Initializer] semi:";"
            => statement::local(word, pat, init, semi),
    }

    helper Initializer -> LocalInit {
        eq:"=" start:do { trees.stream().cursor() } e
            [word:"else" if(!statement::ends_in_brace(*start, trees)) otherwise@Block]
            => statement::initializer(eq, e, word.zip(otherwise)),
    }
}

fn pattern(trees: &mut Trees) -> syn::Result<Pat> {
    trees.call(Pat::parse_multi_with_leading_vert)
}
