//! `import`, on files in a temporary directory.

use std::fs;
use std::path::MAIN_SEPARATOR;

use example_cli::{Source, render};
use insta::assert_snapshot;

use crate::run_source;

/// Writes `files` and runs the first. Returns its output, or its errors with relative paths.
fn run_files(files: &[(&str, impl AsRef<[u8]>)]) -> String {
    let root = tempfile::tempdir().unwrap();
    for (name, contents) in files {
        let path = root.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, contents).unwrap();
    }
    let source = Source::read(&root.path().join(files[0].0)).unwrap();
    run_source(&source).unwrap_or_else(|errors| {
        render(&source, &errors).replace(&format!("{}{MAIN_SEPARATOR}", root.path().display()), "")
    })
}

#[test]
fn an_import_yields_the_globals_of_a_file() {
    let main = r#"var n = 0; var lib = import "lib"; lib.n += 10; print [lib.next(), n, lib];"#;
    let lib = "var n = 1; func next() { return ++n; } { var hidden; }";
    assert_eq!(run_files(&[("main", main), ("lib", lib)]), "[12, 0, {n: 12, next: <func next>}]");
}

#[test]
fn a_file_runs_once_by_whatever_path() {
    let files = [
        ("main", r#"print import "lib" == import "dir/a".lib; import "./${"l" + "ib"}";"#),
        ("dir/a", r#"var lib = import "../lib";"#),
        ("lib", r#"print "runs";"#),
    ];
    assert_eq!(run_files(&files), "runs\ntrue");
}

#[test]
fn a_path_is_relative_to_the_file_that_it_is_written_in() {
    let files = [
        ("main", r#"print import "dir/a".load();"#),
        ("dir/a", r#"func load() { return import "b"; }"#),
        ("dir/b", "var inner;"),
        ("b", "var outer;"),
    ];
    assert_eq!(run_files(&files), "{inner: null}");
}

#[test]
fn an_import_can_assign_an_earlier_operand() {
    let files = [
        ("main", r#"{ var a = 1; import "hub".f = func() { a = 5; }; print a + import "b".n; }"#),
        ("hub", ""),
        ("b", r#"import "hub".f(); var n = 10;"#),
    ];
    assert_eq!(run_files(&files), "11");
}

#[test]
fn a_long_chain_of_imports_takes_no_native_stack() {
    let names: Vec<_> = (0..=2000).map(|n| n.to_string()).collect();
    let link = |n| format!(r#"var depth = import "{}".depth + 1;"#, n + 1);
    let mut files: Vec<_> = names.iter().enumerate().map(|(n, name)| (&**name, link(n))).collect();
    files[0].1 += "print depth;";
    files[2000].1 = "var depth = 0;".into();
    assert_eq!(run_files(&files), "2000");
}

#[test]
fn a_cycle_names_its_files() {
    let files = [
        ("main", r#"import "a";"#),
        ("a", r#"import "done"; import "b";"#),
        ("b", r#"import "a";"#),
        ("done", ""),
    ];
    assert_snapshot!(run_files(&files), @r#"
    error: a cycle of imports: a -> b -> a
     --> b:1:1
      |
    1 | import "a";
      | ^^^^^^^^^^
    "#);
    assert_snapshot!(run_files(&[("main", r#"import "main";"#)]), @r#"
    error: a cycle of imports: main -> main
     --> main:1:1
      |
    1 | import "main";
      | ^^^^^^^^^^^^^
    "#);
}

#[test]
fn errors_are_shown_in_the_file_that_has_them() {
    let main: &[u8] = br#"var secret = 1; import "lib".f();"#;
    let with_lib = |lib: &[u8]| run_files(&[("main", main), ("lib", lib)]);
    assert_snapshot!(with_lib(b"var;\n1 = 2;"), @r"
    error: expected a name, found `;`
     --> lib:1:4
      |
    1 | var;
      |    ^

    error: invalid assignment target
     --> lib:2:1
      |
    2 | 1 = 2;
      | ^
      |
      = help: only a variable, `a.name` or `a[i]` can be assigned
    ");
    assert_snapshot!(with_lib(b"func f() {\n    return secret;\n}"), @r"
    error: `secret` is not declared
     --> lib:2:12
      |
    2 |     return secret;
      |            ^^^^^^
    ");
    assert_snapshot!(with_lib(b"# caf\xE9"), @r"
    error: the byte 0xE9 is not valid UTF-8
     --> lib:1:6
      |
    1 | # caf�
      |      ^
      |
      = help: save the file as UTF-8
    ");
}

#[test]
fn what_cannot_be_read_is_an_error_at_the_import() {
    // The reason is in the system's words.
    let missing = run_files(&[("main", "\nimport \"lib\";")]);
    assert!(missing.starts_with("error: cannot read lib: "), "{missing}");
    assert!(missing.contains("--> main:2:1"), "{missing}");
    assert_snapshot!(run_files(&[("main", r#"import "dir";"#), ("dir/a", "")]), @r#"
    error: cannot import dir: it is not a file
     --> main:1:1
      |
    1 | import "dir";
      | ^^^^^^^^^^^^
    "#);
}
