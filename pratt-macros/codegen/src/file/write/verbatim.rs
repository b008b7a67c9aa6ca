//! Finds the user's code in an expansion, so that it can be copied from the source with its layout
//! and its comments.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use syn::parse::Parser;

use super::edits::Edits;
use crate::code::{is_punct, is_word, show};
use crate::file::source::{Source, each_list};

/// The source's tokens, by where they start.
pub struct Originals<'a> {
    source: &'a Source,
    lists: Vec<Vec<TokenTree>>,
    /// An index into `lists`, and one into that list.
    starts: BTreeMap<usize, [usize; 2]>,
    /// Literals of several lines, in which a space is no mere layout.
    literals: Vec<Range<usize>>,
    /// The names of the file's own `macro_rules!`.
    macros: BTreeSet<String>,
}

/// An action, a guard or any other piece of the user's code.
pub struct Code {
    pub place: Range<usize>,
    trees: Vec<TokenTree>,
    builtins: Vec<Builtin>,
}

/// A call such as `span!()`, and what the generator has put in its place.
struct Builtin {
    name: String,
    arguments: TokenStream,
    place: Range<usize>,
    value: String,
}

impl<'a> Originals<'a> {
    pub fn new(source: &'a Source) -> Self {
        let (lists, starts, literals, macros) = Default::default();
        let mut this = Self { source, lists, starts, literals, macros };
        each_list(source.tokens.clone(), &mut |trees| {
            for (index, tree) in trees.iter().enumerate() {
                let place = tree.span().byte_range();
                // All tokens of a doc comment start at one place.
                this.starts.entry(place.start).or_insert([this.lists.len(), index]);
                if matches!(tree, TokenTree::Literal(_))
                    && source.text[place.clone()].contains('\n')
                {
                    this.literals.push(place);
                }
                if let [word, _, name, ..] = &trees[index..]
                    && is_word(word, "macro_rules")
                {
                    this.macros.insert(name.to_string());
                }
            }
            this.lists.push(trees.to_vec());
        });
        this
    }

    /// The user's code, if that is all that the braces hold.
    pub fn code(&self, block: &Group) -> Option<Code> {
        let (expanded, mut builtins) = (Vec::from_iter(block.stream()), Vec::new());
        if let [TokenTree::Group(written), ..] = self.from(&block.clone().into())
            && written.delimiter() == Delimiter::Brace
        {
            let (trees, whole) = (Vec::from_iter(written.stream()), written.span().byte_range());
            let is_same = self.follow(&expanded, &trees, &mut builtins)? == trees.len();
            return is_same.then(|| Code {
                place: whole.start + 1..whole.end - 1,
                trees,
                builtins,
            });
        }
        let written = self.from(expanded.first()?);
        let trees = written[..self.follow(&expanded, written, &mut builtins)?].to_vec();
        Some(Code { place: self.source.extent(&trees)?, trees, builtins })
    }

    /// The source's trees from the place of this one on.
    fn from(&self, tree: &TokenTree) -> &[TokenTree] {
        let found = self.source.place(tree.span()).and_then(|it| self.starts.get(&it.start));
        found.map_or(&[], |&[list, index]| &self.lists[list][index..])
    }

    /// How many of the `written` trees the `expanded` ones were made of, if they were.
    fn follow(
        &self,
        expanded: &[TokenTree],
        written: &[TokenTree],
        builtins: &mut Vec<Builtin>,
    ) -> Option<usize> {
        let mut rest = written;
        for tree in expanded {
            let is_there =
                self.source.place(tree.span()) == Some(rest.first()?.span().byte_range());
            rest = match (tree, rest) {
                (TokenTree::Group(a), [TokenTree::Group(b), rest @ ..]) if is_there => {
                    let [a, b] = [a, b].map(|it| Vec::from_iter(it.stream()));
                    (self.follow(&a, &b, builtins)? == b.len()).then_some(rest)?
                }
                (_, [same, rest @ ..]) if is_there && tree.to_string() == same.to_string() => rest,
                (_, [TokenTree::Ident(name), bang, TokenTree::Group(arguments), later @ ..])
                    if is_punct(bang, '!') =>
                {
                    builtins.push(Builtin {
                        name: name.to_string(),
                        arguments: arguments.stream(),
                        place: self.source.extent(&rest[..3])?,
                        value: show(tree),
                    });
                    later
                }
                _ => return None,
            };
        }
        Some(written.len() - rest.len())
    }

    /// The lines of the code, to stand at this indentation. A built-in macro keeps its text too, by a
    /// `macro_rules!` above it, unless that would hide one of the user's.
    pub fn lines(&self, code: &Code, indentation: &str) -> String {
        let mut definitions = BTreeMap::<&str, BTreeSet<String>>::new();
        let mut edits = Edits::new(&self.source.text[code.place.clone()]);
        for Builtin { name, arguments, place, value } in &code.builtins {
            if self.macros.contains(name) || code.calls_own(name) {
                edits.replace(place.start - code.place.start..place.end - code.place.start, value);
            } else {
                let arm = format!("({}) => {{ {value} }}", show(arguments));
                definitions.entry(name).or_default().insert(arm);
            }
        }
        let definitions = definitions.into_iter().map(|(name, arms)| {
            let arms = Vec::from_iter(arms).join("; ");
            format!("{indentation}macro_rules! {name} {{ {arms} }}\n")
        });
        let text = self.moved(code.place.clone(), edits, indentation);
        definitions.chain((!text.is_empty()).then(|| format!("{indentation}{text}\n"))).collect()
    }

    /// The text of a place, trimmed, with its later lines moved as its first one is.
    pub fn moved(&self, place: Range<usize>, mut edits: Edits, indentation: &str) -> String {
        let text = &self.source.text[place.clone()];
        let first = place.end - text.trim_start().len();
        let old = self.source.indentation(first);
        for (newline, _) in text.match_indices('\n') {
            let (start, line) = (newline + 1, text[newline + 1..].lines().next().unwrap_or(""));
            let is_in_literal =
                self.literals.iter().any(|it| it.contains(&(place.start + newline)));
            if !is_in_literal && !line.is_empty() {
                let shared = line.chars().zip(old.chars()).take_while(|(a, b)| a == b);
                let shared: usize = shared.map(|(it, _)| it.len_utf8()).sum();
                edits.replace(start..start + shared, indentation);
            }
        }
        edits.apply().trim().to_owned()
    }
}

impl Code {
    /// The compiler would point a mistake in it at the generated file.
    pub fn check_syntax(&self) -> syn::Result<()> {
        let body = |input: syn::parse::ParseStream| {
            input.call(syn::Attribute::parse_inner)?;
            syn::Block::parse_within(input)
        };
        body.parse2(self.trees.iter().cloned().collect()).map(drop)
    }

    /// Whether it also calls a macro of this name that is not built in.
    fn calls_own(&self, name: &str) -> bool {
        let mut calls = 0;
        each_list(self.trees.iter().cloned().collect(), &mut |trees| {
            calls += trees
                .windows(2)
                .filter(|it| is_word(&it[0], name) && is_punct(&it[1], '!'))
                .count();
        });
        calls > self.builtins.iter().filter(|it| it.name == name).count()
    }
}
