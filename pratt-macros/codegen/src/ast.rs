//! An invocation as written. Expressions, blocks and patterns stay tokens.

use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::{Attribute, Generics, Ident, LitStr, Token, Type, Visibility};

#[derive(Default)]
pub struct Input {
    pub runtime: TokenStream,
    /// Whether the parser is to print what it does.
    pub traces: bool,
    pub grammars: Vec<Grammar>,
    pub error: Option<Type>,
    pub convert_error: Option<Closure>,
    pub span: Option<HostSpan>,
    pub tokens: Vec<TokenDeclaration>,
    pub sets: Vec<TokenSet>,
    /// The last word of `tokens trees;`.
    pub trees: Option<Ident>,
    pub brackets: Vec<[Terminal; 2]>,
    pub modes: Option<Modes>,
    pub restrictions: Vec<RestrictionDeclaration>,
    pub recover: Option<Recover>,
    pub mark: Option<Mark>,
    pub nesting_limit: Option<TokenStream>,
    pub height_limit: Option<TokenStream>,
    /// The words of the items that did not parse. What they may declare is not reported as unknown.
    pub skipped: Vec<Ident>,
    /// The first grammar, if `#[cfg]` disables it. Its header still holds for the others.
    pub disabled_first: Option<Grammar>,
}

/// `|parameter| body`
pub struct Closure {
    pub parameter: TokenStream,
    pub body: TokenStream,
}

pub struct HostSpan {
    pub ty: Type,
    pub convert: Closure,
}

pub struct Modes {
    pub ty: Type,
    pub all: Vec<Mode>,
}

/// `value => tokens at stand-ins`
pub struct Mode {
    pub value: TokenStream,
    pub tokens: Vec<Terminal>,
    pub at: Vec<Terminal>,
    pub written: TokenStream,
}

pub struct RestrictionDeclaration {
    pub name: Ident,
    pub duration: Duration,
}

/// Where a restriction ends, unless a `where` lifts it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Duration {
    /// After its operand's first token.
    Leading,
    /// Between brackets.
    Ordinary,
    /// With its operand.
    Lasting,
}

/// `tokens Name = "a" | "b";`
pub struct TokenSet {
    pub attributes: Vec<Attribute>,
    pub name: Ident,
    pub members: Vec<Terminal>,
}

pub struct TokenDeclaration {
    pub attributes: Vec<Attribute>,
    pub shape: TokenShape,
}

pub enum TokenShape {
    Single { pattern: TokenStream, guard: Option<TokenStream> },
    Joined { parts: Vec<Terminal>, written: TokenStream },
}

pub struct Recover {
    pub error: TokenStream,
    pub cause: Option<Cause>,
    pub report: TokenStream,
    pub boundaries: Vec<Terminal>,
    /// Those of `stop if(…)`.
    pub conditions: Vec<TokenStream>,
    pub assumptions: Vec<Assumption>,
}

/// `name: Option<Type>`, by which `report` takes the lexer's error.
pub struct Cause {
    pub name: Ident,
    pub ty: Type,
}

/// `assume Token => value`
pub struct Assumption {
    pub token: Terminal,
    pub value: TokenStream,
}

/// `attach(left, right) => code`
#[derive(Clone)]
pub struct Attach {
    pub operands: [TokenStream; 2],
    pub code: TokenStream,
}

/// `limit(count, most) => code`
#[derive(Clone)]
pub struct CountLimit {
    pub count: TokenStream,
    pub most: TokenStream,
    pub code: TokenStream,
}

/// `end if(condition) unless tokens`
#[derive(Clone)]
pub struct EndIf {
    pub condition: TokenStream,
    pub unless: Vec<Terminal>,
}

pub struct Mark {
    pub ty: Type,
    pub value: TokenStream,
    pub precede: Option<Closure>,
    pub abandon: Option<Closure>,
}

/// A grammar or a helper. A helper's rules are one atom block.
#[derive(Clone)]
pub struct Grammar {
    pub attributes: Vec<Attribute>,
    pub visibility: Visibility,
    pub is_helper: bool,
    pub name: Ident,
    pub generics: Generics,
    pub state: Option<State>,
    pub token: Option<Type>,
    pub output: Type,
    pub body: Body,
    pub instance: Option<Instance>,
}

impl Grammar {
    /// What messages call it.
    pub fn title(&self) -> String {
        self.instance.as_ref().map_or_else(|| self.name.to_string(), |it| it.title.clone())
    }
}

/// What marks a helper that was made of one with parameters.
#[derive(Clone)]
pub struct Instance {
    /// Such as `List<Item>`.
    pub title: String,
    /// How deep its arguments nest.
    pub depth: usize,
}

#[derive(Clone, Default)]
pub struct Body {
    pub blocks: Vec<Block>,
    pub apart: Vec<[Ident; 2]>,
    /// The first word of each entry that did not parse.
    pub skipped: Vec<Ident>,
    pub missing: Option<TokenStream>,
    pub attach: Option<Attach>,
    pub count_limit: Option<CountLimit>,
    pub end: Option<EndIf>,
    /// Whether a whole block did not parse, so that a level that seems absent may be there.
    pub lost_block: bool,
    /// Whether any of it did not parse, so that an atom that seems absent may be there.
    pub damaged: bool,
}

#[derive(Clone)]
pub struct State {
    pub name: Ident,
    pub mutability: Option<Token![mut]>,
    pub ty: Type,
}

#[derive(Clone)]
pub struct Block {
    pub docs: Vec<Attribute>,
    pub fixity: Fixity,
    pub modifiers: Vec<Modifier>,
    /// What `dyn(…)` in the header gives each rule that has none of its own.
    pub precedence: Option<TokenStream>,
    /// The level's name, or the keyword `atom`.
    pub name: Ident,
    /// The tokens before the braces.
    pub header: TokenStream,
    pub entries: Vec<Entry>,
}

#[derive(Clone)]
pub enum Entry {
    Rule(Rule),
    /// `..Helper`
    Include(Target),
}

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Fixity {
    Prefix,
    Infix,
    Postfix,
    Atom,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Modifier {
    Left,
    Right,
    None,
    Dynamic,
    Strict,
    Declining,
}

impl Modifier {
    pub const ALL: [Self; 6] =
        [Self::Left, Self::Right, Self::None, Self::Dynamic, Self::Strict, Self::Declining];

    pub const fn keyword(self) -> &'static str {
        match self {
            Self::Left => "left",
            Self::Right => "right",
            Self::None => "none",
            Self::Dynamic => "dyn",
            Self::Strict => "strict",
            Self::Declining => "declining",
        }
    }
}

#[derive(Clone)]
pub struct Rule {
    pub docs: Vec<Attribute>,
    pub parts: Vec<Part>,
    pub action: TokenStream,
    /// The tokens before `=>`.
    pub written: TokenStream,
    pub is_implied: bool,
    pub is_hidden: bool,
}

#[derive(Clone)]
pub struct Part {
    pub name: Option<Name>,
    pub kind: PartKind,
    pub written: TokenStream,
}

/// A name that a rule binds.
#[derive(Clone)]
pub struct Name {
    pub mutability: Option<Token![mut]>,
    pub ident: Ident,
}

impl PartialEq for Name {
    fn eq(&self, other: &Self) -> bool {
        self.ident == other.ident && self.mutability.is_some() == other.mutability.is_some()
    }
}

impl Eq for Name {}

impl ToTokens for Name {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.mutability.to_tokens(tokens);
        self.ident.to_tokens(tokens);
    }
}

#[derive(Clone)]
pub enum PartKind {
    Token(Box<TokenPart>),
    Operand(Operand),
    Group(Box<Group>),
    /// All that a group holds, if it has several.
    Alternatives(Vec<Alternative>),
    Action {
        cursor: Option<Ident>,
        block: TokenStream,
    },
}

#[derive(Clone)]
pub struct TokenPart {
    pub choices: Vec<Terminal>,
    pub peek: bool,
    /// Whether `~` joins it to the next part.
    pub joined: bool,
    /// Whether `~ ..` follows it.
    pub looks_across: bool,
    pub guard: Option<TokenStream>,
    pub label: Option<LitStr>,
    pub precedence: Option<TokenStream>,
}

#[derive(Clone)]
pub enum Terminal {
    Spelling(LitStr),
    Pattern(TokenStream),
}

impl ToTokens for Terminal {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        match self {
            Self::Spelling(literal) => literal.to_tokens(tokens),
            Self::Pattern(pattern) => pattern.to_tokens(tokens),
        }
    }
}

/// What follows `@` or `..`.
#[derive(Clone, Default)]
pub struct Target {
    /// Nothing, a level, a grammar, or a grammar and its level.
    pub path: Vec<Ident>,
    pub arguments: Vec<Argument>,
}

/// An argument of a helper, in each way that it can be read. The parameter's use decides.
#[derive(Clone)]
pub struct Argument {
    pub operand: Option<Target>,
    pub tokens: Option<Vec<Terminal>>,
    pub written: TokenStream,
}

#[derive(Clone)]
pub struct Operand {
    pub target: Target,
    /// What follows a `dyn` that stands for the level.
    pub precedence: Option<TokenStream>,
    pub restrictions: Vec<Restriction>,
    pub label: Option<LitStr>,
}

#[derive(Clone)]
pub struct Restriction {
    pub name: Ident,
    pub change: Change,
}

/// What a `where` does to its restriction.
#[derive(Clone)]
pub enum Change {
    Impose,
    Lift,
    /// `= (condition)`
    Switch(TokenStream),
}

#[derive(Clone)]
pub struct Group {
    pub parts: Vec<Part>,
    pub action: Option<TokenStream>,
    pub separator: Vec<Part>,
    pub trailing: bool,
    /// The name after `trailing`.
    pub trailed: Option<Name>,
    pub count: Count,
    pub collection: Option<Type>,
}

#[derive(Clone)]
pub struct Alternative {
    pub parts: Vec<Part>,
    pub action: Option<TokenStream>,
    /// The tokens before `=>`.
    pub written: TokenStream,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Debug)]
pub enum Count {
    Optional,
    Any,
    AtLeastOne,
}
