//! Recovery in a language of statements. A result is the program, then the offset of each error.
//!
//! The keywords are `C`lass, `F`unction, `I`f, `E`lse, `P`rint, `V`ariable, `D`o and e`N`d.

use fastrand::Rng;
use pratt_runtime::{Error, Slice, pratt_grammar};

/// The language with these items, and with this at the end of each helper.
macro_rules! language {
    ($module:ident, $errors:ident, [$($items:tt)*], [$($expression:tt)*], [$($helper:tt)*]) => {
        pub mod $module {
            use super::*;

            pratt_grammar! {
                $($items)*

                grammar Expr($errors: &mut Vec<Error>): char -> String {
                    infix left sum { a '+' b => format!("{a}+{b}") }
                    postfix call   { f '(' xs:[x; ',']* ')' => format!("{f}({})", xs.join(",")) }
                    atom           { name:'a'..='z' => name.into(), '(' e ')' => format!("({e})") }
                    $($expression)*
                }
                pub helper Program -> Vec<String> { all:[s@Statement]* => all }
                #[label("a statement")]
                helper Statement -> String {
                    'C' name:'a'..='z' '{' all:[m@Method]* '}' => format!("C{name}{{{}}}", all.concat()),
                    'F' m@Method => format!("F{m}"),
                    'I' c a@Block ['E' b@Block] => format!("I{c}{a}{}", b.map_or(String::new(), |b| format!("E{b}"))),
                    'D' all@Program 'N' => format!("D{}N", all.concat()),
                    'P' e ';' => format!("P{e};"),
                    'V' name:'a'..='z' '=' e ';' => format!("V{name}={e};"),
                    b@Block => b,
                    e ';' => format!("{e};"),
                    $($helper)*
                }
                helper Block -> String { '{' all:[s@Statement]* '}' => format!("{{{}}}", all.concat()), $($helper)* }
                helper Method -> String {
                    name:'a'..='z' '(' all:[p:'a'..='z'; ',']* ')' b@Block
                        => format!("{name}({}){b}", all.iter().map(char::to_string).collect::<Vec<_>>().join(",")),
                    $($helper)*
                }
            }
        }
    };
}

language!(plain, errors, [], [], []);
language!(bare, errors, [recover { report(it) => errors.push(it) }], [missing => "?".into();], []);
language!(
    full, errors, [recover { report(it) => errors.push(it) }],
    [missing => "?".into();], [missing => "!".into();]
);

type Parse = fn(&str, &mut Vec<Error>) -> Result<Vec<String>, Error>;

const PLAIN: Parse = |text, errors| plain::Program::parse(text.chars(), errors);
const BARE: Parse = |text, errors| bare::Program::parse(text.chars(), errors);
const FULL: Parse = |text, errors| full::Program::parse(text.chars(), errors);

pub const RECOVERING: [Parse; 2] = [BARE, FULL];

pub fn run(parse: Parse, text: &str) -> (Vec<String>, Vec<Error>) {
    let mut errors = Vec::new();
    (parse(text, &mut errors).unwrap(), errors)
}

fn outcome(parse: Parse, text: &str) -> String {
    let (program, errors) = run(parse, text);
    errors.iter().fold(program.join(" "), |all, it| format!("{all} | {}", it.span().start))
}

fn grow(rng: &mut Rng, symbol: char, depth: u32, text: &mut String) {
    let forms: &[&str] = match symbol {
        's' if depth > 0 && rng.bool() => &["Cn{mm}", "Fm", "Ie{ss}", "Ie{s}E{s}", "DssN"],
        's' => &["Vn=e;", "Pe;", "n(e);"],
        'm' => &["n(){s}", "n(n,n){ss}"],
        'e' => &["n", "n", "n", "n", "n", "e+e", "n(e,e)", "(e)"],
        'n' => return text.push(rng.lowercase()),
        _ => return text.push(symbol),
    };
    let depth = depth.saturating_sub((symbol == 's').into());
    forms[rng.usize(..forms.len())].chars().for_each(|it| grow(rng, it, depth, text));
}

/// A program of three statements, with one token of the first left out, added or replaced.
pub struct Mistyped {
    pub text: String,
    last: String,
    /// What ends the parse without recovery.
    error: Error,
}

pub fn mistyped() -> impl Iterator<Item = Mistyped> {
    const TYPOS: &[u8] = b"CFIEPVDN{}();,=+z$";

    (0..1500).filter_map(|seed| {
        let (mut rng, mut parts) = (Rng::with_seed(seed), [const { String::new() }; 3]);
        for part in &mut parts {
            grow(&mut rng, 's', 2, part);
        }
        let (at, typo) = (rng.usize(..parts[0].len()), char::from(TYPOS[rng.usize(..TYPOS.len())]));
        match rng.u8(..3) {
            0 => drop(parts[0].remove(at)),
            1 => parts[0].insert(at, typo),
            _ => parts[0].replace_range(at..=at, &typo.to_string()),
        }
        let text = parts.concat();
        let error = PLAIN(&text, &mut Vec::new()).err()?;
        Some(Mistyped { text, last: parts[2].clone(), error })
    })
}

#[test]
fn a_statement_that_cannot_be_finished_costs_only_itself() {
    cases!(|text| outcome(BARE, text), {
        "Pa;V=b;Pc;P;" => "Pa; b; Pc; P?; | 4 | 11",
        "Ia{V;Pb;}Pc;" => "Ia{Pb;} Pc; | 4",
        "DPa;V=;Pb;NPc;" => "DPa;Pb;N Pc; | 5",
        "F(a,b){Pa;}Pc;" => "{Pa;} Pc; | 1",
        "C{f(){Pa;}g(a,b){}}Pc;" => "Pc; | 1",
    });
    cases!(|text| outcome(FULL, text), {
        "Ia{V;Pb;}Pc;" => "Ia{!Pb;} Pc; | 4",
        "C{f(){Pa;}g(a,b){}}Pc;" => "! Pc; | 1",
    });
}

#[test]
fn a_block_whose_closer_comes_later_is_not_closed() {
    cases!(|text| outcome(BARE, text), {
        "Ca{f(){}Fg(){Pa;Pb;}h(){}}x;" => "Ca{f(){}g(){Pa;Pb;}h(){}} x; | 8",
        "{Ca{Fg(){}h(){}}x;}y;" => "{Ca{g(){}h(){}}x;} y; | 4",
        "Ca{P;f(){}}x;" => "Ca{f(){}} x; | 3",
        "Ca{{Pb;}f(){}}x;" => "Ca{f(){}} x; | 3",
        "Ca{(){Pb;}f(){}}x;" => "Ca{f(){}} x; | 3",
    });
}

#[test]
fn a_block_whose_closer_never_comes_is_closed() {
    cases!(|text| outcome(BARE, text), {
        "Ca{f(){}Fg(){Pa;}x;" => "Ca{f(){}} Fg(){Pa;} x; | 8",
        // The last `}` is needed for the outer block.
        "{Ca{f(){}Fg(){}x;}y;" => "{Ca{f(){}}Fg(){}x;} y; | 9",
    });
}

#[test]
fn a_stream_counts_brackets_as_far_ahead_as_a_slice() {
    let text = format!("Ca{{Fg(){{{}}}h(){{}}}}x;", "Pa;".repeat(1000));
    let (program, errors) = run(BARE, &text);
    assert_eq!((program.concat(), errors.len()), (text.replace('F', ""), 1));
    let tokens: Vec<_> = text.chars().collect();
    let mut slice = Slice::new(&tokens).with_state(Vec::new());
    assert_eq!(bare::Program::parse_all(&mut slice), Ok(program));
}

#[test]
fn counting_brackets_reads_a_bounded_part_of_an_endless_input() {
    let mut read = 0;
    let text = "Ca{Fg(){}".chars().chain("Pa;".chars().cycle()).inspect(|_| read += 1);
    pratt_grammar! {
        recover { report(error) => return Err(error) }
        grammar Name: char -> () { atom { 'a'..='z' => () } missing => (); }
        helper Program -> () { [_@Statement]* => () }
        helper Statement -> () { 'C' _n '{' [_m]* '}' => (), 'F' _n '(' ')' '{' '}' => (), 'P' _e ';' => () }
    }
    assert_eq!(Program::parse(text).unwrap_err().span().start, 3);
    assert!(read < 5000, "{read}");
}

#[test]
fn a_stray_token_between_statements_expects_a_statement() {
    cases!(|text| run(BARE, text).1[0].to_string(), {
        "Pa;)Pb;" => "expected a statement or the end of the input, found `)`",
        "Ia{}=Pb;" => "expected a statement or the end of the input, found `=`",
        "{Pa;=Pb;}" => "expected a statement or `}`, found `=`",
        "DPa;=Pb;N" => "expected a statement or `N`, found `=`",
    });
}

#[test]
fn so_does_one_between_separated_statements() {
    pratt_grammar! {
        recover { report(error) => errors.push(error) }
        grammar Name(errors: &mut Vec<Error>): char -> () { atom { 'a'..='z' => () } missing => (); }
        helper Program -> () { [_@Statement; ';' trailing]* => () }
        #[label("a statement")]
        helper Statement -> () { 'P' _e => () }
    }
    let first = |text: &str| {
        let mut errors = Vec::new();
        Program::parse(text.chars(), &mut errors).unwrap();
        errors[0].to_string()
    };
    cases!(first, {
        "Pa;)Pb" => "expected a statement or the end of the input, found `)`",
        "Pa);Pb" => "expected `;` or the end of the input, found `)`",
    });
}

#[test]
fn the_first_error_is_the_one_that_ends_the_parse_without_recovery() {
    for Mistyped { text, error, .. } in mistyped() {
        let first = run(BARE, &text).1.remove(0);
        let gist = |it: &Error| (it.to_string(), it.span(), it.unclosed());
        assert_eq!(gist(&first), gist(&error), "{text}");
    }
}

#[test]
fn most_mistakes_are_one_error_and_spare_the_statements_after_them() {
    for parse in RECOVERING {
        let (mut all, mut single, mut spared) = (0, 0, 0);
        for Mistyped { text, last, .. } in mistyped() {
            let (program, errors) = run(parse, &text);
            all += 1;
            single += usize::from(errors.len() == 1);
            spared += usize::from(program.last() == Some(&last));
        }
        assert!(
            single * 100 >= all * 85 && spared * 100 >= all * 92,
            "{single}, {spared} of {all}"
        );
    }
}
