//! Finds out, once, all that later stages need to know about a piece of the user's code.

use std::collections::BTreeSet;

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};

use super::terminals::Terminals;
use crate::ast;
use crate::code::{is_punct, refill};
use crate::errors::Errors;
use crate::model::{Builtin, Closure, Code, Ending, Side, span_of};
use crate::parse;

/// Where code stands, which decides the macros that it can use.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Place {
    /// An action or a placeholder.
    Action,
    /// A guard or a `dyn(…)` after a token.
    Guard,
    /// The expression of `x@dyn(…)`.
    Precedence,
    /// An item beside the grammars.
    Item,
}

pub struct Scanner<'a> {
    pub restrictions: &'a [Ident],
    pub terminals: &'a mut Terminals,
    pub errors: &'a mut Errors,
    pub place: Place,
}

impl Scanner<'_> {
    pub fn code(&mut self, written: impl ToTokens) -> Code {
        let mut code = Code::default();
        code.tokens = self.scan(written.to_token_stream(), &mut code);
        code
    }

    pub fn closure(&mut self, written: ast::Closure) -> Closure {
        Closure { parameter: written.parameter, body: self.code(written.body) }
    }

    fn scan(&mut self, tokens: TokenStream, code: &mut Code) -> TokenStream {
        let trees: Vec<_> = tokens.into_iter().collect();
        let mut output = Vec::new();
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
                    if !is_path && let Some(replacement) = self.replace(name, arguments, code) {
                        tree = replacement;
                        index += 2;
                    } else {
                        // Any macro may hide a `return`.
                        code.may_exit |= !CANNOT_EXIT.iter().any(|known| name == known);
                    }
                }
                (TokenTree::Ident(name), _) => {
                    code.may_exit |= name == "return" || name == "break" || name == "continue";
                    let is_member =
                        matches!(before, [.., a, b] if !is_punct(a, '.') && is_punct(b, '.'));
                    if !is_member {
                        code.mentions.insert(name.to_string());
                    }
                }
                (TokenTree::Group(group), _) => {
                    tree = refill(group, self.scan(group.stream(), code));
                }
                (TokenTree::Literal(literal), _) => {
                    code.mentions.extend(format_arguments(&literal.to_string()));
                }
                _ => code.may_exit |= is_punct(&tree, '?'),
            }
            output.push(tree);
        }
        output.into_iter().collect()
    }

    /// What stands for a built-in macro. One with other arguments is the user's own.
    fn replace(&mut self, name: &Ident, arguments: &Group, code: &mut Code) -> Option<TokenTree> {
        let trees = crate::code::flatten(arguments.stream());
        let mut variable = match (name.to_string().as_str(), &trees[..]) {
            ("end_expression", _) => return self.ending(name, &trees, code),
            ("span", [TokenTree::Ident(part)]) => {
                self.require(name, &format!("span!({part})"), &[Place::Action]);
                code.part_spans.push(part.clone());
                span_of(part)
            }
            _ => {
                let builtin = self.builtin(name, &trees)?;
                if !code.builtins.contains(&builtin) {
                    code.builtins.push(builtin);
                }
                builtin.variable()
            }
        };
        let place = Span::call_site().located_at(name.span());
        variable.set_span(place);
        if name == "mark" {
            code.mark.get_or_insert(name.span());
            let mut taken = Group::new(Delimiter::None, quote_spanned!(place=> #variable.take()));
            taken.set_span(place);
            return Some(taken.into());
        }
        Some(variable.into())
    }

    fn builtin(&mut self, name: &Ident, arguments: &[TokenTree]) -> Option<Builtin> {
        const IN_RULES: &[Place] = &[Place::Action, Place::Guard, Place::Precedence];
        let text: String = arguments.iter().map(TokenTree::to_string).collect();
        let (builtin, places) = match (name.to_string().as_str(), text.as_str()) {
            ("span", "") => (Builtin::Span, &[Place::Action, Place::Guard][..]),
            ("mark", "") => (Builtin::Mark, &[Place::Action][..]),
            ("span", "-1" | "1") if self.place != Place::Guard => return None,
            ("span", "-1") => return Some(Builtin::NeighbourSpan(Side::Before)),
            ("span", "1") => return Some(Builtin::NeighbourSpan(Side::After)),
            ("touches", "before") => (Builtin::Touches(Side::Before), &[Place::Guard][..]),
            ("touches", "after") => (Builtin::Touches(Side::After), &[Place::Guard][..]),
            ("restrictions", "") if !self.restrictions.is_empty() => {
                (Builtin::Restrictions, IN_RULES)
            }
            ("restrictions", text) => {
                let index = self.restrictions.iter().position(|it| it == text)?;
                (Builtin::Restriction(index), IN_RULES)
            }
            _ => return None,
        };
        self.require(name, &format!("{name}!({text})"), places);
        Some(builtin)
    }

    fn ending(
        &mut self,
        name: &Ident,
        arguments: &[TokenTree],
        code: &mut Code,
    ) -> Option<TokenTree> {
        let written = match arguments {
            [] => Vec::new(),
            [TokenTree::Ident(word), rest @ ..] if word == "unless" => {
                parse::exceptions(word, rest, self.errors)
            }
            _ => return None,
        };
        self.require(name, "end_expression!", &[Place::Action]);
        let unless = written.into_iter().map(|it| self.terminals.resolve(it, self.errors).id);
        let ending = Ending { unless: unless.collect::<BTreeSet<_>>().into_iter().collect() };
        let variable = ending.variable();
        if !code.endings.contains(&ending) {
            code.endings.push(ending);
        }
        quote!({ #variable = true; }).into_iter().next()
    }

    fn require(&mut self, name: &Ident, written: &str, places: &[Place]) {
        let advice = match places {
            _ if places.contains(&self.place) => return,
            [Place::Action] => "actions only",
            [Place::Guard] => "guards only, as in `\"(\" if(touches!(before))`",
            [_, _] => "actions and guards only; ask the state for a position here",
            _ => "rules only",
        };
        self.errors.at(name, format!("`{written}` works in {advice}"));
    }
}

/// The names that a format string with this text would capture: `{name}` and `{:name$}`.
fn format_arguments(text: &str) -> Vec<String> {
    let text = text.replace("{{", "");
    let ends_name = |it: char| !it.is_alphanumeric() && it != '_';
    let values = text.split('{').skip(1).filter_map(|rest| rest.split(ends_name).next());
    let widths = text.rsplit('$').skip(1).filter_map(|rest| rest.rsplit(ends_name).next());
    values.chain(widths).map(str::to_owned).collect::<Vec<_>>()
}

/// Common macros that are known to hide no exit, and keywords that `!(…)` can follow.
const CANNOT_EXIT: [&str; 6] = ["format", "vec", "matches", "if", "while", "match"];
