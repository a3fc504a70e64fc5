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

const TOKENS: &str = "tokens --values --trivia sources";
/// The release, the name of its files, and the arguments that wrote them.
const TABLES: [(&str, &str, &str); 5] = [
    ("9c0ac3a", "export", "export --fields all sources"),
    ("9c0ac3a", "tokens", TOKENS),
    ("041111c", "export", "export --fields all,blob,symbols sources"),
    ("041111c", "tokens", TOKENS),
    ("041111c", "symbols", "symbols --text sources"),
];

fn stored(release: &str, name: &str) -> String {
    format!("{}/tests/released/{release}/{name}", env!("CARGO_MANIFEST_DIR"))
}

fn tree(release: &str) -> Tree {
    Tree::new().link("sources", &stored(release, "sources"))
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
fn json_lines_are_the_same() {
    for (release, name, args) in TABLES.into_iter().filter(|&table| table != TABLES[1]) {
        let lines = fs::read_to_string(stored(release, &format!("{name}.jsonl"))).unwrap();
        let records = lines.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
        assert_kept(tree(release).run(&format!("{args} --format jsonl")).expect(0).records(), records);
    }
}

#[test]
fn parquet_tables_have_the_same_columns_version_and_rows() {
    for (release, name, args) in TABLES {
        let file = File::open(stored(release, &format!("{name}.parquet"))).unwrap();
        let (stored, today) = (SerializedFileReader::new(file).unwrap(), open(&tree(release), args));
        let [old, new] = [&stored, &today].map(|table| table.metadata().file_metadata());
        // `all` gained `symbols` after the first release, and may gain no more.
        let is_later = |name: &str| release == "9c0ac3a" && name == "symbols";
        let columns = new.schema().get_fields().iter().filter(|column| !is_later(column.name()));
        assert!(columns.eq(old.schema().get_fields()), "{name} of {release}");
        let [old, new] = [old, new].map(|metadata| {
            metadata.key_value_metadata().unwrap().iter().find(|pair| pair.key == "jlscan.schema_version").unwrap()
        });
        assert_eq!(old, new);
        assert_kept(rows_of(today), rows_of(stored));
    }
}

#[test]
fn a_tags_file_is_the_same_but_for_the_version_of_its_writer() {
    let lines = |tags: &str| -> Vec<String> {
        tags.lines().filter(|line| !line.starts_with("!_TAG_PROGRAM_VERSION")).map(String::from).collect()
    };
    let today = tree("041111c").run("symbols --format tags sources").expect(0);
    assert_eq!(lines(today.stdout()), lines(&fs::read_to_string(stored("041111c", "tags")).unwrap()));
}
