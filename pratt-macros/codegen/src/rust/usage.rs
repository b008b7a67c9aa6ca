//! What an expression does with the variables around it, and whether it can leave early.

use std::collections::BTreeSet;

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use syn::visit::{self, Visit};
use syn::{Expr, Item, Macro, Pat};

use crate::code::{flatten, is_punct, is_word, starts_with};

/// The arguments of a macro can mean anything, so each name among them counts as read, and so does
/// each name of an expression that does not parse.
#[derive(Default)]
pub struct Usage {
    /// The variables whose values it may use.
    pub reads: BTreeSet<String>,
    /// Those that it plainly moves or copies, as in `drop(a)` and unlike `&a` or `a.len()`.
    pub takes: BTreeSet<String>,
    /// Those that it may assign, as a whole or in part.
    pub writes: BTreeSet<String>,
    /// Its first `?`, unless that only leaves a closure or an `async` block of its own.
    pub question_mark: Option<Span>,
    /// Its first `return`, likewise.
    pub first_return: Option<Span>,
    /// Whether it has a `break` or a `continue`, or any way out among a macro's arguments.
    pub may_jump: bool,
    /// The last name of each macro that it calls, and that could hide a `return`.
    pub macros: BTreeSet<String>,
}

impl Usage {
    pub fn of(tokens: &TokenStream) -> Self {
        let mut walk = Walk::default();
        match syn::parse2(tokens.clone()) {
            Ok(expression) => walk.visit_expr(&expression),
            Err(_) => walk.tokens(tokens.clone()),
        }
        walk.usage
    }

    pub fn shows_exit(&self) -> bool {
        self.question_mark.is_some() || self.first_return.is_some() || self.may_jump
    }
}

#[derive(Default)]
struct Walk {
    usage: Usage,
    /// The expression's own variables that are in scope.
    locals: Vec<Ident>,
    /// Whether an exit would only leave a closure or an `async` block.
    is_enclosed: bool,
}

impl Walk {
    fn is_local(&self, name: &Ident) -> bool {
        self.locals.iter().any(|it| it == name && hygiene(it) == hygiene(name))
    }

    fn read(&mut self, name: &Ident) {
        if !self.is_local(name) {
            self.usage.reads.insert(name.to_string());
        }
    }

    fn write(&mut self, name: &Ident) {
        if !self.is_local(name) {
            self.usage.writes.insert(name.to_string());
        }
    }

    fn scope(&mut self, visit: impl FnOnce(&mut Self)) {
        let outer = self.locals.len();
        visit(self);
        self.locals.truncate(outer);
    }

    fn enclosed(&mut self, visit: impl FnOnce(&mut Self)) {
        let outer = std::mem::replace(&mut self.is_enclosed, true);
        self.scope(visit);
        self.is_enclosed = outer;
    }

    fn place(&mut self, place: &Expr) {
        match variable(place) {
            Some(name) => self.read(name),
            None => self.visit_expr(place),
        }
    }

    /// The left side of an assignment.
    fn target(&mut self, target: &Expr) {
        if let Some(parts) = parts_of_target(target) {
            return parts.into_iter().for_each(|it| self.target(it));
        }
        match (target, variable(target)) {
            (_, Some(name)) => self.write(name),
            (
                Expr::Field(syn::ExprField { base, .. })
                | Expr::Unary(syn::ExprUnary { expr: base, .. }),
                _,
            ) => {
                self.target(base);
                self.place(base);
            }
            _ => self.visit_expr(target),
        }
    }

    fn tokens(&mut self, tokens: TokenStream) {
        let trees = flatten(tokens);
        for (index, tree) in trees.iter().enumerate() {
            let (before, after) = (&trees[..index], &trees[index + 1..]);
            let is_jump = ["return", "break", "continue"].iter().any(|it| is_word(tree, it));
            self.usage.may_jump |= !self.is_enclosed && (is_jump || is_punct(tree, '?'));
            match (tree, after) {
                (TokenTree::Ident(name), [bang, TokenTree::Group(_), ..])
                    if is_punct(bang, '!') =>
                {
                    self.call(name);
                }
                (TokenTree::Ident(name), _) if !is_member(before) => {
                    self.read(name);
                    if !calls_method(after) {
                        self.write(name);
                    }
                }
                (TokenTree::Group(group), _) => self.tokens(group.stream()),
                (TokenTree::Literal(literal), _) => {
                    for mut name in format_arguments(&literal.to_string()) {
                        name.set_span(literal.span());
                        self.read(&name);
                    }
                }
                _ => {}
            }
        }
    }

    fn call(&mut self, name: &Ident) {
        if !self.is_enclosed {
            self.usage.macros.insert(name.to_string());
        }
    }
}

impl<'a> Visit<'a> for Walk {
    fn visit_expr(&mut self, expression: &'a Expr) {
        if let Some(name) = variable(expression) {
            if !self.is_local(name) {
                self.usage.takes.insert(name.to_string());
            }
            return self.read(name);
        }
        match expression {
            Expr::Reference(it) => return self.place(&it.expr),
            Expr::Field(it) => return self.place(&it.base),
            Expr::MethodCall(it) => {
                self.place(&it.receiver);
                return it.args.iter().for_each(|it| self.visit_expr(it));
            }
            Expr::Assign(it) => {
                self.visit_expr(&it.right);
                return self.target(&it.left);
            }
            Expr::Closure(_) | Expr::Async(_) => {
                return self.enclosed(|this| visit::visit_expr(this, expression));
            }
            Expr::While(_) => return self.scope(|this| visit::visit_expr(this, expression)),
            _ if self.is_enclosed => {}
            Expr::Try(it) => _ = self.usage.question_mark.get_or_insert(it.question_token.span),
            Expr::Return(it) => _ = self.usage.first_return.get_or_insert(it.return_token.span),
            Expr::Break(_) | Expr::Continue(_) => self.usage.may_jump = true,
            _ => {}
        }
        visit::visit_expr(self, expression);
    }

    fn visit_block(&mut self, block: &'a syn::Block) {
        self.scope(|this| visit::visit_block(this, block));
    }

    fn visit_arm(&mut self, arm: &'a syn::Arm) {
        self.scope(|this| visit::visit_arm(this, arm));
    }

    fn visit_expr_if(&mut self, branch: &'a syn::ExprIf) {
        self.scope(|this| {
            this.visit_expr(&branch.cond);
            this.visit_block(&branch.then_branch);
        });
        if let Some((_, other)) = &branch.else_branch {
            self.visit_expr(other);
        }
    }

    fn visit_expr_for_loop(&mut self, each: &'a syn::ExprForLoop) {
        self.visit_expr(&each.expr);
        self.scope(|this| {
            this.visit_pat(&each.pat);
            this.visit_block(&each.body);
        });
    }

    fn visit_expr_let(&mut self, test: &'a syn::ExprLet) {
        self.visit_expr(&test.expr);
        self.visit_pat(&test.pat);
    }

    fn visit_local(&mut self, local: &'a syn::Local) {
        if let Some(value) = &local.init {
            self.visit_local_init(value);
        }
        // A `#[cfg]` may remove the statement.
        if local.attrs.is_empty() {
            self.visit_pat(&local.pat);
        }
    }

    fn visit_pat(&mut self, pattern: &'a Pat) {
        if let Pat::Ident(binding) = pattern {
            self.locals.push(binding.ident.clone());
        }
        visit::visit_pat(self, pattern);
    }

    /// Of all items, only a macro sees the variables around it.
    fn visit_item(&mut self, item: &'a Item) {
        if let Item::Macro(it) = item {
            self.visit_macro(&it.mac);
        }
    }

    fn visit_macro(&mut self, call: &'a Macro) {
        if let Some(last) = call.path.segments.last() {
            self.call(&last.ident);
        }
        self.tokens(call.tokens.clone());
    }
}

/// Equal for two names only if the same expansion wrote both. In a user's macro, `let a = 1; $x`
/// does not hide the caller's `a`. Spans cannot be compared, but their texts for debugging can.
fn hygiene(name: &Ident) -> String {
    format!("{:?}", Span::call_site().resolved_at(name.span()))
}

pub fn variable(expression: &Expr) -> Option<&Ident> {
    match expression {
        Expr::Path(it) if it.qself.is_none() => it.path.get_ident(),
        _ => None,
    }
}

/// The targets inside one such as `(a, b)` or `Pair { a, .. }`.
pub fn parts_of_target(target: &Expr) -> Option<Vec<&Expr>> {
    Some(match target {
        Expr::Group(it) => vec![&it.expr],
        Expr::Paren(it) => vec![&it.expr],
        Expr::Tuple(it) => it.elems.iter().collect(),
        Expr::Array(it) => it.elems.iter().collect(),
        Expr::Call(it) => it.args.iter().collect(),
        Expr::Struct(it) => it.fields.iter().map(|it| &it.expr).collect(),
        _ => return None,
    })
}

fn is_member(before: &[TokenTree]) -> bool {
    matches!(before, [.., a, b] if is_punct(b, '.') && !is_punct(a, '.'))
        || starts_with(&before[before.len().saturating_sub(2)..], "::")
}

fn calls_method(after: &[TokenTree]) -> bool {
    matches!(after, [dot, TokenTree::Ident(_), TokenTree::Group(_), ..] if is_punct(dot, '.'))
}

/// The names that a format string with this text would capture: `{name}` and `{:name$}`.
fn format_arguments(text: &str) -> Vec<Ident> {
    let text = text.replace("{{", "");
    let ends_name = |it: char| !it.is_alphanumeric() && it != '_';
    let values = text.split('{').skip(1).filter_map(|rest| rest.split(ends_name).next());
    let widths = text.rsplit('$').skip(1).filter_map(|rest| rest.rsplit(ends_name).next());
    // `{type}` means `r#type`.
    let name = |it: &str| syn::parse_str(it).or_else(|_| syn::parse_str(&format!("r#{it}"))).ok();
    let is_word = |it: &&str| it.starts_with(|first: char| first.is_alphabetic() || first == '_');
    values.chain(widths).filter(is_word).filter_map(name).collect()
}
