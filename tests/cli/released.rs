//! What users stored with a release is what they get today, added fields aside. That covers fingerprints and MinHash.
//!
//! Each folder in tests/released has what that commit wrote for its `sources`, with the arguments below.

use std::fs::{self, File};

use parquet::file::reader::{FileReader, SerializedFileReader};
use serde_json::Value;

use crate::{
    parquet::{open, rows_of},
    support::Tree,
};

const RELEASE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/released/9c0ac3a");
const EXPORT: &str = "export --fields all sources";
const TOKENS: &str = "tokens --values --trivia sources";

fn tree() -> Tree {
    Tree::new().link("sources", &format!("{RELEASE}/sources"))
}

/// `today` without the fields that `stored` lacks.
fn without_additions(today: &Value, stored: &Value) -> Value {
    match (today, stored) {
        (Value::Object(today), Value::Object(stored)) => {
            let kept = today.iter().filter_map(|(key, value)| Some((key, without_additions(value, stored.get(key)?))));
            kept.collect()
        }
        (Value::Array(today), Value::Array(stored)) if today.len() == stored.len() => {
            today.iter().zip(stored).map(|(today, stored)| without_additions(today, stored)).collect()
        }
        _ => today.clone(),
    }
}

#[track_caller]
fn assert_kept(today: Vec<Value>, stored: Vec<Value>) {
    assert!(!stored.is_empty());
    let (today, stored) = (Value::Array(today), Value::Array(stored));
    assert_eq!(without_additions(&today, &stored), stored);
}

#[test]
fn an_export_as_json_lines_is_the_same() {
    let stored = fs::read_to_string(format!("{RELEASE}/export.jsonl")).unwrap();
    let stored = stored.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    assert_kept(tree().run(EXPORT).expect(0).records(), stored);
}

#[test]
fn both_parquet_tables_have_the_same_columns_version_and_rows() {
    for (name, args) in [("export", EXPORT), ("tokens", TOKENS)] {
        let stored = SerializedFileReader::new(File::open(format!("{RELEASE}/{name}.parquet")).unwrap()).unwrap();
        let today = open(&tree(), args);
        let [old, new] = [&stored, &today].map(|table| table.metadata().file_metadata());
        for column in old.schema().get_fields() {
            assert!(new.schema().get_fields().contains(column), "{name} has lost {column:?}");
        }
        let [old, new] = [old, new].map(|metadata| {
            metadata.key_value_metadata().unwrap().iter().find(|pair| pair.key == "jlscan.schema_version").unwrap()
        });
        assert_eq!(old, new);
        assert_kept(rows_of(today), rows_of(stored));
    }
}
