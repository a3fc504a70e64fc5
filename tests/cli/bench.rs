//! `jlscan bench`. What it measures is not tested, only that its figures fit together.

use jlscan::SimdLevel;
use serde_json::json;

use crate::support::Tree;

#[test]
fn every_level_and_width_is_run_on_the_files_that_stats_counts() {
    let tree = Tree::sample();
    let bench = tree.run("bench --format json --samples 2 -j2 corpora").quietly().json();
    let stats = tree.run("--format json corpora").json();
    for figure in ["files", "bytes", "tokens"] {
        assert_eq!(bench[figure], stats[figure]);
    }
    let mut expected = vec![json!(["scalar", "auto", 1])];
    for level in SimdLevel::available().skip(1) {
        expected.extend(["auto", "16"].map(|lanes| json!([level.name(), lanes, 1])));
    }
    expected.push(json!([SimdLevel::best().name(), "auto", 2]));
    let runs = bench["runs"].as_array().unwrap();
    assert_eq!(runs.iter().map(|run| json!([run["simd"], run["lanes"], run["threads"]])).collect::<Vec<_>>(), expected);
    for run in runs {
        let [least, median, most, tokens] =
            ["min_mb_per_s", "mb_per_s", "max_mb_per_s", "tokens_per_s"].map(|name| run[name].as_f64().unwrap());
        assert!(0.0 < least && least <= median && median <= most);
        let bytes_per_token = stats["bytes"].as_f64().unwrap() / stats["tokens"].as_f64().unwrap();
        assert!((median * 1e6 / tokens - bytes_per_token).abs() < 1e-6);
    }
}

#[test]
fn the_table_has_the_ceiling_and_needs_some_text() {
    let run = Tree::of(&["A.java"]).run("bench --samples 1 --simd scalar -j1").quietly();
    assert!(run.stdout().contains("\nscalar ") && run.stdout().contains("\nplain pass "));
    Tree::new().file("Empty.java", "").run("bench").expect(2).says("no Java text");
}
