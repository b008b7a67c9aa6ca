//! All of Ori's syntax: expressions, patterns and types.

use pratt_runtime::pratt_grammar;

use crate::parser::Parser;
use crate::token::Tok;
use crate::tree::{NodeId, Tag};

/// Soft keywords that take expressions.
const SEQUENCES: &[&str] = &["run", "try"];
/// Soft keywords that take named arguments.
const FUNCTIONS: &[&str] = &["cache", "recurse", "parallel", "spawn", "timeout", "with", "catch"];

pratt_grammar! {
    restriction no_struct;
    tokens Literal = Number | Text | Char | "true" | "false";

    recover { report(error) => p.errors.push(error) }

    /// An expression.
    pub grammar Expr<'src>(p: &mut Parser<'src>): Tok -> NodeId {
        infix right assign    { a op:"=" b                       => p.binary(op, span!(), a, b) }
        infix left coalesce   { a op:"??" b                      => p.binary(op, span!(), a, b) }
        infix left or         { a op:"||" b                      => p.binary(op, span!(), a, b) }
        infix left and        { a op:"&&" b                      => p.binary(op, span!(), a, b) }
        infix left bit_or     { a op:"|" b                       => p.binary(op, span!(), a, b) }
        infix left bit_xor    { a op:"^" b                       => p.binary(op, span!(), a, b) }
        infix left bit_and    { a op:"&" b                       => p.binary(op, span!(), a, b) }
        infix left equality   { a op:("==" | "!=") b             => p.binary(op, span!(), a, b) }
        infix left comparison { a op:("<" | ">" | "<=" | ">=") b => p.binary(op, span!(), a, b) }
        infix left range      { a op:(".." | "..=") b            => p.binary(op, span!(), a, b) }
        infix left shift      { a op:("<<" | ">>") b             => p.binary(op, span!(), a, b) }
        infix left sum        { a op:("+" | "-") b               => p.binary(op, span!(), a, b) }
        infix left product    { a op:("*" | "/" | "%" | "div") b => p.binary(op, span!(), a, b) }
        prefix unary          { op:("-" | "!" | "~") a           => p.node(Tag::Unary(op), span!(), [a]) }

        postfix access {
            a "." name@Ident                => p.node(Tag::Field, span!(), [a, name]),
            a "." name@Ident args@Arguments => p.list(Tag::Method, span!(), [a, name], args),
            f args@Arguments                => p.list(Tag::Call, span!(), [f], args),
            a "[" i "]"                     => p.node(Tag::Index, span!(), [a, i]),
            a op:"?"                        => p.node(Tag::Unary(op), span!(), [a]),
        }

        atom {
            Literal          => p.leaf(Tag::Literal, span!()),
            (Constant | "#") => p.leaf(Tag::Name, span!()),

            Name              => p.leaf(Tag::Name, span!()),
            _x:Name "->" body => p.short_lambda(span!(), span!(_x), body),
            "(" ~ .. xs:[x@Parameter; "," trailing]* _end:")" ~ "->" body
                => p.lambda(span!(), span!(_end), xs, body),

            "(" ")"                               => p.leaf(Tag::Unit, span!()),
            "(" e ")"                             => e,
            "(" e "," rest:[x; "," trailing]* ")" => p.list(Tag::Tuple, span!(), [e], rest),
            "[" items:[e; "," trailing]* "]"      => p.node(Tag::List, span!(), items),
            "{" entries:[k ":" v => p.pair(span!(), k, v); "," trailing]* "}"
                => p.node(Tag::Map, span!(), entries),

            name@TypeName                => name,
            name@TypeName args@Arguments => p.list(Tag::Variant, span!(), [name], args),
            name@TypeName "{" if(!no_struct) fields:[f@Field; "," trailing]* "}"
                => p.list(Tag::Struct, span!(), [name], fields),

            "if" c where no_struct "then" a ["else" b] => p.list(Tag::If, span!(), [c, a], b),
            "let" x@Binding "=" e                      => p.node(Tag::Let, span!(), [x, e]),
            "let" "mut" x@Binding "=" e                => p.node(Tag::LetMut, span!(), [x, e]),
            "loop" "(" e ")"                           => p.node(Tag::Loop, span!(), [e]),
            "for" x@Ident "in" xs guard:["if" g => p.node(Tag::When, span!(), [g])] verb:("do" | "yield") e
                => p.for_loop(verb, span!(), [x, xs], guard, e),

            Name if(p.at_word(&["with"], Tok::Upper)) name@TypeName "=" e "in" body
                => p.node(Tag::Provide, span!(), [name, e, body]),
            Name if(p.at_word(&["match"], Tok::OpenParen)) "(" e "," arms:[arm@Arm; "," trailing]+ ")"
                => p.list(Tag::Match, span!(), [e], arms),
            _word:Name if(p.at_word(SEQUENCES, Tok::OpenParen)) "(" items:[e; "," trailing]+ ")"
                => p.special_form(span!(), span!(_word), items),
            _word:Name if(p.at_word(FUNCTIONS, Tok::OpenParen)) "(" args:[a@Named; "," trailing]+ ")"
                => p.special_form(span!(), span!(_word), args),
        }

        missing      => p.leaf(Tag::Error, span!());
        attach(a, b) => p.node(Tag::Adjacent, span!(), [a, b]);
    }

    helper Arguments -> Vec<NodeId> { "(" args:[a@Argument; "," trailing]* ")" => args }

    #[label("an argument")]
    helper Argument -> NodeId {
        _k:Name ~ ":" v => p.named(span!(), span!(_k), v),
        e               => e,
    }

    #[label("a named argument")]
    helper Named -> NodeId { k@Ident ":" v => p.pair(span!(), k, v) }

    #[label("a field")]
    helper Field -> NodeId { k@Ident [":" v] => p.optional_pair(span!(), k, v) }

    #[label("a parameter")]
    helper Parameter -> NodeId { x@Ident [":" t@Type] => p.optional_pair(span!(), x, t) }

    #[label("a pattern")]
    helper Binding -> NodeId { x@Pattern [":" t@Type] => p.optional_pair(span!(), x, t) }

    #[label("a pattern")]
    helper Arm -> NodeId { x@Pattern op:"->" e => p.binary(op, span!(), x, e) }

    #[label("a name")]
    helper Ident -> NodeId {
        Name    => p.leaf(Tag::Name, span!()),
        missing => p.leaf(Tag::Error, span!());
    }

    #[label("a capitalised name")]
    helper TypeName -> NodeId { Upper => p.leaf(Tag::Name, span!()) }

    /// What `let` binds and `match` tests.
    #[label("a pattern")]
    pub grammar Pattern -> NodeId {
        infix left choice { a op:"|" b => p.binary(op, span!(), a, b) }

        atom {
            Literal            => p.leaf(Tag::Literal, span!()),
            op:"-" n@Magnitude => p.node(Tag::Unary(op), span!(), [n]),
            name@Ident         => name,

            "(" ")"                                   => p.leaf(Tag::Unit, span!()),
            "(" x ")"                                 => x,
            "(" x "," rest:[y; "," trailing]* ")"     => p.list(Tag::Tuple, span!(), [x], rest),
            "[" items:[x@Element; "," trailing]* "]"  => p.node(Tag::List, span!(), items),
            fields@FieldPatterns                      => p.node(Tag::Fields, span!(), fields),

            name@TypeName                               => name,
            name@TypeName "(" xs:[x; "," trailing]* ")" => p.list(Tag::Variant, span!(), [name], xs),
            name@TypeName fields@FieldPatterns          => p.list(Tag::Struct, span!(), [name], fields),
        }

        missing => p.leaf(Tag::Error, span!());
    }

    #[label("a number")]
    helper Magnitude -> NodeId { Number => p.leaf(Tag::Literal, span!()) }

    #[label("a pattern")]
    helper Element -> NodeId {
        op:".." [rest@Ident] => p.node(Tag::Unary(op), span!(), rest),
        x@Pattern            => x,
    }

    helper FieldPatterns -> Vec<NodeId> {
        "{" fields:[k@Ident [":" x@Pattern] => p.optional_pair(span!(), k, x); "," trailing]* "}" => fields,
    }

    /// The type of a parameter or a binding.
    #[label("a type")]
    pub grammar Type -> NodeId {
        infix right function { a op:"->" b => p.binary(op, span!(), a, b) }

        atom {
            name@Ident    => name,
            name@TypeName => name,
            name@TypeName "<" args:[t do { p.split_shift() }; ","]+ ">"
                => p.list(Tag::Generic, span!(), [name], args),

            "(" ")"                               => p.leaf(Tag::Unit, span!()),
            "(" t ")"                             => t,
            "(" t "," rest:[u; "," trailing]* ")" => p.list(Tag::Tuple, span!(), [t], rest),
            "[" t "]"                             => p.node(Tag::List, span!(), [t]),
            "{" entry@EntryType "}"               => p.node(Tag::Map, span!(), [entry]),
        }

        missing => p.leaf(Tag::Error, span!());
    }

    #[label("a type")]
    helper EntryType -> NodeId { k@Type ":" v@Type => p.pair(span!(), k, v) }
}
