//! Reading FILE, and writing or checking OUT.

use std::fs;

use crate::{CALC, Folder, made};

fn as_on_windows(text: &str) -> String {
    format!("\u{feff}{}", text.replace('\n', "\r\n"))
}

#[test]
fn check_says_how_to_renew_a_stale_file_and_writes_nothing() {
    for verb in ["generate", "ebnf", "diagram"] {
        let (folder, renew) = (Folder::with(CALC), format!("{verb} in.rs --output out"));
        let check = || folder.pratt(&format!("{renew} --check"));
        assert!(check().stderr.contains("out is missing") && !folder.path("out").exists());
        assert_eq!(folder.pratt(&renew).stdout, "");
        assert_eq!((check().status, folder.read("out")), (0, made(verb, CALC)));
        folder.write("in.rs", CALC.replace("\"^\"", "\"**\""));
        let stale = check();
        assert_eq!((stale.status, folder.read("out")), (1, made(verb, CALC)));
        assert!(stale.stderr.contains(&format!("run: pratt {renew}")), "{}", stale.stderr);
    }
}

#[test]
fn a_byte_order_mark_and_crlf_change_nothing() {
    let (folder, text) = (Folder::with(CALC), made("generate", CALC));
    assert_eq!(made("generate", &as_on_windows(CALC)), text);
    folder.write("out.rs", as_on_windows(&text));
    assert_eq!(folder.pratt("generate in.rs --output out.rs --check").status, 0);
}

#[test]
fn a_mistake_leaves_the_output_alone() {
    let folder = Folder::with(CALC.replace("infix left", "infix"));
    folder.write("out.rs", "old");
    assert_eq!(folder.pratt("generate in.rs --output out.rs").status, 1);
    assert_eq!(
        (folder.read("out.rs").as_str(), fs::read_dir(&folder.0).unwrap().count()),
        ("old", 2)
    );
}

#[test]
fn the_source_is_never_the_output() {
    let folder = Folder::with(CALC);
    fs::create_dir(folder.path("folder")).unwrap();
    fs::hard_link(folder.path("in.rs"), folder.path("hard.rs")).unwrap();
    let mut names = vec!["in.rs", "folder/../in.rs", "hard.rs"];
    #[cfg(unix)]
    names.extend(std::os::unix::fs::symlink("in.rs", folder.path("soft.rs")).map(|()| "soft.rs"));
    for name in names {
        let outcome = folder.pratt(&format!("generate in.rs --output {name}"));
        assert_eq!((outcome.status, folder.read("in.rs").as_str()), (2, CALC));
        assert!(outcome.stderr.contains("is the source itself"));
    }
}

#[cfg(unix)]
#[test]
fn the_output_keeps_its_link_and_its_mode_but_is_a_new_file() {
    use std::os::unix::fs::{PermissionsExt, symlink};

    let folder = Folder::with(CALC);
    folder.write("real/out.rs", "old");
    fs::set_permissions(folder.path("real/out.rs"), fs::Permissions::from_mode(0o640)).unwrap();
    symlink("real/out.rs", folder.path("link.rs")).unwrap();
    let reader = fs::File::open(folder.path("real/out.rs")).unwrap();
    folder.pratt("generate in.rs --output link.rs");
    assert_eq!(folder.read("real/out.rs"), made("generate", CALC));
    assert_eq!(
        fs::metadata(folder.path("real/out.rs")).unwrap().permissions().mode() & 0o777,
        0o640
    );
    assert_eq!(std::io::read_to_string(reader).unwrap(), "old");
}

#[test]
fn a_wrong_call_exits_2() {
    let folder = Folder::with(CALC);
    for arguments in [
        "",
        "generate",
        "draw in.rs",
        "generate in.rs --check",
        "generate absent.rs",
        "generate .",
        "generate in.rs --output .",
        "generate in.rs --output absent/out.rs",
    ] {
        let outcome = folder.pratt(arguments);
        assert_eq!((outcome.status, outcome.stdout.as_str()), (2, ""), "{arguments}");
    }
}
