//! `--rev` and `--since`: what they give, beside a checkout.

use std::collections::BTreeMap;

use serde_json::{Value, json};

use crate::support::{Tree, zip_of};

#[test]
fn a_revision_gives_the_results_of_its_checkout() {
    let names =
        ["a.java", "a/Z.JAVA", "a-b/Ж \"x\"\n.java", "a/.hid/H.java", "d.java/D.java", "test/T.java", "a/notes.txt"];
    let tree =
        Tree::of(&names).file("Empty.java", "").file("a/lib.jar", zip_of(&["J.java"])).file("a/L.java", b"// caf\xE9");
    let tree = tree.after(concat!(
        "cp -r '",
        env!("CARGO_MANIFEST_DIR"),
        "/corpora' .; git init -q; git add .; git commit -qm one; git tag -am t v1"
    ));
    let commands =
        ["export", "tokens -j5", "check", "--format csv --by dir --depth 1", "export --hidden -g !test -g !.git"];
    let choices = [
        "export -g a/**",
        "export a/ corpora/cjk a/notes.txt",
        "export . a ./a.java",
        "export --archives",
        "export a/lib.jar",
    ];
    let all = commands.iter().chain(&choices).map(|args| (args, tree.run(args).expect(0)));
    let all: Vec<_> = all.collect();
    let tree = tree.after("git rm -qr a corpora; echo changed > a.java; echo '*' > .ignore; git commit -qam two");
    for ((args, checkout), revision) in all.into_iter().zip(["v1", "HEAD~", ":/one", "v1^{tree}"].iter().cycle()) {
        let run = tree.run(&format!("{args} --rev {revision}")).expect(0);
        assert_eq!((run.stdout(), &run.stderr), (checkout.stdout(), &checkout.stderr), "{args}");
    }
    assert_eq!(tree.shell("cd test && $JLSCAN export --rev HEAD").quietly().column("path"), ["./T.java"]);
    tree.run("--rev HEAD -g B*").expect(0).says("globs or ignore rules hid some");
}

#[test]
fn submodules_and_links_are_named_and_not_followed() {
    let tree = Tree::of(&["src/A.java"]).link("L.java", "src/A.java").link("alias", "src").after(
        "git init -q; git add .; git update-index --add --cacheinfo 160000,1111111111111111111111111111111111111111,lib; git commit -qm 1",
    );
    let run = tree
        .run("export --follow --rev HEAD")
        .expect(0)
        .says("./L.java: a symbolic link")
        .says("./alias: a symbolic link");
    assert_eq!(run.says("./lib: a submodule").column("path"), ["./src/A.java"]);
}

#[test]
fn since_reads_only_what_has_changed() {
    let tree = Tree::of(&["same/deep/S.java", "a/Same.java", "a/Changed.java", "a/Gone.java"]).after(
        "git init -q; git add .; git commit -qm 1; echo 'int a;' > a/Changed.java; git mv a/Gone.java a/New.java; git commit -qam 2
         object=.git/objects/$(git rev-parse HEAD:same | sed 's|..|&/|'); rm -f $object",
    );
    tree.run("--rev HEAD").expect(2).says("./same: the Git object");
    assert_eq!(tree.run("--format json --since HEAD~").quietly().json()["files"], 2);
    let mut paths = tree.run("tokens --format jsonl --since HEAD --rev HEAD~").quietly().column("path");
    paths.dedup();
    assert_eq!(paths, ["./a/Changed.java", "./a/Gone.java"]);
}

#[test]
fn no_change_is_an_empty_result_that_replaces_the_old() {
    let tree = Tree::of(&["A.java"])
        .after("git init -q; git add .; git commit -qm 1; echo old > out; git add out; git commit -qm 2");
    for old in ["HEAD", "HEAD~"] {
        tree.shell(&format!("echo old > out; $JLSCAN export --since {old} -o out")).quietly();
        assert_eq!(tree.read("out"), "");
    }
}

#[test]
fn an_old_export_with_the_changes_applied_is_a_fresh_export() {
    let steps = [
        "mkdir a; for name in A B a/C a/D; do echo \"class $name\" > $name.java; done",
        "echo more >> A.java; mv B.java a/B.java",
        "rm A.java; mkdir A.java; echo inner > A.java/E.java",
        "mv a b; echo notes > b/notes.txt",
        "rm -r A.java; echo again > A.java; chmod +x b/C.java",
        "rm b/D.java; ln -s C.java b/D.java; mv b/B.java b/B.txt",
        "rm b/D.java; echo real > b/D.java; mv b/B.txt b/B.java; mv b/C.java b/c.JAVA",
        "mv b .hidden; mv A.java b",
        "rm b; mv .hidden b; mkdir test; cp b/B.java test",
        "mv b/B.java x; mv b/D.java b/B.java; mv x b/D.java",
        "echo 'version https://git-lfs.github.com/spec/v1' > b/B.java",
        "echo back > b/B.java",
        "rm -r b test",
    ];
    let tree = steps.iter().fold(Tree::new().after("git init -q"), |tree, step| {
        tree.after(&format!("{step}; git add -A; git commit -qm step"))
    });
    let export = |args: String| tree.run(&format!("export --fields default,blob -g !test {args}")).records();
    let path_of = |record: &Value| record["path"].as_str().unwrap().to_owned();
    let fresh: Vec<BTreeMap<String, Value>> = (0..steps.len())
        .map(|back| export(format!("--rev HEAD~{back}")).into_iter().map(|record| (path_of(&record), record)).collect())
        .collect();
    assert_eq!(fresh.iter().rev().map(BTreeMap::len).collect::<Vec<_>>(), [4, 4, 4, 4, 4, 2, 4, 0, 3, 3, 2, 3, 0]);
    // Each step, and leaps in both directions.
    for (old, new) in (0..steps.len()).flat_map(|old| [(old, old.saturating_sub(1)), (old, (old + 5) % steps.len())]) {
        let mut records = fresh[old].clone();
        for mut record in export(format!("--since HEAD~{old} --rev HEAD~{new}")) {
            let (path, change) = (path_of(&record), record.as_object_mut().unwrap().remove("change").unwrap());
            let was_there = records.remove(&path).is_some();
            if change == "deleted" {
                assert_eq!(record, json!({"schema_version": 1, "path": path}));
            } else {
                // Only the pointer was in the older revision and not in its export.
                assert!(change == if was_there { "modified" } else { "added" } || old == 2, "{path}: {change}");
                records.insert(path, record);
            }
        }
        assert_eq!(records, fresh[new], "from HEAD~{old} to HEAD~{new}");
    }
}
