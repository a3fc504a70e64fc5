use jlscan::{
    Lexer,
    record::{Field, Fields, Recorder},
};
use serde_json::{Value, json};

use crate::{SAMPLE, record};

fn json_of(fields: Fields, source: &[u8]) -> Value {
    serde_json::to_value(Recorder::new(fields).record("A.java", &Lexer::new().lex_bytes(source).unwrap())).unwrap()
}

/// The JSON schema, which may only grow.
#[test]
fn the_default_record_in_json() {
    let identifier = |name: &str, lines: &[u32]| json!({"name": name, "count": lines.len(), "lines": lines});
    let expected = json!({
        "schema_version": 1,
        "path": "A.java",
        "size": 23,
        "encoding": "UTF-8",
        "lines": {"total": 2, "code": 2, "comment": 0, "blank": 0},
        "tokens": 7,
        "longest_line": 11,
        "errors": 0,
        "generated": false,
        "package": null,
        "imports": ["b"],
        "types": [{"name": "aB", "kind": "enum", "line": 2}],
        "identifiers": [identifier("b", &[1]), identifier("aB", &[2])],
        "subwords": ["b", "a", "b"],
        "strings": [],
        "comments": [],
        "doc_comments": [],
        "fingerprint": record("import b; enum aB {}").fingerprint().unwrap().to_string(),
        "shape_fingerprint": record("import c; enum D {}").shape_fingerprint().unwrap().to_string(),
    });
    assert_eq!(json_of(Fields::default(), b"import b;//\nenum aB {}\n"), expected);
}

#[test]
fn each_field_alone_is_as_among_all() {
    let all = json_of(Field::ALL.iter().copied().collect(), SAMPLE.as_bytes());
    for &field in Field::ALL {
        let alone = json_of(Fields::from_iter([field]), SAMPLE.as_bytes());
        assert_eq!(alone, json!({"schema_version": 1, field.name(): all[field.name()]}));
    }
}

#[test]
fn fields_that_were_not_asked_for_are_empty() {
    let mut recorder = Recorder::new("package,subwords,minhash".parse().unwrap());
    let record = recorder.record("A.java", &Lexer::new().lex(SAMPLE).unwrap());
    assert_eq!((record.imports().len(), record.types().len(), record.identifiers().len()), (0, 0, 0));
    assert_eq!((record.path(), record.fingerprint()), ("", None));
}

#[test]
fn size_and_encoding_are_those_of_the_stored_file() {
    let fields = "size,encoding,errors".parse().unwrap();
    for (bytes, encoding, errors) in [
        (&b"\xEF\xBB\xBFa # #"[..], "UTF-8", 2),
        (b"\xFF\xFEa\0b\0", "UTF-16LE", 0),
        (b"\xFE\xFF\0a\0", "UTF-16BE", 1),
        (b"caf\xE9", "windows-1252", 0),
        (b"\xC3\xA9 \xC3\xA9 //\xFF", "UTF-8", 0),
        (b"", "UTF-8", 0),
    ] {
        let expected = json!({"schema_version": 1, "size": bytes.len(), "encoding": encoding, "errors": errors});
        assert_eq!(json_of(fields, bytes), expected);
    }
}

#[test]
fn nothing_is_left_from_the_file_before() {
    let (mut lexer, mut recorder) = (Lexer::new(), Recorder::new(Fields::ALL));
    for source in [SAMPLE, "", "int n;", SAMPLE] {
        assert_eq!(recorder.record("A.java", &lexer.lex(source).unwrap()), &record(source));
    }
}

#[test]
fn a_wrong_name_lists_the_right_ones() {
    let message = "path,import".parse::<Fields>().unwrap_err().to_string();
    assert!(message.starts_with("\"import\" is not one of path, size,") && message.ends_with("default, all"));
    assert_eq!(" all , path".parse(), Ok(Fields::ALL));
}
