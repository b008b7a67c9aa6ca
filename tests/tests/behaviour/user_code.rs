//! The Rust in a grammar means what it means anywhere else, however it is written.
#![forbid(unused)]

use pratt_runtime::{Error, pratt_grammar};

#[derive(Debug)]
struct Refused;

fn grow(text: String) -> Result<String, Refused> {
    if text.len() < 3 { Ok(text + "!") } else { Err(Refused) }
}

#[test]
fn a_do_that_can_fail_assigns_in_any_way() {
    struct Pair {
        text: String,
        count: u8,
    }
    macro_rules! grow {
        ($name:ident) => {
            $name = grow($name)?
        };
    }
    pratt_grammar! {
        error Refused => |_| Refused;
        grammar Words: char -> String {
            postfix more {
                mut a 't' mut n:do { 0 } do { (a, n) = (grow(a)?, n + 1); } => format!("{a}{n}"),
                mut a 'l' do { [a, _] = [grow(a)?, String::new()] } => a,
                mut a 's' do { Pair { text: a, .. } = Pair { text: grow(a)?, count: 0 } } => a,
                a 'f' mut p:do { Pair { text: a, count: 1 } } do { p.text = grow(p.text)? }
                    => format!("{}{}", p.text, p.count),
                a 'b' mut boxed:do { Box::new(a) } do { *boxed = grow(*boxed)? } => *boxed,
                mut a 'm' do { grow!(a); } => a,
                mut a 'r' n:do { a = grow(a)?; if a.len() == 1 { return Ok(7); } 8 } => format!("{a}{n}"),
                mut a 'e' do { let old = a; if old.is_empty() { return Err(Refused); } a = old; } => a,
                mut a 'd' do { drop(a) } do { let new = grow("n".into())?; (a, _) = (new, 0); } => a,
                mut a 'k' do { a = grow(a)?; drop(a) } do { a = "k".into() } => a,
                mut a 'h' do { let mut a = grow(String::new())?; a = grow(a)?; drop(a) } => { a.push('h'); a }
            }
            atom {
                '0' => String::new(),
                '(' all:[mut e do { e = grow(e)? } ';']* ')' => all.concat(),
                '[' [mut e do { e = grow(e)?; drop(e) } ';']* ']' => String::new(),
            }
        }
    }
    cases!(|text| Words::parse(text.chars()).unwrap_or_else(|error| format!("{error:?}")), {
        "0t" => "!1",
        "0ls" => "!!",
        "0f" => "!1",
        "0bm" => "!!",
        "0mmmm" => "Refused",
        "0r" => "!7",
        "0mr" => "!!8",
        "0e" => "Refused",
        "0me" => "!",
        "0mmd" => "n!",
        "0kh" => "kh",
        "(0;0m;)" => "!!!",
        "[0;]" => "",
    });
}

#[test]
fn a_macro_of_any_name_can_fail_an_action() {
    macro_rules! vec {
        ($n:expr) => {
            if $n == 0 { return Err(Refused) } else { $n }
        };
    }
    pratt_grammar! {
        error Refused => |_| Refused;
        grammar Sure: char -> u8 { postfix sure { a '!' => vec![a] } atom { '0' => 0, '1' => 1 } }
    }
    assert_eq!(["0!", "1!"].map(|text| Sure::parse(text.chars()).ok()), [None, Some(1)]);
}

#[test]
fn a_local_or_a_field_is_not_the_rules_name() {
    struct Count {
        _x: usize,
    }
    pratt_grammar! {
        grammar Local: char -> usize {
            infix left sum { a '-' if([1].iter().any(|a| *a > 0)) b => a - b }
            infix left call { f x => f * x }
            prefix sign { '-' a => a + 10 }
            atom {
                '2' => 2,
                '3' => 3,
                '(' [_x:'x']* ')' => { let _x = 4; _x },
                '[' [_x:'x']* ']' => Count { _x: 3 }._x,
                '<' [x:'-'] 'y' if((0..1).all(|x| x == 0)) => usize::from(x.is_some()),
            }
        }
    }
    cases!(|text| crate::common::show(Local::parse(text.chars())), {
        "3-2" => "1",
        "(xx)" => "4",
        "[xx]" => "3",
        "<-y" => "1",
    });
}

#[test]
fn a_local_of_the_users_macro_hides_no_name_of_its_caller() {
    macro_rules! above_one {
        ($left:ident) => {
            pratt_grammar! {
                grammar Above: char -> u8 {
                    postfix less { $left '-' if({ let a = 1; *$left > a }) => $left - 1 }
                    atom { '2' => 2 }
                }
            }
        };
    }
    above_one!(a);
    assert_eq!(["2-", "2--"].map(|text| Above::parse(text.chars()).ok()), [Some(1), None]);
}

#[derive(Clone, Copy)]
enum Tok {
    Num(u8),
    Name { first: char, length: u8 },
    In,
    For,
    Open,
    Close(u8),
}

const NAME: Tok = Tok::Name { first: 'a', length: 2 };

#[test]
fn a_closer_lifts_restrictions_though_its_field_has_a_name() {
    pratt_grammar! {
        restriction no_in;
        grammar Loop: Tok -> u8 {
            prefix each { For a where no_in => a }
            infix left member { a In if(!no_in) b => a + b }
            atom { Num(n) => n, Open e Close(width) => e * width }
        }
    }
    let tokens = [Tok::For, Tok::Open, Tok::Num(1), Tok::In, Tok::Num(2), Tok::Close(5)];
    assert_eq!(Loop::parse(tokens), Ok(15));
}

#[test]
fn rules_share_a_token_however_each_writes_it() {
    type Alias = Tok;
    pratt_grammar! {
        grammar Shared: Tok -> String {
            atom {
                Name { first, .. } In => first.to_string(),
                Name { length, first: _ } For => length.to_string(),
                Open In => "in".into(),
                Alias::Open For => "for".into(),
                Num(16) In => "decimal".into(),
                Num(0x10) For => "hexadecimal".into(),
                Close(..) In => String::new(),
                Close(width) For => width.to_string(),
            }
        }
    }
    let parse = |first| Shared::parse([first, Tok::For]).unwrap();
    let firsts = [NAME, Alias::Open, Tok::Num(16), Tok::Close(3)];
    assert_eq!(firsts.map(parse), ["2", "for", "hexadecimal", "3"]);
}

#[test]
fn an_error_shows_a_pattern_without_its_bindings() {
    pratt_grammar! {
        grammar Plain: Tok -> u8 {
            atom { For Num(count) => count, In Name { length, .. } => length }
        }
    }
    let message = |tokens: [Tok; 2]| Plain::parse(tokens).map_err(|it: Error| it.to_string());
    assert_eq!(message([Tok::For, NAME]), Err("expected `Num(_)`, found `Name { .. }`".into()));
}

#[test]
fn an_alias_of_a_character_or_a_byte_is_one() {
    type Character = char;
    pratt_grammar! { grammar Text: Character -> () { atom { '1' => () } } }
    pratt_grammar! { grammar Bytes: std::ffi::c_uchar -> () { atom { b'1' => () } } }
    for error in [Text::parse(['%']), Bytes::parse([b'%'])] {
        assert_eq!(error.unwrap_err().to_string(), "expected an expression, found `%`");
    }
}
