//! From the plan to a program. It offers every function and variable that might be of use, and a
//! pass removes those that are not.

mod binary;
mod choice;
mod clash;
mod climb;
mod code;
mod context;
mod ending;
mod entries;
mod guard;
mod hooks;
mod joined;
mod lookup;
mod marks;
mod messages;
mod operand;
mod placeholder;
mod recovery;
mod repairs;
mod repetition;
mod sequence;
mod step;
mod trace;
mod walk;
mod yields;

use crate::ir::Function;
use crate::model::Model;
use crate::plan::Plan;
use context::Cx;

pub fn lower<'m>(model: &'m Model, plan: &'m Plan<'m>) -> Vec<Function> {
    let first = Cx { model, plan, grammar: &model.grammars[0] };
    let mut functions = Vec::from(messages::messages(first));
    functions.extend(joined::functions(first));
    functions.extend(hooks::hooks(first));
    for cx in model.grammars.iter().map(|grammar| Cx { grammar, ..first }) {
        if cx.grammar.instance.is_none() {
            functions.extend(entries::entries(cx));
        }
        functions.extend(operand::operands(cx));
        functions.extend(climb::operators(cx));
        functions.extend(clash::refuses(cx));
        functions.extend(placeholder::placeholders(cx));
    }
    functions
}
