// The macros under other names, in other places, and under conditions. Here `test` holds.

mod renamed {
    use pratt_runtime as runtime;
    use pratt_runtime::{Token as Spelt, pratt_grammar as table};

    #[derive(Spelt)]
    pub enum Tok {
        One,
        #[token("+")]
        Plus,
    }

    table! { pub grammar Sum: Tok -> u8 { infix left sum { a "+" b => a + b } atom { One => 1 } } }

    pub mod inner {
        use super::{Tok, runtime, table};

        table! { pub grammar Plus: Tok -> u8 { atom { "+" => 1 } } }
        runtime::pratt_grammar!(pub grammar Count: Tok -> u8 { atom { "+" => 0 } });
    }
}

#[test]
fn imports_can_be_renamed() {
    use renamed::Tok::{One, Plus};
    assert_eq!(renamed::Sum::parse([One, Plus, One]), Ok(2));
    assert_eq!(renamed::inner::Plus::parse([Plus]), Ok(1));
    assert_eq!(renamed::inner::Count::parse([Plus]), Ok(0));
}

#[test]
#[allow(clippy::too_many_lines)] // In a generated file it holds the whole parser.
fn a_grammar_can_stand_in_a_function() {
    use pratt_runtime::*;

    #[derive(Clone, pratt_runtime::Token)]
    #[pratt(crate = pratt_runtime)]
    enum Token {
        #[token("x")]
        X,
    }

    pratt_grammar! { grammar Local: Token -> u8 { atom { "x" => 3 } } }
    assert_eq!(Local::parse([Token::X]), Ok(3));
}

#[cfg_attr(test, derive(Clone, pratt_runtime::Token))]
enum Tok {
    #[cfg(not(test))]
    #[token("+")]
    Absent,
    #[cfg_attr(test, label("a one"))]
    One,
    #[cfg_attr(all(test, not(debug_assertions)), token("+"))]
    #[cfg_attr(debug_assertions, token("+"))]
    Plus,
}

#[cfg(not(test))]
pratt_runtime::pratt_grammar! { grammar Conditional: Absent -> u8 { atom { Absent => absent() } } }

#[cfg(test)]
pratt_runtime::pratt_grammar! {
    grammar Conditional: Tok -> u8 {
        infix left sum {
            #[cfg(test)]      a "+" b => a + b,
            #[cfg(not(test))] a "+" b => absent(a, b),
        }
        atom { One => 1, #[cfg(all(test, target_os = "none"))] "+" => absent() }
    }
}

#[test]
fn only_what_is_enabled_exists() {
    assert_eq!(Conditional::parse([Tok::One, Tok::Plus, Tok::One]), Ok(2));
    let error = Conditional::parse([Tok::Plus]).unwrap_err();
    assert_eq!(error.to_string(), "expected an expression, found `+`");
    assert_eq!(pratt_runtime::Token::symbol(&Tok::One).to_string(), "a one");
}
