//! Finds out, once, all that later stages need to know about a piece of the user's code.

use std::collections::BTreeSet;

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};

use super::guard::refuse_exit;
use super::terminals::Terminals;
use crate::ast;
use crate::code::{is_punct, refill};
use crate::errors::Errors;
use crate::model::{Builtin, Closure, Code, Ending, Side, span_of};
use crate::parse;
use crate::rust::Usage;

/// Where code stands, which decides the macros that it can use.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Place {
    /// An action or a placeholder.
    Action,
    /// A guard or a `dyn(…)` after a token.
    Guard,
    /// The expression of `x@dyn(…)`, or of `x where name = (…)`.
    Precedence,
    /// The condition of `stop if(…)`.
    Stop,
    /// Any other item beside the grammars.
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
        let usage = Usage::of(&code.tokens);
        match self.place {
            Place::Guard | Place::Precedence => {
                refuse_exit(usage.question_mark.or(usage.first_return), self.errors);
            }
            // It is the whole of a function that gives a `bool`, so it may `return` one.
            Place::Stop => refuse_exit(usage.question_mark, self.errors),
            Place::Action | Place::Item => {}
        }
        // Any macro may hide a `return`, whatever it is called.
        code.may_exit = usage.shows_exit() || !usage.macros.is_empty();
        code.mentions = &usage.reads | &usage.writes;
        code
    }

    pub fn closure(&mut self, written: ast::Closure) -> Closure {
        Closure { parameter: written.parameter, body: self.code(written.body) }
    }

    /// Replaces the built-in macros, also among the arguments of other macros.
    fn scan(&mut self, tokens: TokenStream, code: &mut Code) -> TokenStream {
        let trees: Vec<_> = tokens.into_iter().collect();
        let (mut rest, mut output) = (&trees[..], Vec::new());
        while let [first, later @ ..] = rest {
            rest = later;
            let is_path = matches!(&output[..], [.., a, b] if is_punct(a, ':') && is_punct(b, ':'));
            if let (TokenTree::Ident(name), [bang, TokenTree::Group(arguments), after @ ..]) =
                (first, later)
                && is_punct(bang, '!')
                && !is_path
                && let Some(replacement) = self.replace(name, arguments, code)
            {
                output.push(replacement);
                rest = after;
            } else if let TokenTree::Group(group) = first {
                output.push(refill(group, self.scan(group.stream(), code)));
            } else {
                output.push(first.clone());
            }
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
        let at = Span::call_site().located_at(name.span());
        variable.set_span(at);
        if name == "mark" {
            code.mark.get_or_insert(name.span());
            let mut taken = Group::new(Delimiter::None, quote_spanned!(at=> #variable.take()));
            taken.set_span(at);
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
        let unless = BTreeSet::from_iter(self.terminals.ids(written, self.errors));
        let ending = Ending { unless: unless.into_iter().collect() };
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
