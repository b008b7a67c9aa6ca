//! Seeded random input.

use example_cli::testing::{assert_errors_inside, hostile_inputs};
use fastrand::Rng;

use crate::{outcome, run};

const SAMPLES: &[&str] = &[
    include_str!("../../samples/accounts.vm"),
    include_str!("../../samples/closures.vm"),
    include_str!("../../samples/primes.vm"),
    include_str!("../../samples/lib/sequences.vm"),
    r#"{ var a = 1; var b = [a, {"k": a}]; print a + (a = b[1].k++) ? "${b}" : a |> b; }"#,
    "func f(a, b) { a += a and --b; b = func() { return a = b or this; }; return b(); } f(1, 2);",
];

const TOKENS: &str = r#"a b f 0 1 0.5 "s" "${ }" " ${ # and else false func func() if import null or
    print return this true var while = += -= ? : |> == != < >= + - * / % ! ++ --
    . , ; ; ( ) [ ] { }"#;

#[test]
fn any_input_gets_bytecode_or_errors_inside_it() {
    let tokens: Vec<_> = TOKENS.split_whitespace().collect();
    let (mut compiled, mut refused) = (0, 0);
    for text in hostile_inputs(SAMPLES, &tokens, 6000) {
        match vm::compile(&text) {
            Ok(program) => {
                compiled += 1;
                assert!(program.disassemble(&text).to_string().contains("Return"), "{text}");
                // A loop may rightly never end, and an import would read whatever is there.
                if !text.contains("while") && !text.contains("import") {
                    assert_errors_inside(&text, &run(&text).err().unwrap_or_default());
                }
            }
            Err(errors) => {
                refused += 1;
                assert_errors_inside(&text, &errors);
            }
        }
    }
    assert!(compiled > 200 && refused > 200, "{compiled} compiled and {refused} did not");
}

/// Forms of a number, in which `E` is another one and `P` is a place that holds one.
const FORMS: &[&str] = &[
    "E + E",
    "E - E",
    "E * E % 7",
    "- E",
    "(E and E)",
    "(E or E)",
    "(E < E ? E : E)",
    "(P = E)",
    "(P += E)",
    "(P -= E)",
    "P++",
    "--P",
    "[E, E][1]",
    "{1: E, 2: E}[1]",
    "sub(E, E)",
    "bump(E)",
    "m.add(E)",
    "(E |> m.add)",
    "(E |> bump)",
    "func() { return E; }()",
    "(\"${E}\" == \"${E}\" ? 1 : 2)",
];
const PLACES: &[&str] = &["a", "a", "b", "b", "m.n", "xs[E ? 1 : 0]", "xs[i]", "xs[i = 1 - i]"];
const LEAVES: &[&str] = &["a", "a", "b", "i", "0", "1", "2", "m.n"];

fn expand(rng: &mut Rng, form: &str, depth: u32) -> String {
    let mut text = String::new();
    for character in form.chars() {
        let choices = match character {
            'E' if depth == 0 || rng.u8(..4) == 0 => LEAVES,
            'E' => FORMS,
            'P' => PLACES,
            _ => {
                text.push(character);
                continue;
            }
        };
        let form = rng.choice(choices).unwrap();
        text += &expand(rng, form, depth.saturating_sub(1));
    }
    text
}

/// A global is copied when it is read, so it shows what the shortcuts for locals must preserve.
#[test]
fn a_result_does_not_depend_on_where_variables_and_constants_are_kept() {
    let setup = r#"var a = 2; var b = 3; var i = 0; var xs = [4, 5];
        var m = {"n": 6, "add": func(k) { return this.n += k; }};
        func sub(p, q) { return p - q; } func bump(k) { return a += k; }"#;
    let filler = (1000..1256).map(|n| n.to_string()).collect::<Vec<_>>().join(";");
    for seed in 0..500 {
        let code = expand(&mut Rng::with_seed(seed), "(E); print [E, a, b, i, xs, m.n];", 4);
        let expected = run(&format!("{setup} {code}")).expect(&code);
        for text in [
            format!("{{ {setup} {code} }}"),
            format!("{{ {setup} func() {{ {code} }}(); }}"),
            format!("{filler}; {setup} {code}"),
            format!("{filler}; {{ {setup} {code} }}"),
        ] {
            assert_eq!(outcome(&text), expected, "{text}");
        }
    }
}
