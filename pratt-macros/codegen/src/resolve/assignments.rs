//! Lets a `do` that can fail replace the rule's names.
//!
//! Such an action runs in a closure, which keeps whatever it moves. In `mut a do { a = grow(a)? } => a`,
//! the last action would find `a` gone. So the closure gives the new values back, and they are
//! assigned outside it.

use std::collections::BTreeSet;

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::quote;
use syn::visit_mut::{self, VisitMut};
use syn::{Block, Expr, Stmt, parse_quote};

use crate::code::{flatten, is_word};
use crate::model::{Action, Code, Count, Group, Rule, Step, StepKind, descendants};
use crate::rust::{self, Usage};

type Names = BTreeSet<String>;

pub fn settle(rule: &mut Rule) {
    let inner = descendants(&rule.steps).into_iter().flat_map(Step::names);
    let names = rule.left_name().into_iter().chain(inner).filter(|it| it.mutability.is_some());
    let mutable: BTreeSet<_> = names.map(|it| it.ident.clone()).collect();
    if !mutable.is_empty() {
        let midway = descendants(&rule.steps).into_iter().flat_map(Step::code);
        let taken = midway.flat_map(|it| Usage::of(&it.tokens).takes).collect();
        let mut walk = Walk { mutable, live: reads(&rule.action), taken };
        walk.steps(&mut rule.steps);
    }
}

fn reads(code: &Code) -> Names {
    Usage::of(&code.tokens).reads
}

fn reads_in(steps: &[Step]) -> Names {
    descendants(steps).into_iter().flat_map(Step::code).flat_map(reads).collect()
}

/// Goes through a rule from its end.
struct Walk {
    mutable: BTreeSet<Ident>,
    /// The names whose values may be read after the step at hand. Any other may have been moved.
    live: Names,
    /// The names that code before the last action plainly moves.
    taken: Names,
}

impl Walk {
    fn steps(&mut self, steps: &mut [Step]) {
        for step in steps.iter_mut().rev() {
            let is_named = step.name.is_some();
            match &mut step.kind {
                StepKind::Action(action) => self.action(action),
                StepKind::Group(group) => self.group(group, is_named),
                StepKind::Token(_) | StepKind::Operand(_) => {
                    self.live.extend(step.code().into_iter().flat_map(reads));
                }
            }
            for name in step.names() {
                self.live.remove(&name.ident.to_string());
            }
        }
    }

    fn group(&mut self, group: &mut Group, is_named: bool) {
        let after = self.live.clone();
        let own: Names = group.names().iter().map(|it| it.ident.to_string()).collect();
        let of_action = group.action.as_ref().map(reads);
        if group.count != Count::Optional {
            // The next pass binds the group's own names anew.
            let next = reads_in(&group.steps).into_iter().chain(reads_in(&group.separator));
            self.live.extend(next.filter(|it| !own.contains(it)));
        }
        self.live.extend(of_action.unwrap_or(if is_named { own } else { Names::new() }));
        self.steps(&mut group.steps);
        self.live.extend(after);
    }

    fn action(&mut self, Action { code, assigned, .. }: &mut Action) {
        let Ok(mut block) = syn::parse2::<Block>(code.tokens.clone()) else { return };
        let usage = Usage::of(&code.tokens);
        let replaced = replaced(&block, &usage);
        let mut names: Vec<_> = self.mutable.iter().cloned().collect();
        names.retain(|it| usage.writes.contains(&it.to_string()));
        if !names.is_empty() {
            // A closure costs such an action more than speed, so these are taken to be std's.
            let is_standard = |name: &String| ["format", "vec", "matches"].contains(&&**name);
            code.may_exit = usage.shows_exit() || !usage.macros.iter().all(is_standard);
        }
        // After `do { drop(a) }`, the closure of `do { a = new()? }` could not even borrow `a`. So it
        // fills a variable of its own.
        let is_fresh = |name: &String| {
            replaced.contains(name)
                && (self.taken.contains(name) || code.may_exit && block.stmts.len() == 1)
        };
        let is_moved_in =
            |name: &String| code.may_exit && usage.reads.contains(name) && self.live.contains(name);
        let fresh: Vec<_> = names.iter().filter(|it| is_fresh(&it.to_string())).cloned().collect();
        names.retain(|it| fresh.contains(it) || is_moved_in(&it.to_string()));
        if !names.is_empty()
            && let Some(value) = with_one_end(&mut block)
        {
            code.tokens = quote!({ #(let #fresh;)* (#value, #(#names),*) });
            *assigned = names;
        }
        self.live.retain(|name| !replaced.contains(name));
        self.live.extend(usage.reads);
    }
}

/// The names that the block assigns once, whichever way it goes, and never reads.
fn replaced(block: &Block, usage: &Usage) -> Names {
    fn add_targets(target: &Expr, names: &mut Names) {
        names.extend(rust::variable(target).map(ToString::to_string));
        for part in rust::parts_of_target(target).unwrap_or_default() {
            add_targets(part, names);
        }
    }
    let mut names = Names::new();
    for (index, statement) in block.stmts.iter().enumerate() {
        let Stmt::Expr(Expr::Assign(assignment), _) = statement else { continue };
        let mut targets = Names::new();
        add_targets(&assignment.left, &mut targets);
        let (before, after) = (&block.stmts[..index], &block.stmts[index + 1..]);
        let [before, after] = [before, after].map(|it| Usage::of(&quote!({ #(#it)* })));
        if before.first_return.is_none() {
            names.extend(
                targets
                    .into_iter()
                    .filter(|it| !before.writes.contains(it) && !after.writes.contains(it)),
            );
        }
    }
    names.retain(|name| usage.writes.contains(name) && !usage.reads.contains(name));
    names
}

/// The block, with each `return` of a value turned into a jump to its end. That cannot be done among
/// the arguments of a macro.
fn with_one_end(block: &mut Block) -> Option<TokenStream> {
    let mut returns = Returns::default();
    returns.visit_block_mut(block);
    let label = returns.has_jump.then(|| quote!('__action:));
    (!returns.is_stuck).then(|| quote!(#label #block))
}

#[derive(Default)]
struct Returns {
    has_jump: bool,
    is_stuck: bool,
}

impl VisitMut for Returns {
    fn visit_expr_mut(&mut self, expression: &mut Expr) {
        if matches!(expression, Expr::Closure(_) | Expr::Async(_)) {
            return;
        }
        visit_mut::visit_expr_mut(self, expression);
        // A name may well be gone where the action fails, so no jump may start there.
        if let Expr::Return(syn::ExprReturn { expr: Some(value), .. }) = expression
            && !is_error(value)
        {
            self.has_jump = true;
            *expression = parse_quote! {
                match (#value) {
                    __rt::Ok(__value) => break '__action __value,
                    __rt::Err(__error) => return __rt::Err(__error),
                }
            };
        }
    }

    fn visit_item_mut(&mut self, _: &mut syn::Item) {}

    fn visit_macro_mut(&mut self, call: &mut syn::Macro) {
        self.is_stuck |= returns_a_value(call.tokens.clone());
    }
}

fn is_error(value: &Expr) -> bool {
    let Expr::Call(call) = value else { return false };
    matches!(&*call.func, Expr::Path(it) if it.path.segments.last().is_some_and(|it| it.ident == "Err"))
}

fn returns_a_value(tokens: TokenStream) -> bool {
    let trees = flatten(tokens);
    trees.windows(2).any(|it| is_word(&it[0], "return") && !is_word(&it[1], "Err"))
        || trees.iter().any(|it| matches!(it, TokenTree::Group(it) if returns_a_value(it.stream())))
}
