//! Grammars over token trees. In these inputs, `«` and `»` mark an invisible group, and `~` is a `-`
//! that a macro put there.

use pratt_runtime::trees::{Tree, Trees};
use pratt_runtime::{Cursor, Lookahead, Spacing, Span, Token, pratt_grammar};
use proc_macro2::{Delimiter, Group, Punct, TokenStream, TokenTree};
use syn::parse::{ParseStream, Parser};

/// Keeps each token's column.
fn lex(text: &str) -> TokenStream {
    fn hide(tokens: TokenStream, text: &[char]) -> TokenStream {
        let hide_tree = |tree| match tree {
            TokenTree::Group(group) => {
                let is_invisible = text[group.span().start().column] == '«';
                let delimiter = if is_invisible { Delimiter::None } else { group.delimiter() };
                let mut hidden = Group::new(delimiter, hide(group.stream(), text));
                hidden.set_span(group.span());
                hidden.into()
            }
            TokenTree::Punct(mark) if mark.as_char() == '~' => {
                let mut minus = Punct::new('-', mark.spacing());
                minus.set_span(mark.span());
                minus.into()
            }
            other => other,
        };
        tokens.into_iter().map(hide_tree).collect()
    }
    let tokens = text.replace('«', "(").replace('»', ")").parse().unwrap();
    hide(tokens, &text.chars().collect::<Vec<_>>())
}

fn source(span: proc_macro2::Span) -> String {
    format!("{}..{}", span.start().column, span.end().column)
}

/// Runs `check`, which need not consume everything.
fn with_trees<T>(text: &str, check: impl FnOnce(&mut Trees) -> T) -> T {
    let mut result = None;
    let parser = |input: ParseStream| {
        result = Some(check(&mut Trees::new(input)));
        Ok(())
    };
    let _ = parser.parse2(lex(text));
    result.unwrap()
}

fn name(tree: &Tree) -> String {
    tree.spelling().map_or_else(|| format!("<{}>", tree.symbol()), str::to_owned)
}

#[test]
fn tokens_are_divided_as_rust_divides_them() {
    for (text, wanted) in [
        ("< = <= <<= <<<= ..= ... ....", "< = <= <<= << <= ..= ... ... ."),
        ("&&& |||- =>> ->- +-", "&& & || | - => > -> - + -"),
        (
            "if r#if union continue continued _ _a",
            "if <a name> <a name> continue <a name> _ <a name>",
        ),
        (
            "true 1.5 'a' &'a «'a»",
            "<a literal> <a literal> <a literal> & <a lifetime> <a lifetime>",
        ),
        ("([{}])", "( [ { } ] )"),
        ("«»", "<a macro's fragment> <the end of a macro's fragment>"),
    ] {
        let all = |trees: &mut Trees| std::iter::from_fn(|| trees.bump()).collect::<Vec<_>>();
        let names: Vec<_> = with_trees(text, all).iter().map(name).collect();
        assert_eq!(names.join(" "), wanted);
    }
}

#[test]
fn looking_ahead_shows_what_will_come_across_any_groups() {
    with_trees("a(«[]<=»«'a b»){c}+", |trees| {
        let all: Vec<_> = (0..).map_while(|n| trees.peek_nth(n).map(name)).collect();
        assert_eq!(all.len(), 16);
        for (position, next) in all.iter().enumerate() {
            for n in 0..5 {
                assert_eq!(trees.peek_nth(n).map(name).as_ref(), all.get(position + n));
                let [start, end] = [n, n + 1].map(|n| all.len().min(position + n));
                assert_eq!(trees.span_nth(n), Span::new(start, end));
            }
            assert_eq!((trees.position(), &name(&trees.bump().unwrap())), (position, next));
        }
        assert!(trees.at_end() && trees.bump().is_none());
    });
}

#[test]
fn only_punctuation_touches() {
    with_trees("|> | >a", |trees| {
        assert_eq!([0, 1, 2, 3, 4].map(|n| trees.touches(n)), [false, true, false, false, false]);
        trees.bump();
        assert!(trees.touches(0));
    });
}

#[test]
fn a_token_becomes_syns_with_every_span() {
    with_trees("<<= (a) if", |trees| {
        let shift: syn::Token![<<=] = trees.bump().unwrap().into();
        assert_eq!(shift.spans.map(source), ["0..1", "1..2", "2..3"]);
        let parentheses: syn::token::Paren = trees.bump().unwrap().into();
        assert_eq!(source(parentheses.span.join()), "4..7");
        let other: syn::token::Brace = trees.bump().unwrap().into();
        assert_eq!(source(other.span.join()), "5..6");
    });
}

#[derive(Debug)]
enum Failure {
    Syntax(pratt_runtime::Error),
    Syn(syn::Error),
}
impl From<pratt_runtime::Error> for Failure {
    fn from(error: pratt_runtime::Error) -> Self {
        Self::Syntax(error)
    }
}
impl From<syn::Error> for Failure {
    fn from(error: syn::Error) -> Self {
        Self::Syn(error)
    }
}

pratt_grammar! {
    error Failure;
    tokens trees;
    tokens { #[token("and")] Ident(word) if word == "and" }

    grammar Expr<'a>(trees: &mut Trees<'a>): Tree -> String {
        infix left and     { a "and" b => format!("(and {a} {b})") }
        infix none compare { a op:("<" | "<=") b => format!("({} {a} {b})", name(&op)) }
        infix left sum     { a "+" b => format!("(+ {a} {b})") }
        infix left product { a "*" b => format!("(* {a} {b})") }
        postfix suffix {
            a "as" _:do { trees.parse::<syn::Type>()? } => format!("(as {a})"),
            a "[" i "]" => format!("(index {a} {i})"),
            _a "?" => source(trees.locate(span!())),
        }
        atom { Ident(name) => name.to_string(), "(" e ")" => e }
    }
}

fn expr(input: ParseStream) -> syn::Result<String> {
    let mut trees = Trees::new(input);
    Expr::parse_next(&mut trees).map_err(|failure| match failure {
        Failure::Syntax(error) => trees.error(&error),
        Failure::Syn(error) => error,
    })
}

fn outcome(parser: impl Parser<Output = String>, text: &str) -> String {
    parser.parse2(lex(text)).unwrap_or_else(|error| format!("{}: {error}", source(error.span())))
}

fn check(cases: &[(&str, &str)]) {
    for (text, wanted) in cases {
        assert_eq!(outcome(expr, text), *wanted, "{text}");
    }
}

#[test]
fn groups_are_brackets() {
    check(&[("(a + b) * c[d[e] <= f] and g", "(and (* (+ a b) (index c (<= (index d e) f))) g)")]);
}

#[test]
fn an_invisible_group_is_one_operand() {
    check(&[
        ("a * «b + c»", "(* a (+ b c))"),
        ("««a < b» < c» < d", "(< (< (< a b) c) d)"),
        ("«a +» b", "4..5: expected an expression, found the end of a macro's fragment"),
        ("«a b»", "3..4: expected the end of a macro's fragment, found `b`"),
    ]);
}

#[test]
fn a_fragment_of_one_name_literal_or_block_is_read_as_that() {
    pratt_grammar! {
        tokens trees;
        grammar Bare: Tree -> String {
            infix left sum { a "-" b => format!("(- {a} {b})") }
            postfix member {
                a "." Lit(syn::Lit::Int(n)) => format!("(. {a} {n})"),
                a "." Ident(name) ~ "(" ")" => format!("({name} {a})"),
            }
            atom {
                Ident(name) => name.to_string(),
                "while" c "{" e "}" => format!("(while {c} {e})"),
                "return" [e] => format!("(return {})", e.unwrap_or_default()),
            }
        }
    }
    let parse = |input: ParseStream| {
        let mut trees = Trees::new(input);
        Bare::parse_all(&mut trees).map_err(|error| trees.error(&error))
    };
    for (text, wanted) in [
        ("a.«1».««2»»", "(. (. a 1) 2)"),
        ("«a».«f»()", "(f a)"),
        ("while «a» «{ b - «c» }» - d", "(- (while a (- b c)) d)"),
        ("«while a ««{b}»»» - d", "(- (while a b) d)"),
        ("«return» - a", "(- (return ) a)"),
        ("while a «{b -}»", "13..14: expected an expression, found `}`"),
        ("while a «{b} c»", "8..9: expected `{`, found a macro's fragment"),
    ] {
        assert_eq!(outcome(parse, text), wanted, "{text}");
    }
}

#[test]
fn an_arrow_to_the_left_is_one_token_only_where_the_grammar_has_it() {
    pratt_grammar! {
        grammar Compare: Tree -> String {
            infix none less { a "<" b => format!("(< {a} {b})") }
            prefix sign     { "-" a => format!("(- {a})") }
            atom {
                Ident(name) => name.to_string(),
                "{" e:do |trees| { Send::parse_next(trees)? } "}" => e,
            }
        }
    }
    pratt_grammar! {
        grammar Send: Tree -> String {
            infix none send { a "<-" b => format!("(<- {a} {b})"), a "<" _b => a }
            atom            { Ident(name) => name.to_string() }
        }
    }
    let parse = |text| with_trees(text, |trees| Compare::parse_all(trees));
    assert_eq!(parse("a<~b").unwrap(), "(< a (- b))");
    assert_eq!(parse("{a<~b}<~c").unwrap(), "(< (<- a b) (- c))");
    assert!(parse("a<-b").unwrap_err().to_string().ends_with("found `<-`"));
    with_trees("a<b<~c", |trees| {
        Send::parse_at(trees, Send::ATOM).unwrap();
        trees.bump();
        Compare::parse_at(trees, Compare::ATOM).unwrap();
        assert_eq!(trees.peek().map(name).unwrap(), "<-");
    });
}

#[test]
fn the_part_of_a_joined_token_can_be_written_another_way_in_rules() {
    pratt_grammar! {
        tokens { #[token("|>")] Or(_) ~ Gt(_), #[token("+*")] "+" ~ "*" }
        recover { report(_) => () }
        grammar Piped: Tree -> String {
            infix left pipe  { a op:("|>" | "+*") b => format!("({op} {a} {b})") }
            infix left other { a op:("|" | ">" | Plus(_)) b => format!("({} {a} {b})", name(&op)) }
            atom             { Ident(name) => name.to_string() }
            missing => "?".into();
        }
    }
    let parse = |text| with_trees(text, |trees| Piped::parse_all(trees)).unwrap();
    assert_eq!(parse("a | b |> c > d +* e + f"), "(+* (|> (| a b) (> c d)) (+ e f))");
    assert_eq!(parse("a | > b"), "(> (| a ?) b)");
}

#[test]
fn a_grammar_can_have_its_own_rule_for_an_invisible_group() {
    pratt_grammar! {
        tokens trees;
        grammar Marked: Tree -> String {
            atom { Ident(name) => name.to_string(), OpenInvisible(_) e@Plain CloseInvisible(_) => e + "!" }
        }
        grammar Plain -> String { atom { Ident(name) => name.to_string() } }
    }
    assert_eq!(with_trees("««a»»", |trees| Marked::parse_all(trees)), Ok("a!".to_owned()));
    assert_eq!(Plain::TABLE.levels().flat_map(pratt_runtime::Level::rules).count(), 1);
}

#[test]
fn an_invisible_group_lifts_restrictions() {
    pratt_grammar! {
        tokens trees;
        restriction in_head;
        grammar Seen: Tree -> bool {
            atom { "_" => restrictions!(in_head), "if" e where in_head => e }
        }
    }
    let sees = |text| with_trees(text, |trees| Seen::parse_all(trees));
    assert_eq!(["if _", "if «_»"].map(sees), [Ok(true), Ok(false)]);
}

#[test]
fn an_error_underlines_its_whole_token() {
    check(&[
        ("(a + )", "5..6: expected an expression, found `)`"),
        ("a[]", "2..3: expected an expression, found `]`"),
        ("(a 'label)", "3..9: expected `)`, found `'label`"),
        ("(a \"b\")", "3..6: expected `)`, found `\"b\"`"),
        ("(a <<= b)", "3..6: expected `)`, found `<<=`"),
        ("a < = b", "4..5: expected an expression, found `=`"),
        ("a + {b}", "4..5: expected an expression, found `{`"),
        ("a < b as Vec<u8> <= c", "17..19: `<` and `<=` cannot be chained without parentheses"),
        ("a +", "0..0: expected an expression, found the end of the input"),
    ]);
}

#[test]
fn syn_takes_over_inside_any_group() {
    check(&[
        ("(a as Vec<Vec<u8>>) + «b as [u8; 2]»[c as «u8»]", "(+ (as a) (index (as b) (as c)))"),
        ("(a as Vec<u8)", "12..13: expected `,`"),
        // syn reports tokens left in a group only when the whole parse ends.
        ("(a as [u8; 2 3])", "13..14: unexpected token, expected `]`"),
        ("««a as [u8; 2 3]»»", "14..15: unexpected token, expected `]`"),
    ]);
}

#[test]
fn a_span_covers_groups_and_what_syn_has_parsed() {
    check(&[("a + (b)[c]?", "(+ a 4..11)"), ("(a + b as Vec<(u8,)>?)", "(+ a 5..21)")]);
}

#[test]
fn syn_goes_on_where_the_grammar_stops() {
    let list = |input: ParseStream| {
        let inside;
        syn::bracketed!(inside in input);
        Ok(Vec::from_iter(inside.parse_terminated(expr, syn::Token![=>])?).join(" "))
    };
    assert_eq!(outcome(list, "[a + b => «c» => (d)]"), "(+ a b) c d");
    assert_eq!(outcome(list, "[a +]"), "4..5: expected an expression, found `]`");
}

#[test]
fn syn_can_take_part_of_an_operator() {
    with_trees("&&", |trees| {
        trees.parse::<syn::Token![&]>().unwrap();
        assert_eq!((trees.position(), trees.peek().map(name)), (1, Some("&".to_owned())));
    });
}

#[test]
fn groups_count_towards_the_nesting_limit() {
    let text = format!("{}a{}", "(«".repeat(65), "»)".repeat(65));
    check(&[(&text, "129..130: nesting is deeper than the limit of 128 levels")]);
}

#[test]
fn the_cursor_carries_a_state() {
    pratt_grammar! {
        grammar Names(names: &mut Vec<String>): Tree -> () {
            infix left sum { _a "+" _b => () }
            atom { Ident(name) => names.push(name.to_string()) }
        }
    }
    let names = |input: ParseStream| {
        let mut trees = Trees::new(input).with_state(Vec::new());
        Names::parse_all(&mut trees).map_err(|error| trees.error(&error))?;
        Ok(trees.into_state().concat())
    };
    assert_eq!(outcome(names, "a + b + c"), "abc");
}

#[test]
fn a_rule_looks_across_groups_and_angle_brackets() {
    pratt_grammar! {
        brackets "<" ">";

        grammar Across: Tree -> String {
            infix left order { a "<" b => format!("(< {a} {b})") }
            postfix call     { f "<" ~ .. [Ident(_); ","]+ ">" ~ "(" x ")" => format!("({f} {x})") }
            atom {
                Ident(name) => name.to_string(),
                "(" e ")" => e,
                "(" ~ .. [Ident(_) ["=" _e]; ","]* ")" ~ "=>" body@atom => format!("(fn {body})"),
            }
        }
    }
    let parse = |text| {
        let parser = |input: ParseStream| {
            let mut trees = Trees::new(input);
            Across::parse_all(&mut trees).map_err(|error| trees.error(&error))
        };
        parser.parse_str(text).unwrap()
    };
    assert_eq!(parse("((a, b = ((c)), d) => (a < f<t, u>((x))))"), "(fn (< a (f x)))");
    assert_eq!(parse("(((a) < (b) => (c)))"), "(< a (fn c))");
}
