//! Prints a tree with the fewest parentheses.
//!
//! `tree` copies the user's tree into flat arrays. The walker goes through each distinct form, which
//! gives its `route` and `shape`, or lets `fit` say what is wrong with it. `solve` picks the cheapest
//! parentheses. For each `window` of tokens that they put after a part, `limits` asks the walker
//! whether the parser keeps to the route. No stage recurses on the tree.

mod across;
mod answers;
mod error;
mod fit;
mod form;
mod limits;
mod node;
mod route;
mod shape;
mod solve;
mod syntax;
mod tree;
mod way;
mod window;

use alloc::{string::String, vec::Vec};
use core::fmt;

pub use error::{PrintError, PrintErrorKind};
pub use form::Form;
pub use node::IntoNode;

use crate::Table;
use syntax::Syntax;
use tree::Tree;

/// Prints trees with the fewest parentheses that let the grammar `G` read them back.
///
/// ```
/// use pratt_runtime::{Form, Printer, pratt_grammar};
///
/// enum Expr {
///     Name(char),
///     Not(Box<Expr>),
///     Sum(Box<Expr>, Box<Expr>),
/// }
///
/// pratt_grammar! {
///     grammar Logic: char -> Box<Expr> {
///         prefix not     { '!' a => Box::new(Expr::Not(a)) }
///         infix left sum { a '+' b => Box::new(Expr::Sum(a, b)) }
///         atom           { name:'a'..='z' => Box::new(Expr::Name(name)), '(' e ')' => e }
///     }
/// }
///
/// let tree = Logic::parse("((a+(!b))+(!c))".chars())?;
/// let printed = Printer::new(Logic::TABLE).print(&*tree, |expr| match expr {
///     Expr::Name(name) => Form::new().token(name),
///     Expr::Not(a) => Form::new().token('!').operand(a),
///     Expr::Sum(a, b) => Form::new().operand(a).spaced('+').operand(b),
/// })?;
/// assert_eq!(printed.to_string(), "a + (!b) + !c");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Printer<G> {
    table: Table<G>,
    parentheses: Parentheses,
}

#[derive(Clone, Copy, Debug)]
pub struct Parentheses {
    open: &'static str,
    close: &'static str,
}

impl<G> Printer<G> {
    /// A printer that groups with `(` and `)`.
    #[must_use]
    pub const fn new(table: Table<G>) -> Self {
        Self { table, parentheses: Parentheses { open: "(", close: ")" } }
    }

    /// Groups with these tokens instead. The grammar needs an atom for them that leaves no node.
    #[must_use]
    pub const fn with_parentheses(self, open: &'static str, close: &'static str) -> Self {
        Self { parentheses: Parentheses { open, close }, ..self }
    }

    /// Prints the tree under `root`, in time and memory proportional to its size.
    ///
    /// A node is whatever names a part of your tree, such as a reference or an index. `form` is
    /// called once for each, parents before children, so the nodes must not form a cycle.
    ///
    /// # Errors
    /// If a form fits no rule or several levels, or if no text would parse as this tree.
    pub fn print<N>(
        &self,
        root: N,
        form: impl FnMut(N) -> Form<G, N>,
    ) -> Result<Printed, PrintError> {
        let mut syntax = Syntax::new(self.table);
        let mut tree = Tree::new(&mut syntax, root, form)?;
        let group = fit::group(&mut syntax, self.parentheses);
        loop {
            let pairs = solve::fewest(&syntax, &tree, group.as_ref())?;
            let misread = across::misread(&syntax, &tree, &pairs, group.as_ref());
            if misread.is_empty() {
                return Ok(tree.write(&pairs, self.parentheses));
            }
            for node in misread {
                tree.nodes[node].is_parenthesized = true;
            }
        }
    }
}

// Derives would ask the same traits of `G`.
impl<G> Clone for Printer<G> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<G> Copy for Printer<G> {}

impl<G> fmt::Debug for Printer<G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Printer").field("parentheses", &self.parentheses).finish_non_exhaustive()
    }
}

/// A printed tree. It displays as its text.
///
/// ```
/// use pratt_runtime::{Form, Printer, pratt_grammar};
///
/// pratt_grammar! {
///     grammar Sum: char -> u32 {
///         infix left sum { a '+' b => a + b }
///         atom           { '1' => 1 }
///     }
/// }
///
/// let form = |is_sum| match is_sum {
///     true => Form::new().operand(false).token('+').operand(false),
///     false => Form::new().token('1'),
/// };
/// let printed = Printer::new(Sum::TABLE).print(true, form).unwrap();
/// assert_eq!(printed.to_string(), "1+1");
/// assert!(printed.pieces().eq(["1", "+", "1"]));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Printed {
    text: String,
    /// Where each piece ends.
    ends: Vec<usize>,
}

impl Printed {
    /// Each token, parenthesis and stretch of layout, in order.
    ///
    /// Use it for spacing that depends on which tokens end up side by side, as with `-` and `-`
    /// where `--` starts a comment.
    pub fn pieces(&self) -> impl Iterator<Item = &str> + Clone {
        let starts = [0].iter().chain(&self.ends);
        starts.zip(&self.ends).map(|(&start, &end)| &self.text[start..end])
    }

    #[inline]
    fn push(&mut self, piece: &str) {
        self.text.push_str(piece);
        self.ends.push(self.text.len());
    }
}

impl fmt::Display for Printed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.text)
    }
}

impl From<Printed> for String {
    fn from(printed: Printed) -> Self {
        printed.text
    }
}
