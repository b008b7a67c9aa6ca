//! Tests of the next tokens.

pub mod guard;
pub mod joined;
pub mod lookup;
pub mod yields;
