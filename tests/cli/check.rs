//! `jlscan check`.

use crate::support::Tree;

/// The place that the first diagnostic names, and the text above its carets.
fn marked(source: impl Into<Vec<u8>>, args: &str) -> (String, String) {
    let run = Tree::new().pipe(&format!("check {args} -"), source).expect(1);
    let lines: Vec<&str> = run.stdout().lines().collect();
    let under = lines[3].chars().zip(lines[4].chars()).filter(|&(_, mark)| mark == '^');
    (lines[1].split("--> -:").nth(1).unwrap().into(), under.map(|(character, _)| character).collect())
}

#[test]
fn the_caret_is_under_the_fault_and_the_place_is_true() {
    let utf16: Vec<u8> = "\u{FEFF}é\r\n\ré = 09;".encode_utf16().flat_map(u16::to_be_bytes).collect();
    assert_eq!(marked(utf16, ""), ("3:5".into(), "09".into()));
    assert_eq!(marked("\u{FEFF}\t\ta # b", ""), ("1:5".into(), "#".into()));
    assert_eq!(marked("/*\x07\x07*/ a\u{A0}b", ""), ("1:9".into(), r"\u{a0}".into()));
    assert_eq!(marked(&b"\xE9\xE9 #"[..], "--encoding latin1"), ("1:4".into(), "#".into()));
    assert_eq!(marked("a;".repeat(50_000) + "#" + &"b;".repeat(50_000), ""), ("1:100001".into(), "#".into()));
}

#[test]
fn the_place_is_true_in_color_too() {
    let run = Tree::new().pipe("check --color always -", "a;".repeat(500) + "#").expect(1);
    assert!(run.stdout().contains("-:1:1001\n") && run.stdout().contains("\x1B["), "{}", run.stdout());
}

#[test]
fn a_clean_tree_gives_only_a_summary() {
    let run = Tree::of(&["A.java", "B.java"]).run("check").expect(0);
    assert_eq!((run.stdout(), &*run.stderr), ("", "Checked 2 files: 0 errors and 0 warnings.\n"));
}

#[test]
fn diagnostics_are_capped_with_the_true_count() {
    let tree = Tree::new().file("A.java", "09 ".repeat(2500));
    let run = tree.run("check --format jsonl").expect(1).says("./A.java has 2,500 errors");
    assert_eq!(run.records().len(), 1000);
    assert_eq!(tree.run("--format json").json()["errors"], 2500);
}
