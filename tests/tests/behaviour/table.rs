//! A grammar's table as data and as Markdown.

use std::{collections::HashSet, hash::Hash};

use pratt_runtime::{Associativity, Fixity, Level, Precedence, Rule, Table, pratt_grammar};

use crate::common::Tok;

pratt_grammar! {
    helper Argument -> () { Name(_) ~ ":" _v => (), _e => () }

    grammar Expr: Tok -> () {
        infix right choice { _c "?" _a ":" _b => () }
        infix left coalesce { _a "??" _b => () }
        prefix strict negation { "not" _a => () }
        infix none comparison { _a _:[_:("<" | LessEqual) _b]+ => () }
        /// Adds
        /// and subtracts.
        ///
        /// It may overflow.
        infix left sum {
            _a "+" _b => (),
            /// Never saturates.
            _a "-" _b => (),
        }
        prefix sum { "-" _a => () }
        infix dyn declared { _a ">>" dyn(Precedence::new(0, Associativity::Left)) _b => () }
        infix right power { _a@atom "^" _b@sum => () }
        postfix r#final { _f "(" [_@Argument; ","]* ")" => (), _a "in" _@Kind::atom => () }
        atom { Num(_) => (), "if" _c "then" _a ["else" _b] => (), &"{" => () }
        apart coalesce, comparison;
    }

    grammar Kind -> () {
        postfix option { _k "!" => () }
        atom { Name(_) => () }
    }
}

fn spellings<G>(level: Level<G>) -> Vec<&'static str> {
    level.rules().flat_map(Rule::spellings).collect()
}

#[test]
fn levels_run_from_loosest_to_the_atoms() {
    use Associativity::{Left, Right};
    let levels: Vec<_> = Expr::TABLE.levels().map(|it| (it.name(), it.associativity())).collect();
    let expected = [
        ("choice", Some(Right)),
        ("coalesce", Some(Left)),
        ("negation", None),
        ("comparison", Some(Associativity::None)),
        ("sum", Some(Left)),
        ("declared", None),
        ("power", Some(Right)),
        ("final", None),
        ("atom", None),
    ];
    assert_eq!(levels, expected);
    assert!(Expr::TABLE.levels().filter(|it| it.is_dynamic()).map(Level::name).eq(["declared"]));
}

#[test]
fn each_grammar_has_its_own_table() {
    assert!(Kind::TABLE.levels().map(Level::name).eq(["option", "atom"]));
    assert_eq!(spellings(Kind::TABLE.level(Kind::OPTION)), ["!"]);
}

#[test]
fn a_level_and_its_constant_lead_to_each_other() {
    const TABLE: Table<Expr> = Expr::TABLE;
    const NAME: &str = TABLE.level(Expr::SUM).name();
    assert_eq!(NAME, "sum");
    let id = |name| TABLE.levels().find(|level| level.name() == name).map(Level::id);
    assert_eq!(id("final"), Some(Expr::FINAL));
    assert_eq!(id("atom"), Some(Expr::ATOM));
    assert!(TABLE.levels().all(|level| TABLE.level(level.id()) == level));
}

#[test]
fn each_level_and_rule_equals_only_itself() {
    fn all_differ<T: Eq + Hash>(items: impl Iterator<Item = T> + Clone) -> bool {
        items.clone().all(|item| items.clone().filter(|other| *other == item).count() == 1)
            && items.clone().chain(items.clone()).collect::<HashSet<_>>().len() == items.count()
    }
    assert!(all_differ(Expr::TABLE.levels()));
    assert!(all_differ(Expr::TABLE.levels().flat_map(Level::rules)));
}

#[test]
fn rules_keep_their_fixity_and_doc_comments() {
    let sum = Expr::TABLE.level(Expr::SUM);
    assert_eq!(sum.docs(), "Adds\nand subtracts.\n\nIt may overflow.");
    let rules: Vec<_> = sum.rules().map(|rule| (rule.fixity(), rule.docs())).collect();
    assert_eq!(
        rules,
        [(Fixity::Infix, ""), (Fixity::Infix, "Never saturates."), (Fixity::Prefix, "")]
    );
}

#[test]
fn what_needs_parentheses_is_listed() {
    let strict = Expr::TABLE.levels().flat_map(Level::rules).filter(|rule| rule.is_strict());
    assert!(strict.flat_map(Rule::spellings).eq(["not"]));
    assert_eq!(Expr::TABLE.level(Expr::COALESCE).apart(), ["comparison"]);
    assert_eq!(Expr::TABLE.level(Expr::COMPARISON).apart(), ["coalesce"]);
}

#[test]
fn spellings_come_from_literals_and_from_the_derive() {
    assert_eq!(spellings(Expr::TABLE.level(Expr::CHOICE)), ["?", ":"]);
    assert_eq!(spellings(Expr::TABLE.level(Expr::COMPARISON)), ["<", "<="]);
    assert_eq!(spellings(Expr::TABLE.level(Expr::ATOM)), ["if", "then", "else", "{"]);
}

#[test]
fn every_construct_has_a_notation() {
    let expected = r"| Level | Fixity | Associativity | Rules | Notes |
| --- | --- | --- | --- | --- |
| `choice` | infix | right | c `?` a `:` b |  |
| `coalesce` | infix | left | a `??` b | Does not mix with `comparison`. |
| `negation` | prefix, strict |  | `not` a |  |
| `comparison` | infix | none | a ((`<` \| *LessEqual*) b) … | Does not mix with `coalesce`. |
| `sum` | infix | left | a `+` b | Adds and subtracts. |
|  | infix |  | a `-` b | Never saturates. |
|  | prefix |  | `-` a |  |
| `declared` | infix | as declared | a `>>` b |  |
| `power` | infix | right | a@atom `^` b@sum |  |
| `final` | postfix |  | f `(` \[*Argument* `,` …\] `)`, a `in` *Kind*@atom |  |
| `atom` |  |  | *Num*, `if` c `then` a \[`else` b\], `{` … |  |
";
    assert_eq!(Expr::TABLE.to_string(), expected);
}

#[test]
fn a_table_without_notes_has_no_column_for_them() {
    assert!(Kind::TABLE.to_string().starts_with("| Level | Fixity | Associativity | Rules |\n"));
}

#[test]
fn the_users_text_stays_text() {
    pratt_grammar! {
        tokens { #[label("a <b>*digit*</b> | [x]")] '0'..='9' }

        grammar Awkward: char -> () {
            /// Either `a | b` or a | b.
            /// ```
            /// | code |
            /// ```
            infix left bit_or { _left_one '|' _b => (), _a '`' _b => (), _a '\\' '|' _b => () }
            atom { '0'..='9' => (), 'a'..='z' => (), '\n' => (), ' ' => (), '<' '*' => () }
        }
    }

    let expected = [
        r"| `bit_or` | infix | left | left\_one `\|` b, a `` ` `` b, a `\` `\|` b | Either `a \| b` or a \| b. |",
        r"| `atom` |  |  | *a \<b\>\*digit\*\</b\> \| \[x\]*, *\'a\'.\.=\'z\'*, `\n`, ` `, `<` `*` |  |",
    ];
    assert_eq!(Awkward::TABLE.to_string().lines().skip(2).collect::<Vec<_>>(), expected);
}
