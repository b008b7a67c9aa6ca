//! Tells each token of `modes` how it is read.

use syn::Type;

use super::terminals::Terminals;
use crate::ast;
use crate::errors::Errors;
use crate::model::{Reading, TerminalId, Test, Tokens};

/// Gives the type of the modes.
pub fn declare(modes: ast::Modes, terminals: &mut Terminals, errors: &mut Errors) -> Type {
    let mut lines = Vec::new();
    for ast::Mode { value, tokens, at, written } in modes.all {
        let [tokens, at] = [tokens, at].map(|it| ids(it, terminals, errors));
        for id in tokens {
            let is_joined = |it: &Test| matches!(it, Test::Joined(parts) if parts.contains(&id));
            let is_part = terminals.iter().any(|it| is_joined(&it.test));
            let terminal = terminals.get_mut(id);
            let name = &terminal.written;
            if is_part || terminal.width() > 1 {
                errors.at(&written, format!("`{name}` is a joined token or a part of one, so it cannot have a mode; let the lexer read the whole in that mode"));
            } else if terminal.reading.is_some() {
                errors.at(&written, format!("`{name}` has a mode already; list it once, with all the tokens that it stands at"));
            } else {
                terminal.reading = Some(Reading { mode: Tokens::new(&value), at: at.clone() });
            }
        }
        lines.push((at, written));
    }
    for (at, written) in lines {
        if let Some(it) = at.iter().map(|&id| terminals.get(id)).find(|it| it.reading.is_some()) {
            errors.at(&written, format!("`{}` is itself read in a mode; after `at`, write the token that the lexer reads there on its own", it.written));
        }
    }
    modes.ty
}

fn ids(all: Vec<ast::Terminal>, terminals: &mut Terminals, errors: &mut Errors) -> Vec<TerminalId> {
    let resolved = terminals.choice(all, errors);
    for name in resolved.iter().filter_map(|it| it.names.first()) {
        errors.at(name, "a token binds nothing in `modes`; write `_`");
    }
    resolved.iter().map(|it| it.id).collect()
}
