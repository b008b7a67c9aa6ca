// Each page is a file of `manual/`, which is also read in the repository. A page links by label, as
// in `[lists][rules#lists]`, and ends with the file that each label stands for. `links.md` gives the
// same labels as paths of this crate, and comes first: of two definitions, Markdown takes the first.
#![doc = include_str!("links.md")]
#![doc = include_str!("../manual/README.md")]

macro_rules! pages {
    ($($module:ident: $file:literal,)*) => {$(
        #[doc = include_str!("links.md")]
        #[doc = include_str!(concat!("../manual/", $file))]
        pub mod $module {}
    )*};
}

pages! {
    actions: "actions.md",
    checked_in: "checked-in.md",
    choosing: "choosing.md",
    coming_from: "coming-from.md",
    editors: "editors.md",
    embedding: "embedding.md",
    errors: "errors.md",
    glossary: "glossary.md",
    grammars: "grammars.md",
    helpers: "helpers.md",
    levels: "levels.md",
    limits: "limits.md",
    lossless_trees: "lossless-trees.md",
    modes: "modes.md",
    porting: "porting.md",
    printing: "printing.md",
    recipes: "recipes.md",
    recovery: "recovery.md",
    restrictions: "restrictions.md",
    rules: "rules.md",
    runtime_operators: "runtime-operators.md",
    syntax: "syntax.md",
    table: "table.md",
    tokens: "tokens.md",
    tutorial_language: "tutorial-language.md",
    tutorial: "tutorial.md",
}
