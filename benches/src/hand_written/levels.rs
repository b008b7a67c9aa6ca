//! A loop whose code is the same for any number of levels, so that it shows what the input costs.

use crate::model::{Arena, Input, NodeId, Rejected, Tag, TokenCursor};
use crate::wide_table::Wide;

pub fn parse(input: &Input<Wide>, arena: &mut Arena) -> Result<(), Rejected> {
    let tokens = &mut TokenCursor::new(input);
    while tokens.peek().is_some() {
        let root = expression(tokens, arena, 1)?;
        tokens.expect(Wide::Semicolon)?;
        arena.push_root(root);
    }
    Ok(())
}

fn expression(
    tokens: &mut TokenCursor<Wide>,
    arena: &mut Arena,
    min_power: u8,
) -> Result<NodeId, Rejected> {
    let mut left = arena.leaf(Tag::Name, tokens.expect(Wide::Name)?);
    while let Some(power) = tokens.peek().map(|token| token.kind as u8) {
        if !(min_power..Wide::Name as u8).contains(&power) {
            break;
        }
        tokens.advance();
        let right = expression(tokens, arena, power + 1)?;
        left = arena.binary(Tag::Add, left, right);
    }
    Ok(left)
}
