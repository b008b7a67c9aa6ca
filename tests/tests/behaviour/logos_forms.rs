//! What the derive makes of each form of logos' attributes.

use logos::{Lexer, Logos};
use pratt_runtime::{Form, Printer, Symbol, Token, pratt_grammar};

fn quoted(lexer: &mut Lexer<Tok>) -> Option<String> {
    let text = lexer.remainder().split_once('"')?.0.to_owned();
    lexer.bump(text.len() + 1);
    Some(text)
}

#[derive(Logos, Token, Clone, Debug, PartialEq)]
#[logos(skip " ", extras = usize)]
#[rustfmt::skip]
enum Tok {
    #[token("+")] Plus,
    #[token(b"-")] Minus,
    #[token("and", ignore(case))] #[token("&&")] And,
    #[token("yes", |_| true)] Yes(bool),
    #[token("\n", |lexer| lexer.extras += lexer.slice().len(), priority = 3)] Newline,
    #[token("e", priority = 5)] Small,
    #[token("e", ignore(case))] Large,
    #[token("no", |lexer| lexer.slice().to_owned(), ignore(case))] No(String),
    #[token("pi", |_| 3)] #[regex("[0-9]+", |lexer| lexer.slice().parse().ok())] Num(u8),
    #[token("\"", quoted)] Str(String),
    #[token("'", priority = 9, callback = |lexer| { lexer.bump(1) })] Char,
    #[token("`", |lexer| quoted(lexer).is_some())] Raw,
}

#[test]
fn a_variant_has_a_spelling_only_if_it_can_be_no_other_text() {
    for (text, spelling, symbol) in [
        ("+", Some("+"), "+"),
        ("-", Some("-"), "-"),
        ("&&", Some("and"), "and"),
        ("yes", Some("yes"), "yes"),
        ("\n", Some("\n"), "\n"),
        ("e", Some("e"), "e"),
        ("E", None, "Large"),
        ("NO", None, "No"),
        ("7", None, "Num"),
        ("\"a\"", None, "Str"),
        ("'a", None, "Char"),
        ("`a\"", None, "Raw"),
    ] {
        let token = Tok::lexer(text).next().unwrap().unwrap();
        assert_eq!((token.spelling(), token.symbol()), (spelling, Symbol::Spelling(symbol)));
    }
}

pratt_grammar! {
    grammar Join: Tok -> String {
        infix left join { a "+" b => a + &b }
        atom { Str(text) => text, "pi" => "3".to_owned(), "e" => "2".to_owned() }
    }
}

#[test]
fn a_rule_can_name_such_a_variant_by_its_token_attribute() {
    assert_eq!(Join::parse(Tok::lexer("pi + \"x\" + e").spanned()).unwrap(), "3x2");
}

#[test]
fn such_a_variant_prints_as_its_form_says() {
    for text in ["\"hi\"", "pi"] {
        let printed =
            Printer::new(Join::TABLE).print(text, |it| Form::<Join, &str>::new().token(it));
        assert_eq!(printed.unwrap().to_string(), text);
    }
}

#[test]
fn bytes_that_are_no_text_spell_nothing() {
    #[derive(Logos, Token, Clone, Debug)]
    #[logos(utf8 = false)]
    #[rustfmt::skip]
    enum Byte {
        #[token(b"\x80")] #[token(b"1")] One,
        #[token(b"\x81")] Add,
    }
    pratt_grammar! {
        grammar Sum: Byte -> u8 { infix left sum { a Add b => a + b } atom { "1" => 1 } }
    }
    assert_eq!(Sum::parse(Byte::lexer(b"\x80\x811").spanned()), Ok(2));
    assert_eq!([Byte::One.spelling(), Byte::Add.spelling()], [None, None]);
}

#[test]
fn a_variant_without_fields_keeps_its_spelling_beside_a_named_callback() {
    fn count(lexer: &mut Lexer<Counted>) {
        lexer.extras += 1;
    }
    #[derive(Logos, Token)]
    #[logos(extras = usize)]
    #[rustfmt::skip]
    enum Counted {
        #[token("1", |lexer| lexer.extras += 1)] One,
        #[token("+", callback = count)] Plus,
        #[token("-", count, priority = 4)] Minus,
    }
    pratt_grammar! {
        grammar Sum: Counted -> u8 { infix left sum { a "+" b => a + b } atom { "1" => 1 } }
    }
    let spellings = Counted::lexer("1+-").map(|token| token.unwrap().spelling());
    assert!(spellings.eq(["1", "+", "-"].map(Some)));
    let error = Sum::parse(Counted::lexer("1+-").spanned()).unwrap_err();
    assert_eq!(error.to_string(), "expected an expression, found `-`");
    assert!(Sum::complete([Counted::One]).spellings().eq(["+"]));
}

#[test]
fn such_a_callback_may_read_on_all_the_same() {
    fn rest(lexer: &mut Lexer<Kind>) {
        lexer.bump(lexer.remainder().len());
    }
    #[derive(Logos, Token)]
    enum Kind {
        #[token("#", rest)]
        Note,
    }
    pratt_grammar! { grammar Notes: Kind -> () { atom { Note => () } } }
    for text in ["#", "#more"] {
        let printed =
            Printer::new(Notes::TABLE).print(text, |it| Form::<Notes, &str>::new().token(it));
        assert_eq!(printed.unwrap().to_string(), text);
        assert_eq!(Notes::parse(Kind::lexer(text).spanned()), Ok(()));
    }
}
