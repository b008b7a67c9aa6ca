//! Tests of the next tokens.

pub mod across;
pub mod guard;
pub mod joined;
pub mod lookup;
pub mod modes;
pub mod yields;
