//! Parquet output, read back and compared with JSON Lines.

use std::fs::{self, File};

use jlscan::{
    Lexer,
    record::{Fields, Recorder},
};
use parquet::{
    file::reader::{FileReader, SerializedFileReader},
    record::{Field, Row},
};
use serde_json::{Value, json};

use crate::support::Tree;

pub fn open(tree: &Tree, args: &str) -> SerializedFileReader<File> {
    tree.run(&format!("{args} -o out.parquet")).expect(0);
    SerializedFileReader::new(File::open(tree.path("out.parquet")).unwrap()).unwrap()
}

/// The rows, as JSON would have them.
pub fn rows(tree: &Tree, args: &str) -> Vec<Value> {
    rows_of(open(tree, args))
}

pub fn rows_of(table: SerializedFileReader<File>) -> Vec<Value> {
    table.into_iter().map(|row| object(&row.unwrap())).collect()
}

fn object(row: &Row) -> Value {
    row.get_column_iter().map(|(name, field)| (name.as_str(), value(field))).collect()
}

fn value(field: &Field) -> Value {
    match field {
        Field::Null => Value::Null,
        Field::Bool(flag) => json!(flag),
        Field::Int(number) => json!(number),
        Field::Long(number) => json!(number),
        Field::Double(number) => json!(number),
        Field::Str(text) => json!(text),
        Field::Group(members) => object(members),
        Field::ListInternal(list) => list.elements().iter().map(value).collect(),
        other => panic!("no table has {other:?}"),
    }
}

fn column(rows: &[Value], name: &str) -> Value {
    rows.iter().map(|row| row[name].clone()).collect()
}

/// The JSON lines of an export, without the version that Parquet has elsewhere.
pub fn exported(tree: &Tree, args: &str) -> Vec<Value> {
    let mut records = tree.run(args).records();
    records.iter_mut().for_each(|record| assert!(record.as_object_mut().unwrap().remove("schema_version").is_some()));
    records
}

#[test]
fn the_token_table_equals_the_json_lines() {
    let tree = Tree::sample().file("Big.java", "a + b;\n".repeat(4000));
    let records = tree.run("tokens --trivia --format jsonl corpora Big.java").records();
    assert!(rows(&tree, "tokens --trivia corpora Big.java") == records);
}

#[test]
fn runs_and_indices_of_every_width_are_read_back() {
    // Over 2¹⁶ distinct names, then a long run of one, and steps in the places from none to large.
    let names: String = (0..70_000).map(|number| format!("n{number}{}", ["\n", " "][number % 3 % 2])).collect();
    let source = names + &"a\n".repeat(70_000) + &" ".repeat(1 << 20) + "b";
    let tree = Tree::new().file("A.java", source).file("B.java", "c").file("C.java", "");
    let args = "export --fields identifiers,subwords,generated";
    assert!(rows(&tree, args) == exported(&tree, args));
    assert!(rows(&tree, "tokens") == tree.run("tokens --format jsonl").records());
}

#[test]
fn each_sort_of_value_has_its_column() {
    let table = rows(&Tree::new().file("A.java", r#"0xFFFFFFFF 0.1f x "a\ud800" ;"#), "tokens --values");
    assert_eq!(column(&table, "value_integer"), json!([-1, null, null, null, null]));
    assert_eq!(column(&table, "value_float"), json!([null, f64::from(0.1f32), null, null, null]));
    assert_eq!(column(&table, "value_string"), json!([null, null, "x", "a\u{FFFD}", null]));
    assert_eq!(column(&table, "value_utf16"), json!([null, null, null, [0x61, 0xD800], null]));
}

#[test]
fn both_formats_of_export_have_the_librarys_records() {
    let odd = "class a\u{202E}b { /* \u{202E}\"\x1B */ String \u{85}c, d = \"\\0\\\\\"; }";
    let tree = Tree::sample().file("more/Empty.java", "").file("more/Odd.java", odd);
    let (mut lexer, mut recorder) = (Lexer::new(), Recorder::new(Fields::ALL));
    for line in tree.run("export --fields all corpora more").records() {
        let path = line["path"].as_str().unwrap();
        let bytes = fs::read(tree.path(path)).unwrap();
        let record = serde_json::to_string(recorder.record(path, &lexer.lex_bytes(&bytes).unwrap())).unwrap();
        assert_eq!(line.to_string(), record);
    }
    assert_eq!(rows(&tree, "export --fields all corpora more"), exported(&tree, "export --fields all corpora more"));
}

#[test]
fn many_row_groups_are_the_same_on_any_number_of_threads() {
    let source = |number: usize| format!("package p{number}; /* {} */", "word ".repeat(250_000 + number));
    let tree = (0..28).fold(Tree::new(), |tree, number| tree.file(format!("{number:02}.java"), source(number)));
    let args = "export --fields package,comments";
    assert!(rows(&tree, &format!("{args} -j1")) == exported(&tree, args));
    let alone = fs::read(tree.path("out.parquet")).unwrap();
    for threads in [2, 9] {
        let reader = open(&tree, &format!("{args} -j{threads}"));
        assert!(fs::read(tree.path("out.parquet")).unwrap() == alone);
        // A query finds the groups that it needs by these.
        let least = reader.metadata().row_groups().iter().map(|group| group.column(0).statistics()?.min_bytes_opt());
        assert!(least.eq(["./00.java", "./07.java", "./14.java", "./21.java"].map(|path| Some(path.as_bytes()))));
    }
}

#[test]
fn a_deleted_file_has_only_its_path_and_its_change() {
    let history =
        "git init -q; git add .; git commit -qm one; git mv B.java C.java; echo >> A.java; git commit -qam two";
    let tree = Tree::new().file("A.java", "class A {}").file("B.java", "").after(history);
    let args = "export --fields blob,all --since HEAD~";
    let (table, mut records) = (rows(&tree, args), exported(&tree, args));
    assert_eq!(column(&records, "change"), json!(["modified", "deleted", "added"]));
    assert_eq!(records[1], json!({"path": "./B.java", "change": "deleted"}));
    assert_eq!(records[2]["blob"], "e69de29bb2d1d6434b8b29ae775ad8c2e48c5391");
    for name in table[0].as_object().unwrap().keys() {
        records[1].as_object_mut().unwrap().entry(name).or_insert(Value::Null);
    }
    assert_eq!(table, records);
    assert_eq!(exported(&tree, "export --fields blob A.java"), [json!({"path": "A.java", "blob": null})]);
}

#[test]
fn a_scan_without_files_gives_an_empty_table() {
    for command in ["tokens", "export"] {
        assert_eq!(open(&Tree::new(), command).metadata().file_metadata().num_rows(), 0);
    }
}
