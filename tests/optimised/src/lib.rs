//! The tests of code that only a build without debug assertions runs.
#![cfg(test)]

#[path = "../../tests/behaviour/merging.rs"]
mod merging;
