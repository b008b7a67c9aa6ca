//! A `#[hidden]` rule parses, and nothing offers it.

use pratt_runtime::{Form, Level, Printer, Rule, pratt_grammar};

pratt_grammar! {
    grammar Expr: char -> String {
        infix left and {
            a '*' b => format!("({a}*{b})"),
            #[hidden] a '&' b => format!("({a}&{b})"),
        }
        infix left assign { #[hidden] a '=' b => format!("({a}={b})") }
        postfix field     { a '.' key@Key => format!("{a}.{key}") }
        atom {
            'x' => "x".into(),
            #[hidden] '<' e '>' => e,
            #[hidden] '(' e ']' => format!("mismatched({e})"),
            '(' e ')' => e,
            '[' [key@Key] ']' => key.unwrap_or_default().into(),
            '?' '!' => "marked".into(),
            #[hidden] '?' => "bare".into(),
        }
    }
    helper Key -> &'static str { 'k' => "k", #[hidden] '0' => "0" }
}

#[test]
fn it_parses_and_no_error_lists_it() {
    cases!(|text| Expr::parse(text.chars()).unwrap_or_else(|error| error.to_string()), {
        "x&x=(x].0" => "(x&(x=mismatched(x).0))",
        "(x;" => "expected `)`, found `;`",
        "x.;" => "expected `k`, found `;`",
        "[;" => "expected `k` or `]`, found `;`",
        "<x;" => "expected `>`, found `;`",
    });
}

#[test]
fn completion_does_not_offer_it_but_reads_past_it() {
    let offers = |text: &str| {
        let mut all: Vec<_> = Expr::complete(text.chars()).spellings().collect();
        all.sort_unstable();
        all.concat()
    };
    cases!(offers, {
        "" => "(?[x",
        "x" => "*.",
        "(x" => ")*.",
        "x." => "k",
        "?" => "!",
        "x&" => "(?[x",
        "x&x" => "*.",
    });
}

#[test]
fn the_table_does_not_list_it() {
    let rules = Expr::TABLE.levels().flat_map(Level::rules);
    assert_eq!(rules.flat_map(Rule::spellings).collect::<String>(), "*.x()[]?!");
    assert!(!Expr::TABLE.to_string().contains(['&', '=', '<']));
}

#[test]
fn the_printer_does_not_write_it() {
    let print = |operator: char| {
        let form = |depth: u8| match depth {
            0 => Form::<Expr, u8>::new().token('x'),
            _ => Form::new().operand(0).token(operator).operand(depth - 1),
        };
        Printer::new(Expr::TABLE).print(2, form).ok().map(|it| it.to_string())
    };
    assert_eq!(print('*').as_deref(), Some("x*(x*x)"));
    assert_eq!(print('&'), None);
}

pratt_grammar! {
    recover { report(_error) => () }

    grammar Tolerant: char -> String {
        infix left and {
            #[hidden] a '&' b => format!("({a}&{b})"),
            a '*' b => format!("({a}*{b})"),
        }
        atom {
            'x' => "x".into(),
            #[hidden] '(' e ']' => format!("mismatched({e})"),
            '(' e ')' => e,
        }
        missing => "?".into();
    }
}

#[test]
fn recovery_does_not_repair_towards_it() {
    cases!(|text| Tolerant::parse(text.chars()).unwrap(), {
        "(x*x" => "(x*x)",
        "(x]" => "mismatched(x)",
        "x&" => "(x&?)",
    });
}
