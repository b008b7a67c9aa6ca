//! Makes inputs for a table.

use fastrand::Rng;

use super::{Part, Table};

impl Table {
    /// Applies `size` random rules without regard to levels, so the table may still refuse it.
    pub fn sentence(&self, rng: &mut Rng, size: usize) -> String {
        let rule = if size == 0 { self.name() } else { rng.usize(..self.name()) };
        let parts = &self.rules[rule].parts;
        let operands = parts.iter().filter(|part| part.is_operand()).count();
        let mut sizes = vec![0; operands];
        for _ in 1..size {
            sizes[rng.usize(..operands)] += 1;
        }
        let write = |part: &Part| match part.token() {
            Some(token) => token.to_string(),
            None => self.sentence(rng, sizes.pop().unwrap_or(0)),
        };
        parts.iter().map(write).collect()
    }

    /// Inserts, deletes or replaces up to three tokens of an input.
    pub fn mutate(&self, rng: &mut Rng, text: &str) -> String {
        let mut alphabet = self.alphabet();
        alphabet.push(Self::STRAY);
        let mut tokens: Vec<_> = text.chars().collect();
        for _ in 0..rng.usize(1..=3) {
            let start = rng.usize(..=tokens.len());
            let end = tokens.len().min(start + rng.usize(..=1));
            let inserted = rng.choice(&alphabet).copied().filter(|_| rng.bool());
            tokens.splice(start..end, inserted);
        }
        tokens.into_iter().collect()
    }

    /// Every sequence of the table's tokens up to this length.
    pub fn sequences(&self, longest: u32) -> impl Iterator<Item = String> + use<> {
        let alphabet = self.alphabet();
        let base = alphabet.len();
        let numbers = (0..=longest).flat_map(move |len| (0..base.pow(len)).map(move |n| (len, n)));
        numbers.map(move |(len, n)| (0..len).map(|i| alphabet[n / base.pow(i) % base]).collect())
    }
}
