//! The program's own flag, and files as editors save them.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::Command;

fn program() -> Command {
    Command::new(env!("CARGO_BIN_EXE_javascript"))
}

fn stdout(command: &mut Command) -> String {
    let output = command.output().unwrap();
    assert!(output.status.success(), "{output:?}");
    String::from_utf8(output.stdout).unwrap()
}

fn file(name: &str, text: &str) -> PathBuf {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    fs::write(&path, text).unwrap();
    path
}

#[test]
fn a_graph_shows_the_text_of_leaves() {
    let graph = stdout(program().args(["--dot", "-e", r#"f("&")"#]));
    assert!(graph.starts_with("digraph {") && graph.contains(r#"label="\"&amp;\"""#), "{graph}");
}

#[test]
fn a_file_is_read_as_a_clean_one_and_a_batch_as_it_was_sent() {
    let saved = file("saved.js", "\u{feff}\r\n\t;");
    assert_eq!(stdout(program().arg(saved)), "(EmptyStatement@2:3)\n");
    let batch = File::open(file("batch.js", "\u{feff}\r\n\t;\0(\0\0")).unwrap();
    assert_eq!(stdout(program().arg("--null").stdin(batch)), "(EmptyStatement@6:7)\0error\0\0");
}
