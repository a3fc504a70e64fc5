//! `jlscan tokens`.

use jlscan::SimdLevel;
use serde_json::{Value, json};

use crate::support::Tree;

#[test]
fn values_are_exact() {
    let source = r#"0xFFFFFFFF 9223372036854775807L 0.1f 1e23 '\n' "a\tb" \u0061b "\ud800x" true null 99999999999"#;
    let run = Tree::new().pipe("tokens --format jsonl --values -", source).expect(0).says("1 lexical error");
    let records = run.records();
    let values: Value = records.iter().map(|record| record["value"].clone()).collect();
    assert_eq!(values, json!([-1, i64::MAX, 0.1, 1e23, "\n", "a\tb", "ab", "\u{FFFD}x", null, null, null]));
    assert_eq!(records[7]["value_utf16"], json!([0xD800, 0x78]));
    assert_eq!(run.stdout().matches("value_utf16").count(), 1);
}

#[test]
fn with_trivia_the_spans_tile_the_file() {
    let source = b"\xEF\xBB\xBF#!/bin/java\nint \xFF x; \"open\n/* c */\x1Arest";
    let run = Tree::new().pipe("tokens --format jsonl --trivia -", &source[..]).expect(0);
    let mut reached = 0;
    for token in run.records() {
        assert_eq!(token["start"], reached);
        reached = token["end"].as_u64().unwrap();
    }
    assert_eq!(reached, source.len() as u64);
    assert_eq!(run.column("kind").iter().filter(|kind| *kind == "ignored").count(), 3);
}

#[test]
fn the_release_decides_what_a_keyword_is() {
    let run = |release: &str| Tree::new().pipe(&format!("tokens --format jsonl --release {release} -"), "enum");
    assert_eq!(run("1.4").quietly().column("kind"), ["identifier"]);
    assert_eq!(run("1.5").quietly().column("kind"), ["keyword"]);
    assert_eq!(run("99").expect(0).says("lexing as 25").column("kind"), ["keyword"]);
}

#[test]
fn output_is_the_same_for_any_threads_lanes_and_simd() {
    // The large file's output comes in many pieces.
    let tree = Tree::sample().file("big/B.java", "a += \"é\"; // c\n".repeat(5000));
    let levels = SimdLevel::available().map(|level| format!("--simd {level}"));
    let settings: Vec<String> = levels.chain(["-j2", "-j7", "--lanes 16"].map(String::from)).collect();
    let commands = [
        "tokens --format jsonl --trivia --values",
        "tokens --format parquet --values",
        "export --fields all",
        "export --format parquet",
        "stats --format json --by dir --top 5",
        "check --release 1.4",
    ];
    for command in commands {
        let expected = tree.run(&format!("{command} -j1 corpora big")).bytes;
        assert!(expected.len() > 1000, "{command}");
        for setting in &settings {
            assert!(tree.run(&format!("{command} {setting} corpora big")).bytes == expected, "{command} {setting}");
        }
    }
}
