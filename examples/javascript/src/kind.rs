//! The kinds of node.

/// A node's type in ESTree, or a finer one where the parser must tell two uses apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Program,

    // Statements
    Block,
    Break,
    Case,
    Catch,
    ClassDeclaration,
    Continue,
    Debugger,
    Declarator,
    DoWhile,
    Empty,
    ExpressionStatement,
    For,
    ForIn,
    ForOf,
    FunctionDeclaration,
    If,
    Labeled,
    Return,
    Switch,
    Throw,
    Try,
    Variables,
    While,
    With,

    // Expressions
    Array,
    Arrow,
    Assignment,
    Await,
    Binary,
    Call,
    Chain,
    Class,
    Conditional,
    Function,
    Identifier,
    Import,
    Literal,
    Logical,
    Member,
    MetaProperty,
    New,
    Object,
    Sequence,
    Super,
    Tagged,
    Template,
    This,
    Unary,
    Update,
    Yield,

    // Patterns
    ArrayPattern,
    Default,
    ObjectPattern,
    Rest,

    // Parts of those
    ClassBody,
    Field,
    Method,
    PrivateIdentifier,
    Property,
    Spread,
    StaticBlock,
    TemplateElement,

    /// An identifier that names no variable, such as the `b` of `a.b`.
    Word,
    /// The `async` of `async (a)`, which is a function's name unless `=>` follows.
    Async,
    /// An assignment such as `a += b`, which cannot become a default.
    CompoundAssignment,
    /// A spread with a comma after it, which cannot become a rest.
    InnerSpread,
    /// The `a = 1` of `{a = 1}`, which is an error unless its object becomes a pattern.
    ShorthandDefault,

    /// An expression in parentheses. Its child stands in its place.
    Parenthesized,
    /// The parameters of a function, which stand in its place.
    Parameters,
    /// What a later token has undone, such as the sequence in `(a, b) => c`. Any children stand in its place.
    Spliced,
    /// What recovery could not finish, with the nodes that it had so far.
    Missing,
}

impl Kind {
    /// The type in ESTree.
    #[must_use]
    pub fn name(self) -> &'static str {
        match self {
            Self::Program => "Program",
            Self::Block => "BlockStatement",
            Self::Break => "BreakStatement",
            Self::Case => "SwitchCase",
            Self::Catch => "CatchClause",
            Self::ClassDeclaration => "ClassDeclaration",
            Self::Continue => "ContinueStatement",
            Self::Debugger => "DebuggerStatement",
            Self::Declarator => "VariableDeclarator",
            Self::DoWhile => "DoWhileStatement",
            Self::Empty => "EmptyStatement",
            Self::ExpressionStatement => "ExpressionStatement",
            Self::For => "ForStatement",
            Self::ForIn => "ForInStatement",
            Self::ForOf => "ForOfStatement",
            Self::FunctionDeclaration => "FunctionDeclaration",
            Self::If => "IfStatement",
            Self::Labeled => "LabeledStatement",
            Self::Return => "ReturnStatement",
            Self::Switch => "SwitchStatement",
            Self::Throw => "ThrowStatement",
            Self::Try => "TryStatement",
            Self::Variables => "VariableDeclaration",
            Self::While => "WhileStatement",
            Self::With => "WithStatement",
            Self::Array => "ArrayExpression",
            Self::Arrow => "ArrowFunctionExpression",
            Self::Assignment | Self::CompoundAssignment => "AssignmentExpression",
            Self::Await => "AwaitExpression",
            Self::Binary => "BinaryExpression",
            Self::Call => "CallExpression",
            Self::Chain => "ChainExpression",
            Self::Class => "ClassExpression",
            Self::Conditional => "ConditionalExpression",
            Self::Function => "FunctionExpression",
            Self::Identifier | Self::Word | Self::Async => "Identifier",
            Self::Import => "ImportExpression",
            Self::Literal => "Literal",
            Self::Logical => "LogicalExpression",
            Self::Member => "MemberExpression",
            Self::MetaProperty => "MetaProperty",
            Self::New => "NewExpression",
            Self::Object => "ObjectExpression",
            Self::Sequence => "SequenceExpression",
            Self::Super => "Super",
            Self::Tagged => "TaggedTemplateExpression",
            Self::Template => "TemplateLiteral",
            Self::This => "ThisExpression",
            Self::Unary => "UnaryExpression",
            Self::Update => "UpdateExpression",
            Self::Yield => "YieldExpression",
            Self::ArrayPattern => "ArrayPattern",
            Self::Default | Self::ShorthandDefault => "AssignmentPattern",
            Self::ObjectPattern => "ObjectPattern",
            Self::Rest => "RestElement",
            Self::ClassBody => "ClassBody",
            Self::Field => "PropertyDefinition",
            Self::Method => "MethodDefinition",
            Self::PrivateIdentifier => "PrivateIdentifier",
            Self::Property => "Property",
            Self::Spread | Self::InnerSpread => "SpreadElement",
            Self::StaticBlock => "StaticBlock",
            Self::TemplateElement => "TemplateElement",
            Self::Parenthesized => "ParenthesizedExpression",
            Self::Parameters => "Parameters",
            Self::Spliced => "Spliced",
            Self::Missing => "ERROR",
        }
    }

    /// Whether the node only groups others, and is no part of the printed tree.
    pub(crate) fn is_transparent(self) -> bool {
        matches!(self, Self::Parenthesized | Self::Parameters | Self::Spliced)
    }
}
