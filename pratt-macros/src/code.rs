//! The user's Rust code inside a grammar, and what it asks of the parser.

use std::collections::BTreeSet;

use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};
use quote::ToTokens;
use syn::ext::IdentExt;

/// A local variable of the expansion.
fn local(name: &str) -> Ident {
    Ident::new(&format!("__{name}"), Span::call_site())
}

/// The variable behind `span!(name)`.
pub fn span_of(name: &Ident) -> Ident {
    local(&format!("span_of_{}", name.unraw()))
}

#[derive(Clone, Default)]
pub struct Code {
    /// The code, with variables in place of `span!` and `mark!`.
    pub tokens: TokenStream,
    /// Whether it may leave early, and so needs a closure around it.
    pub may_exit: bool,
    /// Every name in it that may be a variable.
    pub mentions: BTreeSet<String>,
    /// Its first `span!()`.
    pub span: Option<Span>,
    /// Its first `mark!()`.
    pub mark: Option<Span>,
    /// The arguments of its `span!(name)`.
    pub part_spans: Vec<Ident>,
}

pub struct Assignment {
    pub name: Ident,
    pub value: Code,
}

impl Code {
    pub fn new(code: impl ToTokens) -> Self {
        let mut this = Self::default();
        this.tokens = this.scan(code.to_token_stream());
        this
    }

    pub fn mentions(&self, name: &Ident) -> bool {
        self.mentions.contains(&name.to_string())
    }

    /// The parts of a block that is only `name = value`.
    pub fn as_assignment(&self) -> Option<Assignment> {
        let block: syn::Block = syn::parse2(self.tokens.clone()).ok()?;
        let [syn::Stmt::Expr(syn::Expr::Assign(assignment), _)] = &block.stmts[..] else {
            return None;
        };
        let name = syn::parse2(assignment.left.to_token_stream()).ok()?;
        Some(Assignment {
            name,
            value: Self { tokens: assignment.right.to_token_stream(), ..self.clone() },
        })
    }

    fn scan(&mut self, tokens: TokenStream) -> TokenStream {
        let trees: Vec<_> = tokens.into_iter().collect();
        let mut output = TokenStream::new();
        let mut index = 0;
        while let Some(tree) = trees.get(index) {
            let before = &trees[..index];
            let mut tree = tree.clone();
            index += 1;
            match (&tree, &trees[index..]) {
                (TokenTree::Ident(name), [bang, TokenTree::Group(arguments), ..])
                    if is_punct(bang, '!') =>
                {
                    let is_path =
                        matches!(before, [.., a, b] if is_punct(a, ':') && is_punct(b, ':'));
                    if !is_path && let Some(variable) = self.builtin(name, arguments) {
                        tree = variable.into();
                        index += 2;
                    } else {
                        // Any macro may hide a `return`.
                        self.may_exit |= !CANNOT_EXIT.iter().any(|known| name == known);
                    }
                }
                (TokenTree::Ident(name), _) => {
                    self.may_exit |= name == "return" || name == "break" || name == "continue";
                    let is_member =
                        matches!(before, [.., a, b] if !is_punct(a, '.') && is_punct(b, '.'));
                    if !is_member {
                        self.mentions.insert(name.to_string());
                    }
                }
                (TokenTree::Group(group), _) => {
                    let mut scanned = Group::new(group.delimiter(), self.scan(group.stream()));
                    scanned.set_span(group.span());
                    tree = scanned.into();
                }
                (TokenTree::Literal(literal), _) => {
                    self.mentions.extend(format_arguments(&literal.to_string()));
                }
                _ => self.may_exit |= is_punct(&tree, '?'),
            }
            output.extend([tree]);
        }
        output
    }

    fn builtin(&mut self, name: &Ident, arguments: &Group) -> Option<Ident> {
        let arguments: Vec<_> = arguments.stream().into_iter().collect();
        let mut variable = match (name.to_string().as_str(), &arguments[..]) {
            ("span", []) => {
                self.span.get_or_insert(name.span());
                local("span")
            }
            ("mark", []) => {
                self.mark.get_or_insert(name.span());
                local("mark")
            }
            ("span", [TokenTree::Ident(part)]) => {
                self.part_spans.push(part.clone());
                span_of(part)
            }
            _ => return None,
        };
        variable.set_span(Span::call_site().located_at(name.span()));
        Some(variable)
    }
}

/// The names that a format string with this text would capture: `{name}` and `{:name$}`.
fn format_arguments(text: &str) -> Vec<String> {
    let text = text.replace("{{", "");
    let ends_name = |it: char| !it.is_alphanumeric() && it != '_';
    let values = text.split('{').skip(1).filter_map(|rest| rest.split(ends_name).next());
    let widths = text.rsplit('$').skip(1).filter_map(|rest| rest.rsplit(ends_name).next());
    values.chain(widths).map(str::to_owned).collect()
}

/// Common macros that are known to hide no exit, and keywords that `!(…)` can follow.
const CANNOT_EXIT: [&str; 6] = ["format", "vec", "matches", "if", "while", "match"];

fn is_punct(tree: &TokenTree, wanted: char) -> bool {
    matches!(tree, TokenTree::Punct(punct) if punct.as_char() == wanted)
}

/// Whether any token, at any depth, satisfies `test`.
pub fn contains(tokens: TokenStream, test: &impl Fn(&TokenTree) -> bool) -> bool {
    tokens.into_iter().any(|tree| match &tree {
        TokenTree::Group(group) => contains(group.stream(), test),
        _ => test(&tree),
    })
}

/// Tokens as a person would space them, for messages.
pub fn show(tokens: impl ToTokens) -> String {
    let mut text = tokens.to_token_stream().to_string().replace('\n', " ");
    for (spaced, tight) in [(" :: ", "::"), (" ..= ", "..="), (" ,", ",")] {
        text = text.replace(spaced, tight);
    }
    text
}
