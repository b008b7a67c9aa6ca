// A file has no hygiene, so the generator's names must make way for the user's.

use pratt_runtime::pratt_grammar;

#[allow(non_upper_case_globals)]
const __min: i32 = 100;
const __KINDS: i32 = 1000;

struct __Parser;

mod __rt {
    pub const TEN: i32 = 10;
}

fn __cursor(_: __Parser) -> i32 {
    __rt::TEN
}

pratt_grammar! {
    grammar Names<__C: Copy + Into<i32>>(__state: &__C): char -> i32 {
        infix left difference { __right '-' __left => __right - __left }
        postfix list { __it '[' __value1:[__token; ',']* ']' => __it * __value1.iter().sum::<i32>() }
        atom {
            '1' => 1,
            'c' => __cursor(__Parser) + __min + __KINDS,
            's' => (*__state).into(),
            '(' __own_span ')' => __own_span + i32::try_from(span!().end).unwrap(),
            '#' __left_ ',' __slot => format!("{__left_}{__slot}").parse().unwrap(),
        }
    }
}

#[test]
fn the_users_names_mean_what_the_user_declared() {
    let parse = |text: &str| Names::parse(text.chars(), &5_u8).unwrap();
    assert_eq!([parse("s-1"), parse("c"), parse("s[1,s]")], [4, 1110, 30]);
    assert_eq!([parse("(s)"), parse("#s,1")], [8, 51]);
}

mod own_macro {
    macro_rules! span {
        ($a:expr, $b:expr) => {
            $a * $b
        };
    }

    pratt_runtime::pratt_grammar! {
        grammar Both: char -> usize { atom { 'a' 'b' => span!(span!().end, 10) } }
    }

    #[test]
    fn a_built_in_macro_hides_none_of_the_users() {
        assert_eq!(Both::parse("ab".chars()), Ok(20));
    }
}

pratt_grammar! {
    grammar Texts: char -> &'static str {
        atom {
            'm' => {
                // Its second line is part of the value.
                "one
                 two"
            }
            'r' => r"pratt_runtime::hole_0;",
        }
    }
}

#[test]
fn strings_keep_their_text() {
    assert_eq!(Texts::parse("m".chars()), Ok("one\n                 two"));
    assert_eq!(Texts::parse("r".chars()), Ok(concat!("pratt_", "runtime::hole_0;")));
}
