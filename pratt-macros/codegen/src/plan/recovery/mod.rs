//! What recovery can do at each place. The runtime chooses among that by the tokens that it finds.

mod classes;
mod network;
mod places;

pub use classes::ANY_TOKEN;
pub use network::{Node as GuideNode, Point, Role, State};
pub use places::{Guide, Lack, Place, Recovery};
