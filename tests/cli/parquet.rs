//! Parquet output, read back and compared with JSON Lines.

use std::fs::File;

use arrow_array::{
    RecordBatch,
    cast::AsArray,
    types::{Float64Type, Int32Type, Int64Type},
};
use parquet::arrow::arrow_reader::ParquetRecordBatchReaderBuilder;
use serde_json::{Value, json};

use crate::support::Tree;

pub fn open(tree: &Tree, args: &str) -> ParquetRecordBatchReaderBuilder<File> {
    tree.run(&format!("{args} -o out.parquet")).expect(0);
    ParquetRecordBatchReaderBuilder::try_new(File::open(tree.path("out.parquet")).unwrap()).unwrap()
}

fn read(tree: &Tree, args: &str) -> RecordBatch {
    open(tree, args).with_batch_size(1 << 20).build().unwrap().next().unwrap().unwrap()
}

fn texts(batch: &RecordBatch, name: &str) -> Value {
    batch[name].as_string::<i32>().iter().collect()
}

fn integers(batch: &RecordBatch, name: &str) -> Value {
    batch[name].as_primitive::<Int64Type>().iter().collect()
}

fn field(records: &[Value], name: &str) -> Value {
    records.iter().map(|record| record[name].clone()).collect()
}

#[test]
fn the_token_table_equals_the_json_lines() {
    let tree = Tree::sample().file("Big.java", "a + b;\n".repeat(4000));
    let table = read(&tree, "tokens --trivia corpora Big.java");
    let records = tree.run("tokens --trivia --format jsonl corpora Big.java").records();
    for name in ["path", "kind", "text"] {
        assert!(texts(&table, name) == field(&records, name), "{name}");
    }
    for name in ["start", "end", "line", "column", "end_line", "end_column"] {
        assert!(integers(&table, name) == field(&records, name), "{name}");
    }
}

#[test]
fn each_sort_of_value_has_its_column() {
    let table = read(&Tree::new().file("A.java", r#"0xFFFFFFFF 0.5f x "\ud800" ;"#), "tokens --values");
    assert_eq!(integers(&table, "value_integer"), json!([-1, null, null, null, null]));
    assert_eq!(texts(&table, "value_string"), json!([null, null, "x", "\u{FFFD}", null]));
    assert_eq!(table["value_float"].as_primitive::<Float64Type>().iter().flatten().collect::<Vec<_>>(), [0.5]);
    let units = table["value_utf16"].as_list::<i32>();
    assert_eq!(units.value(3).as_primitive::<Int32Type>().values(), &[0xD800]);
    assert_eq!(table["value_utf16"].null_count(), 4);
}

#[test]
fn exported_records_equal_the_json_lines_across_batches() {
    let long = format!("/* {} */", "word ".repeat(300_000));
    let tree = Tree::sample().file("a/Long.java", long);
    let (table, records) = (read(&tree, "export a corpora"), tree.run("export a corpora").records());
    for name in ["path", "package", "fingerprint"] {
        assert_eq!(texts(&table, name), field(&records, name), "{name}");
    }
    assert_eq!(integers(&table, "tokens"), field(&records, "tokens"));
    let lists = table["comments"].as_list::<i32>().iter().flatten();
    let comments: Value = lists.map(|list| list.as_string::<i32>().iter().collect::<Value>()).collect();
    assert!(comments == field(&records, "comments"));
}

#[test]
fn a_scan_without_files_gives_an_empty_table() {
    for command in ["tokens", "export"] {
        assert_eq!(open(&Tree::new(), command).metadata().file_metadata().num_rows(), 0);
    }
}
