//! Statements and expressions.

use std::collections::{BTreeMap, BTreeSet};

use proc_macro2::{Delimiter, Literal, Span, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};

use super::constants::{Constants, Sort};
use super::types::Target;
use super::{recovery, tokens};
use crate::ir::{
    Access, Constant, Expr, Function, FunctionId, Op, Pattern, Recovery, Run, Statement, Tokens,
    Type, Var,
};
use crate::names::{self, CURSOR, CURSOR_TYPE, KIND_OF, label, namesake, variable, word};
use crate::spelt;

pub struct Body<'a> {
    pub target: Target<'a>,
    pub functions: BTreeMap<FunctionId, &'a Function>,
    pub constants: Constants,
}

impl Body<'_> {
    pub fn block(&self, mut expr: &Expr) -> TokenStream {
        let mut contents = TokenStream::new();
        while let Expr::Block(statements, value) = expr {
            contents.extend(statements.iter().map(|it| self.statement(it)));
            expr = value;
        }
        contents.extend((!expr.is_unit()).then(|| self.expr(expr)));
        quote!({ #contents })
    }

    fn statement(&self, statement: &Statement) -> TokenStream {
        let (head, value, tail) = match statement {
            Statement::Let(it, value) | Statement::Offer(it, value) => {
                (pattern(it), self.expr(value), quote!())
            }
            Statement::Unwrap(it, value) => {
                (pattern(it), self.operand(value), quote!(else { __rt::wrong_token() }))
            }
            Statement::Assign(place, value) => {
                let (place, value) = (self.expr(place), self.expr(value));
                return quote!(#place = #value;);
            }
            Statement::Do(value) => {
                return [self.expr(value), quote!(;)].into_iter().collect::<TokenStream>();
            }
        };
        quote!(let #head = #value #tail;)
    }

    /// `expr`, in parentheses unless any operator can stand beside it.
    fn operand(&self, expr: &Expr) -> TokenStream {
        let code = self.expr(expr);
        match expr {
            Expr::Apply(
                Op::Shape(_) | Op::Input(_) | Op::Runtime(_) | Op::Method(_) | Op::Try,
                _,
            )
            | Expr::Var(_)
            | Expr::Name(_)
            | Expr::Constant(_)
            | Expr::Call(..)
            | Expr::Matches(..) => code,
            _ => quote!((#code)),
        }
    }

    fn expr(&self, expr: &Expr) -> TokenStream {
        match expr {
            Expr::Var(it) => variable(it).into_token_stream(),
            Expr::Name(it) => it.to_token_stream(),
            Expr::Constant(it) => self.constant(it),
            Expr::Apply(op, values) => self.apply(*op, values),
            Expr::Matches(token, id) => tokens::matches(self.target, &self.expr(token), *id),
            Expr::LookUp(table) => tokens::look_up(self.target, table),
            Expr::Call(id, given) => {
                let arguments = self.functions[id].parameters.iter().map(|parameter| {
                    let given = given.iter().find(|it| it.parameter == *parameter);
                    given.map_or(variable(parameter).into_token_stream(), |it| self.expr(&it.value))
                });
                let name = names::function(self.target.graph, *id);
                quote!(Self::#name(#CURSOR #(, #arguments)*))
            }
            Expr::Code(run) => self.code(run),
            Expr::Block(..) => self.block(expr),
            Expr::Switch(cases, default) => {
                let last = default.as_deref().unwrap_or_else(|| &cases[cases.len() - 1].body);
                let cases = &cases[..cases.len() - usize::from(default.is_none())];
                let (tests, bodies) = (
                    cases.iter().map(|it| self.expr(&it.test)),
                    cases.iter().map(|it| self.block(&it.body)),
                );
                let last = (cases.is_empty() || !last.is_unit()).then(|| self.block(last));
                let all = tests.zip(bodies).map(|(test, body)| quote!(if #test #body)).chain(last);
                quote!(#(#all)else*)
            }
            Expr::Match(value, branches) => {
                let branches = branches.iter().map(|it| {
                    let (pattern, body) = (pattern(&it.pattern), self.expr(&it.body));
                    let guard = it.guard.iter().map(|it| self.expr(it));
                    quote!(#pattern #(if #guard)* => #body,)
                });
                let value = self.expr(value);
                quote!(match #value { #(#branches)* })
            }
            Expr::Closure(it) => {
                let (parameters, body) = (it.parameters.iter().map(variable), self.block(&it.body));
                let capture = it.captures_by_value.then(|| quote!(move));
                quote!(#capture |#CURSOR: &mut #CURSOR_TYPE #(, #parameters)*| #body)
            }
            Expr::Carried(all) => pattern(&Pattern::Carried(all.clone())),
        }
    }

    fn apply(&self, op: Op, values: &[Expr]) -> TokenStream {
        let all = values.iter().map(|it| self.expr(it));
        let mut operands = values.iter().map(|it| self.operand(it));
        let call = |path: TokenStream, name| {
            let all = all.clone();
            quote!(#path::#name(#CURSOR #(, #all)*))
        };
        match op {
            Op::Shape(it) => shape(it, all),
            Op::Input(it) => call(CURSOR_TYPE.to_token_stream(), word(it)),
            Op::Runtime(it) => call(quote!(__rt), word(it)),
            Op::Recovery(it) => {
                let (name, kept) =
                    (word(it), (it == Recovery::Gather).then(|| quote!(, _)).into_iter());
                quote!(__rt::#name::<Self, #CURSOR_TYPE #(#kept)*>(#CURSOR #(, #all)*))
            }
            Op::Pure(it) => {
                let name = word(it);
                quote!(__rt::#name(#(#all),*))
            }
            Op::Method(it) => {
                let (receiver, name, rest) = (operands.next(), word(it), all.skip(1));
                quote!(#receiver.#name(#(#rest),*))
            }
            Op::Kind => quote!(Self::#KIND_OF(#(#all)*)),
            Op::Symbol => {
                let token = self.target.ty(Type::Token);
                quote!(__rt::Probe::<#token>::symbol(#(#all)*))
            }
            Op::Convert => {
                let error = self.target.error();
                quote!(<#error as __rt::From<__rt::Error>>::from(#(#all)*))
            }
            Op::Tuple => quote!((#(#all,)*)),
            Op::Invoke => quote!(#(#operands)*()),
            Op::Not => quote!(!#(#operands)*),
            Op::Borrow => quote!(&#(#operands)*),
            Op::BorrowMut => quote!(&mut #(#operands)*),
            Op::Reborrow => quote!(&mut *#(#operands)*),
            Op::Try => quote!(#(#operands)*?),
            Op::All => quote!(#(#operands)&&*),
            Op::Any => quote!(#(#operands)||*),
            Op::Less => quote!(#(#operands)<*),
            Op::AtLeast => quote!(#(#operands)>=*),
            Op::Equal => quote!(#(#operands)==*),
            Op::Plus => quote!(#(#operands)+*),
            Op::BitAnd => quote!(#(#operands)&*),
            Op::BitOr => quote!(#(#operands)|*),
            Op::Return => quote!(return #(#all)*),
            Op::Break => quote!(break #(#all)*),
            Op::Loop => [quote!(loop), self.block(&values[0])].into_iter().collect::<TokenStream>(),
            Op::Item(item) => {
                let (label, body) = (label(item), self.block(&values[0]));
                quote!(#label: #body)
            }
            Op::Leave(item) => {
                let label = label(item);
                quote!(break #label #(#all)*)
            }
        }
    }

    fn constant(&self, constant: &Constant) -> TokenStream {
        let target = self.target;
        let value = match constant {
            Constant::Bool(it) => return it.to_token_stream(),
            Constant::Number(it) => return Literal::u128_unsuffixed(*it).into_token_stream(),
            Constant::Text(it) => return it.to_token_stream(),
            Constant::EmptyCell => {
                let mark = target.ty(Type::Mark);
                return quote!(&__rt::held::<#mark>());
            }
            Constant::Kind(id) => return tokens::kind(target, *id),
            Constant::OutermostScope => return quote!(&__rt::Scope::OUTERMOST),
            Constant::Retry => return quote!(__rt::RETRY),
            Constant::AsUsual => return quote!(__rt::AS_USUAL),
            Constant::Guide(it) => recovery::guide(target, it),
            Constant::Place(it) => recovery::place(target, it),
            Constant::Empty(Some(ty)) => return quote!(<#ty as __rt::Default>::default()),
            Constant::Empty(None) => return quote!(__alloc::vec::Vec::new()),
            Constant::Variant(it) => return it.to_token_stream(),
            Constant::Variants(paths) => return quote!(|| (#(#paths,)*)),
            Constant::IsOptimised => return quote!(!__rt::cfg!(debug_assertions)),
            Constant::ValueBytes => {
                let outputs: BTreeSet<_> = target
                    .graph
                    .grammars
                    .iter()
                    .filter(|it| !it.is_inline)
                    .map(|it| Tokens::new(&it.output))
                    .collect();
                return quote!(__rt::size_of::<(#(#outputs,)*)>());
            }
            Constant::Symbol(it) => {
                [quote!(&), tokens::symbol(target, it)].into_iter().collect::<TokenStream>()
            }
            Constant::Symbols(all) => {
                return self.constants.list(all, |it| tokens::symbol(target, it));
            }
            Constant::IsUnknown(id) => [tokens::kind(target, *id), quote!(== __rt::UNKNOWN)]
                .into_iter()
                .collect::<TokenStream>(),
            Constant::Holds(when) => spelt::holds(target.graph, &tokens::kinds(target), when),
            Constant::IsSpelt(id, side) => {
                let (text, side) =
                    (spelt::spelling(target.graph, &tokens::kinds(target), *id), word(side));
                let function = format_ident!("is_{side}");
                quote!(__rt::#function(#text))
            }
            Constant::Outputs(ids) => {
                let outputs = ids.map(|id| target.ty(Type::Output(id)));
                return quote!(__rt::Outputs::<#(#outputs),*>::NEW);
            }
            Constant::FitsRegisters(id) => {
                let output = target.ty(Type::Output(*id));
                quote!(__rt::fits_registers::<#output>())
            }
        };
        let sort = match constant {
            Constant::Guide(_) => Sort::Guide,
            Constant::Place(_) => Sort::Place,
            Constant::Symbol(_) => Sort::Symbol,
            _ => Sort::Flag,
        };
        self.constants.name(sort, &value)
    }

    fn code(&self, Run { code, ty, access, may_exit, .. }: &Run) -> TokenStream {
        let access = match access {
            Access::SharedState => self.target.state(None),
            Access::MutableState => self.target.state(Some(syn::token::Mut::default())),
            Access::Cursor(name) => Some(quote!(let #name = &mut *#CURSOR;)),
        };
        let (ty, [slot, value]) =
            (ty.iter().map(|it| self.target.ty(*it)), [Var::Slot, Var::It].map(|it| variable(&it)));
        // The second branch keeps what follows reachable, should the code never return.
        let code = as_block(&code.0);
        let body = quote!(#access let #value #(: #ty)* = if true #code else { __rt::never() };);
        if *may_exit {
            quote!(__rt::attempt(#slot, || { #body __rt::Ok(#value) })?)
        } else {
            quote!({ #body #value })
        }
    }
}

/// The user's code in braces. No lint calls its own outer braces or parentheses needless.
pub fn as_block(code: &TokenStream) -> TokenStream {
    let mut trees = code.clone().into_iter();
    match (trees.next(), trees.next()) {
        (Some(TokenTree::Group(it)), None) if it.delimiter() == Delimiter::Brace => quote!(#it),
        (Some(TokenTree::Group(mut it)), None) if it.delimiter() == Delimiter::Parenthesis => {
            it.set_span(Span::call_site().located_at(it.span()));
            quote!({ #it })
        }
        _ => quote!({ #code }),
    }
}

fn pattern(it: &Pattern) -> TokenStream {
    let variables = it.variables().into_iter().map(variable);
    match it {
        Pattern::Var(_) => quote!(#(#variables)*),
        Pattern::Mutable(_) => quote!(mut #(#variables)*),
        Pattern::Carried(_) => quote!((#(#variables,)*)),
        Pattern::Ignore => quote!(_),
        Pattern::User(it) => it.to_token_stream(),
        Pattern::Shape(it, all) => shape(*it, all.iter().map(pattern)),
        Pattern::Tuple(all) => {
            let all = all.iter().map(pattern);
            quote!((#(#all,)*))
        }
    }
}

fn shape(
    shape: crate::ir::Shape,
    fields: impl ExactSizeIterator<Item = TokenStream>,
) -> TokenStream {
    let (name, fields) = (namesake(shape), (fields.len() > 0).then(|| quote!((#(#fields),*))));
    quote!(__rt::#name #fields)
}
