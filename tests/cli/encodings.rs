//! Files as people save them.

use crate::support::Tree;

const TEXT: &str = "class Größe {\r\n  String s = \"表𝄞\"; // ☃\r}\n";

#[test]
fn unicode_encodings_give_the_same_tokens_with_offsets_into_the_stored_bytes() {
    let encoders: [fn(&str) -> Vec<u8>; 3] = [
        |text| text.into(),
        |text| text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        |text| text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
    ];
    let tree = Tree::new();
    let clean = tree.pipe("tokens --values -", TEXT).quietly();
    for (encode, mark) in encoders.iter().flat_map(|encode| [(encode, ""), (encode, "\u{FEFF}")]) {
        let stored = encode(&format!("{mark}{TEXT}"));
        assert_eq!(tree.pipe("tokens --values -", &*stored).quietly().stdout(), clean.stdout());
        for token in tree.pipe("tokens --format jsonl -", &*stored).records() {
            let [start, end] = ["start", "end"].map(|field| token[field].as_u64().unwrap() as usize);
            assert_eq!(stored[start..end], encode(token["text"].as_str().unwrap()));
        }
    }
}

#[test]
fn a_given_encoding_is_decoded_before_lexing() {
    let run = Tree::new().pipe("tokens --encoding MS932 --format jsonl -", &b"\"\x95\x5C\";"[..]).quietly();
    assert_eq!(run.column("text"), ["\"表\"", ";"]);
    Tree::new().pipe("tokens --encoding auto -", &b"caf\xE9"[..]).expect(0).says("assuming");
}

#[test]
fn every_command_warns_of_a_guessed_encoding() {
    let tree = Tree::new().file("A.java", b"int caf\xE9;");
    for command in ["stats", "tokens", "export", "ascii"] {
        let run = tree.run(&format!("{command} A.java")).expect(0).says("warning: A.java:1:8: ").says("windows-1252");
        assert_eq!(run.stderr.lines().count(), 1);
    }
    assert_eq!(tree.run("check --format jsonl").expect(0).column("code"), ["assumed-encoding"]);
}

#[test]
fn many_warnings_are_summed_up() {
    let tree = (0..50).fold(Tree::new(), |tree, number| tree.file(format!("{number}.java"), b"int caf\xE9;"));
    let stats = tree.run("--format json").expect(0).says("40 more like these");
    assert_eq!((stats.stderr.lines().count(), &stats.json()["warnings"]), (11, &50.into()));
    let check = tree.run("check").expect(0).says("40 more like these").says("50 warnings");
    assert_eq!(check.stdout().matches("warning[").count(), 10);
    assert_eq!(tree.run("check --format jsonl").records().len(), 50);
}

/// Other systems refuse such names.
#[cfg(target_os = "linux")]
#[test]
fn paths_that_are_not_utf8_stay_distinct() {
    use std::{ffi::OsStr, os::unix::ffi::OsStrExt};
    let tree = Tree::new().file(OsStr::from_bytes(b"\xE8.java"), ";").file(OsStr::from_bytes(b"\xE9.java"), ";");
    assert_eq!(tree.files(""), [r"./\xE8.java", r"./\xE9.java"]);
    assert_eq!(tree.pipe("export --files-from -", &b"\xE9.java"[..]).quietly().column("path"), [r"\xE9.java"]);
}
