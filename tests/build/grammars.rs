//! Writes generated grammars as invocations of the macro, for `tests/grammars/compiled.rs`.

use pratt_oracle::{
    ALPHABET, Grammar, Invocation, Modes, NAME, Origin, TokenStyle, Wording, seeds, variant,
};

// Each is compiled at least twice, so more of them mostly cost build time.
/// Seeds from 100 on give syntax that depends on context.
const TABLES: [u64; 14] = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 102, 108];
/// The seed 7 gives `~ ..`. With 16, `attach` gets the value of a helper.
const GRAMMARS: [u64; 10] = [0, 1, 2, 3, 5, 6, 7, 16, 102, 115];

/// A module for each grammar, the constants that list them, and the enum with the derive.
pub fn all() -> String {
    let chosen = origins(seeds(TABLES), seeds(GRAMMARS));
    let modules = lines(chosen.iter().copied().map(module));
    let list = lines(chosen.iter().map(|&origin| format!("{}::PARSERS,", name(origin))));
    let usual = lines(
        origins(TABLES.into(), GRAMMARS.into()).iter().map(|origin| format!("Origin::{origin:?},")),
    );
    format!(
        "{}\n{modules}
        pub const PARSERS: &[Parsers] = &[{list}];
        /// The grammars that are compiled unless `PRATT_GRAMMARS` names others.
        pub const USUAL: &[Origin] = &[{usual}];",
        derived()
    )
}

/// The same for `pratt generate`: every third of the usual grammars, or all that `PRATT_GRAMMARS` names.
pub fn twins() -> String {
    let step = if std::env::var_os("PRATT_GRAMMARS").is_some() { 1 } else { 3 };
    let chosen = || origins(seeds(TABLES), seeds(GRAMMARS)).into_iter().step_by(step);
    let list = lines(chosen().map(|origin| format!("{}::PARSERS,", name(origin))));
    let modules = lines(chosen().map(module));
    format!("{}\n{modules}\npub const TWINS: &[Parsers] = &[{list}];", derived())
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

/// How a grammar gets its tokens.
#[derive(Clone, Copy)]
struct Reading<'a> {
    /// Its `modes`, or nothing.
    item: &'a str,
    cursor: &'a str,
}

/// The grammar without recovery and with it, and for many the second once more in other words.
fn module(origin: Origin) -> String {
    let (grammar, name, seed) = (origin.grammar(), name(origin), origin.seed());
    // The macro emits one loop for outputs of up to two words and another for larger ones.
    let mut outputs = ["Box<Tree>", "Tree"];
    outputs.rotate_left(usize::from(seed % 2 == 1));
    let token = match grammar.style {
        TokenStyle::Spellings | TokenStyle::Variants | TokenStyle::Mixed => "super::Derived",
        TokenStyle::Declared => "super::Underived<false>",
        TokenStyle::Keywords => "super::Underived<true>",
        TokenStyle::Characters => "char",
    };
    let plain = Invocation {
        name: "Plain",
        state: if grammar.reads_setting() { "(host: &super::Host)" } else { "" },
        token,
        output: outputs[0],
        helper_output: outputs[0],
        wording: Wording::default(),
        missing: "",
        action: &action,
    };
    let attaches = matches!(origin, Origin::Grammar(_)) && seed % 4 < 2;
    let attach = if attaches { "attach(a, b) => Tree::attached(a, b).into();" } else { "" };
    let recovering = Invocation {
        name: "Recovering",
        state: "(host: &mut super::Host)",
        output: outputs[1],
        helper_output: outputs[1],
        wording: Wording { omits_label: true, ..Wording::default() },
        missing: &format!("missing => Tree::missing(span!().range()).into(); {attach}"),
        ..plain
    };
    let modes = grammar.modes().filter(|_| seed % 4 == 1);
    let item = modes.as_ref().map(|it| grammar.modes_item(it)).unwrap_or_default();
    let cursor = match modes {
        Some(_) => "scanner",
        None if seed % 5 < 2 || grammar.looks_across() => "slice",
        None => "stream",
    };
    let modes = lines(modes.into_iter().map(|Modes { tokens, stand_in }| {
        let tokens = String::from_iter(tokens);
        format!("const MODES: super::Modes = super::Modes({tokens:?}, {stand_in:?});")
    }));
    let reading = Reading { item: &item, cursor };
    let is_rewritten = matches!(origin, Origin::Grammar(_)) || seed % 3 == 0;
    let rewriting = if is_rewritten {
        rewriting(&grammar, recovering, reading, seed % 2 == 0)
    } else {
        "const REWRITING: Option<super::Rewriting> = None;".into()
    };
    let (plain, recovering) =
        (grammar.source(&plain), with_recovery(&grammar, &recovering, reading));
    let ids = lines((0..grammar.rules.len()).map(|rule| format!("R{rule},")));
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
{item}{plain}
            }}
            {recovering}
            {rewriting}
            {modes}
            pub const PARSERS: super::Parsers = parsers!(super::Origin::{origin:?}, {cursor});
        }}"
    )
}

/// Actions that differ only in the variant of `Id` can be merged.
fn action(rule: usize, names: &[String]) -> String {
    let values: Vec<_> = names.iter().map(|name| format!("{name}.into()")).collect();
    format!("tree(Id::R{rule}, span!(), vec![{}]).into()", values.join(", "))
}

fn with_recovery(grammar: &Grammar, invocation: &Invocation, reading: Reading) -> String {
    let items = [reading.item, &grammar.source(invocation)].concat();
    format!(
        "pratt_grammar! {{\nrecover {{ report(error) => host.errors.push(error) }}\n{items}\n}}"
    )
}

/// The same grammar with its types behind aliases and its payloads written the other way, and sets. Either
/// all its actions are that of the first rule, or no two have a name in common.
fn rewriting(
    grammar: &Grammar,
    original: Invocation,
    reading: Reading,
    has_equal_actions: bool,
) -> String {
    let first_action = |_, names: &[String]| action(0, names);
    let rewritten = Invocation {
        name: "Rewritten",
        token: "Tok",
        output: "Output",
        helper_output: "HelperOutput",
        wording: Wording {
            has_own_names: !has_equal_actions,
            swaps_payloads: true,
            has_sets: true,
            ..original.wording
        },
        action: if has_equal_actions { &first_action } else { original.action },
        ..original
    };
    let (output, invocation) = (original.output, with_recovery(grammar, &rewritten, reading));
    let cursor = reading.cursor;
    let helper_output = if grammar.helpers() > 0 { "type HelperOutput = Output;" } else { "" };
    format!(
        "type Output = {output};
        {helper_output}
        {invocation}
        const REWRITING: Option<super::Rewriting> = Some(super::Rewriting {{
            has_equal_actions: {has_equal_actions},
            recover: |text, host| recover!({cursor}, Rewritten, text, host),
        }});"
    )
}

fn lines(lines: impl Iterator<Item = String>) -> String {
    lines.collect::<Vec<_>>().join("\n")
}
