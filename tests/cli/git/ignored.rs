//! Git's ignore rules in a work tree, which apply as they do for Git.

use crate::support::Tree;

/// What Git itself takes for part of the work tree.
fn files_for_git(tree: &Tree, directory: &str) -> Vec<String> {
    let run = tree.shell(&format!("git -C {directory} ls-files -co --exclude-standard '*.java'")).expect(0);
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
fn without_a_sound_index_a_walk_says_what_may_be_hidden() {
    for damage in
        ["echo broken > index", "rm index; mkfifo index", "git -C .. update-index --split-index; rm sharedindex.*"]
    {
        let run = with_tracked_build("").after(&format!("cd r/.git; {damage}")).run("r").expect(0);
        assert_eq!(run.says("may have hidden files that Git tracks").stderr.lines().count(), 1);
    }
}

#[test]
fn each_form_of_the_index_tracks_what_git_says() {
    let forms = [
        "git -c index.skipHash=true add -fN BGen.java; git update-index --skip-worktree AGen.java",
        "git config splitIndex.maxPercentChange 100; git update-index --split-index
         git rm -q --cached src/build/Plan.java; echo more >> AGen.java; git add -f AGen.java src/build/New.java",
        "git update-index --untracked-cache; git status -s >/dev/null; git -c index.threads=2 add -f build",
        "long=$(printf 'directory%.0s/' $(seq 450))A.java
         git update-index --add --cacheinfo 100644,$(git rev-parse :AGen.java),$long; git update-index --split-index",
        "rm src/build/New.java; git sparse-checkout set --sparse-index none 2>/dev/null; git ls-files --sparse | grep -q '^src/$'",
    ];
    for form in forms {
        // A sparse checkout removes the tracked files, and an editor may bring them back.
        let tree = with_tracked_build("").after(&format!("cp -r r/src .; cd r; {form}; cp -r ../src ."));
        let state = || tree.shell("find r/.git -printf '%p %s %T@\\n' | sort").quietly().bytes;
        let (before, files) = (state(), tree.run("export r").quietly().column("path"));
        assert!(state() == before, "{form}");
        let mut expected = files_for_git(&tree, "r");
        expected.retain(|path| path.len() < 100);
        assert_eq!(files, expected, "{form}");
    }
}

#[test]
fn the_excludes_file_is_the_one_that_git_finds() {
    let include = |condition: &str| format!("git config --global 'includeIf.{condition}.path' ~/included");
    let conditions = [
        "gitdir:~/r/",
        "gitdir:r/.git",
        "gitdir:./r/",
        "gitdir/i:~/R/",
        "onbranch:to*/",
        "hasconfig:remote.*.url:*/{x}",
    ];
    let others = ["gitdir:~/R/", "gitdir:~/*/r/", "onbranch:topic", "hasconfig:remote.*.url:x", "novel:x"];
    let settings = [
        "git config --global core.excludesFile ~/rules",
        "mkdir -p .config/git; cp included .config/git/config",
        "export XDG_CONFIG_HOME=~/xdg; mkdir -p xdg/git; cp rules xdg/git/ignore",
        "export GIT_CONFIG_GLOBAL=~/included",
        "export GIT_CONFIG_NOSYSTEM=0 GIT_CONFIG_SYSTEM=~/included",
        "export GIT_CONFIG_COUNT=1 GIT_CONFIG_KEY_0=core.excludesFile GIT_CONFIG_VALUE_0=~/rules",
        "git -C r config extensions.worktreeConfig true; git -C r config --worktree include.path ../../included",
        r#"printf '[CORE] ExcludesFile = "~/ru"\\\nles ; why\r\n' >> r/.git/config"#,
    ];
    let excluding = settings.map(String::from).into_iter().chain(conditions.map(include)).map(|line| (line, 1));
    for (line, count) in excluding.chain(others.map(|condition| (include(condition), 2))) {
        let tree = Tree::of(&["r/A.java", "r/B.java"])
            .file("rules", "B.java")
            .file("included", "[core]\nexcludesFile=~/rules");
        let run = tree.shell(&format!(
            "git init -q -b topic/x r; git -C r remote add origin 'at/{{x}}'; {line}
             git -C r ls-files -o --exclude-standard | wc -l; $JLSCAN export r | wc -l"
        ));
        assert_eq!(run.quietly().stdout(), format!("{count}\n{count}\n"), "{line}");
    }
}

#[test]
fn includes_without_end_are_refused() {
    let tree = with_tracked_build("")
        .after("for n in 1 2 3 4 5 6 7 8; do printf '[include]\\npath=config\\n' >> r/.git/config; done");
    assert_eq!(tree.run("export r").expect(0).says("too many includes").column("path"), TAKEN);
}
