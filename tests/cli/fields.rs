//! What all tables share: `--fields`, the fields of a file's origin, compression, and the name of the output.

use std::fs;

use parquet::{
    basic::{ColumnOrder, Compression, Encoding},
    file::reader::FileReader,
};
use serde_json::{Value, json};

use crate::{
    parquet::{exported, open, rows},
    support::{CLASS, Tree},
};

const TABLES: [&str; 4] = ["tokens", "symbols", "refs", "export"];

fn keys(row: &Value) -> String {
    row.as_object().unwrap().keys().cloned().collect::<Vec<_>>().join(",")
}

#[test]
fn fields_are_chosen_by_name_and_keep_their_order() {
    let tree = Tree::sample();
    for (command, asked, given) in
        [("tokens", "text,line", "path,line,text"), ("symbols", "doc,name,root", "path,name,doc,root")]
    {
        let all = rows(&tree, &format!("{command} --fields all,root corpora"));
        let chosen = |row: &Value| given.split(',').map(|name| (name, row[name].clone())).collect::<Value>();
        let some = tree.run(&format!("{command} --fields {asked} --format jsonl corpora")).quietly().records();
        assert_eq!(keys(&some[0]), given);
        assert!(some == all.iter().map(chosen).collect::<Vec<_>>());
        assert!(some == rows(&tree, &format!("{command} --fields {asked} corpora")));
        tree.run(&format!("{command} --fields nmae corpora")).expect(2).says("\"nmae\" is not one of path, ");
    }
    let run = Tree::new().pipe("symbols --fields name,modifiers,type -", "final class A { int\u{85}b; }");
    assert_eq!(run.stdout().lines().next(), Some("-\tA\t[\"final\"]\t"));
}

#[test]
fn the_origin_comes_only_by_name() {
    let tree = Tree::new()
        .file("r/a/A.java", "class A extends B {}")
        .after("cd r; git init -q; git add .; git commit -qm one");
    let id = |name: &str| tree.shell(&format!("git -C r rev-parse {name}")).stdout().trim().to_owned();
    for command in TABLES {
        let origin = |args: &str| {
            let row = &rows(&tree, &format!("{command} --fields root,commit,blob {args}"))[0];
            json!([row["path"], row["root"], row["commit"], row["blob"]])
        };
        let blob = id("HEAD:a/A.java");
        assert_eq!(origin("--rev HEAD r/"), json!(["r/a/A.java", "r/", id("HEAD"), blob]));
        assert_eq!(origin("--rev HEAD^{tree} r/a"), json!(["r/a/A.java", "r/a", null, blob]));
        assert_eq!(origin("./r"), json!(["./r/a/A.java", "./r", null, null]));
        let all = &rows(&tree, &format!("{command} --fields all --rev HEAD r"))[0];
        assert!(["root", "commit", "blob", "content"].iter().all(|name| all.get(name).is_none()));
    }
}

#[test]
fn content_is_the_decoded_text() {
    let long = "// \"é\"\t\\u0041\r\n".repeat(40_000);
    let wide: Vec<u8> = "\u{FEFF}int é;".encode_utf16().flat_map(u16::to_le_bytes).collect();
    let tree = Tree::new().file("A.java", &long).file("B.java", wide).file("C.java", "");
    let records = exported(&tree, "export --fields content");
    assert!(records.iter().map(|record| &record["content"]).eq([&json!(long), &json!("int é;"), &json!("")]));
    assert!(rows(&tree, "export --fields content") == records);
}

#[test]
fn each_compression_gives_the_same_rows() {
    let tree = Tree::sample();
    for command in TABLES {
        let (expected, mut sizes) = (rows(&tree, &format!("{command} corpora")), Vec::new());
        for codec in ["none", "snappy", "zstd"] {
            let args = format!("{command} --compression {codec} corpora");
            assert!(rows(&tree, &args) == expected);
            let stored = open(&tree, &args).metadata().row_group(0).column(0).compression();
            assert_eq!(stored == Compression::UNCOMPRESSED, codec == "none");
            sizes.push(fs::metadata(tree.path("out.parquet")).unwrap().len());
        }
        assert!(sizes.is_sorted_by(|a, b| a > b), "{sizes:?}");
        tree.run(&format!("{command} --compression zstd corpora")).expect(2).says("is for Parquet");
    }
}

#[test]
fn the_outputs_name_chooses_format_and_compression() {
    let tree = Tree::sample().file("Big.java", "a + b;\n".repeat(30_000));
    let cases = [("tokens", "jsonl"), ("symbols", "jsonl"), ("export", "jsonl"), ("stats", "csv"), ("check", "jsonl")];
    for (command, format) in cases {
        let expected = tree.run(&format!("{command} --format {format} corpora Big.java")).expect(0).bytes;
        let written = |name: &str| {
            tree.run(&format!("{command} -o {name} corpora Big.java")).expect(0);
            fs::read(tree.path(name)).unwrap()
        };
        assert!(written(&format!("out.{format}")) == expected);
        assert!(zstd::decode_all(&*written(&format!("out.{format}.zst"))).unwrap() == expected);
        written(&format!("out.{format}.gz"));
        assert!(tree.shell(&format!("gzip -dc out.{format}.gz")).expect(0).bytes == expected);
    }
    let tree = Tree::new().file("A.java", CLASS);
    tree.run("tokens -o t.csv A.java").expect(0).says("this command does not write csv, so it gets text");
    tree.run("export -o e.jsonl.xz A.java").expect(0).says("does not write xz");
    tree.run("tokens --format jsonl -o t.txt A.java").quietly();
}

#[test]
fn the_footer_is_one_that_old_readers_and_spark_can_use() {
    let reader = open(&Tree::sample(), "tokens --values corpora");
    let orders = reader.metadata().file_metadata().column_orders().unwrap();
    assert!(orders.iter().all(|order| matches!(order, ColumnOrder::TYPE_DEFINED_ORDER(_))), "{orders:?}");
    // By this a reader knows that the dictionary has every value of the group.
    let text = reader.metadata().row_group(0).columns().iter().find(|it| it.column_descr().name() == "text").unwrap();
    assert!(text.page_encoding_stats_mask().unwrap().is_only(Encoding::RLE_DICTIONARY));
}

#[test]
fn memory_stays_in_proportion_to_the_file() {
    let constants = format!("enum E {{ {} }}", "a,".repeat(2 << 20));
    let shared = |what: String| format!("class A {{ {what} {}a; }}", "a,".repeat(50_000));
    let long_doc = shared(format!("/** {} */ int", "word ".repeat(40_000)));
    let long_type = shared(format!("{}T", "p.".repeat(50_000)));
    for source in [constants, long_doc, long_type] {
        let tree = Tree::new().file("A.java", source);
        for table in ["symbols", "export --fields symbols"] {
            for format in ["jsonl", "parquet"] {
                let args = format!("{table} --format {format} -o /dev/null A.java");
                let (megabytes, stderr) = tree.peak_megabytes(&args);
                assert!(megabytes < 300 && stderr.contains("are left out"), "{args}: {megabytes} MiB, {stderr}");
            }
        }
    }
}
