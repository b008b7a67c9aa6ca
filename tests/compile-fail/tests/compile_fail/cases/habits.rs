//! Habits from other parser libraries, and slips of a first grammar.

use pratt_runtime::pratt_grammar;

enum Tok<'src> {
    Name(&'src str),
    Punct(char),
}

pratt_grammar! {
    grammar TightestFirst: char -> u8 {
        atom               { '1' => 1 }
        infix left product { a '*' b => a * b }
        infix left sum     { a '+' b => a + b }
    }
}

pratt_grammar! {
    grammar Undeclared: Tok<'src> -> &'src str { atom { Name(name) => name } }
}

pratt_grammar! {
    grammar Colon: char -> u8 { atom { '1' => 1, '(' a:Argument ')' => a } }
    helper Argument -> u8 { e => e }
}

pratt_grammar! {
    grammar RecoverInside: char -> u8 {
        atom { '1' => 1 }
        recover { report(_error) => () }
        missing => 0;
    }
}

pratt_grammar! {
    recover { report(_error) => () }
    grammar NoPlaceholder: char -> u8 { atom { '1' => 1 } }
}

pratt_grammar! {
    grammar EmptyItems: char -> usize { atom { '1' => 1, '[' xs:[[e]; ',']* ']' => xs.len() } }
}

pratt_grammar! {
    tokens { #[label("a sign")] Punct(c) if *c == '+' }
    grammar Unspelt<'src>: Tok<'src> -> u8 { atom { Name(_) => 1 } }
}

pratt_grammar! {
    restriction p;
    restriction q;
    grammar Listed: char -> u8 { atom { '1' => 1, 'i' c where p, q ';' => c } }
}

pratt_grammar! {
    tokens { #[token("if")] Name(word) if word.parse::<bool>()? }
    grammar Fallible<'src>: Tok<'src> -> u8 {
        atom { Name(name) if(name.parse::<bool>()?) => 1, Punct(_) if({ return true }) => 2 }
    }
}

struct NoConversion;

pratt_grammar! {
    error NoConversion;
    grammar WrongTypes: char -> u8 { atom { '1' if(2) => 1 } }
}

enum Kind {
    Open,
    Close,
    Type,
}

pratt_grammar! {
    grammar Unbound: Kind -> u8 { atom { Type => 1, Open Args Close => 2 } }
    helper Args -> u8 { e => e }
    helper Type -> u8 { Open => 0 }
}

pratt_grammar! {
    grammar Empty: char -> u8 { prefix sign { '-' _a => } atom { '1' => , '2' => 2 } }
}

fn main() {}
