//! The files in tests/cases, each of a sort that has tripped other Java lexers.

use std::{fs, path::Path};

use jlscan::{Kind, Options, Release, Value};

use crate::{
    lexed::Lexed,
    support::{character, name, string},
};

fn case_with(name: &str, options: Options) -> Lexed {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/cases").join(name).with_extension("java");
    Lexed::file(&fs::read(path).unwrap(), options)
}

fn case(name: &str) -> Lexed {
    case_with(name, Options::new())
}

fn case_at(name: &str, release: u32) -> Lexed {
    case_with(name, Options::new().release(Release::new(release)))
}

/// A case that has neither errors nor warnings.
#[track_caller]
fn clean(name: &str) -> Lexed {
    let lexed = case(name);
    assert_eq!(lexed.reports, []);
    lexed
}

/// Each element that is `wanted`, as `line:text`.
fn by_line(lexed: &Lexed, wanted: impl Fn(Kind) -> bool) -> String {
    let found = lexed.tokens().filter(|token| wanted(token.kind));
    found.map(|token| format!("{}:{}", token.place.start.line, token.text)).collect::<Vec<_>>().join(" ")
}

fn contextual_keywords(name: &str) -> String {
    by_line(&clean(name), |kind| kind.category().name() == "contextual_keyword")
}

fn shifts(name: &str) -> String {
    by_line(&clean(name), |kind| kind.spelling().is_some_and(|spelling| spelling.starts_with(">>")))
}

fn places(lexed: &Lexed, kind: Kind) -> Vec<String> {
    lexed.tokens().filter(|token| token.kind == kind).map(|token| token.place.start.to_string()).collect()
}

#[test]
fn escapes() {
    let newline = case("escape-newline-in-comment");
    assert_eq!(newline.all("line_comment"), ["// remark "]);
    assert_eq!(newline.all("identifier"), ["EscNewline", "HIDDEN", "SEEN", "HIDDEN"]);
    assert_eq!(newline.findings(), ["2:15 misleading-escape"]);

    let opener = case("escape-opens-comment").valid();
    assert_eq!(opener.all("block_comment"), [r"\u002f* gone *\u002f"]);
    assert_eq!(opener.all("line_comment"), [r"/\u002f gone too"]);
    assert_eq!(opener.literals(), [Value::Int(1), Value::Int(2)]);

    let values = [character('\t'), character('\''), character('\\'), string("a\"b")];
    assert_eq!(clean("escape-backslash-in-char").literals(), values);

    let malformed = case("escape-malformed-in-comment");
    assert_eq!(malformed.findings(), ["2:21 malformed-unicode-escape"]);
    assert_eq!(malformed.all("line_comment"), [r"// logs go to D:\util\logs"]);
    assert_eq!(malformed.all("identifier"), ["EscBad", "after"]);

    let raw = clean("escape-raw-text-lost");
    assert_eq!(raw.literals(), [string("µs"), string("µs")]);
    assert_eq!(raw.all("string_literal"), [r#""\u00b5s""#, "\"µs\""]);
}

#[test]
fn strings_and_text_blocks() {
    assert_eq!(clean("text-block-inner-quotes").literals(), [string("one \" two \"\" three \"\"\" end\n")]);
    assert_eq!(clean("long-escaped-string").all("string_literal").len(), 1);
    assert_eq!(clean("space-escape-in-string").literals(), [string("x y"), character(' ')]);
    assert_eq!(case_at("space-escape-in-string", 15).errors, 0);
    assert_eq!(case_at("space-escape-in-string", 14).codes(), ["needs-newer-release"; 2]);

    let template = case("string-template");
    assert_eq!(template.findings(), ["3:25 string-template"]);
    assert!(template.texts().ends_with(&[";", "}", "}"]));

    let unclosed = case("unclosed-string-backtracking");
    assert_eq!(unclosed.findings(), ["2:16 unclosed-string"]);
    assert!(unclosed.texts().ends_with(&["int", "after", ";", "}"]));
}

#[test]
fn lines() {
    assert_eq!(clean("text-block-comment-markers").line_sorts(), [7, 0, 0]);
    assert_eq!(clean("comment-markers-in-string").line_sorts(), [6, 0, 0]);
    assert_eq!(clean("string-ends-in-backslash").line_sorts(), [4, 1, 1]);
    assert_eq!(clean("comment-at-eof").line_sorts(), [2, 1, 0]);
    assert_eq!(clean("comment-at-eof").all("line_comment"), ["// no line end follows"]);
}

#[test]
fn columns() {
    assert_eq!(places(&clean("column-after-emoji"), Kind::Semicolon), ["2:19"]);
    assert_eq!(places(&clean("column-after-line-comment"), Kind::Int), ["2:5", "4:5"]);
}

#[test]
fn encodings() {
    let marked = clean("utf8-bom");
    assert_eq!((marked.elements[0].kind, marked.elements[1].span.clone()), (Kind::Ignored, 3..8));

    let latin = case("latin1-identifier");
    assert_eq!(latin.all("identifier"), ["Latin", "größe"]);
    assert_eq!(latin.findings(), ["2:11 assumed-encoding"]);
    assert!(latin.reports[0].message.contains("windows-1252"));

    let japanese = case_with("shift-jis-trail-backslash", Options::new().encoding("shift_jis".parse().unwrap()));
    assert_eq!((japanese.literals(), japanese.reports), (vec![string("表")], vec![]));

    assert_eq!(clean("utf16le-bom").line_sorts(), [3, 1, 0]);
}

#[test]
fn text_around_the_program() {
    let dos = case("ctrl-z-then-text");
    assert_eq!(dos.all("ignored"), ["\x1A ### not Java at all\n"]);
    assert_eq!(dos.findings(), ["3:1 text-after-ctrl-z"]);
    assert_eq!(clean("shebang-line").all("ignored"), ["#!/usr/bin/java --source 17"]);
}

#[test]
fn white_space_and_comments() {
    assert_eq!(case("nbsp-between-tokens").findings(), ["3:8 illegal-character"]);
    assert_eq!(places(&clean("markdown-doc-comment"), Kind::DocComment), ["2:5", "3:5"]);
    assert_eq!(places(&clean("markdown-doc-comment"), Kind::LineComment), ["5:5"]);
    assert_eq!(places(&case_at("markdown-doc-comment", 22), Kind::LineComment), ["2:5", "3:5", "5:5"]);
}

#[test]
fn numbers() {
    let floats = [16.5 * 1024.0, 0.375, 10.0].map(Value::Double);
    assert_eq!(clean("hex-float-underscores").literals(), [&floats[..], &[14, 1].map(Value::Int)].concat());
    assert_eq!(clean("repeated-underscores").literals(), [6000, 15, 2, 255].map(Value::Int));
    assert_eq!(clean("zero-at-end-of-input").kinds(), [Kind::Int, Kind::Identifier, Kind::Eq, Kind::IntLiteral]);
}

#[test]
fn words() {
    let names = clean("non-ascii-identifiers");
    let names: Vec<_> = names.tokens().filter_map(|token| token.value.clone()).collect();
    assert_eq!(names, ["NonAscii", "λ", "数量", "€rate", "e\u{301}tat"].map(name));
    assert_eq!(places(&case_at("enum-as-name", 4), Kind::Enum), [""; 0]);
    assert_eq!(places(&case_at("enum-as-name", 5), Kind::Enum).len(), 2);
    assert!(case_at("underscore-unnamed", 8).all("identifier").contains(&"_"));
    for release in [9, 22, 25] {
        assert!(case_at("underscore-unnamed", release).valid().all("keyword").contains(&"_"));
    }
}

#[test]
fn contextual_words() {
    assert_eq!(contextual_keywords("record-as-name"), "2:record");
    assert_eq!(contextual_keywords("sealed-words-as-names"), "2:sealed 2:permits 3:non-sealed");
    assert_eq!(contextual_keywords("module-words-as-names"), "");
    assert_eq!(
        contextual_keywords("contextual-words"),
        "3:sealed 3:permits 4:record 5:non-sealed 9:var 10:record 11:var 11:var \
         14:var 14:when 14:yield 15:when 15:yield 16:yield"
    );
    assert_eq!(
        contextual_keywords("mod/module-info"),
        "1:open 1:module 2:requires 3:requires 3:transitive 4:exports 4:to 5:uses 6:provides 6:with"
    );
}

#[test]
fn closing_angle_brackets() {
    assert_eq!(shifts("shift-versus-generics"), "3:>> 3:>>> 4:>>>= 4:>>=");
    assert_eq!(shifts("shift-or-type"), "8:>> 9:>> 10:>> 10:>>>=");
}
