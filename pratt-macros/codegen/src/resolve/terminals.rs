//! Gives each distinct token test one id.

use std::collections::BTreeMap;

use proc_macro2::{TokenStream, TokenTree};
use quote::quote;
use syn::{Attribute, Ident, LitStr, PathArguments, Type, TypePath};

use super::guard::refuse_exit;
use super::pattern;
use super::sets::Sets;
use crate::ast::{self, Name, TokenDeclaration, TokenShape};
use crate::attributes::{self, Names};
use crate::errors::Errors;
use crate::model::{MAX_JOINED, Terminal, TerminalId, Test};
use crate::{code, rust};

pub struct Terminals {
    /// The token type without its arguments, if it is a path.
    owner: Option<Vec<TokenTree>>,
    /// Whether a `tokens` item did not parse, so that any spelling may be declared.
    lost_spellings: bool,
    all: Vec<Terminal>,
    /// Each opener and closer that `brackets` declares.
    pub pairs: Vec<[TerminalId; 2]>,
    pub sets: Sets,
    by_spelling: BTreeMap<String, TerminalId>,
    by_pattern: BTreeMap<String, TerminalId>,
}

/// One use of a terminal.
pub struct Resolved {
    pub id: TerminalId,
    /// The pattern with its bindings, unless it is a spelling.
    pub pattern: Option<TokenStream>,
    pub names: Vec<Name>,
}

impl Terminals {
    pub fn new(
        token: &Type,
        declarations: Vec<TokenDeclaration>,
        sets: Sets,
        skipped: &[Ident],
        errors: &mut Errors,
    ) -> Self {
        let mut this = Self {
            owner: owner(token),
            lost_spellings: skipped.iter().any(|word| word == "tokens"),
            all: Vec::new(),
            pairs: Vec::new(),
            sets,
            by_spelling: BTreeMap::new(),
            by_pattern: BTreeMap::new(),
        };
        let mut joined = Vec::new();
        for declaration in declarations {
            let before = errors.count();
            let names = Names::read(&declaration.attributes, errors);
            let is_known = |it: &&Attribute| {
                ["token", "label", "doc"].iter().any(|name| it.path().is_ident(name))
            };
            for other in declaration.attributes.iter().filter(|it| !is_known(it)) {
                errors.at(other, "expected `#[token(\"…\")]` or `#[label(\"…\")]`");
            }
            this.lost_spellings |= errors.count() > before;
            match declaration.shape {
                TokenShape::Single { pattern, guard } => {
                    let id = this.single(pattern, guard, &names, errors);
                    this.name(id, names, errors);
                }
                TokenShape::Joined { parts, written } => joined.push((parts, written, names)),
            }
        }
        // Their parts may be spellings that are declared further down.
        for (parts, written, names) in joined {
            if names.spellings.is_empty() && !this.lost_spellings {
                errors.at(
                    &written,
                    "rules name a joined token by its spelling; add `#[token(\"…\")]`",
                );
            }
            let id = this.joined(parts, &written, errors);
            this.name(id, names, errors);
        }
        this
    }

    fn joined(
        &mut self,
        parts: Vec<ast::Terminal>,
        written: &TokenStream,
        errors: &mut Errors,
    ) -> TerminalId {
        let mut ids = Vec::new();
        for part in parts {
            let known = self.all.len();
            let Resolved { id, names, .. } = self.look_up(part, errors);
            self.all[id.0].is_only_part |= id.0 >= known;
            if let Some(name) = names.first() {
                errors.at(name, "a part of a joined token binds nothing; write `_`");
            }
            match &self.get(id).test {
                Test::Joined(inner) => ids.extend_from_slice(inner),
                _ => ids.push(id),
            }
        }
        let twin = self.all.iter().find(|it| matches!(&it.test, Test::Joined(its) if *its == ids));
        if let Some(Terminal { written: twin, .. }) = twin {
            errors.at(written, format!("these tokens already make {twin:?}; put both `#[token]` attributes on one declaration"));
        } else if ids.len() > MAX_JOINED {
            errors.at(written, format!("a joined token has {MAX_JOINED} parts at most; have the lexer join some of these"));
        }
        add(&mut self.all, Test::Joined(ids), code::show(written), true)
    }

    fn single(
        &mut self,
        pattern: TokenStream,
        guard: Option<TokenStream>,
        names: &Names,
        errors: &mut Errors,
    ) -> TerminalId {
        if let Some(guard) = guard {
            if names.spellings.is_empty() {
                errors.at(
                    &guard,
                    "rules name a guarded token by its spelling; add `#[token(\"…\")]`",
                );
            }
            let usage = rust::Usage::of(&guard);
            refuse_exit(usage.question_mark, errors);
            let bound = self.qualify(&code::flatten(pattern), errors);
            let test = Test::Pattern(pattern::read(&bound, &mut Vec::new()));
            let id = add(&mut self.all, test, String::new(), true);
            self.all[id.0].condition = Some(quote!(__rt::Some(#(#bound)*) if #guard));
            id
        } else {
            self.pattern(pattern, errors).id
        }
    }

    fn name(&mut self, id: TerminalId, names: Names, errors: &mut Errors) {
        let terminal = &mut self.all[id.0];
        terminal.is_declared = true;
        terminal.label = names.label;
        if let Some(spelling) = names.spellings.first() {
            terminal.written = spelling.literal.value();
            terminal.is_spelt = true;
        }
        for spelling in names.spellings.into_iter().map(|it| it.literal) {
            if self.by_spelling.insert(spelling.value(), id).is_some() {
                errors.at(&spelling, attributes::spelt_twice(&spelling));
            }
        }
    }

    pub fn pair(&mut self, written: [ast::Terminal; 2], errors: &mut Errors) {
        let pair = written.map(|it| self.resolve(it, errors).id);
        self.pairs.push(pair);
    }

    /// A choice of tokens and sets. A set adds only those that the choice does not have otherwise.
    pub fn choice(&mut self, written: Vec<ast::Terminal>, errors: &mut Errors) -> Vec<Resolved> {
        let (mut all, mut of_sets) = (Vec::<Resolved>::new(), Vec::new());
        for terminal in written {
            let members = self.sets.find(&terminal).map(|set| set.members.clone());
            let is_set = members.is_some();
            for member in members.unwrap_or_else(|| vec![terminal]) {
                let token = self.resolve(member, errors);
                if of_sets.contains(&token.id) || is_set && all.iter().any(|it| it.id == token.id) {
                    continue;
                }
                of_sets.extend(is_set.then_some(token.id));
                all.push(token);
            }
        }
        all
    }

    /// The same, where nothing is bound.
    pub fn ids(&mut self, written: Vec<ast::Terminal>, errors: &mut Errors) -> Vec<TerminalId> {
        self.choice(written, errors).iter().map(|it| it.id).collect()
    }

    pub fn resolve(&mut self, terminal: ast::Terminal, errors: &mut Errors) -> Resolved {
        let resolved = self.look_up(terminal, errors);
        self.all[resolved.id.0].is_only_part = false;
        resolved
    }

    fn look_up(&mut self, terminal: ast::Terminal, errors: &mut Errors) -> Resolved {
        if let Some(set) = self.sets.find(&terminal) {
            let name = &set.name;
            errors.at(&terminal, format!("`{name}` is a set of tokens; write one token here"));
        }
        match terminal {
            ast::Terminal::Pattern(pattern) => self.pattern(pattern, errors),
            ast::Terminal::Spelling(literal) => {
                Resolved { id: self.spelling(literal, errors), pattern: None, names: Vec::new() }
            }
        }
    }

    fn spelling(&mut self, literal: LitStr, errors: &mut Errors) -> TerminalId {
        let written = literal.value();
        if let Some(&id) = self.by_spelling.get(&written) {
            return id;
        }
        let advice = self.primitive_advice(&written);
        if let Some(advice) = advice.as_ref().filter(|_| !self.lost_spellings) {
            errors.at(&literal, advice);
        }
        let test = if advice.is_some() || self.lost_spellings {
            Test::Mistaken
        } else {
            Test::Spelling(literal)
        };
        let id = add(&mut self.all, test, written.clone(), true);
        self.by_spelling.insert(written, id);
        id
    }

    /// What to write for a spelling if the tokens are characters or bytes, which cannot have the derive.
    fn primitive_advice(&self, spelling: &str) -> Option<String> {
        let [token] = self.owner.as_deref()? else { return None };
        let token = token.to_string();
        let literals: Vec<_> = match token.as_str() {
            "char" => spelling.chars().map(|it| format!("{it:?}")).collect(),
            "u8" => spelling.bytes().map(|it| format!("b'{}'", it.escape_ascii())).collect(),
            _ => return None,
        };
        Some(format!("each token is one `{token}`; write `{}`", literals.join(" ~ ")))
    }

    fn pattern(&mut self, written: TokenStream, errors: &mut Errors) -> Resolved {
        let trees = code::flatten(written);
        let (bound, mut names) = (self.qualify(&trees, errors), Vec::new());
        let test = pattern::read(&bound, &mut names);
        let id = *self.by_pattern.entry(pattern::identity(&test)).or_insert_with(|| {
            // Other rules share the terminal, so its name in messages has no binding of this one.
            let trees = pattern::nameless(&trees);
            let spelling = pattern::literal_text(&trees);
            let (is_spelt, label) = (spelling.is_some(), test.is_any().then(|| "a token".into()));
            let written = spelling.or_else(|| pattern::macro_word(&trees));
            let written = written.unwrap_or_else(|| code::show(quote!(#(#trees)*)));
            let id = add(&mut self.all, Test::Pattern(test), written, is_spelt);
            self.all[id.0].label = label;
            id
        });
        Resolved { id, pattern: Some(quote!(#(#bound)*)), names }
    }

    /// Turns `Name` into `Tok::Name`, so that a misspelt variant is an error and not a binding.
    fn qualify(&self, pattern: &[TokenTree], errors: &mut Errors) -> Vec<TokenTree> {
        let qualify_case = |case: &[TokenTree]| {
            let mut owner = None;
            if let Some(variant) = pattern::bare_variant(case) {
                owner.clone_from(&self.owner);
                if owner.is_none() {
                    let message =
                        "the token type is not a named enum; write this pattern with its full path";
                    errors.at(variant, message);
                }
                // An error about the pattern then marks the variant, not all the text back to the header.
                for tree in owner.iter_mut().flatten() {
                    tree.set_span(tree.span().located_at(variant.span()));
                }
            }
            let owner = owner.map(|path| quote!(#(#path)*::));
            quote!(#owner #(#case)*)
        };
        let cases = rust::split(pattern, '|').map(qualify_case);
        quote!(#(#cases)|*).into_iter().collect()
    }

    pub fn get(&self, id: TerminalId) -> &Terminal {
        &self.all[id.0]
    }

    pub fn iter(&self) -> impl Iterator<Item = &Terminal> {
        self.all.iter()
    }

    pub fn get_mut(&mut self, id: TerminalId) -> &mut Terminal {
        &mut self.all[id.0]
    }

    pub fn finish(self) -> Vec<Terminal> {
        self.all
    }
}

fn add(all: &mut Vec<Terminal>, test: Test, written: String, is_spelt: bool) -> TerminalId {
    all.push(Terminal {
        test,
        written,
        is_spelt,
        condition: None,
        label: None,
        is_declared: false,
        is_only_part: false,
        declared_bracket: None,
        reading: None,
    });
    TerminalId(all.len() - 1)
}

/// The token type without its generic arguments, if it is a path.
fn owner(token: &Type) -> Option<Vec<TokenTree>> {
    let Type::Path(TypePath { qself: None, path, .. }) = rust::ungrouped(token) else {
        return None;
    };
    let mut path = path.clone();
    for segment in &mut path.segments {
        segment.arguments = PathArguments::None;
    }
    Some(code::flatten(quote!(#path)))
}
