//! Random choices.

use std::env;

use fastrand::Rng;

/// The seeds in `PRATT_GRAMMARS`, such as `7,100..140`, or else the usual ones.
///
/// # Panics
/// If the variable holds anything else.
#[must_use]
pub fn seeds(usual: impl IntoIterator<Item = u64>) -> Vec<u64> {
    let Ok(text) = env::var("PRATT_GRAMMARS") else { return usual.into_iter().collect() };
    let number = |text: &str| text.parse::<u64>().expect("PRATT_GRAMMARS is like `7,100..140`");
    let range = |text: &str| match text.split_once("..") {
        Some((start, end)) => number(start)..number(end),
        None => number(text)..number(text) + 1,
    };
    text.split(',').flat_map(range).collect()
}

/// Gives the same choices for the same seed, on a 32-bit target as on its 64-bit build host.
pub struct Dice(Rng);

impl Dice {
    #[must_use]
    pub fn new(seed: u64) -> Self {
        Self(Rng::with_seed(seed))
    }

    /// Gives the same choices for the same numbers.
    pub(crate) fn of(numbers: &[usize]) -> Self {
        let mix = |seed: u64, number: &usize| Rng::with_seed(seed ^ *number as u64).u64(..);
        Self::new(numbers.iter().fold(0, mix))
    }

    /// # Panics
    /// If `end` is zero.
    pub fn below(&mut self, end: usize) -> usize {
        self.0.u32(..u32::try_from(end).expect("choices are few")) as usize
    }

    pub fn one_in(&mut self, n: usize) -> bool {
        self.below(n) == 0
    }

    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }
}
