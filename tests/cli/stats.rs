//! `jlscan stats`.

use serde_json::{Value, json};

use crate::support::{Tree, zip_of};

#[test]
fn the_figures_agree_with_tokens_and_check() {
    let tree = Tree::sample().file("Bad.java", "#;\n09;\n\"open");
    let stats = tree.run("--format json corpora Bad.java").quietly().json();
    let kinds = tree.run("tokens --format jsonl corpora Bad.java").column("kind");
    for (kind, count) in stats["kinds"].as_object().unwrap() {
        assert_eq!(*count, kinds.iter().filter(|found| *found == kind).count(), "{kind}");
    }
    assert_eq!(stats["tokens"], kinds.iter().filter(|kind| !kind.ends_with("comment")).count());
    assert_eq!(stats["errors"], 3);
    assert_eq!(tree.run("check --format jsonl corpora Bad.java").records().len(), 3);
}

#[test]
fn rows_by_directory_hold_its_own_files_and_add_up() {
    let tree = Tree::of(&["A.java", "a/A.java", "a/b/B.java", "a/z.java", "a-b/C.java"]);
    let stats = tree.run("--format json --by dir A.java a a-b").quietly().json();
    let rows: Vec<_> =
        stats["groups"].as_array().unwrap().iter().map(|row| json!([row["path"], row["files"]])).collect();
    assert_eq!(json!(rows), json!([[".", 1], ["a-b", 1], ["a", 2], ["a/b", 1]]));
    assert_eq!(stats["files"], 5);
}

#[test]
fn an_empty_scan_gives_valid_results() {
    let tree = Tree::new();
    let stats = tree.run("--format json --by file --top 1").expect(0).json();
    assert_eq!((&stats["groups"], &stats["files"], &stats["top"]["imports"]), (&json!([]), &json!(0), &json!([])));
    assert_eq!(tree.run("--format csv --by dir").expect(0).stdout().lines().count(), 1);
    assert!(!Tree::new().file("Empty.java", "").run("").quietly().stdout().contains("NaN"));
}

#[test]
fn top_counts_names_and_values_exactly_and_breaks_ties_by_text() {
    let tree = Tree::new()
        .file("A.java", r#"import a.B; import a.C; class X { String s = "hi" + "h\151" + "x"; }"#)
        .file("B.java", r"import a.C; class \u0058 { X x; }");
    let entry = |text: &str, count: u64| json!({"text": text, "count": count});
    let expected = json!({
        "identifiers": [entry("X", 3), entry("a", 3)],
        "imports": [entry("a.C", 2), entry("a.B", 1)],
        "strings": [entry("hi", 2), entry("x", 1)],
    });
    assert_eq!(tree.run("--format json --top 2").quietly().json()["top"], expected);
    tree.run("--format csv --top 2 --by file").expect(2).says("either --by or --top");
}

#[test]
fn depth_rolls_files_up_below_each_path() {
    let tree = Tree::of(&["A.java", "x/a/A.java", "x/a/b/B.java", "x/a/b/c/C.java", "x/a/d/D.java", "y/e/E.java"]);
    let tree = tree.file("z.zip", zip_of(&["m/n/N.java", "m/M.java"]));
    let rows = |args: &str| {
        let stats = tree.run(&format!("--format json --by dir {args}")).quietly().json();
        stats["groups"].as_array().unwrap().iter().map(|row| json!([row["path"], row["files"]])).collect::<Value>()
    };
    assert_eq!(rows("--depth 0 A.java x/a y/ z.zip"), json!([["A.java", 1], ["x/a", 4], ["y", 1], ["z.zip", 2]]));
    assert_eq!(
        rows("--depth 1 x/a y/ z.zip"),
        json!([["x/a", 1], ["x/a/b", 2], ["x/a/d", 1], ["y/e", 1], ["z.zip!/m", 2]])
    );
    assert_eq!(rows("--depth 1"), json!([[".", 1], ["./x", 4], ["./y", 1]]));
    assert_eq!(rows("--depth 0 x x/a/b"), json!([["x", 2], ["x/a/b", 2]]));
    assert_eq!(rows("--depth 9 x y z.zip"), rows("x y z.zip"));
    tree.run("--depth 1").expect(2).says("--by dir");
}

#[test]
fn stats_and_export_mention_older_sources_once() {
    let old = "class A { java.util.Enumeration enum; }";
    let tree = Tree::of(&["A.java"]).file("B.java", old).file("C.java", old);
    for command in ["stats", "export"] {
        let run = tree.run(command).expect(0).says("2 files may be for an older Java release (older-source)");
        assert_eq!(run.says("./B.java:1:").says("--release 1.4").stderr.lines().count(), 1);
        tree.run(&format!("{command} --release 1.4")).quietly();
    }
}
