//! Writes the generated file: the source as it is, with each macro's expansion in its place.

mod edits;
mod hygiene;
mod layout;
mod leftovers;
mod lints;
mod verbatim;

use std::ops::Range;

use proc_macro2::TokenStream;
use quote::quote;
use syn::Item;
use syn::spanned::Spanned;

use super::error::{Remark, Report};
use super::expansion::{self, Expansion};
use super::find::{Derive, Findings, Invocation, RUNTIME};
use super::source::{Source, argument, shebang};
use crate::code::show;
use edits::Edits;
use layout::{INDENT, Layout};
use verbatim::Originals;

/// `pratt-core` has the same one.
const VERSION: &str = env!("CARGO_PKG_VERSION");

pub fn file(source: &Source, findings: &Findings, report: &mut Report) -> String {
    if findings.invocations.is_empty() && findings.derives.is_empty() {
        report.unplaced("this file has no `pratt_grammar!` and no `#[derive(Token)]`");
    }
    let (originals, mut edits) = (Originals::new(source), Edits::new(&source.text));
    let runtime = findings.invocations.first().map_or(RUNTIME, |it| &it.runtime);
    let mut writer = Writer { source, originals: &originals, runtime, report };
    writer.preamble(findings, &mut edits);
    for import in &findings.imports {
        leftovers::import(source, import, &mut edits);
    }
    for derive in &findings.derives {
        leftovers::derive(source, derive, &mut edits);
        edits.insert(writer.after(derive.item.span().byte_range().end), writer.derive(derive));
    }
    for invocation in &findings.invocations {
        edits.replace(invocation.whole.byte_range(), writer.grammar(invocation));
    }
    leftovers::renamed(edits.apply().trim_end_matches('\n')) + "\n"
}

struct Writer<'a> {
    source: &'a Source,
    originals: &'a Originals<'a>,
    runtime: &'a str,
    report: &'a mut Report,
}

impl Writer<'_> {
    /// It names no output and no folder, so the text is the same however the command is called.
    fn preamble(&self, findings: &Findings, edits: &mut Edits) {
        let (name, start) = (&self.source.name, shebang(&self.source.text));
        edits.insert(start, format!(
            "// @generated from {name}. Edit that file, and then run:\n//     pratt generate {} --output <this file>\n\n",
            argument(name)
        ));
        let check = format!("::{}::__check_version!(\"{VERSION}\");", self.runtime);
        match findings.preamble {
            Some(end) => edits.insert(self.after(end), format!("\n\n{check}")),
            None => edits.insert(start, check + "\n\n"),
        }
    }

    /// Past any comment that ends the line.
    fn after(&self, end: usize) -> usize {
        let rest = self.source.text[end..].lines().next().unwrap_or_default();
        let is_comment = rest.trim_start().starts_with("// ");
        end + if is_comment { rest.len() } else { 0 }
    }

    fn grammar(&mut self, invocation: &Invocation) -> String {
        let file = match invocation.modules {
            0 => "self".to_owned(),
            depth => vec!["super"; depth].join("::"),
        };
        let place = invocation.whole.byte_range();
        let expansions = expansion::of_grammar(self.source, invocation, self.report);
        let blocks = expansions.into_iter().map(|mut expansion| {
            expansion.tokens = hygiene::separate(self.source, expansion.tokens);
            self.block(&place, &invocation.switches, expansion, |items| {
                let names = items.iter().filter_map(|item| match item {
                    Item::Struct(syn::ItemStruct { vis, ident, .. }) => {
                        Some(show(quote!(#vis #ident)))
                    }
                    _ => None,
                });
                format!("checked in {file}, declares [{}]", names.collect::<Vec<_>>().join(", "))
            })
        });
        let blocks: Vec<_> = blocks.collect();
        blocks.join("\n\n").trim_start().to_owned()
    }

    fn derive(&mut self, derive: &Derive) -> String {
        let place = derive.item.span().byte_range();
        let (name, (generics, arguments, bounds)) =
            (&derive.item.ident, derive.item.generics.split_for_impl());
        let summary =
            format!("implements [{}] [{}]", show(generics), show(quote!(#name #arguments #bounds)));
        let expansions = expansion::of_derive(self.source, derive, self.report);
        let blocks = expansions.into_iter();
        blocks
            .map(|it| {
                "\n\n".to_owned() + &self.block(&place, &derive.switches, it, |_| summary.clone())
            })
            .collect()
    }

    /// The expansion inside the macro that drops it if `pratt-core` is another version. Then that
    /// macro stands in for what the `summary` lists, so that no use of it is a second error.
    fn block(
        &mut self,
        place: &Range<usize>,
        switches: &[TokenStream],
        Expansion { condition, tokens, rules }: Expansion,
        summary: impl FnOnce(&[Item]) -> String,
    ) -> String {
        let mut layout = Layout::new(self.source, self.originals, &rules);
        let mut items = layout.items(tokens, self.report).unwrap_or_else(|error| {
            let place = self.source.place(error.span()).unwrap_or(place.clone());
            self.report.mistake(Remark::at(place, error));
            Vec::new()
        });
        items.iter_mut().for_each(lints::allow);
        let indentation = self.source.indentation(place.start);
        let depth = indentation.replace('\t', INDENT).len() / INDENT.len() + 1;
        let mut conditions: Vec<_> = switches.iter().map(show).chain(condition).collect();
        conditions.dedup();
        let attributes = conditions.iter().map(|it| format!("#[cfg({it})]"));
        let head = attributes.chain([
            "#[rustfmt::skip]".to_owned(),
            format!("::{}::__generated! {{", self.runtime),
            format!("{INDENT}version \"{VERSION}\", {};", summary(&items)),
        ]);
        let head: String = head.map(|line| [indentation, &line, "\n"].concat()).collect();
        let body: Vec<_> = items.into_iter().map(|it| layout.text(vec![it], depth)).collect();
        format!("{head}\n{}{indentation}}}", body.join("\n"))
    }
}
