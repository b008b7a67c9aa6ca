//! Expands helpers with parameters and `..Included` rules, so that later stages know of neither.

mod include;
mod instances;
mod substitute;
mod walk;

use crate::ast::Input;
use crate::errors::Errors;

pub fn expand(input: &mut Input, errors: &mut Errors) {
    let Some(first) = input.grammars.iter().find(|it| !it.is_helper).cloned() else { return };
    instances::expand(input, &first, errors);
    include::expand(input, &first.name, errors);
}
