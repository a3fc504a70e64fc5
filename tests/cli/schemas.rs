//! A snapshot of every output format. Scripts depend on these: a field may be added, but not changed or removed.

use insta::assert_snapshot;
use parquet::file::reader::FileReader;
use serde_json::Value;

use crate::support::Tree;

const SOURCE: &str =
    "package a;\nimport b.C;\n\n/** Doc. */\nrecord R() { // é\n  var s = \"\\ud800\" + 0x1F + 1.5f;\n}\n";

fn tree() -> Tree {
    Tree::new().file("a/R.java", SOURCE).file("Bad.java", "int n = 09;\n// \\u000a\n")
}

fn stdout(args: &str) -> String {
    tree().run(args).stdout().to_owned()
}

#[test]
fn tokens() {
    assert_snapshot!("tokens_text", stdout("tokens --values a"));
    assert_snapshot!("tokens_jsonl", stdout("tokens --values --format jsonl a"));
}

#[test]
fn check() {
    assert_snapshot!("check_text", stdout("check"));
    assert_snapshot!("check_jsonl", stdout("check --format jsonl"));
}

#[test]
fn stats() {
    assert_snapshot!("stats_json", stdout("--format json"));
    assert_snapshot!("stats_json_by_file_top", format!("{:#}", tree().run("--format json --by file --top 1 a").json()));
    let tables = ["", "--by file", "--by dir", "--top 1"].map(|args| stdout(&format!("--format csv {args}")));
    assert_snapshot!("stats_csv", tables.join("\n"));
    let table = stdout("--by dir --top 1");
    let (figures, speed) = table.split_once("Scanned in ").unwrap();
    assert!(speed.contains(" MB/s"));
    assert_snapshot!("stats_table", figures);
}

#[test]
fn export() {
    assert_snapshot!("export_jsonl", stdout("export --fields all a"));
}

#[test]
fn parquet() {
    for (name, args) in [("tokens_parquet", "tokens --values"), ("export_parquet", "export --fields all")] {
        let reader = crate::parquet::open(&tree(), args);
        let metadata = reader.metadata().file_metadata();
        let mut schema = Vec::new();
        parquet::schema::printer::print_schema(&mut schema, metadata.schema());
        let version = metadata.key_value_metadata().unwrap().iter().find(|pair| pair.key == "jlscan.schema_version");
        let version = version.unwrap().value.as_ref().unwrap();
        assert_snapshot!(name, format!("version {version}\n{}", String::from_utf8(schema).unwrap()));
    }
}

/// The value with each leaf replaced by its type, and each list by its first item.
fn shape(value: &Value) -> Value {
    match value {
        Value::Object(members) => members.iter().map(|(key, value)| (key.as_str(), shape(value))).collect(),
        Value::Array(items) => items.iter().take(1).map(shape).collect(),
        Value::Number(number) => if number.is_f64() { "number" } else { "integer" }.into(),
        _ => "string".into(),
    }
}

#[test]
fn bench() {
    let bench = tree().run("bench --format json --samples 1 --simd scalar -j1").quietly().json();
    assert_snapshot!("bench_json", format!("{:#}", shape(&bench)));
}
