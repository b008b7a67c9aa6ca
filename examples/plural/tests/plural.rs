//! The checked-in parser is fresh, and works.

use plural::form;

#[test]
fn the_parser_is_fresh() -> Result<(), pratt_codegen::Error> {
    pratt_codegen::generate("src/grammar.rs")?.check("src/parser.rs")
}

#[test]
fn polish_has_three_forms() {
    let rule = "n==1 ? 0 : n%10>=2 && n%10<=4 && (n%100<10 || n%100>=20) ? 1 : 2";
    let forms = [1, 2, 5, 12, 22].map(|n| form(rule, n).unwrap().unwrap());
    assert_eq!(forms, [0, 1, 2, 2, 1]);
}

#[test]
fn operators_bind_as_in_c() {
    for (rule, value) in [
        ("1 + 2 * n", Some(7)),
        ("9 - n - 1", Some(5)),
        ("!n + 1", Some(1)),
        ("n > 2 != 0", Some(1)),
        ("n / 0", None),
        ("n || n / 0", Some(1)),
    ] {
        assert_eq!(form(rule, 3), Ok(value), "{rule}");
    }
}

#[test]
fn a_mistake_has_its_place() {
    let error = form("n ? 1", 0).unwrap_err();
    assert_eq!(error.to_string(), "expected `:`, found the end of the input");
    for (rule, place) in [("n + é", 4..6), ("99999999999999999999", 0..20)] {
        assert_eq!(form(rule, 0).unwrap_err().span().range(), place);
    }
}
