//! `--report`, `--since-report`, `--allow-skips` and `--java-only`. A test in Python takes a fleet through many rounds.

use serde_json::{Value, json};

use super::repository;
use crate::support::{Tree, zip_of};

const UPDATE: &str = "symbols --allow-skips --since-report state --report state -o out.jsonl";

fn lines(tree: &Tree, name: &str) -> Vec<Value> {
    tree.read(name).lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

/// Runs an update, and gives the state, the files, the changed paths and the causes of skips of each PATH.
#[track_caller]
fn update(tree: &Tree, args: &str) -> Vec<String> {
    tree.run(&format!("{UPDATE} {args}")).expect(0);
    let describe = |report: &Value| {
        let causes = report["skipped"].as_array().unwrap().iter().map(|skip| &skip["cause"]);
        let words = [&report["state"]].into_iter().chain(report["changed"].as_array().unwrap()).chain(causes);
        format!("{} {}", report["files"], Vec::from_iter(words.map(|word| word.as_str().unwrap())).join(" "))
    };
    lines(tree, "state").iter().map(describe).collect()
}

fn head(tree: &Tree) -> String {
    tree.shell("git -C r rev-parse HEAD").stdout().trim().into()
}

#[test]
fn each_run_gives_what_has_changed_since_the_last() {
    for init in super::FORMATS {
        let tree = repository(init);
        assert_eq!(update(&tree, "r"), ["3 whole"]);
        let expected =
            json!({"root": "r", "files": 3, "state": "whole", "commit": head(&tree), "changed": [], "skipped": []});
        assert_eq!(tree.read("state"), format!("{expected}\n"));
        assert_eq!((update(&tree, "r"), tree.read("out.jsonl")), (vec!["0 changes".into()], String::new()));
        let tree = tree.after("cd r; git mv a/A.java a/Z.java; seq 900 > b/B.java; git commit -qam 3");
        assert_eq!(update(&tree, "r --max-filesize 1K"), ["1 changes r/a/A.java r/a/Z.java r/b/B.java too-large"]);
        assert_eq!(lines(&tree, "state")[0]["commit"], head(&tree));
        assert_eq!(tree.names(), ["out.jsonl", "r", "state"]);
    }
}

#[test]
fn what_cannot_be_compared_is_read_whole() {
    let prune = "git commit -q --amend -m 3; git reflog expire --expire=now --all; git gc -q --prune=now";
    let lose_tree =
        "old=$(git rev-parse HEAD:a | sed 's|..|&/|'); echo >> a/A.java; git commit -qam 3; rm -f .git/objects/$old";
    for change in [prune, lose_tree] {
        let tree = repository("");
        update(&tree, "r");
        assert_eq!(update(&tree.after(&format!("cd r; {change}")), "r"), ["3 whole"]);
    }
    let tree = repository("");
    update(&tree, "r --archives");
    let tree = tree.file("r/lib.jar", zip_of(&["D.java"])).after("cd r; git add .; git commit -qm 3");
    assert_eq!(update(&tree, "r --archives"), ["4 whole"]);
    assert_eq!(update(&tree, "r --archives"), ["0 changes"]);
}

#[test]
fn overlapping_paths_lose_nothing_when_one_leaves() {
    let tree = repository("").link("s", "r");
    for _ in 0..2 {
        assert_eq!(update(&tree, "r s"), ["3 whole", "0 whole"]);
    }
    assert_eq!(update(&tree, "s"), ["3 whole"]);
}

#[test]
fn only_a_fault_that_may_pass_fails_a_repository() {
    let tree = repository("").after("git init -q empty; git clone -q --bare --filter=blob:none file://$PWD/r partial");
    let partial = "0 whole bad-object bad-object bad-object";
    assert_eq!(update(&tree, "empty missing partial r"), ["0 whole", "0 failed bad-revision", partial, "3 whole"]);
    let old = head(&tree);
    let tree = tree.after("cd r; echo >> a/A.java; echo >> b/B.java; git commit -qam 3");
    let blob = "r/.git/objects/$(git -C r rev-parse HEAD:a/A.java | sed 's|..|&/|')";
    let tree = tree.after(&format!("mv {blob} aside"));
    assert_eq!(update(&tree, "empty r"), ["0 whole", "1 failed bad-object"]);
    assert_eq!(lines(&tree, "state")[1]["commit"], old);
    let tree = tree.after(&format!("mv aside {blob}; git -C r symbolic-ref HEAD refs/heads/gone"));
    assert_eq!(update(&tree, "empty r"), ["0 whole", "0 failed bad-revision"]);
    let tree = tree.after("git -C r symbolic-ref HEAD refs/heads/main");
    assert_eq!(update(&tree, "empty r"), ["0 whole", "2 changes r/a/A.java r/b/B.java"]);
    let tree = tree.after("git -C r update-ref -d refs/heads/main");
    assert_eq!(update(&tree, "empty r"), ["0 whole", "0 failed bad-revision"]);
}

#[test]
fn files_directories_and_archives_have_reports_too() {
    let jar = zip_of(&["A.java", "B.java"]);
    let tree =
        Tree::of(&["A.java", "d/B.java"]).file("a.jar", &jar).file("cut.jar", &jar[..80]).file("z", [1, 0].repeat(99));
    tree.run("--allow-skips --report state.gz A.java a.jar cut.jar d d missing z").expect(0).says("error: cut.jar");
    let reports = tree.shell("gzip -dc state.gz").records();
    let found = reports.iter().map(|it| format!("{} {} {}", it["root"].as_str().unwrap(), it["state"], it["files"]));
    let expected = r#"A.java "whole" 1,a.jar "whole" 2,cut.jar "failed" 0,d "whole" 1,missing "failed" 0,z "whole" 0"#;
    assert_eq!(found.collect::<Vec<_>>().join(","), expected);
    assert_eq!(reports[2]["skipped"][0]["path"], "cut.jar");
    tree.run("--since-report state.gz d").expect(2).says("not in a Git repository");
}

#[test]
fn the_report_is_replaced_only_after_the_output() {
    let tree = repository("").file("out.jsonl", "old").file("state", "").file("bad", "{}\n");
    let refused = |args: &str, message: &str| {
        tree.run(args).expect(2).says(message);
        assert_eq!((tree.read("out.jsonl"), tree.read("state")), ("old".into(), String::new()), "{args}");
    };
    refused("symbols --report state -o out.jsonl r missing", "is unchanged");
    refused(&format!("{UPDATE} missing"), "no PATH could be read");
    refused(&format!("{UPDATE} --files-from state"), "no PATH could be read");
    refused("symbols --allow-skips --report state -o /dev/full r", "cannot write to /dev/full");
    refused("symbols --allow-skips --report /dev/full -o out.jsonl r", "cannot write to /dev/full");
    refused("symbols --report ./out.jsonl -o out.jsonl r", "is also the output");
    refused("symbols --report r/a/A.java -o out.jsonl r", "or an input");
    refused("symbols --since-report bad -o out.jsonl r", "line 1 is no object");
    refused(&format!("{UPDATE} --since HEAD r"), "cannot be used with");
    assert_eq!(update(&tree, "r"), ["3 whole"]);
    assert_eq!(tree.names(), ["bad", "out.jsonl", "r", "state"]);
}

#[test]
fn a_revision_without_java_is_an_empty_result() {
    let tree = repository("");
    tree.run("export --rev HEAD -o out.parquet r").quietly();
    let tree = tree.after("cd r; git rm -qr .; git commit -qm 3");
    for _ in 0..2 {
        tree.run("export --rev HEAD -o out.parquet r").expect(0).says("no Java files");
    }
    let table = std::fs::File::open(tree.path("out.parquet")).unwrap();
    assert!(crate::parquet::rows_of(table.try_into().unwrap()).is_empty());
}

#[test]
fn a_list_of_files_can_be_kept_to_java() {
    let tree = repository("").file("r/x.jar", zip_of(&["D.java"])).file("r/notes.txt", "#").file("r/.H.java", "");
    let tree = tree.after("cd r; git add .; git commit -qm 3");
    for rev in ["", "--rev HEAD"] {
        let args = format!("{rev} --java-only r/a/A.java r/b r/x.jar r/notes.txt r/.H.java");
        let files = |more: &str| tree.run(&format!("export --fields path {args} {more}")).quietly().column("path");
        assert_eq!(files(""), ["r/a/A.java", "r/b/B.java"]);
        assert_eq!(files("--archives --hidden"), ["r/.H.java", "r/a/A.java", "r/b/B.java", "r/x.jar!/D.java"]);
    }
}
