//! The operator table as data and as documentation.

use proc_macro2::TokenStream;

use crate::model::{Grammar, Model};
use crate::plan::Plan;

/// Doc attributes for the grammar's struct. A stub has no plan.
pub fn documentation(_model: &Model, _grammar: &Grammar, _plan: Option<&Plan>) -> TokenStream {
    TokenStream::new()
}

/// Items for the grammar's `impl` block.
pub fn constant(_model: &Model, _grammar: &Grammar, _plan: Option<&Plan>) -> TokenStream {
    TokenStream::new()
}
