//! More cases for the grammars of the manual's `recipes.md`, which the build script cuts from the page.

/// For the recipes whose tokens are characters. Spans then count no spaces.
fn characters(text: &str) -> impl Iterator<Item = char> {
    text.chars().filter(|&c| c != ' ')
}

mod sql {
    use crate::common::show;

    include!(concat!(env!("OUT_DIR"), "/recipe_sql.rs"));

    #[test]
    fn operators_have_several_words_in_any_letter_case() {
        cases!(|text| show(Sql::parse(Tok::lexer(text).spanned())), {
            "a is distinct from 1 AND b" => "(and (distinct a 1) b)",
            "a BETWEEN 1 AND 2 AND c" => "(and (between a 1 2) c)",
            "a Between 1 + 2 and 3 + 4" => "(between a (+ 1 2) (+ 3 4))",
            "NOT a IS NOT NULL" => "(not (not-null a))",
            "a NOT IN (1, 2)" => "(not-in a 1 2)",
            "not a in (b is null)" => "(not (in a (null b)))",
            "a IS 1" => "5..6: expected `distinct`, `null` or `not`, found `Word`",
        });
    }
}

mod javascript {
    use crate::common::show;

    include!(concat!(env!("OUT_DIR"), "/recipe_javascript.rs"));

    #[test]
    fn an_error_marks_both_operators() {
        cases!(|text| show(Js::parse(Tok::lexer(text).spanned())), {
            "a ?? b || c" => "7..9: `??` and `||` cannot be mixed without parentheses [other 2..4]",
            "a && b ?? c" => "7..9: `&&` and `??` cannot be mixed without parentheses [other 2..4]",
            "(a) || b ?? c" =>
                "9..11: `||` and `??` cannot be mixed without parentheses [other 4..6]",
            "(a || b) ?? c" => "(?? (|| a b) c)",
            "2 ** -2" => "(** 2 (- 2))",
            "(-2) ** 2 ** 3" => "(** (- 2) (** 2 3))",
            "-2 ** 2" => "3..5: `-` needs parentheses to be an operand of `**` [other 0..1]",
            "2 ** -2 ** 2" => "8..10: `-` needs parentheses to be an operand of `**` [other 5..6]",
        });
    }
}

mod rust {
    use crate::common::show;

    include!(concat!(env!("OUT_DIR"), "/recipe_rust.rs"));

    #[test]
    fn ranges_have_optional_operands_and_casts_take_a_type() {
        cases!(|text| show(Expr::parse(Tok::lexer(text).spanned())), {
            "a..b" => "(.. a b)",
            "a.." => "(.. a _)",
            "..b" => "(.. _ b)",
            ".." => "(.. _ _)",
            "x as usize.." => "(.. (as x usize) _)",
            "a..b..c" => "4..6: `..` and `..` cannot be chained without parentheses [other 1..3]",
            "for i in 0..n { i }" => "(for i (.. 0 n) i)",
            "for i in 0.. { i }" => "(for i (.. 0 _) i)",
            "for i in (0..N {}) { i }" => "(for i (.. 0 (struct N)) i)",
            "0.. { n }" => "(.. 0 (block n))",
            "a as T * b" => "(* (as a T) b)",
            "a as *T * b" => "(* (as a (pointer T)) b)",
        });
    }
}

mod c {
    use crate::common::show;

    include!(concat!(env!("OUT_DIR"), "/recipe_c.rs"));

    #[test]
    fn the_middle_of_a_conditional_takes_a_comma() {
        cases!(|text| show(C::parse(super::characters(text))), {
            "a ? b, c : d ? e : f" => "(? a (, b c) (? d e f))",
            "a ? b : c, d" => "(, (? a b c) d)",
        });
    }
}

mod mathematics {
    use crate::common::show;

    include!(concat!(env!("OUT_DIR"), "/recipe_mathematics.rs"));

    #[test]
    fn juxtaposition_multiplies_and_minus_subtracts() {
        cases!(|text| show(Formula::parse(super::characters(text))), {
            "2 x ^ 2" => "(* 2 (^ x 2))",
            "2 (3)" => "(* 2 3)",
            "2 -3" => "(- 2 3)",
            "-2 x y" => "(- (* (* 2 x) y))",
        });
    }
}

mod signs {
    use crate::common::show;

    include!(concat!(env!("OUT_DIR"), "/recipe_signs.rs"));

    #[test]
    fn a_sign_may_not_repeat() {
        cases!(|text| show(Signed::parse(super::characters(text))), {
            "-x" => "(- x)",
            "x - -x" => "(- x (- x))",
            "- -x" => "1..2: `-` and `-` cannot be chained without parentheses [other 0..1]",
        });
    }
}

mod recovery {
    use crate::common::show_recovered;

    include!(concat!(env!("OUT_DIR"), "/recipe_recovery.rs"));

    #[test]
    fn broken_input_gives_a_tree_and_no_cascade() {
        cases!(|text| show_recovered(|errors| Tolerant::parse(super::characters(text), errors)), {
            "a + * c" => "(+ a (* ERROR c)) | 2..3: expected an expression, found `*`",
            "f(1 +, [2, ) + 3" => "(+ (f (+ 1 ERROR) [2]) 3) \
                | 4..5: expected an expression, found `,` \
                | 8..9: expected an expression or `]`, found `)` [open 5..6]",
        });
    }
}
