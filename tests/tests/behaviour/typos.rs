//! With `assume` and `attach`, one wrong token loses no operand.

use std::cell::Cell;

use fastrand::Rng;
use pratt_runtime::{Ahead, Context, Cursor, Error, Span, Stream, pratt_grammar};

use crate::common::{Tok, lex};

#[derive(Default)]
struct Log {
    errors: Vec<Error>,
    /// Each name whose action has run.
    names: Vec<String>,
}

impl Log {
    fn name(&mut self, name: String) -> String {
        self.names.push(name.clone());
        name
    }
}

pratt_grammar! {
    recover { report(error) => log.errors.push(error), assume Name(_) => Tok::Name("_".into()) }

    grammar Expr(log: &mut Log): Tok -> String {
        prefix lambda      { "\\" Name(x) "->" e => format!("(\\ {x} {e})") }
        infix right choice { a "if" c@sum "else" b => format!("(if {c} {a} {b})") }
        infix left sum     { a op:("+" | "-") b => format!("({op} {a} {b})") }
        prefix sign        { "-" a => format!("(- {a})") }
        infix right power  { a "^" b => format!("(^ {a} {b})") }
        postfix access {
            f "(" args:[a@Argument; "," trailing]* ")" => format!("({f} {})", args.join(" ")),
            a "." Name(field) => format!("(. {a} {field})"),
            a "?" Num(n) => format!("(? {a} {n})"),
        }
        atom {
            Name(name) => log.name(name),
            "(" e ")" => e,
            "(" a "," rest:[b; ","]* ")" => format!("<{a} {}>", rest.join(" ")),
            "[" xs:[x; ","]+ [";" y] ":" Num(n) "]" => format!("[{} {y:?} {n}]", xs.join(" ")),
            "begin" c ["then" a] "end" => format!("(begin {c} {a:?})"),
        }
        missing => "?".to_owned();
        attach(a, b) => format!("{{{a} {b}}}");
    }

    helper Argument -> String { "*" e => format!("(* {e})"), e => e }
}

/// Each `X` is an operand of the tightest level, and each `N` a name.
const FORMS: &[&str] = &[
    "( X + X - - X ^ X ^ X )",
    "( X if X + X else X )",
    "( \\ N -> X )",
    "X ( X , * X , X )",
    "X ( )",
    "X . N",
    "X ? 1",
    "( X , X , X )",
    "[ X , X ; X : 1 ]",
    "begin X then X + X end",
];

const TYPOS: &str = "+ - ^ * . , ; : ? ( ) [ ] } if else begin then end \\ -> $ 1 stray";

fn grow(rng: &mut Rng, depth: u32, words: &mut Vec<String>) {
    let form = if depth == 0 || rng.u8(..4) == 0 { "N" } else { FORMS[rng.usize(..FORMS.len())] };
    for word in form.split(' ') {
        match word {
            "X" => grow(rng, depth - 1, words),
            "N" => words.push(name(words.len())),
            _ => words.push(word.to_owned()),
        }
    }
}

/// A name that differs for each place.
fn name(place: usize) -> String {
    let letters =
        place.to_string().into_bytes().into_iter().map(|digit| char::from(digit - b'0' + b'A'));
    ['n'].into_iter().chain(letters).collect()
}

fn samples(count: u64) -> impl Iterator<Item = (Rng, Vec<String>)> {
    (0..count).map(|seed| {
        let (mut rng, mut words) = (Rng::with_seed(seed), Vec::new());
        grow(&mut rng, 2, &mut words);
        (rng, words)
    })
}

fn parse(text: &str) -> (String, Log) {
    let mut log = Log::default();
    (Expr::parse(lex(text), &mut log).unwrap(), log)
}

fn names(text: &str) -> Vec<&str> {
    let mut all: Vec<_> =
        text.split(|it: char| !it.is_alphabetic()).filter(|it| it.starts_with('n')).collect();
    all.sort_unstable();
    all
}

#[test]
fn operands_are_kept_where_they_stand() {
    let show = |text: &str| {
        let (tree, log) = parse(text);
        format!("{tree} | {}", log.errors.len())
    };
    cases!(show, {
        "f(x.)" => "(f (. x _)) | 1",
        "x.(a) + p q" => "(+ ((. x _) a) {p q}) | 2",
        "p q" => "{p q} | 1",
        "a + p q.r(s) ^ t" => "(+ a (^ {p ((. q r) s)} t)) | 1",
        "p q(r + ^ s)" => "{p (q (+ r (^ ? s)))} | 2",
        // A number is not assumed, so these rules cannot be finished.
        "f(x?, y)" => "(f {x ?} y) | 1",
        "[a, b; c: d e] + f" => "(+ {{{{{a b} c} ?} d} e} f) | 1",
    });
}

#[test]
fn a_stray_token_anywhere_leaves_the_tree_as_it_is() {
    for (_, words) in samples(150) {
        let (tree, log) = parse(&words.join(" "));
        assert_eq!(log.errors, [], "{words:?}");
        let unopened = [("(", ")"), ("[", "]")]
            .into_iter()
            .filter(|it| !words.iter().any(|word| word == it.0));
        let strays: Vec<_> = unopened.map(|it| it.1).chain(["$", "}", "="]).collect();
        for index in 0..=words.len() {
            let stray = strays[index % strays.len()];
            let text = format!("{} {stray} {}", words[..index].join(" "), words[index..].join(" "));
            let (recovered, log) = parse(&text);
            assert_eq!((recovered, log.errors.len()), (tree.clone(), 1), "{text}");
        }
    }
}

/// Valid inputs with one token left out, added or replaced.
fn mistyped(count: u64) -> Vec<String> {
    let (typos, mut texts): (Vec<_>, _) = (TYPOS.split(' ').collect(), Vec::new());
    for (mut rng, words) in samples(count) {
        for _ in 0..8 {
            let (mut words, at) = (words.clone(), rng.usize(..words.len()));
            let typo = typos[rng.usize(..typos.len())].to_owned();
            match rng.u8(..3) {
                0 => drop(words.remove(at)),
                1 => words.insert(at, typo),
                _ => words[at] = typo,
            }
            texts.push(words.join(" "));
        }
    }
    texts
}

#[test]
fn no_typo_loses_an_operand_or_runs_an_action_twice() {
    for text in mistyped(600) {
        let (tree, log) = parse(&text);
        assert_eq!(names(&tree), names(&text), "{text} gives {tree}");
        let run = log.names.join(" ");
        assert!(names(&run).windows(2).all(|it| it[0] != it[1]), "{text} runs {run}");
    }
}

#[test]
fn tokens_without_width_get_the_same_repairs_and_hide_no_error() {
    for pair in mistyped(200).chunks(2) {
        let text = pair.join(" + ");
        let ((tree, log), mut flat) = (parse(&text), Log::default());
        let tokens = lex(&text).map(|(token, _)| (token, 0..0));
        assert_eq!(Expr::parse(tokens, &mut flat).unwrap(), tree, "{text}");
        assert!(flat.errors.len() >= log.errors.len(), "{text}");
    }
}

/// Counts how often a token is looked at, which is what recovery's time goes on.
struct Watched<'a, C>(C, &'a Cell<usize>);

impl<C: Cursor> Cursor for Watched<'_, C> {
    type Token = C::Token;

    fn peek(&self) -> Option<&C::Token> {
        self.1.set(self.1.get() + 1);
        self.0.peek()
    }
    fn look(&mut self, n: usize) -> Ahead<'_, C::Token> {
        self.1.set(self.1.get() + 1);
        self.0.look(n)
    }
    fn bump(&mut self) -> Option<C::Token> {
        self.0.bump()
    }
    fn span(&self) -> Span {
        self.0.span()
    }
    fn previous_end(&self) -> usize {
        self.0.previous_end()
    }
    fn context(&mut self) -> &mut Context {
        self.0.context()
    }
    fn at_invalid_token(&self) -> bool {
        self.0.at_invalid_token()
    }
}

#[test]
fn ten_times_the_garbage_is_ten_times_the_work() {
    pratt_grammar! {
        recover { report(_) => () }

        grammar Quiet: Tok -> () {
            infix right choice { _a "if" _c "else" _b => () }
            infix left sum     { _a "+" _b => () }
            prefix sign        { "-" _a => () }
            postfix call       { _f "(" [_x; ","]* ")" => () }
            atom               { Name(_) => (), "[" _e "]" => (), "begin" _a ["then" _b] => () }
            missing => ();
            attach((), ()) => ();
        }
    }
    let work = |pieces: &[&str], count| {
        let mut rng = Rng::with_seed(1);
        let words: Vec<_> = (0..count).map(|_| pieces[rng.usize(..pieces.len())]).collect();
        let (text, looks) = (words.join(" "), Cell::new(0));
        let stream = Stream::<Tok, _>::new(lex(&text)).with_limit(u32::MAX);
        Quiet::parse_all(&mut Watched(stream, &looks)).unwrap();
        looks.get()
    };
    let soup: Vec<_> = TYPOS.split(' ').collect();
    for pieces in [&soup[..], &["a"], &["]"], &["( a }"], &["begin a $"], &["- , ="]] {
        let (small, large) = (work(pieces, 200), work(pieces, 2000));
        assert!(large < small * 15, "{pieces:?}: {small}, then {large}");
    }
}

#[test]
fn attach_gets_a_helpers_values_if_their_type_is_the_output() {
    type Text<'s> = Vec<&'s str>;

    pratt_grammar! {
        recover { report(_) => () }

        grammar Words<'s>(word: &&'s str): char -> Vec<&'s str> {
            atom {
                'w' => vec![*word],
                '#' a@Aliased rest:[',' b@Aliased]* _n@Count _f@Fixed '.' _digit:'0'..='9' => [a, rest.concat()].concat(),
            }
            missing => vec!["?"];
            attach(a, b) => [a, b].concat();
        }
        helper Aliased -> Text<'s> { e => e }
        helper Count -> usize { 'n' => 1 }
        helper Fixed -> Vec<&'static str> { 'f' => vec!["f"] }
    }
    let word = String::from("w");
    assert_eq!(Words::parse("#w,wnf.".chars(), &word.as_str()).unwrap(), ["w", "w", "?"]);
}
