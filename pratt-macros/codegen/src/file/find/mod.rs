//! Finds the uses of the two macros in a file.

mod imports;

use proc_macro2::{TokenStream, TokenTree};
use syn::punctuated::Punctuated;
use syn::spanned::Spanned;
use syn::visit::{self, Visit};
use syn::{Attribute, Block, DeriveInput, Item, ItemMod, Macro, Meta, Path, Stmt, Token};

use super::cfg::{self, Conditional};
use super::error::{Remark, Report};
use super::source::{Source, each_list};
use crate::code::{is_punct, is_word};
use imports::{Scopes, word};

pub use imports::RUNTIME;

#[derive(Default)]
pub struct Findings {
    /// Where the file's inner attributes end, if it has any.
    pub preamble: Option<usize>,
    pub invocations: Vec<Invocation>,
    pub derives: Vec<Derive>,
    pub imports: Vec<Import>,
}

/// A `pratt_grammar!`.
pub struct Invocation {
    /// With its attributes and its semicolon.
    pub whole: proc_macro2::Span,
    /// The conditions on which it exists.
    pub switches: Vec<TokenStream>,
    pub tokens: TokenStream,
    /// The name of the runtime's crate.
    pub runtime: String,
    /// How many of the file's modules are around it.
    pub modules: usize,
}

/// An item with `#[derive(Token)]`.
pub struct Derive {
    pub item: DeriveInput,
    /// The conditions on which the item exists and has the derive.
    pub switches: Vec<TokenStream>,
    pub token: Derived,
    /// logos reads `#[token]` too, which no other derive does.
    pub logos: Option<Derived>,
}

/// One name of a `#[derive(…)]`.
pub struct Derived {
    pub path: Path,
    /// Those of each `#[cfg_attr]` around it.
    pub conditions: Vec<TokenStream>,
}

/// A `use` or an `extern crate`, with what the lack of the macros does to it.
pub struct Import {
    pub item: Item,
    /// The names under which it imports `pratt_grammar!`.
    pub macros: Vec<String>,
    pub may_be_unused: bool,
}

pub fn find(source: &Source, report: &mut Report) -> Option<Findings> {
    let file = match syn::parse2::<syn::File>(source.tokens.clone()) {
        Ok(file) => file,
        Err(error) => {
            let end = source.text.trim_end().len();
            let place = source.place(error.span()).unwrap_or(end..end);
            report.mistake(Remark::at(place, error));
            return None;
        }
    };
    let preamble = file.attrs.last().map(|it| it.span().byte_range().end);
    let findings = Findings { preamble, ..Findings::default() };
    let mut finder =
        Finder { findings, scopes: Scopes::default(), modules: 0, is_refused: false, report };
    finder.within(&file.items, |finder| visit::visit_file(finder, &file));
    (!finder.is_refused).then_some(finder.findings)
}

struct Finder<'a> {
    findings: Findings,
    scopes: Scopes,
    modules: usize,
    is_refused: bool,
    report: &'a mut Report,
}

impl Finder<'_> {
    fn within<'i>(
        &mut self,
        items: impl IntoIterator<Item = &'i Item>,
        visit: impl FnOnce(&mut Self),
    ) {
        self.scopes.0.push(items.into_iter().flat_map(imports::of_item).collect());
        visit(self);
        self.scopes.0.pop();
    }

    /// A macro that stands as an item or a statement.
    fn invocation(&mut self, whole: &impl Spanned, attributes: &[Attribute], call: &Macro) {
        self.refuse_hidden(call.tokens.clone());
        if let Some(runtime) = self.scopes.grammar_macro(&words(&call.path)) {
            self.findings.invocations.push(Invocation {
                whole: whole.span(),
                switches: cfg::switches(attributes),
                tokens: call.tokens.clone(),
                runtime,
                modules: self.modules,
            });
        }
    }

    fn derive(&mut self, item: DeriveInput) {
        let attributes = Conditional::all(&item.attrs);
        let find = |is_it: fn(&Scopes, &[String]) -> bool| {
            attributes.iter().find_map(|it| {
                let path = derived(&it.meta).into_iter().find(|it| is_it(&self.scopes, &words(it)));
                Some(Derived { path: path?, conditions: it.conditions.clone() })
            })
        };
        if let Some(token) = find(Scopes::is_token) {
            let logos = find(Scopes::is_logos);
            let switches = [cfg::switches(&item.attrs), token.conditions.clone()].concat();
            self.findings.derives.push(Derive { item, switches, token, logos });
        }
    }

    fn import(&mut self, item: &Item) {
        let all = imports::of_item(item);
        let macros = all.iter().filter(|it| self.scopes.grammar_macro(&it.path).is_some());
        let macros: Vec<_> = macros.map(|it| it.name.clone()).collect();
        let may_be_unused = all.iter().any(|it| self.scopes.may_serve_macros_alone(&it.path));
        if may_be_unused || !macros.is_empty() {
            self.findings.imports.push(Import { item: item.clone(), macros, may_be_unused });
        }
    }

    /// Only the compiler knows what another macro makes of its tokens.
    fn refuse_hidden(&mut self, tokens: TokenStream) {
        each_list(tokens, &mut |trees| {
            for (index, tree) in trees.iter().enumerate() {
                let TokenTree::Ident(name) = tree else { continue };
                let what = match &trees[index + 1..] {
                    [bang, TokenTree::Group(_), ..]
                        if is_punct(bang, '!')
                            && self.scopes.grammar_macro(&[word(name)]).is_some() =>
                    {
                        "a grammar"
                    }
                    [TokenTree::Group(list), ..]
                        if is_word(tree, "derive") && self.lists_token(list.stream()) =>
                    {
                        "`#[derive(Token)]`"
                    }
                    _ => continue,
                };
                self.is_refused = true;
                self.report.at(name.span(), format!(
                    "{what} inside another macro cannot be expanded in a file; move it out of that macro, and write what the macro passes in directly"
                ));
            }
        });
    }

    fn lists_token(&self, list: TokenStream) -> bool {
        Vec::from_iter(list).split(|it| is_punct(it, ',')).any(|path| {
            let names = path.iter().filter(|it| matches!(it, TokenTree::Ident(_)));
            self.scopes.is_token(&names.map(ToString::to_string).collect::<Vec<_>>())
        })
    }
}

impl Visit<'_> for Finder<'_> {
    fn visit_item(&mut self, item: &Item) {
        match item {
            Item::Macro(it) => return self.invocation(it, &it.attrs, &it.mac),
            Item::Use(_) | Item::ExternCrate(_) => self.import(item),
            Item::Enum(it) => self.derive(it.clone().into()),
            Item::Struct(it) => self.derive(it.clone().into()),
            Item::Union(it) => self.derive(it.clone().into()),
            _ => {}
        }
        visit::visit_item(self, item);
    }

    fn visit_stmt_macro(&mut self, it: &syn::StmtMacro) {
        self.invocation(it, &it.attrs, &it.mac);
    }

    fn visit_macro(&mut self, call: &Macro) {
        self.refuse_hidden(call.tokens.clone());
        if self.scopes.grammar_macro(&words(&call.path)).is_some() {
            self.is_refused = true;
            let message = "a grammar declares items, so it must stand where a `struct` can";
            self.report.at(call.path.span(), message);
        }
    }

    fn visit_item_mod(&mut self, module: &ItemMod) {
        self.modules += 1;
        let items = module.content.iter().flat_map(|(_, items)| items);
        self.within(items, |finder| visit::visit_item_mod(finder, module));
        self.modules -= 1;
    }

    fn visit_block(&mut self, block: &Block) {
        let items = block
            .stmts
            .iter()
            .filter_map(|it| if let Stmt::Item(it) = it { Some(it) } else { None });
        self.within(items, |finder| visit::visit_block(finder, block));
    }
}

fn words(path: &Path) -> Vec<String> {
    path.segments.iter().map(|it| word(&it.ident)).collect()
}

/// The names of a `derive(…)`.
pub fn derived(meta: &Meta) -> Vec<Path> {
    let list = meta.require_list().ok().filter(|it| it.path.is_ident("derive"));
    let paths = list.map(|it| it.parse_args_with(Punctuated::<Path, Token![,]>::parse_terminated));
    paths.and_then(Result::ok).into_iter().flatten().collect()
}
