//! Modes of the lexer, and `~ ..`.

use pratt_runtime::{Scan, Scanner, Span, pratt_grammar};

pratt_grammar! {
    modes { true => 'r' at '/' }
    grammar NoType: char -> u8 { atom { 'r' => 1 } }
}

pratt_grammar! {
    modes bool { true => 'r' }
    grammar NoStandIn: char -> u8 { atom { 'r' => 1 } }
}

pratt_grammar! {
    tokens { #[token("<=")] '<' ~ '=' }
    modes u8 { 1 => 'r' at '/', 2 => 'r' at '%', 3 => 's' at 'r', 4 => "<=" at '!' }
    grammar Tangled: char -> u8 { atom { 'r' => 1 } }
}

pratt_grammar! {
    modes bool { true => 'a'..='z' at '/' }
    grammar Unseen: char -> u8 {
        atom { '1' 'a'..='z' ~ '!' => 1, '2' word:'a'..='z' if(*word == 'x') => 2 }
    }
}

pratt_grammar! {
    grammar Tilde: char -> u8 { atom { '(' ~ .. ~ ')' ~ '!' => 1, '1' => 1 } }
}

pratt_grammar! {
    grammar Ends: char -> u8 {
        postfix call { f '<' ~ .. 't' '>' ~ '(' ')' => f }
        atom { '(' ~ .. e ')' '!' => e, &'[' ~ .. '[' e ']' ~ '!' => e, '1' => 1 }
    }
}

pratt_grammar! {
    modes bool { true => 'r' at '/' }
    grammar Sound: char -> u8 { atom { 'r' => 1, '(' ~ .. e ')' ~ '!' => e } }
}

struct Lexer;

impl Scan for Lexer {
    type Token = char;
    type Mode = u8;
    type Error = ();

    fn scan(&self, _: usize, _: &mut u8) -> Option<(Result<char, ()>, Span)> {
        None
    }
}

fn main() {
    let _ = Sound::parse_all(&mut Scanner::new(Lexer, 0));
}
