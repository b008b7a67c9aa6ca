//! Seeded formulas of about nine tokens.

use fastrand::Rng;

const NAMES: [&str; 5] = ["n", "rate", "width", "amount", "unit_cost"];
const OPERATORS: [&str; 12] = ["+", "+", "+", "-", "*", "*", "/", "==", "<", "&&", "||", "^"];

pub fn random(count: usize) -> Vec<String> {
    let mut rng = Rng::with_seed(0);
    (0..count).map(|_| formula(&mut rng, 3)).collect()
}

/// Brackets nest `depth` deep at most.
fn formula(rng: &mut Rng, depth: u32) -> String {
    let mut words = vec![operand(rng, depth)];
    while rng.u32(..100) < 55 {
        words.push(pick(rng, &OPERATORS));
        words.push(operand(rng, depth));
    }
    words.join(" ")
}

fn operand(rng: &mut Rng, depth: u32) -> String {
    let sign = if rng.u32(..100) < 5 { "-" } else { "" };
    let atom = match rng.u32(..100) {
        0..10 if depth > 0 => format!("({})", formula(rng, depth - 1)),
        0..40 => rng.u32(..1000).to_string(),
        _ => pick(rng, &NAMES),
    };
    let postfix = match rng.u32(..100) {
        0..12 if depth > 0 => format!("({})", formula(rng, depth - 1)),
        12..24 => format!(".{}", pick(rng, &NAMES)),
        _ => String::new(),
    };
    format!("{sign}{atom}{postfix}")
}

fn pick(rng: &mut Rng, words: &[&str]) -> String {
    words[rng.usize(..words.len())].to_owned()
}
