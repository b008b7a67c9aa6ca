//! Checks that an operand needs no parentheses. A grammar without such operators gets none of this.

use proc_macro2::TokenStream;
use quote::quote;

use super::walk::Walk;
use super::{function, number};
use crate::model::{Fixity, Grammar, Level, Minimum, Modifier, Operand, Rule};

/// The function that says why an operator of `__power` refuses the operand built last, in a place
/// whose minimum is `__min`.
pub fn refuses(grammar: &Grammar) -> TokenStream {
    if !grammar.has_clashes() {
        return TokenStream::new();
    }
    let pair = |operator: &Level, operand: &Level, clash: TokenStream| {
        let (power, first, last) =
            (number(operator.power), number(operand.power), number(operand.last_class()));
        quote!((#power, #first..=#last) => __rt::Some(__rt::Clash::#clash),)
    };
    let unchained =
        grammar.levels.iter().filter(|level| level.associativity == Some(Modifier::None));
    let chained = unchained.map(|level| pair(level, level, quote!(Chained)));
    let mut apart: Vec<_> = grammar.apart.iter().flat_map(|&[a, b]| [[a, b], [b, a]]).collect();
    apart.sort_unstable();
    apart.dedup();
    let mixed =
        apart.iter().map(|&[a, b]| pair(&grammar.levels[a], &grammar.levels[b], quote!(Mixed)));
    let strict = grammar.levels.iter().flat_map(|level| {
        let fixities = [Fixity::Prefix, Fixity::Postfix].into_iter();
        fixities.filter(|fixity| level.is_strict(*fixity)).map(|fixity| number(level.class(fixity)))
    });
    let name = function("refuses", grammar);
    quote! {
        #[inline]
        fn #name(__cursor: &mut __C, __power: __rt::u32, __min: __rt::u32) -> __rt::Option<__rt::Clash> {
            match (__power, __rt::built(__cursor)) {
                #(#chained)*
                #(#mixed)*
                #((_, #strict) if #strict < __min => __rt::Some(__rt::Clash::Loose),)*
                _ => __rt::None,
            }
        }
    }
}

/// Whether any operator may refuse what the rule builds, so that an error may point at it.
pub fn is_refusable(grammar: &Grammar, rule: &Rule) -> bool {
    let (Some(index), Some(level)) = (rule.level, grammar.level_of(rule)) else { return false };
    let mut least = grammar.rules.iter().filter_map(|rule| rule.left.as_ref()?.least);
    level.associativity == Some(Modifier::None)
        || level.is_strict(rule.fixity)
        || grammar.apart.iter().any(|pair| pair.contains(&index))
        || least.any(|least| level.class(rule.fixity) < least)
}

/// Records the class of what has just been built.
pub fn note(grammar: &Grammar, class: &TokenStream, is_refusable: bool) -> Option<TokenStream> {
    grammar.has_clashes().then(|| {
        if is_refusable {
            quote!(__rt::note_operator(__cursor, #class, __operator);)
        } else {
            quote!(__rt::note_class(__cursor, #class);)
        }
    })
}

pub fn note_atom(grammar: &Grammar) -> Option<TokenStream> {
    note(grammar, &quote!(__rt::ATOM), false)
}

impl Walk<'_, '_> {
    pub fn note(&self, rule: &Rule) -> Option<TokenStream> {
        match self.grammar.level_of(rule) {
            None => note_atom(self.grammar),
            Some(level) if level.is_dynamic() => {
                Some(quote!(__dynamic.note(__cursor, __operator);))
            }
            Some(level) => {
                let class = number(level.class(rule.fixity));
                note(self.grammar, &quote!(#class), is_refusable(self.grammar, rule))
            }
        }
    }

    pub fn check_left(&self, rule: &Rule) -> Option<TokenStream> {
        let level = self.grammar.level_of(rule).filter(|_| self.grammar.has_clashes())?;
        let power = number(level.power);
        let mut clash = self.clash_with(level, &quote!(#power));
        if let Some(least) = rule.left.as_ref().and_then(|left| left.least).map(number) {
            clash = quote!(#clash.or(__rt::looser_than(__cursor, #least)));
        }
        Some(self.raise(&clash, &quote!(__rt::Some(__operator))))
    }

    pub fn check_operand(&self, operand: &Operand, minimum: &TokenStream) -> Option<TokenStream> {
        let target = self.emitter.model.grammar(operand.grammar);
        let level = self.rule.and_then(|rule| self.grammar.level_of(rule));
        if let Some(level) = level.filter(|_| operand.is_edge && target.has_clashes()) {
            return Some(
                self.raise(&self.clash_with(level, minimum), &quote!(__rt::Some(__operator))),
            );
        }
        let Minimum::Fixed(power) = operand.minimum else { return None };
        let is_too_loose =
            |level: &Level| level.strict_prefix && level.class(Fixity::Prefix) < power;
        target
            .levels
            .iter()
            .any(is_too_loose)
            .then(|| self.refusal(target, &quote!(0), minimum, &quote!(__rt::None)))
    }

    fn clash_with(&self, level: &Level, minimum: &TokenStream) -> TokenStream {
        let (refuses, power) = (function("refuses", self.grammar), number(level.power));
        let dynamic = level.is_dynamic().then(|| quote!(.or(__dynamic.refuses(__cursor))));
        quote!(Self::#refuses(__cursor, #power, #minimum) #dynamic)
    }

    /// Checks the operand of `grammar` that was built last. `operator` is an `Option<Site>`.
    pub fn refusal(
        &self,
        grammar: &Grammar,
        power: &TokenStream,
        minimum: &TokenStream,
        operator: &TokenStream,
    ) -> TokenStream {
        let refuses = function("refuses", grammar);
        self.raise(&quote!(Self::#refuses(__cursor, #power, #minimum)), operator)
    }

    /// With recovery, the tree is kept as it was read.
    fn raise(&self, clash: &TokenStream, operator: &TokenStream) -> TokenStream {
        let then = match self.emitter.model.recover {
            Some(_) => quote!(Self::report(__cursor, __slot, __scope)?),
            None => self.exit(),
        };
        quote!(if let __rt::Some(__clash) = #clash { __rt::clash(__cursor, __clash, #operator); #then; })
    }
}
