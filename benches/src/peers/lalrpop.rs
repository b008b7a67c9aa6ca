//! Ready tokens in place of the built-in lexer, and no locations. The grammar is `ori.lalrpop`.

use crate::model::{Arena, Input, Rejected};

lalrpop_util::lalrpop_mod!(
    #[allow(unused_imports, clippy::all, clippy::pedantic)]
    ori
);

pub fn parse(input: &Input, arena: &mut Arena) -> Result<(), Rejected> {
    ori::StatementsParser::new().parse(arena, input.tokens.iter().copied()).map_err(|_| Rejected)
}
