//! A grammar without precedences, as a specification has it.

/// A grammar or a helper.
pub struct Section {
    pub title: String,
    pub docs: String,
    /// From loosest to tightest. A helper has none.
    pub table: Vec<Row>,
    /// The first is that of the whole.
    pub productions: Vec<Production>,
}

/// The rules of one fixity on one level.
pub struct Row {
    pub level: String,
    /// The name of the level's production.
    pub production: String,
    pub fixity: String,
    pub associativity: &'static str,
    pub rules: Vec<Node>,
}

pub struct Production {
    pub name: String,
    /// What the alternatives cannot say, and any doc comment.
    pub notes: Vec<String>,
    pub alternatives: Vec<Node>,
}

#[derive(Clone)]
pub enum Node {
    Spelling(String),
    /// The first character and the last.
    Range([char; 2]),
    /// A token that the lexer defines.
    Token(String),
    Production(String),
    /// An operand of the same grammar: what a table calls it, and what it can be.
    Operand(String, Box<Node>),
    /// A condition, or code that parses by hand.
    Remark(String),
    Sequence(Vec<Node>),
    Choice(Vec<Node>),
    Optional(Box<Node>),
    /// An item at least once, and any separator.
    Repeat(Box<Node>, Option<Box<Node>>),
}

impl Node {
    pub fn sequence(nodes: impl IntoIterator<Item = Self>) -> Self {
        let parts = |node| if let Self::Sequence(parts) = node { parts } else { vec![node] };
        Self::unless_single(nodes.into_iter().flat_map(parts).collect(), Self::Sequence)
    }

    pub fn choice(nodes: impl IntoIterator<Item = Self>) -> Self {
        Self::unless_single(nodes.into_iter().collect(), Self::Choice)
    }

    fn unless_single(mut nodes: Vec<Self>, many: fn(Vec<Self>) -> Self) -> Self {
        if nodes.len() == 1 { nodes.remove(0) } else { many(nodes) }
    }
}
