//! The user's code in a grammar that has a mistake, so that an editor can still work in it.
//!
//! Each piece stands after the names that it sees, with their types. Only rust-analyzer reads this:
//! the compiler would also report whatever follows from the mistake.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::body::as_block;
use super::types::Target;
use crate::graph::{
    Builtin, Code, Count, Ending, Grammar, Group, Name, Rule, State, Step, StepId, StepKind,
    span_of,
};
use crate::ir::Type;
use crate::names::OUTLINE;

pub fn outline(target: Target) -> TokenStream {
    let graph = target.graph;
    let (generics, where_clause) =
        (&graph.settings.generics, &graph.settings.generics.where_clause);
    let state = graph
        .settings
        .state
        .iter()
        .map(|State { name, mutability, ty }| quote!(#name: &#mutability #ty));
    let (error, mut outline) = (target.error(), Outline { target, bound: Vec::new() });
    let grammars = graph.grammars.iter().map(|it| outline.grammar(it)).collect::<Vec<_>>();
    let report = graph.settings.recover.iter().map(|it| {
        let (error, report) = (any(&it.error, quote!(__rt::Error)), outline.code(&it.report));
        quote!({ #error #report; })
    });
    let mark = graph.settings.mark.iter().map(|it| outline.code(&it.value));
    quote! {
        #[allow(unexpected_cfgs)]
        const _: () = {
            #[cfg(rust_analyzer)]
            fn #OUTLINE #generics (#(#state)*) -> __rt::Result<(), #error> #where_clause {
                #(#grammars)* #(#report)* #(#mark;)*
                __rt::Ok(())
            }
        };
    }
}

/// Binds a pattern to a value of the type.
fn any(pattern: impl ToTokens, ty: impl ToTokens) -> TokenStream {
    quote!(let __rt::Some(#pattern) = __rt::None::<#ty> else { __rt::panic!() };)
}

struct Outline<'g> {
    target: Target<'g>,
    /// The names of the rule so far.
    bound: Vec<&'g Name>,
}

impl<'g> Outline<'g> {
    fn grammar(&mut self, grammar: &'g Grammar) -> TokenStream {
        let graph = self.target.graph;
        let rules = graph.each(&grammar.rules).chain(graph.each(&grammar.rejected));
        let rules = rules.map(|rule| self.rule(grammar, rule)).collect::<Vec<_>>();
        let missing = grammar.missing.iter().chain(grammar.count_limit.iter().map(|it| &it.code));
        let (output, missing) = (&grammar.output, missing.map(|it| self.code(it)));
        quote!(#(let _: #output = #rules;)* #(let _: #output = #missing;)*)
    }

    fn rule(&mut self, grammar: &Grammar, rule: &'g Rule) -> TokenStream {
        self.bound = rule.left_name().into_iter().collect::<Vec<_>>();
        let left = rule.left_name().map(|name| any(name, &grammar.output));
        let (steps, action) = (self.steps(&rule.steps), self.code(&rule.action.code));
        quote!({ #left #steps #action })
    }

    fn steps(&mut self, steps: &'g [StepId]) -> TokenStream {
        self.target.graph.each(steps).map(|step| self.step(step)).collect::<TokenStream>()
    }

    fn step(&mut self, step: &'g Step) -> TokenStream {
        let (graph, outer) = (self.target.graph, self.bound.len());
        let name = step.name.as_ref().map_or(quote!(_), ToTokens::to_token_stream);
        let binding = match &step.kind {
            StepKind::Token(token) => {
                any(token.pattern.as_ref().map_or(&name, |it| &it.0), &graph.settings.token)
            }
            StepKind::Operand(operand) => any(name, &graph[operand.grammar].output),
            StepKind::Action(action) => {
                let (cursor, code) = (action.cursor.iter(), self.code(&action.code));
                let field = (!action.assigned.is_empty()).then(|| quote!(.0));
                quote!(let #name = { #(let #cursor;)* #code } #field;)
            }
            StepKind::Group(group) if step.name.is_none() && group.exports() => {
                let (steps, names) = (self.steps(&group.steps), &step.names);
                let values = names.iter().map(|it| &it.ident);
                quote!(let (#(#names,)*) = { #steps (#(__rt::Some(#values),)*) };)
            }
            StepKind::Group(group) => {
                let (value, trailed) = (self.group(group), group.trailed.iter());
                quote!(let #name = #value; #(let #trailed = true;)*)
            }
        };
        self.bound.truncate(outer);
        self.bound.extend(&step.names);
        let guards = step.code().filter(|_| step.action().is_none()).map(|code| {
            let lent = self.bound.iter().map(|it| &it.ident).filter(|it| code.mentions(it));
            let (loans, code) = (lent.map(|it| quote!(let #it = &#it;)), self.code(code));
            quote!({ #(#loans)* #code; })
        });
        quote!(#binding #(#guards)*)
    }

    fn group(&mut self, group: &'g Group) -> TokenStream {
        let (steps, names) =
            (self.steps(&group.steps), self.target.graph.names_in(group).map(|it| &it.ident));
        let item = group.action.as_ref().map_or(quote!((#(#names),*)), |it| self.code(&it.code));
        match (&group.collection, group.count) {
            (Some(ty), _) => quote!({ #steps #item; <#ty as __rt::Default>::default() }),
            (None, Count::Optional) => quote!({ #steps __rt::Some(#item) }),
            (None, _) => quote!({ #steps [#item].to_vec() }),
        }
    }

    fn code(&self, code: &Code) -> TokenStream {
        let graph = self.target.graph;
        let span =
            graph.settings.span.as_ref().map_or(quote!(__rt::Span), |it| it.ty.to_token_stream());
        let builtins = code.builtins.iter().map(|it| match it {
            Builtin::Span | Builtin::NeighbourSpan(_) => any(it.variable(), &span),
            Builtin::Restriction(_) | Builtin::Touches(_) => {
                any(it.variable(), self.target.ty(Type::Bool))
            }
            Builtin::Mark | Builtin::Restrictions => any(it.variable(), quote!(_)),
        });
        let spans = code.part_spans.iter().map(|it| any(span_of(it), quote!(_)));
        let endings = code.endings.iter().map(Ending::variable);
        let restrictions = graph.settings.restrictions.iter().filter(|it| code.mentions(it));
        let code = as_block(&code.tokens);
        quote!({ #(#builtins)* #(#spans)* #(let mut #endings;)* #(let #restrictions = true;)* #code })
    }
}
