//! Runs the user's code: actions, marks and `end_expression!`.

pub mod code;
pub mod count_limit;
pub mod ending;
pub mod limits;
pub mod marks;
