//! The printer follows the parser's decisions that look at more than one token, or at code.
//!
//! A tree here is written with `<` and `>` around each operand, and `_` for a space.

use pratt_runtime::{
    Associativity, Form, Precedence, PrintErrorKind, Printer, Table, Token, pratt_grammar,
};

/// The form of the tree `text`. `start` begins it, and `operand` adds an operand.
fn form<'a, G>(
    text: &'a str,
    start: impl Fn(&str) -> Form<G, &'a str>,
    operand: impl Fn(Form<G, &'a str>, &'a str) -> Form<G, &'a str>,
) -> Form<G, &'a str> {
    let (mut parts, mut own, mut depth, mut open) = (Vec::new(), String::new(), 0, 0);
    for (at, sign) in text.char_indices() {
        match (sign, depth) {
            ('<', 0) => open = at + 1,
            ('>', 1) => parts.push(Err(&text[open..at])),
            (_, 0) => {
                parts.push(Ok(sign));
                own.push(sign);
            }
            _ => {}
        }
        depth += i32::from(sign == '<') - i32::from(sign == '>');
    }
    parts.into_iter().fold(start(&own), |form, part| match part {
        Ok('_') => form.space(),
        Ok(token) => form.token(token),
        Err(inner) => operand(form, inner),
    })
}

fn print<G>(table: Table<G>, tree: &str) -> String {
    let printed = Printer::new(table).print(tree, |it| form(it, |_| Form::new(), Form::operand));
    printed.map_or_else(|error| format!("{:?}", error.kind()), String::from)
}

/// Each case is a tree and its text, which must parse back. Each grammar builds its input's tree.
macro_rules! prints {
    ($grammar:ident { $($cases:tt)* }) => {
        cases!(|tree| {
            let text = print($grammar::TABLE, tree);
            if !text.starts_with(char::is_uppercase) {
                let tokens = text.char_indices().filter(|(_, token)| *token != ' ');
                let parsed = $grammar::parse(tokens.map(|(at, token)| (token, at..at + 1)));
                assert_eq!(parsed, Ok(tree.replace('_', "")), "{text}");
            }
            text
        }, { $($cases)* })
    };
}

pratt_grammar! {
    grammar Joined: char -> String {
        infix right assign { a '=' b => format!("<{a}>=<{b}>") }
        infix left sum     { a '+' b => format!("<{a}>+<{b}>"), a '%' ~ b => format!("<{a}>%<{b}>") }
        prefix sign        { '-' a => format!("-<{a}>") }
        postfix percent    { a '%' => format!("<{a}>%"), a '!' => format!("<{a}>!") }
        infix left step    { a '+' ~ '-' ~ '-' b => format!("<{a}>+--<{b}>") }
        atom {
            name:('x' | 'y') => name.into(),
            '(' e ')' => e,
            '(' ~ 'y' ~ '!' ')' => "(y!)".into(),
            '[' a@Argument ']' => format!("[{a}]"),
            '?' &'-' e ';' => format!("?<{e}>;"),
            '{' &'(' e '}' => format!("{{<{e}>}}"),
        }
    }

    helper Argument -> String {
        'x' ~ '=' v => format!("x=<{v}>"),
        &'y' ~ '+' e '?' => format!("<{e}>?"),
        e => format!("<{e}>"),
    }
}

#[test]
fn joined_tokens_do_not_form_across_nodes() {
    prints!(Joined {
        "[<<x>=<x>>]" => "[(x=x)]",
        "[<<y>=<x>>]" => "[y=x]",
        "[x=<x>]" => "[x=x]",
        "<x>+<-<x>>" => "x+-x",
        "<x>+<-<-<x>>>" => "x+-(-x)",
        "<x>+--<x>" => "x+--x",
    });
}

#[test]
fn an_added_parenthesis_is_a_token_like_any_other() {
    prints!(Joined {
        "-<<<x>!>+<x>>" => "-(x!+x)",
        "-<<<y>!>+<x>>" => "-((y)!+x)",
    });
}

#[test]
fn a_peeked_token_comes_where_a_rule_needs_it_and_nowhere_else() {
    prints!(Joined {
        "[<<y>+<x>>?]" => "[y+x?]",
        "[<<y>+<x>>]" => "[(y+x)]",
        "{<x>}" => "{(x)}",
        "?<-<x>>;" => "?-x;",
        "?<x>;" => "Inexpressible",
    });
}

#[test]
fn the_next_token_tells_a_postfix_operator_from_an_infix_one() {
    prints!(Joined { "<<x>%>+<x>" => "x%+x", "<x>%<-<x>>" => "x%-x", });
}

#[test]
fn a_form_that_fits_rules_with_and_without_a_peek_is_refused_where_that_matters() {
    pratt_grammar! {
        grammar Peeked: char -> String {
            postfix bang { a '!' => format!("<{a}>!") }
            atom { name:('x' | 'y') => name.into(), '(' e ')' => e, '[' a@Item ']' => a }
        }
        helper Item -> String { &'x' ~ '!' _e => "special".into(), e => format!("[<{e}>]") }
    }

    prints!(Peeked { "[<<y>!>]" => "[y!]", "[<<x>!>]" => "SeveralRules", });
    let start =
        |own: &str| if own == "[]" { Form::hand_written(Peeked::ATOM) } else { Form::new() };
    let printed =
        Printer::new(Peeked::TABLE).print("[<<x>!>]", |it| form(it, start, Form::operand));
    assert_eq!(printed.unwrap().to_string(), "[x!]");
    let start = |own: &str| if own == "!" { Form::new().parenthesized() } else { Form::new() };
    let printed =
        Printer::new(Peeked::TABLE).print("[<<x>!>]", |it| form(it, start, Form::operand));
    assert_eq!(printed.unwrap().to_string(), "[(x!)]");
}

pratt_grammar! {
    tokens { #[token("=-")] '=' ~ '-' }
    restriction leading first;
    restriction no_bang;

    grammar Hosted: char -> String {
        infix left assign { a '=' b => format!("<{a}>=<{b}>"), a "=-" b => format!("<{a}>≠<{b}>") }
        infix left sum    { a '+' b => format!("<{a}>+<{b}>") }
        infix left apply  { f x => format!("<{f}><{x}>") }
        prefix sign       { '-' a => format!("-<{a}>") }
        postfix access    { a '.' => format!("<{a}>."), a '!' if(!no_bang) => format!("<{a}>!") }
        atom {
            'x' => "x".into(),
            'y' if(!restrictions!(first)) => "y".into(),
            '(' e ')' => e,
            '(' e '+' ~ ')' => format!("(<{e}>+)"),
            '|' e '|' => format!("|<{e}>|"),
            '{' '}' => { end_expression!(unless '.'); "{}".into() }
            '#' e where first ';' => format!("#<{e}>;"),
            '?' e where no_bang ';' => format!("?<{e}>;"),
        }
    }
}

#[test]
fn an_operand_yields_the_token_that_its_rule_waits_for() {
    prints!(Hosted {
        "<x><|<x>|>" => "x|x|",
        "|<<x><|<x>|>>|" => "|x(|x|)|",
        "(<<x>+<x>>+)" => "(x+x+)",
    });
}

#[test]
fn an_operand_that_may_end_the_expression_keeps_them_unless_the_operator_is_named() {
    prints!(Hosted { "<{}>+<x>" => "({})+x", "<{}>." => "{}.", "<x>+<{}>" => "x+{}", });
}

#[test]
fn one_pair_lifts_a_restriction_for_all_inside() {
    prints!(Hosted {
        "?<<<x>!>+<x>>;" => "?(x!)+x;",
        "?<<<x>!>+<<x>!>>;" => "?(x!+x!);",
        "#<<x>+<y>>;" => "#x+y;",
        "#<<y>+<x>>;" => "#(y+x);",
    });
}

#[test]
fn tokens_that_touch_do_not_make_a_joined_terminal() {
    prints!(Hosted { "<x>=<-<x>>" => "x=(-x)", "<x>_=_<-<x>>" => "x = -x", });
}

fn declared(own: &str) -> Precedence {
    let power = "+-*!".find(own).unwrap();
    Precedence::new(power.try_into().unwrap(), Associativity::Left)
}

pratt_grammar! {
    grammar Dynamic: char -> String {
        infix dyn binary {
            a '+' dyn(declared("+")) b => format!("<{a}>+<{b}>"),
            a '*' dyn(declared("*")) b => format!("<{a}>*<{b}>"),
        }
        prefix dyn(declared("-")) sign   { '-' a => format!("-<{a}>") }
        postfix dyn(declared("!")) after { a '!' => format!("<{a}>!") }
        atom { 'x' => "x".into(), '(' e ')' => e, '[' e@dyn(declared("-")) ']' => format!("[<{e}>]") }
    }
}

#[test]
fn every_fixity_ranks_on_the_dynamic_scale() {
    fn start<'a>(own: &str) -> Form<Dynamic, &'a str> {
        match own {
            "x" | "[]" => Form::new(),
            _ => Form::new().with_precedence(declared(own)),
        }
    }

    let ranked = |tree: &str| {
        let operand = |form: Form<_, _>, inner| form.operand_with(inner, declared("-"));
        let text = Printer::new(Dynamic::TABLE).print(tree, |it| form(it, start, operand));
        let text = text.unwrap().to_string();
        assert_eq!(Dynamic::parse(text.chars()).unwrap(), tree);
        text
    };
    cases!(ranked, {
        "<-<x>>+<x>" => "-x+x",
        "<-<x>>*<x>" => "(-x)*x",
        "-<<x>*<x>>" => "-x*x",
        "<<x>*<x>>!" => "(x*x)!",
        "[<<x>*<x>>]" => "[x*x]",
        "[<<x>+<x>>]" => "[(x+x)]",
    });
    let error = Printer::new(Dynamic::TABLE).print("[<x>]", |it| form(it, start, Form::operand));
    assert_eq!(error.unwrap_err().kind(), PrintErrorKind::MissingPrecedence);
}

#[test]
fn brackets_by_variant_lift_a_restriction() {
    #[derive(Token, Clone)]
    #[rustfmt::skip]
    enum Sign {
        #[token("(")] Open, #[token(")")] Close, #[token("[")] Square, #[token("]")] EndSquare,
        #[token("!")] Bang, #[token("?")] Query, #[token("#")] Hash, #[token("x")] X,
    }

    pratt_grammar! {
        restriction no_bang;

        grammar Named: Sign -> () {
            prefix cast  { Hash Square _t EndSquare _a => (), Query _a where no_bang => () }
            postfix bang { _a Bang if(!no_bang) => () }
            atom         { X => (), Open _e Close => () }
        }
    }

    cases!(|tree| print(Named::TABLE, tree), { "?<#[<<x>!>]<<x>!>>" => "?#[x!](x!)", });
    let cast = [Sign::Query, Sign::Hash, Sign::Square, Sign::X, Sign::Bang, Sign::EndSquare];
    assert_eq!(
        Named::parse([&cast[..], &[Sign::Open, Sign::X, Sign::Bang, Sign::Close]].concat()),
        Ok(())
    );
    assert!(
        Named::complete([Sign::Query, Sign::Hash, Sign::Square, Sign::X])
            .spellings()
            .eq(["]", "!"])
    );
}

#[test]
fn a_guard_is_trusted_to_fail_only_where_no_parentheses_help() {
    pratt_grammar! {
        grammar Guarded: char -> String {
            infix left or   { a '|' if(false) b => format!("<{a}>|<{b}>") }
            infix left less { a '%' b => format!("<{a}>%<{b}>") }
            infix left sum  { a '+' b => format!("<{a}>+<{b}>") }
            postfix generic { a '%' if(false) '%' => format!("<{a}>%%") }
            atom {
                'x' => "x".into(),
                'y' => "y".into(),
                'y' '+' if(false) => "y+".into(),
                '(' if(false) ')' => "()".into(),
                '(' e ')' => e,
                '[' a '|' b ']' => format!("[<{a}>|<{b}>]"),
            }
        }
    }

    prints!(Guarded {
        "[<x>|<x>]" => "[x|x]",
        "[<<x>+<x>>|<x>]" => "[x+x|x]",
        "<<x>+<x>>%<x>" => "x+x%x",
        "<y>+<x>" => "(y)+x",
    });
}

#[test]
fn a_form_that_fits_two_rules_need_suit_only_the_one_that_the_parser_takes() {
    pratt_grammar! {
        restriction tight;

        grammar Twice: char -> String {
            infix left sum { a '+' b => format!("<{a}>+<{b}>") }
            atom {
                'x' => "x".into(),
                '#' if(tight) a@atom => format!("#<{a}>"),
                '#' a => format!("#<{a}>"),
                '?' a where tight ';' => format!("?<{a}>;"),
            }
        }
    }

    prints!(Twice {
        "#<<x>+<x>>" => "#x+x",
        "<#<x>>+<x>" => "Inexpressible",
        "?<<#<x>>+<x>>;" => "?#x+x;",
        "?<#<<x>+<x>>>;" => "Inexpressible",
    });
}

#[test]
fn a_second_pair_hides_an_operand_from_a_test_that_looks_past_the_first() {
    pratt_grammar! {
        grammar Hidden: char -> String {
            infix left sum   { a '-' b => format!("<{a}>-<{b}>") }
            infix left apply { f x => format!("<{f}><{x}>") }
            prefix sign      { '-' a => format!("-<{a}>") }
            postfix flag     { a '(' ~ '-' ')' => format!("<{a}>(-)") }
            atom             { 'x' => "x".into(), '(' e ')' => e }
        }
    }

    prints!(Hidden { "<x><-<x>>" => "x((-x))", "<x><<x>-<x>>" => "x(x-x)", });
}
