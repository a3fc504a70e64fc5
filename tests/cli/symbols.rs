//! `jlscan symbols` in each format. tests/tools has the tags file in the programs that read it.

use insta::assert_snapshot;
use parquet::file::reader::FileReader;
use serde_json::json;

use crate::support::Tree;

const SOURCE: &str = "package a;\n\n/** Counts \"é\". */\n@Deprecated\npublic record R(int n) {\n  static int[] f(\n    String s) {\n    return null;\n  }\n}\n";

pub fn tree() -> Tree {
    Tree::new().file("a/R.java", SOURCE).file("B.java", "enum B { X }").file("Empty.java", "")
}

/// Scripts depend on these: a field may be added, but not changed or removed.
#[test]
fn each_format_keeps_its_fields() {
    assert_snapshot!("text", tree().run("symbols").quietly().stdout());
    assert_snapshot!("text_with_source", tree().run("symbols --text --kind method,enum").quietly().stdout());
    assert_snapshot!("jsonl", tree().run("symbols --format jsonl").quietly().stdout());
    assert_snapshot!("jsonl_with_source", tree().run("symbols --format jsonl --text --kind method").quietly().stdout());
    assert_snapshot!(
        "tags",
        tree().run("symbols --format tags").stdout().replace(env!("CARGO_PKG_VERSION"), "VERSION")
    );
}

#[test]
fn kinds_choose_rows_and_leave_containers_whole() {
    let run = tree().run("symbols --format jsonl --kind method --kind enum_constant").quietly();
    assert_eq!(
        (run.column("name"), run.column("container")),
        (vec!["X".into(), "f".into()], vec!["B".into(), "R".into()])
    );
    tree().run("symbols --kind function").expect(2).says("record_component");
}

#[test]
fn the_name_of_the_output_chooses_the_format() {
    let tree = tree();
    for (name, format) in [("rows.jsonl", "jsonl"), ("tags", "tags"), (".tags", "tags"), ("rows.txt", "text")] {
        tree.run(&format!("symbols -o {name}")).quietly();
        assert_eq!(tree.read(name), tree.run(&format!("symbols --format {format}")).stdout(), "{name}");
    }
    tree.run("symbols --text -o tags").expect(2).says("--format jsonl");
}

#[test]
fn the_results_are_the_same_on_any_number_of_threads() {
    let tree = Tree::sample();
    for format in ["text", "jsonl --text", "tags"] {
        let run = |threads| tree.run(&format!("symbols --format {format} -j{threads} corpora")).quietly().bytes;
        assert!(run(1).len() > 10_000 && run(1) == run(4), "{format}");
    }
}

#[test]
fn a_fragment_on_standard_input_gives_its_row() {
    let row = Tree::new().pipe("symbols --format jsonl -", "Cart(int size) { this.size = size; }").quietly().json();
    assert_eq!([&row["path"], &row["package"], &row["kind"]], [&json!("-"), &json!(null), &json!("constructor")]);
}

#[test]
fn deep_nesting_gets_a_warning_and_bounded_output() {
    let tree = Tree::new().file("Deep.java", "class A {\n".repeat(20_000) + &"}".repeat(20_000));
    let run = tree
        .run("symbols --format jsonl")
        .expect(0)
        .says("warning: ./Deep.java:130:7: declarations within more than 128");
    assert_eq!(run.records().len(), 129);
    for command in
        ["export --fields symbols", "export --fields symbols -o a.parquet", "symbols -o b.parquet", "symbols -o tags"]
    {
        tree.run(command).expect(0).says("more than 128");
    }
    assert_eq!(tree.run("export --fields types").quietly().json()["types"].as_array().unwrap().len(), 20_000);
}

#[test]
fn no_control_reaches_a_terminal() {
    let tree = Tree::new().file("\x1B[2J.java", "/** \x1B[2J \u{202E} */ void f(@N(\"\x1B[2J\u{202E}\") int a) {}");
    for format in ["text", "text --text", "jsonl --text", "tags"] {
        let run = tree.run(&format!("symbols --format {format}")).expect(0);
        assert!(
            run.stdout().contains("[2J") && !(run.stdout().to_owned() + &run.stderr).contains(['\x1B', '\u{202E}']),
            "{format}"
        );
    }
}

#[test]
fn export_has_the_same_rows() {
    let tree = Tree::sample();
    let mut rows = tree.run("symbols --format jsonl corpora").quietly().records();
    rows.iter_mut().for_each(|row| row.as_object_mut().unwrap().retain(|name, _| name != "path" && name != "package"));
    let records = tree.run("export --fields symbols corpora").quietly().records();
    assert!(rows.len() > 200 && records.iter().flat_map(|record| record["symbols"].as_array().unwrap()).eq(&rows));
    assert!(tree.run("export corpora").records().iter().all(|record| record.get("symbols").is_none()));
}

#[test]
fn the_table_equals_the_json_lines() {
    let tree = Tree::sample()
        .file("Big.java", format!("package big; class A {{ {} }}", "void f() {}".repeat(8000)))
        .file("B.java", "int b;");
    for options in ["corpora B.java Big.java", "--text --kind method,field corpora B.java", "--kind module B.java"] {
        let lines = tree.run(&format!("symbols --format jsonl {options}")).quietly().records();
        assert!(crate::parquet::rows(&tree, &format!("symbols {options}")) == lines, "{options}");
    }
}

#[test]
fn the_table_keeps_its_schema() {
    let reader = crate::parquet::open(&tree(), "symbols --text");
    let mut schema = Vec::new();
    parquet::schema::printer::print_schema(&mut schema, reader.metadata().file_metadata().schema());
    assert_snapshot!("parquet", String::from_utf8(schema).unwrap());
}

#[test]
fn tags_are_in_the_order_of_their_bytes() {
    let names =
        "int sixteen_letters_x, sixteen_letters_, sixteen_letters, sixteen_letters_a, $, Z, é, z;\n".repeat(200);
    let tree = Tree::sample().file("a/B.java", &names).file("a.b/B.java", &names).file("a/B.java.java", &names);
    let run = tree.run("symbols --format tags -j3 corpora a a.b").quietly();
    assert!(run.stdout().lines().count() > 5000 && run.stdout().lines().is_sorted());
}

#[test]
fn append_updates_a_tags_file() {
    let tree = Tree::new()
        .after("git init -q; for n in A B C; do echo \"class $n {}\" >$n.java; done; git add .; git commit -qm 1")
        .after("$JLSCAN symbols -o tags; cp tags first; cp tags of-disk.tags")
        .after(
            "git rm -q A.java; echo 'class B2 {}' >B.java; echo 'class D {}' >D.java; git add *.java; git commit -qm 2",
        );
    let fresh = tree.run("symbols --format tags").quietly().stdout().to_owned();
    tree.run("symbols --since HEAD~1 --append -o tags").quietly();
    tree.run("symbols --append -o of-disk.tags ./B.java ./D.java").quietly();
    assert_eq!([tree.read("tags"), tree.read("of-disk.tags")], [&*fresh; 2]);
    tree.run("symbols --append -o tags B.java").quietly();
    assert_eq!(tree.read("tags"), fresh.replace("./B.java", "B.java"));

    tree.run("symbols --since HEAD~1 -o tags").expect(0).says("add --append");
    tree.run("symbols --append -o a.jsonl").expect(2).says("for a tags file");
    tree.run("symbols --append --format tags").expect(2).says("needs a plain file");
    tree.run("symbols --append --format tags -o .git/HEAD").expect(2).says("not a tags file");
}
