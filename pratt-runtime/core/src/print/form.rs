use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt::{self, Display};

use super::IntoNode;
use crate::{LevelId, Precedence};

/// How one node of a tree is written in the grammar `G`: its tokens, operands and layout from left
/// to right. `N` names a node.
///
/// The [`Printer`](crate::Printer) finds the rule with these tokens and operands, and learns from it
/// the level and how each operand binds. What the rule leaves to a helper or to another grammar is
/// written out in the same form, token by token.
///
/// ```
/// use pratt_runtime::{Form, Printer, pratt_grammar};
///
/// pratt_grammar! {
///     grammar Sum: char -> u32 {
///         infix left sum { a '+' b => a + b }
///         atom           { '1' => 1, '(' e ')' => e }
///     }
/// }
///
/// // The node `n` is a sum of `n` ones that leans to the right.
/// let form = |n: u32| match n {
///     1 => Form::new().token('1'),
///     _ => Form::new().operand(1).spaced('+').operand(n - 1),
/// };
/// assert_eq!(Printer::new(Sum::TABLE).print(3, form).unwrap().to_string(), "1 + (1 + 1)");
/// ```
#[must_use]
pub struct Form<G, N> {
    pub(super) level: Option<LevelId<G>>,
    pub(super) parts: Vec<Part<N>>,
    pub(super) precedence: Option<Precedence>,
    pub(super) is_hand_written: bool,
    pub(super) is_parenthesized: bool,
}

#[derive(Clone, Debug)]
pub(super) enum Part<N> {
    Token { text: String, name: Option<&'static str> },
    Operand { node: N, minimum: Option<u32>, precedence: Option<Precedence> },
    Space,
    Layout(String),
}

impl<G, N> Form<G, N> {
    /// An empty form. Its level is that of the rule that it comes to fit.
    pub const fn new() -> Self {
        Self {
            level: None,
            parts: Vec::new(),
            precedence: None,
            is_hand_written: false,
            is_parenthesized: false,
        }
    }

    /// An empty form on this level, for tokens and operands that fit rules of several.
    pub fn on(level: LevelId<G>) -> Self {
        Self { level: Some(level), ..Self::new() }
    }

    /// An empty form for syntax that an action parses, so that no rule describes it.
    ///
    /// An operand at either end binds as the level says. Any other, and the last of an atom, is a
    /// whole expression. [`operand_at`](Self::operand_at) says otherwise. If the form does fit a
    /// rule of the level, that rule decides, and it may be one that `&` chooses.
    pub fn hand_written(level: LevelId<G>) -> Self {
        Self { is_hand_written: true, ..Self::on(level) }
    }

    /// Adds one token, without any space around it.
    ///
    /// Text that is not a spelling in the grammar stands for any token that has none, such as a name
    /// or a number.
    pub fn token(self, text: impl Display) -> Self {
        self.with(Part::Token { text: text.to_string(), name: None })
    }

    /// Adds the token that the grammar calls `name`: a variant such as `"Num"`, a spelling, or a
    /// pattern as written.
    ///
    /// It is for text that does not tell which token it is: a keyword in another letter case, a
    /// spelling that a wider pattern takes, or a number where a name would need parentheses.
    pub fn token_as(self, name: &'static str, text: impl Display) -> Self {
        self.with(Part::Token { text: text.to_string(), name: Some(name) })
    }

    /// Adds a token with a space on each side.
    pub fn spaced(self, text: impl Display) -> Self {
        self.space().token(text).space()
    }

    /// Adds a space.
    pub fn space(self) -> Self {
        self.with(Part::Space)
    }

    /// Adds text that the lexer skips, such as a line break or a comment.
    pub fn layout(self, text: impl Display) -> Self {
        self.with(Part::Layout(text.to_string()))
    }

    /// Adds an operand, which gets parentheses if it needs them.
    pub fn operand(self, node: impl IntoNode<N>) -> Self {
        self.with(Part::Operand { node: node.into_node(), minimum: None, precedence: None })
    }

    /// Adds an operand that [hand-written](Self::hand_written) code parses with `parse_at`.
    ///
    /// Where a rule describes the operand, the rule decides and `level` has no effect.
    pub fn operand_at(self, node: impl IntoNode<N>, level: LevelId<G>) -> Self {
        self.with(Part::Operand {
            node: node.into_node(),
            minimum: Some(level.powers.own),
            precedence: None,
        })
    }

    /// Adds an operand that its rule parses with `@dyn(precedence)`, or that hand-written code parses
    /// as the right operand of such an operator.
    pub fn operand_with(self, node: impl IntoNode<N>, precedence: Precedence) -> Self {
        let precedence = Some(precedence);
        self.with(Part::Operand { node: node.into_node(), minimum: None, precedence })
    }

    /// Says how this operator of a `dyn` level binds.
    pub fn with_precedence(self, precedence: Precedence) -> Self {
        Self { precedence: Some(precedence), ..self }
    }

    /// Puts the node in parentheses even if the table needs none: for clarity, or because of a
    /// guard, which the printer cannot run.
    pub fn parenthesized(self) -> Self {
        Self { is_parenthesized: true, ..self }
    }

    fn with(mut self, part: Part<N>) -> Self {
        self.parts.push(part);
        self
    }
}

// Derives would ask the same traits of `G`.
impl<G, N> Default for Form<G, N> {
    fn default() -> Self {
        Self::new()
    }
}

impl<G, N: Clone> Clone for Form<G, N> {
    fn clone(&self) -> Self {
        Self { parts: self.parts.clone(), ..*self }
    }
}

impl<G, N: fmt::Debug> fmt::Debug for Form<G, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Form")
            .field("level", &self.level)
            .field("parts", &self.parts)
            .finish_non_exhaustive()
    }
}
