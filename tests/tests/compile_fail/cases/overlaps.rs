//! Rules that one token cannot tell apart, and parts that no input reaches.

use pratt_runtime::pratt_grammar;

pratt_grammar! {
    grammar Duplicates: char -> u8 {
        infix left sum     { a '+' b => a + b, x '+' y => x - y, a b => a }
        infix left product { a '+' b => a * b, a b => b }
        prefix sign        { '-' a => a }
        prefix negation    { '-' a => !a }
        postfix increment  { a '+' '+' => a }
        atom               { '1' => 1, ('2' | '1') => 2 }
    }
}

pratt_grammar! {
    grammar Overlaps: char -> u8 {
        infix left sum { a '+' b => a + b, a@atom '+' '+' b => a }
        atom {
            '1' => 1,
            '(' e ')' => e,
            '(' t@Type ')' '!' => t,
            '[' e ']' => e,
            '[' '1' ':' e ']' => e,
            '{' do { () } 'a' '}' => 0,
            '{' 'a' ';' => 0,
        }
    }
    grammar Type -> u8 { atom { '1' => 1 } }
}

pratt_grammar! {
    grammar Unreachable: char -> u8 {
        infix left comma { a ',' b => b }
        infix left less  { a '<' b => a, a '>' b => b }
        atom {
            '1' => 1,
            '<' e '>' => e,
            '[' items:[e; ',']* ']' => items[0],
            'a' ['x']* 'x' => 0,
            'b' ['x'] 'x' => 0,
            'c' ['x'; ';']+ [';'] => 0,
            'd' &'x' 'y' => 0,
        }
    }
}

fn main() {}
