//! What `complete` lists. `tests/grammars` compares it with the parser for generated grammars.

use std::fmt::Write;

use pratt_runtime::{Associativity, Completion, Error, Precedence, Symbol, Token, pratt_grammar};

use crate::common::{Tok, lex};

/// The symbols, with `$` for the end, and then `?` unless they are exact.
fn listed(completion: &Completion) -> String {
    let mut text = String::new();
    for symbol in completion.symbols() {
        match symbol {
            Symbol::Spelling(spelling) => write!(text, "{spelling} ").unwrap(),
            Symbol::Label(label) => write!(text, "<{label}> ").unwrap(),
            _ => text.push_str("$ "),
        }
    }
    (text + if completion.is_exact() { "" } else { "?" }).trim_end().to_owned()
}

macro_rules! completes {
    ($grammar:ident { $($cases:tt)* }) => {
        cases!(|text| listed(&$grammar::complete(lex(text))), { $($cases)* })
    };
}

pratt_grammar! {
    restriction no_in;

    grammar Expr: Tok -> () {
        infix left coalesce { _a "??" _b => () }
        infix left or       { _a "or" _b => () }
        prefix strict not   { "not" _a => () }
        infix none compare  { _a "<" _b => (), _a "not" ~ "in" _b => (), _a "in" if(!no_in) _b => () }
        postfix call        { _f "(" [_@Argument; "," trailing]* ")" => (), _a "." _@Kind => () }
        atom                { Name(_) => (), "(" _e ")" => (), "if" _c where no_in "then" _a@atom => () }
        apart coalesce, or;
    }

    #[label("an argument")]
    helper Argument -> () { Name(_) ~ ":" _v => (), "*" Num(_) ["!"] => (), _e => () }

    grammar Kind -> () {
        postfix option { _k "?" => () }
        atom           { Num(_) => () }
    }
}

#[test]
fn each_operator_and_closer_is_listed() {
    completes!(Expr {
        "" => "not ( <a name> if",
        "a" => "?? or not < in ( . $",
        "(a" => "?? or not < in ( ) .",
        "a . 1" => "?? or not < in ( . ? $",
    });
}

#[test]
fn alternatives_behind_a_join_and_a_helpers_optional_tail_are_listed() {
    completes!(Expr {
        "a not" => "in",
        "f(a" => "?? or not < in ( , ) . :",
        "f(*1" => ", ) !",
        "f(a," => "not ( ) <a name> if *",
    });
}

#[test]
fn restrictions_hold_until_brackets_lift_them() {
    completes!(Expr {
        "if a" => "?? or not < ( . then",
        "if (a" => "?? or not < in ( ) .",
    });
}

#[test]
fn an_operator_that_would_need_parentheses_is_left_out() {
    completes!(Expr {
        "a < b" => "?? or ( . $",
        "a <" => "( <a name> if",
        "a or b" => "or not < in ( . $",
        "a ?? b" => "?? not < in ( . $",
    });
}

#[test]
fn nothing_follows_a_mistake() {
    completes!(Expr { "a b" => "", "a < b <" => "", "(a @" => "", });
}

#[test]
fn spellings_leave_out_labels_and_operands_name_what_starts() {
    assert!(Expr::complete(lex("a or")).spellings().eq(["not", "(", "if"]));
    cases!(|text| Expr::complete(lex(text)).operands().join(", "), {
        "" => "an expression",
        "a" => "",
        "f(" => "an argument, an expression",
        "a ." => "a kind",
    });
    completes!(Argument { "a" => "?? or not < in ( . : $", });
}

pratt_grammar! {
    grammar Coded(_seen: &mut Vec<i64>): Tok -> () {
        infix dyn declared { _a "+" dyn(Precedence::new(0, Associativity::Left)) _b => () }
        atom {
            Num(_) => (),
            "[" Num(n) if(*n > 0, "a positive number") "]" => (),
            "{" "}" => end_expression!(),
            "<" &"*" do |cursor| { pratt_runtime::Cursor::bump(cursor); } ">" => (),
        }
    }
}

#[test]
fn an_answer_that_depends_on_code_says_so() {
    completes!(Coded {
        "" => "<a number> [ { <",
        "[" => "<a positive number> ?",
        "[0" => "] ?",
        "1 + 2" => "+ $ ?",
        "{}" => "+ $ ?",
        "<" => "* ?",
    });
}

#[test]
fn joined_tokens_count_as_one_where_they_touch() {
    pratt_grammar! {
        tokens { #[token("<=")] '<' ~ '=' }

        grammar Chars: char -> () {
            infix none compare { _a '<' _b => (), _a "<=" '!' _b => () }
            atom               { 'x' => () }
        }
    }

    let complete = |text: &str| {
        let tokens = text.char_indices().filter(|(_, it)| *it != ' ');
        listed(&Chars::complete(tokens.map(|(at, token)| (token, at..at + 1))))
    };
    cases!(complete, { "x" => "< <= $", "x<" => "x", "x<=" => "!", "x< =" => "", });
}

#[test]
fn only_the_token_types_parameters_need_to_be_known() {
    #[derive(Clone, Token)]
    enum Generic<'a, N> {
        #[token("+")]
        #[token("plus")]
        Plus,
        Number(&'a N),
    }

    pratt_grammar! {
        grammar Sum<'a, N: 'a, S>(sink: &mut S): Generic<'a, N> -> () where S: Extend<&'a N> {
            infix left sum { _a "+" _b => () }
            atom           { Number(n) => sink.extend([n]) }
        }
    }

    let tokens = [Generic::Number(&1), Generic::Plus, Generic::Number(&2)];
    assert!(Sum::complete(&tokens).spellings().eq(["+", "plus"]));
    let mut numbers: Vec<i32> = Vec::new();
    Sum::parse(&tokens, &mut numbers).unwrap();
    assert_eq!(numbers, [1, 2]);
}

#[test]
fn long_and_deep_input_is_safe() {
    let text = "(".repeat(5_000) + "a";
    assert_eq!(listed(&Expr::complete(lex(&text))), "?? or not < in ( ) .");
    let text = "1 + ".repeat(5_000) + "1";
    assert_eq!(listed(&Coded::complete(lex(&text))), "+ $ ?");
}

pratt_grammar! {
    grammar Guessed(on: &bool): char -> () {
        infix right cons  { _a ':' _b => () }
        infix left or     { _a '|' if(*on) _b => () }
        infix none equal  { _a '=' _b => () }
        infix left apply  { _f if(*on) _x => () }
        infix dyn user    { _a '+' dyn(Precedence::new(0, Associativity::Right)) _b => () }
        infix right power { _a '^' if(*on) _b => () }
        prefix sign       { '-' _a => () }
        atom {
            'a' => (),
            'y' ['!' if(*on)]* => (),
            '{' '}' => end_expression!(),
            '?' _a [',' if(*on) _b] => (),
            '(' if(*on) _e@power ']' => (),
            '(' _e ')' => (),
            '[' _head '|' '<' [_item ';']* '>' ']' => (),
        }
    }
}

/// Each place that a walk visits takes memory, so the bytes count its work.
#[test]
fn work_is_linear_however_many_readings_there_are() {
    let inputs =
        [("a^", "a", ""), ("a^-", "a", ""), ("a+", "a", ""), ("{}:", "a", ""), ("?", "a", ",a")];
    let unwinding =
        [("a:", "a", ""), ("a:", "a", "|a"), ("a:", "y", "!"), ("a:", "a", "a"), ("(", "a", ")")];
    for (before, middle, after) in inputs.into_iter().chain(unwinding) {
        let bytes = |count: usize| {
            let text = before.repeat(count) + middle + &after.repeat(count);
            let complete =
                || assert!(Guessed::complete(text.chars()).symbols().contains(&Symbol::End));
            allocation_counter::measure(complete).bytes_total
        };
        let (few, many) = (bytes(50), bytes(200));
        assert!(many < 6 * few, "{before} {middle} {after}: {few} bytes, and then {many}");
    }
}

#[test]
fn no_reading_is_lost_in_a_long_input_and_brackets_are_still_counted() {
    for link in ["a:", "a^", "a|", "a+-", "?a,"] {
        let head = format!("([{}a|<a;a", link.repeat(70));
        let next = |rest: &str| {
            let completion = Guessed::complete(head.chars().chain(rest.chars()));
            let closers =
                completion.spellings().filter(|it| ";>])".contains(it)).collect::<String>();
            closers + if completion.symbols().contains(&Symbol::End) { "$" } else { "" }
        };
        cases!(next, { "" => ";", ";" => ">", ";>" => "]", ";>]" => "])", ";>])" => "$", });
    }
}

/// As `completes!`, for a grammar of characters.
macro_rules! spells {
    ($grammar:ident { $($cases:tt)* }) => {
        cases!(|text: &str| listed(&$grammar::complete(text.chars())), { $($cases)* })
    };
}

#[test]
fn a_token_is_left_out_if_a_clash_must_come_at_any_depth() {
    pratt_grammar! {
        grammar Apart: char -> () {
            infix left or      { _a '|' _b => () }
            infix left product { _a _b => (), _a '&' _b => () }
            infix right power  { _a '^' _b => () }
            apart or, product;
            atom { 'x' => (), '(' _e ')' => () }
        }
    }

    spells!(Apart {
        "x|x" => "| ^ $",
        "xx" => "& ^ x ( $",
        "x|(x" => "| & ^ x ( )",
        "x|x&(" => "",
        "x|x&x^(x" => "",
    });
}

#[test]
fn a_token_is_listed_if_a_later_operator_can_avert_the_clash() {
    pratt_grammar! {
        grammar Between: char -> () {
            infix left or  { _a '|' _b => () }
            infix left xor { _a '^' _b => () }
            infix left and { _a '&' _b => () }
            apart or, and;
            atom { 'x' => () }
        }
    }
    pratt_grammar! {
        grammar Ended: char -> () {
            prefix not       { '!' _a => () }
            infix left sum   { _a '+' _b => () }
            infix left times { _a '*' _b => () }
            apart not, sum;
            atom { 'x' => (), ';' => end_expression!() }
        }
    }
    pratt_grammar! {
        grammar Guarded(negated: &mut bool): char -> () {
            prefix not     { '!' _a => *negated = true }
            infix left sum { _a '+' _b => () }
            postfix query  { _a '?' if(*negated) => () }
            apart not, sum;
            atom { 'x' => () }
        }
    }

    assert_eq!(Between::parse("x|x&x^x".chars()), Ok(()));
    spells!(Between { "x|x" => "| ^ & $", "x|x&x" => "^ &", });
    assert_eq!(Ended::parse("x+!;*x".chars()), Ok(()));
    spells!(Ended { "x+" => "! x ; ?", "x+!" => "; ?", "x+!x" => "", });
    assert_eq!(Guarded::parse("x+!x?".chars(), &mut false), Ok(()));
    spells!(Guarded { "x+" => "! x ?", });
}

fn verdict(error: &Error) -> String {
    if error.is_unfinished() { "unfinished" } else { "final" }.to_owned()
}

#[test]
fn an_input_is_not_unfinished_once_a_clash_must_come() {
    pratt_grammar! {
        grammar Clashing: char -> () {
            infix right default { _a '?' _b => () }
            infix left or       { _a '|' _b => () }
            prefix strict not   { '!' _a => () }
            infix left and      { _a '&' _b => (), _a '<' _b '>' _c => () }
            infix left sum      { _a '+' _b => (), _a '<' ~ '<' _b => () }
            apart default, or;
            apart default, and;
            apart or, and;
            atom { 'x' => (), '(' _e ')' => (), '[' _e@sum ']' => (), '{' _e@or '}' => () }
        }
    }

    cases!(|text: &str| verdict(&Clashing::parse(text.chars()).unwrap_err()), {
        "x|" => "unfinished",
        "x|x&" => "final",
        "x|x&(x+" => "final",
        "x|(x&" => "unfinished",
        "x|x+" => "unfinished",
        "x?x|" => "final",
        "{x|" => "unfinished",
        "x|x<" => "unfinished",
        "x|x<x" => "final",
        "x|!" => "unfinished",
        "x+!" => "final",
        "x+!(" => "final",
        "x+(!" => "unfinished",
        "[!" => "final",
    });
}

#[test]
fn operators_defined_at_run_time_can_be_bound_to_clash() {
    pratt_grammar! {
        grammar Declared: char -> () {
            infix dyn user {
                _a '>' dyn(Precedence::new(1, Associativity::Right)) _b => (),
                _a '<' dyn(Precedence::new(1, Associativity::Left)) _b => (),
                _a '*' dyn(Precedence::new(2, Associativity::Left)) _b => (),
            }
            atom { 'x' => () }
        }
    }

    cases!(|text: &str| verdict(&Declared::parse(text.chars()).unwrap_err()), {
        "x>x>" => "unfinished",
        "x>x*" => "unfinished",
        "x<x<" => "unfinished",
        "x>x<" => "final",
        "x<x>" => "final",
    });
}

#[test]
fn with_recovery_a_clash_that_must_come_concerns_only_its_own_statement() {
    pratt_grammar! {
        recover { report(error) => errors.push(error) }

        grammar Logic(errors: &mut Vec<Error>): char -> () {
            infix left sequence { _a ';' _b => () }
            infix left or       { _a '|' _b => () }
            infix left and      { _a '&' _b => () }
            apart or, and;
            atom { 'x' => () }
            missing => ();
        }
    }

    let verdicts = |text: &str| {
        let mut errors = Vec::new();
        Logic::parse(text.chars(), &mut errors).unwrap();
        let early = errors.iter().filter(|error| error.found() == Symbol::End);
        early.map(verdict).collect::<String>()
    };
    cases!(verdicts, { "x|" => "unfinished", "x|x&" => "final", "x|x&x;x|" => "unfinished", });
}

mod in_a_buffer {
    use pratt_runtime::{Completion, Cursor, Slice, Stream, pratt_grammar};

    pratt_grammar! {
        grammar Expr: char -> () {
            infix left sum { _a '+' _b => () }
            postfix call   { _f '(' [_x; ',']* ')' => () }
            atom           { 'x' => (), '[' _e ']' => () }
        }
        helper Script -> () { [_@Statement]* => () }
        helper Statement -> () { 'l' 'x' '=' _e ';' => (), 'x' ~ ':' => (), _e ';' => () }
    }

    /// The caret is at the `|`.
    fn at(text: &str) -> Completion {
        let (caret, tokens) = (text.find('|').unwrap(), text.replace('|', ""));
        Script::complete_at(&mut Stream::new(tokens.chars()), caret)
    }

    fn listed(text: &str) -> String {
        at(text).spellings().collect()
    }

    #[test]
    fn valid_input_completes_as_from_an_iterator() {
        for text in ["", "lx", "lx=[x", "x(x,", "x", "x;x:"] {
            assert_eq!(at(&format!("{text}|]]+")), Script::complete(text.chars()), "{text}");
        }
    }

    #[test]
    fn a_mistake_before_the_caret_is_passed() {
        // A stray token, a missing one, a wrong one, and several that are missing.
        let cases = [
            ("x+];lx|", "="),
            ("x+;lx|", "="),
            ("lxx;lx|", "="),
            ("x(x]; lx|", "="),
            ("x([x;lx|", "="),
            ("x(xx|", "+(,)"),
            ("lx=[x+?|", "x["),
        ];
        for (text, wanted) in cases {
            assert_eq!(listed(text), wanted, "{text}");
            assert!(!at(text).is_exact(), "{text}");
        }
    }

    #[test]
    fn the_cursor_stays_at_the_caret_and_passes_invalid_tokens() {
        let tokens = [(Ok('l'), 0..1), (Err(()), 1..2), (Ok('x'), 2..3), (Ok('='), 3..4)];
        let mut cursor = Slice::<char, _>::new(&tokens);
        let completion = Script::complete_at(&mut cursor, 3);
        assert!(completion.spellings().eq(["="]) && !completion.is_exact());
        assert_eq!(cursor.peek(), Some(&'='));
    }

    #[test]
    fn many_mistakes_cost_no_more_than_their_number() {
        let bytes = |count| {
            let text = "x(x+]),=[;".repeat(count) + ";;lx|";
            allocation_counter::measure(|| assert!(listed(&text).contains('='))).bytes_total
        };
        assert!(bytes(200) < bytes(100) * 5 / 2);
    }
}
