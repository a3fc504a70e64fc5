//! Git's ignore rules in a work tree, which apply as they do for Git.

use crate::support::Tree;

/// What Git itself takes for part of the work tree.
fn files_for_git(tree: &Tree, directory: &str) -> Vec<String> {
    let run = tree.shell(&format!("git -C {directory} ls-files -co --exclude-standard '*.java'")).quietly();
    let mut files: Vec<String> = run.stdout().lines().map(|name| format!("{directory}/{name}")).collect();
    files.sort();
    files
}

fn with_tracked_build(init: &str) -> Tree {
    let names =
        ["src/Cart.java", "src/build/Plan.java", "src/build/New.java", "src/build/deep/er/Deep.java", "build/Out.java"];
    let tree = Tree::of(&names.map(|name| format!("r/{name}")).each_ref().map(String::as_str));
    tree.file("r/AGen.java", "").file("r/BGen.java", "").file("r/.gitignore", "build/\n*Gen.java\n!New.java\n").after(&format!(
        "cd r; git init -q {init}; git add -f .gitignore AGen.java src/Cart.java src/build/Plan.java src/build/deep; git commit -qm 1"
    ))
}

const TAKEN: [&str; 4] = ["r/AGen.java", "r/src/Cart.java", "r/src/build/Plan.java", "r/src/build/deep/er/Deep.java"];

#[test]
fn no_rule_of_git_hides_a_tracked_file() {
    for (init, index) in [("", "--index-version 4"), ("--object-format=sha256", "--refresh"), ("", "--split-index")] {
        let tree = with_tracked_build(init).after(&format!("git -C r update-index {index}"));
        assert_eq!(files_for_git(&tree, "r"), TAKEN);
        assert_eq!(tree.run("export r").quietly().column("path"), TAKEN);
        assert_eq!(tree.files("r/src"), TAKEN[1..]);
    }
    let tree = with_tracked_build("").link("r/a", "src").after("git -C r worktree add -q ../w");
    assert_eq!(tree.files("w"), TAKEN.map(|name| name.replacen('r', "w", 1)));
    assert!(tree.files("-L r").contains(&"r/a/build/Plan.java".into()));
    // These rules are not Git's.
    assert_eq!(tree.file("r/.ignore", "Plan.java\ndeep").files("r"), TAKEN[..2]);
}

#[test]
fn a_repository_and_its_submodule_each_have_their_own_excludes() {
    let tree = Tree::of(&["lib/L.java", "r/A.java", "r/B.java", "r/C.java"]).file("my rules", "B.java\n/C.java").after(
        "git init -q lib; git -C lib add .; git -C lib commit -qm 1
         git init -q r; cd r; git -c protocol.file.allow=always submodule add -q ../lib vendor/lib
         echo vendor > .gitignore; git config core.excludesFile '~/my rules'
         cd vendor/lib; touch B.java Excluded.java Included.java
         echo Excluded.java > $(git rev-parse --git-path info/exclude)
         git config -f ~/included core.excludesFile rules; git config include.path ~/included; echo Included.java > rules",
    );
    let expected = [files_for_git(&tree, "r"), files_for_git(&tree, "r/vendor/lib")].concat();
    assert_eq!(expected, ["r/A.java", "r/vendor/lib/B.java", "r/vendor/lib/L.java"]);
    assert_eq!(tree.files("r"), expected);
    // The repository's setting takes the place of the user's.
    assert_eq!(tree.file(".config/git/ignore", "A.java").files("r"), expected);
}

#[test]
fn a_walk_runs_nothing_that_the_repository_names() {
    let tree = with_tracked_build("").after(
        "printf '#!/bin/sh\\ntouch ~/ran\\n' > r/git; chmod +x r/git
         for key in core.fsmonitor core.pager pager.ls-files pager.config; do git -C r config $key ~/r/git; done
         git -C r config core.excludesFile none",
    );
    assert_eq!(tree.shell("PATH=.:$PATH $JLSCAN export r").quietly().column("path"), TAKEN);
    assert_eq!(tree.names(), ["r"]);
}

#[test]
fn the_variables_of_a_hook_do_not_mislead_a_walk() {
    let run = with_tracked_build("").shell("GIT_DIR=elsewhere GIT_INDEX_FILE=none $JLSCAN export r");
    assert_eq!(run.quietly().column("path"), TAKEN);
}

#[test]
fn without_an_answer_from_git_a_walk_says_what_may_be_hidden() {
    let tree = with_tracked_build("");
    let run = tree.shell("PATH=/nowhere $JLSCAN export r").expect(0).says("may have hidden files that Git tracks");
    assert_eq!(run.says("cannot run git").stderr.lines().count(), 1);
    tree.file("r/.git/index", "broken").run("r").expect(0).says("may have hidden files that Git tracks");
}
