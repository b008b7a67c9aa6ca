//! Lays out an expansion. prettyplease knows neither comments nor the inside of a macro, so each
//! such thing is a *hole*: a numbered name on a line of its own, which is filled in afterwards. The
//! layout around a hole does not depend on what fills it.

use std::ops::Range;

use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};
use quote::{format_ident, quote};
use syn::visit_mut::{self, VisitMut};
use syn::{Block, Expr, Item, Stmt, parse_quote};

use super::edits::Edits;
use super::verbatim::{Code, Originals};
use crate::code::{refill, show};
use crate::file::error::{Remark, Report};
use crate::file::expansion::Written;
use crate::file::source::Source;

pub const INDENT: &str = "    ";

enum Hole {
    /// With the index of the rule whose action it is, until a comment quotes that rule.
    Code(Code, Option<usize>),
    /// A comment that quotes the rule of this index.
    Quote(usize),
    /// The first line of a macro around items.
    Opening(String),
}

pub struct Layout<'a> {
    source: &'a Source,
    originals: &'a Originals<'a>,
    rules: &'a [Written],
    /// What the name of each hole starts with.
    stem: String,
    holes: Vec<Hole>,
    /// The holes of the rules' actions that the walk has passed, with the rule of each.
    actions: Vec<[usize; 2]>,
}

impl<'a> Layout<'a> {
    pub fn new(source: &'a Source, originals: &'a Originals, rules: &'a [Written]) -> Self {
        let mut stem = "hole_".to_owned();
        while source.text.contains(&stem) {
            stem.push('_');
        }
        Self { source, originals, rules, stem, holes: Vec::new(), actions: Vec::new() }
    }

    /// The expansion's items, with holes for the user's code.
    pub fn items(&mut self, tokens: TokenStream, report: &mut Report) -> syn::Result<Vec<Item>> {
        let mut file: syn::File = syn::parse2(self.hollow(tokens))?;
        for hole in &self.holes {
            if let Hole::Code(code, _) = hole
                && let Err(error) = code.check_syntax()
            {
                let place = self.source.place(error.span()).unwrap_or(code.place.clone());
                report.mistake(Remark::at(place, error));
            }
        }
        self.visit_file_mut(&mut file);
        Ok(file.items)
    }

    /// The lines of the items, this many levels deep.
    pub fn text(&self, mut items: Vec<Item>, depth: usize) -> String {
        // Indenting the lines afterwards would change a string that spans several.
        for _ in 0..depth {
            let mut module: syn::ItemMod = parse_quote!(
                mod outer {}
            );
            module.content.get_or_insert_default().1 = items;
            items = vec![Item::Mod(module)];
        }
        let text = prettyplease::unparse(&syn::File { items, ..parse_quote!() });
        let lines: Vec<_> = text.split_inclusive('\n').collect();
        let lines = lines.get(depth..lines.len() - depth).unwrap_or_default();
        lines.iter().map(|line| self.filled(line).unwrap_or_else(|| (*line).to_owned())).collect()
    }

    fn hole(&mut self, hole: Hole) -> Ident {
        self.holes.push(hole);
        format_ident!("{}{}", self.stem, self.holes.len() - 1)
    }

    /// The user's code is in braces after a token of the generator's, unlike a pattern's fields.
    fn hollow(&mut self, tokens: TokenStream) -> TokenStream {
        let trees = Vec::from_iter(tokens);
        let hollowed = trees.iter().enumerate().map(|(index, tree)| {
            let TokenTree::Group(group) = tree else { return tree.clone() };
            let before = trees[..index].last();
            if matches!(before, Some(TokenTree::Punct(it)) if it.as_char() == '!')
                && group.delimiter() == Delimiter::Parenthesis
            {
                // The inside of `matches!(…)` may be printed on one line.
                return tree.clone();
            }
            let is_block = group.delimiter() == Delimiter::Brace
                && before.is_some_and(|it| self.source.place(it.span()).is_none());
            let inside = match is_block.then(|| self.originals.code(group)).flatten() {
                Some(code) => {
                    let rule = self.rules.iter().position(|it| self.is_action(it, &code.place));
                    let name = self.hole(Hole::Code(code, rule));
                    quote!(#name;)
                }
                None => self.hollow(group.stream()),
            };
            refill(group, inside)
        });
        hollowed.collect()
    }

    /// The place may be that of the action within its braces.
    fn is_action(&self, rule: &Written, place: &Range<usize>) -> bool {
        let action = self.source.extent(&rule.action);
        action.is_some_and(|it| it == *place || (it.start + 1..it.end - 1) == *place)
    }

    /// Quotes a rule at the start of the innermost branch or function around its action, unless
    /// that has other rules too. Then the quote stays right above the action.
    fn visit_branch(&mut self, block: &mut Block) {
        let first = self.actions.len();
        self.visit_block_mut(block);
        let &[[hole, rule]] = &self.actions[first..] else { return };
        if self.number(block).is_none()
            && let Hole::Code(_, unquoted @ Some(_)) = &mut self.holes[hole]
        {
            *unquoted = None;
            let name = self.hole(Hole::Quote(rule));
            block.stmts.insert(0, parse_quote!(#name;));
        }
    }

    /// That of the hole which is all of the block.
    fn number(&self, block: &Block) -> Option<usize> {
        let [Stmt::Expr(Expr::Path(name), Some(_))] = &block.stmts[..] else { return None };
        name.path.get_ident()?.to_string().strip_prefix(&self.stem)?.parse().ok()
    }

    fn filled(&self, line: &str) -> Option<String> {
        let (before, after) = line.split_once(&self.stem)?;
        let number = after.trim_end().trim_end_matches([';', ' ', '{']).parse::<usize>().ok()?;
        let indentation = before.trim_end_matches("mod ");
        Some(match self.holes.get(number)? {
            Hole::Code(code, rule) => {
                let quote = rule.map(|it| self.quote(it, indentation)).unwrap_or_default();
                quote + &self.originals.lines(code, indentation)
            }
            Hole::Quote(rule) => self.quote(*rule, indentation),
            Hole::Opening(text) => format!("{indentation}{text} {{\n"),
        })
    }

    fn quote(&self, rule: usize, indentation: &str) -> String {
        let Written { owner, parts, .. } = &self.rules[rule];
        let place = self.source.extent(parts).unwrap_or_default();
        let text = self.originals.moved(place.clone(), Edits::new(&self.source.text[place]), "");
        let text = format!("{owner}: {text}");
        text.lines()
            .map(|it| format!("{indentation}// {it}").trim_end().to_owned() + "\n")
            .collect()
    }
}

impl VisitMut for Layout<'_> {
    fn visit_block_mut(&mut self, block: &mut Block) {
        match self.number(block).and_then(|it| Some((it, self.holes.get(it)?))) {
            Some((hole, Hole::Code(_, Some(rule)))) => self.actions.push([hole, *rule]),
            _ => visit_mut::visit_block_mut(self, block),
        }
    }

    fn visit_impl_item_fn_mut(&mut self, function: &mut syn::ImplItemFn) {
        self.visit_branch(&mut function.block);
    }

    fn visit_expr_if_mut(&mut self, choice: &mut syn::ExprIf) {
        self.visit_expr_mut(&mut choice.cond);
        self.visit_branch(&mut choice.then_branch);
        match choice.else_branch.as_mut().map(|(_, it)| &mut **it) {
            Some(Expr::Block(otherwise)) => self.visit_branch(&mut otherwise.block),
            Some(otherwise) => self.visit_expr_mut(otherwise),
            None => {}
        }
    }

    /// The items inside one of the runtime's macros are laid out as those of a module.
    fn visit_stmt_mut(&mut self, statement: &mut Stmt) {
        if let Stmt::Macro(syn::StmtMacro { mac, attrs, .. }) = statement
            && mac.path.segments.iter().all(|it| !self.source.has_written(&it.ident))
            && matches!(mac.delimiter, syn::MacroDelimiter::Brace(_))
            && let Ok(items @ syn::File { .. }) = syn::parse2(mac.tokens.clone())
            && !items.items.is_empty()
        {
            let name = self.hole(Hole::Opening(show(&mac.path) + "!"));
            *statement = parse_quote!(#(#attrs)* mod #name { #items });
        }
        visit_mut::visit_stmt_mut(self, statement);
    }
}
