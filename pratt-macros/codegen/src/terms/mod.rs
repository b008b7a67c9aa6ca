//! The plain values that the model and the graph have in common: tokens, powers and the user's code.

mod bracket;
mod code;
mod operand;
mod pattern;
pub mod power;
mod settings;
mod source;
mod token;

pub use crate::ast::{Count, Fixity, Modifier, Name, State};
pub use bracket::{Doubt, Pair, Pairing, When};
pub use code::{Attach, Builtin, Closure, Code, CountLimit, Ending, Side, local, span_of};
pub use operand::{GrammarId, Left, Minimum, Switch};
pub use pattern::{Fields, Pattern, Shape};
pub use power::{LOOSEST, Level, Power};
pub use settings::{Division, HostSpan, Mark, Recover, Settings};
pub use source::Tokens;
pub use token::{Bracket, MAX_JOINED, PAIRS, Reading, Terminal, TerminalId, Test};
