//! A grammar with lists and recovery, in a crate that has neither `std` nor an allocator.
#![no_std]

use pratt_runtime::{Error, Token, pratt_grammar};

#[derive(Token, Clone)]
pub enum Tok {
    Num(u32),
    #[token("+")]
    Plus,
    #[token(",")]
    Comma,
    #[token("[")]
    Open,
    #[token("]")]
    Close,
}

pratt_grammar! {
    recover { report(_error) => *mistakes += 1 }

    grammar Sum(mistakes: &mut u32): Tok -> u32 {
        infix left sum { a "+" b => a.saturating_add(b) }
        atom {
            Num(n) => n,
            "[" mut most:do { 0 } [e do { most = e.max(most) }; ","]* "]" => most,
        }
        missing => 0;
    }
}

/// The value of `tokens`, where a list stands for its greatest item.
///
/// # Errors
/// If they nest too deeply.
pub fn evaluate(tokens: &[Tok], mistakes: &mut u32) -> Result<u32, Error> {
    Sum::parse(tokens, mistakes)
}

#[panic_handler]
fn halt(_: &core::panic::PanicInfo) -> ! {
    loop {
        core::hint::spin_loop();
    }
}
