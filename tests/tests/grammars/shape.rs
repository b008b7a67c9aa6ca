//! Trees as the printer sees them.

use std::fmt;

use pratt_oracle::{Home, Rule, Tree};
use pratt_runtime::{Form, LevelId, Precedence, PrintError, PrintErrorKind, Printer, Table};

use crate::cases::Case;

/// A tree without parentheses, and with its helpers written out.
#[derive(PartialEq)]
pub struct Shape {
    level: usize,
    /// On a `dyn` level.
    precedence: Option<Precedence>,
    pub pieces: Vec<Piece>,
}

#[derive(PartialEq)]
pub enum Piece {
    Token(char),
    /// A keyword that is read as a name.
    Name(char),
    Operand(Shape),
}

impl Shape {
    pub fn new(case: &Case, rule: &Rule, pieces: Vec<Piece>) -> Self {
        let precedence = case.grammar.ranked_by(rule).map(|token| case.host().precedence(token));
        Self { level: case.grammar.level_of(rule), precedence, pieces }
    }

    pub fn parse(case: &Case, text: &str) -> Option<Self> {
        let tree = case.parse(text).ok()?;
        let names = case.reference.keywords_as_names(text, case.setting);
        let piece = |index: usize| {
            let token = char::from(text.as_bytes()[index]);
            if names.contains(&index) { Piece::Name(token) } else { Piece::Token(token) }
        };
        Some(Self::of(case, &piece, &tree))
    }

    fn of(case: &Case, piece: &impl Fn(usize) -> Piece, tree: &Tree) -> Self {
        let rule = case.rule_of(tree);
        let operands = operands(case, tree);
        if *rule == Rule::parentheses() {
            return Self::of(case, piece, operands[0]);
        }
        let (mut pieces, mut next) = (Vec::new(), tree.span.start);
        for operand in operands {
            pieces.extend((next..operand.span.start).map(piece));
            pieces.push(Piece::Operand(Self::of(case, piece, operand)));
            next = operand.span.end;
        }
        pieces.extend((next..tree.span.end).map(piece));
        Self::new(case, rule, pieces)
    }

    /// Where a form does not say which of two rules it means, this follows the error's advice.
    pub fn print<G>(&self, table: Table<G>) -> Result<String, PrintError> {
        self.print_with(table, Form::on).or_else(|error| match error.kind() {
            PrintErrorKind::SeveralRules => self.print_with(table, Form::hand_written),
            _ => Err(error),
        })
    }

    fn print_with<'a, G>(
        &'a self,
        table: Table<G>,
        start: fn(LevelId<G>) -> Form<G, &'a Self>,
    ) -> Result<String, PrintError> {
        let printed = Printer::new(table).print(self, |shape| {
            let mut form = start(table.levels().nth(shape.level).unwrap().id());
            if let Some(precedence) = shape.precedence {
                form = form.with_precedence(precedence);
            }
            shape.pieces.iter().fold(form, |form, piece| match piece {
                Piece::Token(token) => form.token(token),
                Piece::Name(name) => form.token_as("Name", name),
                Piece::Operand(operand) => form.operand(operand),
            })
        });
        printed.map(String::from)
    }
}

/// The rule's own operands, and those of its helpers.
fn operands<'t>(case: &Case, tree: &'t Tree) -> Vec<&'t Tree> {
    let of_child = |child: &'t Tree| match case.rule_of(child).home {
        Home::Helper(_) => operands(case, child),
        Home::Level(_) | Home::Atom => vec![child],
    };
    tree.children().into_iter().flat_map(of_child).collect()
}

impl fmt::Debug for Shape {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.pieces.iter().try_for_each(|piece| match piece {
            Piece::Token(token) | Piece::Name(token) => write!(f, "{token}"),
            Piece::Operand(operand) => write!(f, "‹{operand:?}›"),
        })
    }
}
