//! The variables, functions and operations that a program can name.

use crate::graph::{Builtin, Ending, GrammarId};
use syn::Ident;

/// A variable, identified by its role. An inner one hides an outer one of the same role.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Debug)]
pub enum Var {
    /// Where an action's error waits.
    Slot,
    /// What enclosing rules hand down.
    Scope,
    Left,
    Token,
    Right,
    /// The first atom of a right operand, if it has one.
    Atom,
    /// The least power that the loop takes.
    Min,
    /// The number of the hole that the operand is parsed for, or 0.
    Hole,
    Power,
    /// The precedence of an operator of a `dyn` level.
    Dynamic,
    /// The index of a token's variant.
    Kind,
    /// The minimum of an `x@dyn(…)`.
    Given,
    /// The number of the joined terminal that is there.
    Joined,
    /// How many places after the next token.
    Distance,
    /// How many of the cursor's tokens a terminal is made of.
    Width,
    /// The caller's restrictions.
    Restrictions,
    /// The caller's mark for its left operand, if it has given one.
    LeftMark,
    /// What stands for a built-in macro.
    Asked(Builtin),
    Ends(Ending),
    /// The site of the rule's first token.
    Operator,
    /// The same, for a trace.
    First,
    Start,
    Mark,
    RightStart,
    RightMark,
    Span,
    SpanOf(Ident),
    LeftSpan,
    TokenSpan,
    RightSpan,
    /// Where a named part began.
    From,
    /// Where a pass of a group began.
    Pass,
    /// What a rule has parsed for its step of this number.
    Value(usize),
    ValueStart(usize),
    ValueSpan(usize),
    ValueSite(usize),
    ValueText(usize),
    /// What an optional part just before could have taken.
    Optional,
    Required,
    /// The bracket whose closer is required.
    Open,
    /// The class of the operand built last.
    Built,
    Items,
    Before,
    /// Which test has held, or which way a repair leads.
    Way,
    /// The number of a set of terminals.
    Set,
    /// The operands of a rule that cannot be finished, as one.
    Kept,
    IsThere,
    IsWhole,
    HasItem,
    Error,
    /// An argument in which merged actions differ.
    Variant(usize),
    /// What gives those arguments, for the merged action of this number.
    Variants(usize),
    /// A new value for one of the rule's names.
    Assigned(usize),
    /// The nesting limit that holds outside the invocation.
    Outer,
    /// Any value that is kept for a statement or two.
    It,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Debug)]
pub struct FunctionId {
    /// None if it serves the whole invocation.
    pub grammar: Option<GrammarId>,
    pub job: Job,
}

/// Declares enums whose variants stand for the items of the same names in the generated code.
macro_rules! names {
    ($($(#[$doc:meta])* $kind:ident { $($name:ident)* })*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Debug)]
        pub enum $kind { $($name),* }
    )*};
}

names! {
    /// What a function does. The architecture page describes each.
    Job {
        All Next After CanStart Starts Expression Atom Operand LongOperand IsOperator Power Climb Binary
        Refuses Placeholder Missing Joined NoteCut Across Role Describe Expected Convert
        Salvage Attach Class Guide Look Signature IsIn IsStop Found Width DropOperand Deliver
    }
    /// A constructor that the runtime exports.
    Shape { Ok Err Failed Some None Ended Paused Chained Mixed Loose Opens Closes Within Foreign }
    /// A method of the cursor.
    Input { Peek PeekNth PeekIn ReadIn Bump BumpJoined Span SpanNth PreviousSpan Touches Position AtEnd }
    /// A function of the runtime that takes the cursor first.
    Runtime {
        AdoptLimit RestoreLimit Widen Measured Rise
        Enter EnterAfresh Labelled Nested Rule OutOfLine Screened
        Start JoinedSpan Reaches IsClosedSo SpanFrom RecoveredSpanFrom Unnamed Expected LeaveOpen Stalled
        Built NoteClass NoteOperator NoteDynamic LooserThan RefusesDynamic Clash
        NoteDoom NoteDynamicDoom
        NoteDeclining Declines ForgetDeclining HasGuessed
        Traced NoteEnding TakeEnding GiveUp IsOver Assume Gap AttachAll Look LookOrPeek Cause
    }
    /// A function of the runtime that needs no cursor.
    Pure {
        Alike SpanStart SpanEnd SpanBetween SpanIfSome Dynamic Append
        Site Copied IsBetween IsInSight TraceChoice TraceEnding TraceStop
    }
    /// A method of its first argument.
    Method { Holds Cast Restrict Yields Yielding Whole At Accepts Lenient Power Right Or IsOk IsNone Push Restrictions Token Operands Put Lend Release }
    /// A function of the runtime that takes the cursor first, and calls the invocation's hooks.
    Recovery { Repair Report ReportClash Salvage Gather }
}

impl Job {
    pub fn of(self, grammar: impl Into<Option<GrammarId>>) -> FunctionId {
        FunctionId { grammar: grammar.into(), job: self }
    }

    /// Its parameters after the cursor, if code outside the program calls it.
    pub fn signature(self) -> Option<&'static [Var]> {
        match self {
            Self::All | Self::CanStart | Self::Describe | Self::Guide | Self::Found => Some(&[]),
            Self::IsIn => Some(&[Var::Distance, Var::Set]),
            Self::IsStop => Some(&[Var::Scope]),
            Self::Width | Self::Look | Self::Signature => Some(&[Var::Distance]),
            Self::DropOperand => Some(&[Var::Slot, Var::Scope, Var::IsWhole]),
            Self::Next => Some(&[Var::Min, Var::Restrictions]),
            Self::After => {
                Some(&[Var::Left, Var::Start, Var::LeftMark, Var::Min, Var::Restrictions])
            }
            Self::Deliver => Some(&[Var::Slot, Var::Error]),
            _ => None,
        }
    }
}

/// The types that the user's code is checked against.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Type {
    Output(GrammarId),
    Token,
    Mark,
    Span,
    Error,
    Bool,
    Precedence,
    Limit,
}

/// Anything that is applied to a list of values.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Op {
    Shape(Shape),
    Input(Input),
    Runtime(Runtime),
    Pure(Pure),
    Method(Method),
    Recovery(Recovery),
    /// The kind of an `Option<&Token>`.
    Kind,
    /// What messages call an `Option<&Token>`, if its type tells.
    Symbol,
    /// The user's error, made `From` the runtime's.
    Convert,
    Tuple,
    /// Calls a closure that has no parameters.
    Invoke,
    Not,
    Borrow,
    BorrowMut,
    Reborrow,
    /// The value of an `Ok`. An `Err` leaves the function or closure.
    Try,
    All,
    Any,
    Less,
    AtLeast,
    Equal,
    Plus,
    BitAnd,
    BitOr,
    Return,
    Loop,
    Break,
    /// A block that `Leave` with the same number ends.
    Item(usize),
    Leave(usize),
}
