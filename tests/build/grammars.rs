//! Writes generated grammars as invocations of the macro, for `tests/grammars/compiled.rs`.

use std::ops::Range;

use pratt_oracle::{ALPHABET, Invocation, NAME, Origin, TokenStyle, seeds, variant};

// Each is compiled at least twice, so more of them mostly cost build time.
const TABLES: Range<u64> = 0..12;
const GRAMMARS: Range<u64> = 0..7;

/// A module for each grammar, the constants that list them, and the enum with the derive.
pub fn all() -> String {
    let chosen = origins(seeds(TABLES), seeds(GRAMMARS));
    let modules = lines(chosen.iter().copied().map(module));
    let list = lines(chosen.iter().map(|&origin| format!("{}::PARSERS,", name(origin))));
    let usual = lines(
        origins(TABLES.collect(), GRAMMARS.collect())
            .iter()
            .map(|origin| format!("Origin::{origin:?},")),
    );
    format!(
        "{}\n{modules}
        pub const PARSERS: &[Parsers] = &[{list}];
        /// The grammars that are compiled unless `PRATT_GRAMMARS` names others.
        pub const USUAL: &[Origin] = &[{usual}];",
        derived()
    )
}

fn origins(tables: Vec<u64>, grammars: Vec<u64>) -> Vec<Origin> {
    let (tables, grammars) =
        (tables.into_iter().map(Origin::Table), grammars.into_iter().map(Origin::Grammar));
    [Origin::SmallTable].into_iter().chain(tables).chain(grammars).collect()
}

fn name(origin: Origin) -> String {
    match origin {
        Origin::SmallTable => "small_table".into(),
        Origin::Table(seed) => format!("table_{seed}"),
        Origin::Grammar(seed) => format!("grammar_{seed}"),
    }
}

fn derived() -> String {
    let marks = || ALPHABET.chars().filter(|&token| token != NAME).map(|it| (it, variant(it)));
    let variants = lines(marks().map(|(token, name)| format!("#[token(\"{token}\")] {name},")));
    let from = lines(marks().map(|(token, name)| format!("'{token}' => Self::{name},")));
    let into = lines(marks().map(|(token, name)| format!("Derived::{name} => '{token}',")));
    format!(
        "#[derive(Clone, pratt_runtime::Token)]
        enum Derived {{ #[label(\"{NAME}\")] Name(char), {variants} Stray }}
        impl From<char> for Derived {{
            fn from(token: char) -> Self {{
                match token {{ '{NAME}' => Self::Name(token), {from} _ => Self::Stray }}
            }}
        }}
        impl From<Derived> for Value {{
            fn from(token: Derived) -> Self {{
                Self::Token(match token {{
                    Derived::Name(name) => name, {into} Derived::Stray => pratt_oracle::STRAY
                }})
            }}
        }}"
    )
}

fn module(origin: Origin) -> String {
    let (grammar, name, seed) = (origin.grammar(), name(origin), origin.seed());
    // The macro emits one loop for outputs of up to two words and another for larger ones.
    let mut outputs = ["Box<Tree>", "Tree"];
    outputs.rotate_left(usize::from(seed % 2 == 1));
    // Actions that differ only in such a variant are merged.
    let action = &|rule: usize, names: &[String]| {
        let values: Vec<_> = names.iter().map(|name| format!("{name}.into()")).collect();
        format!("tree(Id::R{rule}, span!(), vec![{}]).into()", values.join(", "))
    };
    let state = if grammar.reads_setting() { "(host: &super::Host)" } else { "" };
    let plain = Invocation { name: "Plain", state, output: outputs[0], missing: "", action };
    let attaches = matches!(origin, Origin::Grammar(_)) && seed % 4 < 2;
    let attach = if attaches { "attach(a, b) => Tree::attached(a, b).into();" } else { "" };
    let recovering = Invocation {
        name: "Recovering",
        state: "(host: &mut super::Host)",
        output: outputs[1],
        missing: &format!("missing => Tree::missing(span!().range()).into(); {attach}"),
        action,
    };
    let (plain, recovering) = (grammar.source(&plain), grammar.source(&recovering));
    let ids = lines((0..grammar.rules.len()).map(|rule| format!("R{rule},")));
    let token = match grammar.style {
        TokenStyle::Spellings | TokenStyle::Variants | TokenStyle::Mixed => "super::Derived",
        TokenStyle::Declared => "super::Underived<false>",
        TokenStyle::Keywords => "super::Underived<true>",
        TokenStyle::Characters => "char",
    };
    let cursor = if seed % 5 < 2 { "slice" } else { "stream" };
    format!(
        "#[allow(clippy::useless_conversion, deprecated)]
        mod {name} {{
            use pratt_oracle::{{Tree, Value}};
            use pratt_runtime::{{Span, pratt_grammar}};
            type Tok = {token};
            enum Id {{ {ids} }}
            fn tree(id: Id, span: Span, values: Vec<Value>) -> Tree {{
                Tree::new(id as usize, span.range(), values)
            }}
            pratt_grammar! {{
{plain}
            }}
            pratt_grammar! {{
                recover {{ report(error) => host.errors.push(error) }}
{recovering}
            }}
            pub const PARSERS: super::Parsers = parsers!(super::Origin::{origin:?}, {cursor});
        }}"
    )
}

fn lines(lines: impl Iterator<Item = String>) -> String {
    lines.collect::<Vec<_>>().join("\n")
}
