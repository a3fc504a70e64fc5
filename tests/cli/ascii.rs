//! `jlscan ascii`.

use crate::support::{Tree, zip_of};

const TEXT: &str = "é = \"𝄞\\u0041\";\r\n";
const ASCII: &str = "\\u00e9 = \"\\ud834\\udd1e\\uu0041\";\r\n";

#[test]
fn a_file_goes_to_ascii_and_back_in_place() {
    let tree = Tree::new().file("A.java", TEXT);
    tree.run("ascii A.java -o A.java").quietly();
    assert_eq!(tree.read("A.java"), ASCII);
    assert_eq!(tree.pipe("ascii --reverse", ASCII).quietly().stdout(), TEXT);
}

#[test]
fn the_encoding_and_its_mark_are_left_behind() {
    let utf16: Vec<u8> = format!("\u{FEFF}{TEXT}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(Tree::new().pipe("ascii", utf16).expect(0).says("byte-order mark").stdout(), ASCII);
    assert_eq!(Tree::new().pipe("ascii --encoding Cp1251", &b"\xC6"[..]).quietly().stdout(), "\\u0416");
}

#[test]
fn a_text_without_an_exact_form_is_refused_and_its_file_kept() {
    let tree = Tree::new().file("A.java", "// \\é").file("B.java", b"// \xC3\xA9\xC3\xA9 \xFF");
    tree.run("ascii A.java -o A.java").expect(2).says("A.java:1:5: no exact ASCII form");
    assert_eq!(tree.read("A.java"), "// \\é");
    assert_eq!(tree.run("ascii B.java").expect(2).says("would be lost").stdout(), "");
}

#[test]
fn only_one_file_is_taken() {
    let tree = Tree::of(&["A.java", "B.java"]).file("a.zip", zip_of(&["A.java"])).file("list", "B.java");
    for args in [".", "a.zip", "A.java B.java", "A.java --files-from list", "Gone.java"] {
        assert_eq!(tree.run(&format!("ascii {args}")).expect(2).stdout(), "", "{args}");
    }
}

#[test]
fn a_guessed_encoding_never_overwrites_the_source() {
    let polish = b"// ma\xB3y\n";
    let tree = Tree::new().file("L.java", polish).link("alias", "L.java");
    for line in
        ["$JLSCAN ascii L.java -o L.java", "$JLSCAN ascii ./L.java -o alias", "cat L.java | $JLSCAN ascii -o L.java"]
    {
        tree.shell(line).expect(2).says("name it with --encoding");
        assert_eq!(std::fs::read(tree.path("L.java")).unwrap(), polish);
    }
    tree.run("ascii L.java -o Other.java").expect(0).says("warning");
    tree.run("ascii -E cp1250 L.java -o L.java").quietly();
    assert_eq!(tree.read("L.java"), "// ma\\u0142y\n");
}
