//! How levels, fixities and associativities group operands, and what they refuse.

use pratt_runtime::pratt_grammar;

use crate::common::Tok;

pratt_grammar! {
    grammar Lenient: Tok -> String {
        postfix attempt       { a "?" => format!("(? {a})") }
        infix left and        { a "and" b => format!("(and {a} {b})") }
        prefix not            { "not" a => format!("(not {a})") }
        infix none comparison { a op:("<" | "<=") b => format!("({op} {a} {b})") }
        infix left sum        { a op:("+" | "-") b => format!("({op} {a} {b})") }
        infix left product    { a "*" b => format!("(* {a} {b})") }
        prefix sign           { "-" a => format!("(- {a})") }
        infix right power     { a "^" b => format!("(^ {a} {b})") }
        postfix factorial     { a "!" => format!("(! {a})") }
        atom {
            Name(name) => name,
            "(" e ")" => e,
            "\\" Name(x) "->" body => format!("(fn {x} {body})"),
        }
    }
}

#[test]
fn later_levels_bind_tighter_and_associate_as_declared() {
    cases!(Lenient {
        "a + b * c" => "(+ a (* b c))",
        "a * b + c" => "(+ (* a b) c)",
        "(a + b) * c" => "(* (+ a b) c)",
        "a - b + c" => "(+ (- a b) c)",
        "a ^ b ^ c" => "(^ a (^ b c))",
        "-a ^ b!" => "(- (^ a (! b)))",
        "- -a!! - -b" => "(- (- (- (! (! a)))) (- b))",
    });
}

#[test]
fn a_loose_prefix_operator_starts_any_operand_and_takes_what_is_tighter() {
    cases!(Lenient {
        "a * not b + c" => "(* a (not (+ b c)))",
        "a * not b and c" => "(and (* a (not b)) c)",
        "a ^ -b * c" => "(* (^ a (- b)) c)",
        "- not a + b" => "(- (not (+ a b)))",
    });
}

#[test]
fn a_tight_operator_may_follow_a_loose_postfix_one() {
    cases!(Lenient {
        "a + b ? * c" => "(* (? (+ a b)) c)",
        "not a ? !" => "(! (? (not a)))",
    });
}

#[test]
fn an_operand_at_the_end_of_an_atom_is_a_whole_expression() {
    cases!(Lenient {
        r"a * \x -> b and c ?" => "(* a (fn x (? (and b c))))",
        r"\x -> \y -> x" => "(fn x (fn y x))",
    });
}

#[test]
fn a_none_level_refuses_its_own_applications_as_operands() {
    cases!(Lenient {
        "a < b <= c" => "6..8: `<` and `<=` cannot be chained without parentheses [other 2..3]",
        "x and a < b + c < d" =>
            "16..17: `<` and `<` cannot be chained without parentheses [other 8..9]",
        "a < not b < c" => "(< a (not (< b c)))",
        "(a < b) < (c < d)" => "(< (< a b) (< c d))",
        "a < b and c < d" => "(and (< a b) (< c d))",
        "a < b ? < c" => "(< (? (< a b)) c)",
    });
}

#[test]
fn prefix_and_postfix_levels_can_be_none() {
    pratt_grammar! {
        grammar Once: Tok -> String {
            prefix none sign       { "-" a => format!("(- {a})") }
            postfix none factorial { a "!" => format!("(! {a})") }
            atom                   { Name(name) => name, "(" e ")" => e }
        }
    }
    cases!(Once {
        "-(-(a!)!)" => "(- (- (! (! a))))",
        "- -a" => "2..3: `-` and `-` cannot be chained without parentheses [other 0..1]",
        "a!!" => "2..3: `!` and `!` cannot be chained without parentheses [other 1..2]",
    });
}

#[test]
fn a_strict_operator_needs_parentheses_under_a_tighter_level() {
    pratt_grammar! {
        grammar Strict: Tok -> String {
            infix left and         { a "and" b => format!("(and {a} {b})") }
            postfix strict attempt { a "?" => format!("(? {a})") }
            prefix strict not      { "not" a => format!("(not {a})") }
            infix left sum         { a "+" b => format!("(+ {a} {b})") }
            prefix strict sign     { "-" a => format!("(- {a})") }
            infix right power      { a "^" b@sign => format!("(^ {a} {b})") }
            atom                   { Name(name) => name, "(" e ")" => e }
        }
    }
    cases!(Strict {
        "a + not b" => "4..7: `not` needs parentheses to be an operand of `+` [other 2..3]",
        "- not b" => "2..5: `not` needs parentheses to be an operand of `-` [other 0..1]",
        "a ^ not b" => "4..7: `not` needs parentheses to be an operand of `^` [other 2..3]",
        "a ? + b" => "4..5: `?` needs parentheses to be an operand of `+` [other 2..3]",
        "a + (not b)" => "(+ a (not b))",
        "(a ?) + b" => "(+ (? a) b)",
        "a ? ? and not not b" => "(and (? (? a)) (not (not b)))",
        "-a ^ -b ^ c + d" => "(+ (- (^ a (- (^ b c)))) d)",
    });
}

#[test]
fn levels_that_are_apart_need_parentheses_in_either_order() {
    pratt_grammar! {
        grammar Apart: Tok -> String {
            infix left coalesce { a "??" b => format!("(?? {a} {b})") }
            infix left or       { a "or" b => format!("(or {a} {b})") }
            infix left sum      { a "+" b => format!("(+ {a} {b})") }
            atom                { Name(name) => name, "(" e ")" => e }
            apart or, coalesce;
        }
    }
    cases!(Apart {
        "a ?? b or c" => "7..9: `??` and `or` cannot be mixed without parentheses [other 2..4]",
        "a or b + c ?? d" =>
            "11..13: `or` and `??` cannot be mixed without parentheses [other 2..4]",
        "(a or b) ?? (c or d)" => "(?? (or a b) (or c d))",
        "a ?? b + c ?? d" => "(?? (?? a (+ b c)) d)",
    });
}

#[test]
fn an_operand_can_name_its_level() {
    pratt_grammar! {
        grammar Named: Tok -> String {
            infix left sum    { a "+" b => format!("(+ {a} {b})") }
            infix right power { a@factorial "^" b => format!("(^ {a} {b})") }
            prefix sign       { "-" a => format!("(- {a})"), "not" a@sum => format!("(not {a})") }
            postfix factorial { a "!" => format!("(! {a})") }
            atom {
                Name(name) => name,
                "(" e ")" => e,
                "[" e@power "]" => format!("[{e}]"),
                "\\" e@atom => format!("(quote {e})"),
            }
        }
    }
    cases!(Named {
        "-a ^ b" => "3..4: `-` needs parentheses to be an operand of `^` [other 0..1]",
        "(-a) ^ b! ^ -c" => "(^ (- a) (^ (! b) (- c)))",
        "not a + b" => "(not (+ a b))",
        "[a ^ b]" => "[(^ a b)]",
        "[a + b]" => "3..4: expected `]`, found `+` [open 0..1]",
        r"\a!" => "(! (quote a))",
    });
}

#[test]
fn a_prefix_operator_takes_the_operators_of_a_shared_level_only_if_it_is_right() {
    pratt_grammar! {
        grammar Shared: Tok -> String {
            infix left sum    { a "+" b => format!("(+ {a} {b})") }
            prefix sum        { "-" a => format!("(- {a})") }
            postfix sum       { a "?" => format!("(? {a})") }
            infix left sum    { a "*" b => format!("(* {a} {b})") }
            prefix power      { "not" a => format!("(not {a})") }
            infix right power { a "^" b => format!("(^ {a} {b})") }
            atom              { Name(name) => name }
        }
    }
    cases!(Shared {
        "-a + b" => "(+ (- a) b)",
        "a + b * c ?" => "(? (* (+ a b) c))",
        "not a ^ b" => "(not (^ a b))",
    });
}

#[test]
fn a_mixfix_rule_binds_only_at_its_edges() {
    pratt_grammar! {
        grammar Mixfix: Tok -> String {
            infix right assign      { a "=" b => format!("(= {a} {b})") }
            infix right conditional { c "?" a ":" b => format!("(? {c} {a} {b})") }
            prefix cast             { "<" t ">" a => format!("(cast {t} {a})") }
            postfix index           { a "[" i "]" => format!("(index {a} {i})") }
            atom                    { Name(name) => name }
        }
    }
    cases!(Mixfix {
        "a ? b = c : d = e" => "(= (? a (= b c) d) e)",
        "a ? b ? c : d : e ? f : g" => "(? a (? b c d) (? e f g))",
        "<a = b> c[d = e] = f" => "(= (cast (= a b) (index c (= d e))) f)",
    });
}

#[test]
fn juxtaposition_starts_at_a_token_without_an_infix_or_postfix_rule() {
    pratt_grammar! {
        grammar Curried: Tok -> String {
            infix left sum   { a "-" b => format!("(- {a} {b})") }
            infix left apply { f x => format!("({f} {x})") }
            prefix sign      { op:("-" | "not") a => format!("({op} {a})") }
            postfix index    { a "[" i "]" => format!("(index {a} {i})") }
            atom             { Name(name) => name, "(" e ")" => e, "[" e "]" => format!("[{e}]") }
        }
        grammar Flat -> String {
            infix left sum   { a "-" b => format!("(- {a} {b})") }
            infix left apply { f args:[x]+ => format!("({f} {})", args.join(" ")) }
            prefix sign      { "-" a => format!("(- {a})") }
            atom             { Name(name) => name, "(" e ")" => e }
        }
    }
    cases!(Curried {
        "f x y" => "((f x) y)",
        "f -x" => "(- f x)",
        "f not x y" => "((f (not x)) y)",
        "f (-x) - g [y]" => "(- (f (- x)) (index g y))",
    });
    cases!(Flat {
        "f x (g y) z" => "(f x (g y) z)",
        "f x -y" => "(- (f x) y)",
    });
}
