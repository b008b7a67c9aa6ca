//! Files as people save them.

use example_cli::{Source, render};

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

#[test]
fn marks_encodings_and_line_ends_give_the_same_text() {
    let marked = "\u{feff}é\r\n\t🦀";
    let files = [
        "é\n\t🦀".into(),
        "é\r\t🦀".into(),
        marked.into(),
        utf16(marked, u16::to_le_bytes),
        utf16(marked, u16::to_be_bytes),
    ];
    for bytes in files {
        assert_eq!(Source::decode("f", &bytes).unwrap().text(), "é\n\t🦀");
    }
}

#[test]
fn bad_bytes_are_named_with_their_place() {
    let cases: [(&[u8], &str); 5] = [
        (b"a\r\r\n\xE9", "the byte 0xE9 is not valid UTF-8\n --> f:3:1"),
        (b"a\r\n\xC3\xA9 \xE9", "the byte 0xE9 is not valid UTF-8\n --> f:2:3"),
        (b"\xEF\xBB\xBFa\xC3", "the byte 0xC3 is not valid UTF-8\n --> f:1:2"),
        (b"\xFF\xFEa\0\x00\xD8b\0", "this is not valid UTF-16\n --> f:1:2"),
        (b"\xFE\xFF\0a\0\n\0", "this is not valid UTF-16\n --> f:2:1"),
    ];
    for (bytes, expected) in cases {
        let shown = render(&Source::new("", ""), &[Source::decode("f", bytes).unwrap_err()]);
        assert!(shown.starts_with(&format!("error: {expected}")), "{shown}");
    }
}
