//! Sets of tokens, switched restrictions, guards without a token, `declining`, `end` and alternatives.

use pratt_runtime::pratt_grammar;

pratt_grammar! {
    tokens Circle = 'a' | Round;
    tokens Round = 'b' | Circle;
    tokens Twice = 'a';
    tokens Twice = 'b';
    tokens lower = 'a';
    tokens Sets = 'a';
    #[inline] tokens Marked = 'a';
    tokens Commas = 'a', 'b';
    brackets Twice '>';

    grammar Sets: char -> u8 { atom { '1' => 1, '?' x@Twice => x } }
}

pub enum Tok { Name(u8), Let }

pratt_grammar! {
    tokens Word = Name(name) | Let;

    grammar Binding: Tok -> u8 { atom { Word => 1 } }
}

pratt_grammar! {
    restriction lasting inner;

    grammar Switches: char -> u8 {
        infix left apply { f x where inner = (*f > 0) => f + x }
        atom {
            '1' => 1,
            'a' e where inner = true => e,
            'b' e where !inner = (true) => e,
            'c' e where inner = (span!().start > 0) => e,
            'd' if(true) [if(true) '1'] => 0,
            if(true) => 0,
        }
    }
}

pratt_grammar! {
    restriction inner;

    grammar Early: char -> u8 {
        atom {
            '1' if(inner) => 1,
            'a' [[x:'-'] e where inner = (x.is_some())] => e.unwrap_or(0),
            'b' [if(true) _@Empty] => 0,
            'c' n:'0'..='9' ['+' if(*n > '1'), '-'] => 0,
            'd' ['+' => 1, '+' => 2] => 0,
        }
    }
    helper Empty -> () { ['x'] => () }
    helper Two -> () { if(true) => (), if(false) => () }
    helper Looping -> u8 { if(true) n@Looping '!' => n, '1' => 1 }
}

pratt_grammar! {
    grammar Levels: char -> u8 {
        infix declining sum { a '+' b => a + b }
        prefix strict declining not { '!' a => a }
        prefix declining sign { ['+'] '-' a => a }
        postfix strict both { a '?' => a }
        postfix declining both { a '#' => a }
        atom { '1' => 1, 'a' ['b', , 'c'] => 0, 'd' ['e',]* => 0 }
        end unless '+';
        end if(true);
        end if(false);
    }
}

fn main() {}
