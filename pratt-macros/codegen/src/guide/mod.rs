//! What recovery can do at each place. The runtime chooses among that by the tokens that it finds.
//!
//! The parser never backtracks, so it cannot try a repair itself. The runtime tries it in the *guide*: the
//! flow without its levels and guards. Each test in the parser that can fail has a *place*, which names
//! the states of the guide that the parser is in.
//!
//! Take `f "(" [x; ","]* ")"` on `f(a b)`. After `a`, the place is the list's question for a separator.
//! From there, assuming `,` makes `b )` fit. That `,` is a *lead* of the place: a way into a part that
//! the parser can be told to take although its token is not there.

mod classes;
mod network;
mod places;
mod signatures;

pub use classes::ANY_TOKEN;
pub use network::{Node as GuideNode, Role, State};
pub use places::{Guide, Lack, Place, Recovery};
