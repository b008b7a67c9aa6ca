//! What an invocation asks of its cursor and of the crate around it.

#[derive(Clone, Copy, Default)]
#[expect(clippy::struct_excessive_bools, reason = "they are independent facts")]
pub struct Features {
    pub reach: Reach,
    /// Whether a rule, recovery or an action that has the cursor may look past the next token.
    pub needs_buffer: bool,
    /// Whether a pass of a loop can consume nothing, after `&` or at a `limit`.
    pub may_stall: bool,
    /// Whether a terminal is made of several tokens.
    pub has_joins: bool,
    pub fills_vec: bool,
    /// Whether the token type has a type parameter, so that no free constant can name it.
    pub is_generic: bool,
}

/// The runtime's trait for what the parser must see of its input.
#[derive(Clone, Copy, Default, Debug)]
pub enum Reach {
    #[default]
    Cursor,
    Lookahead,
    Spacing,
    LongLookahead,
}
