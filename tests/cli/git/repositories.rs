//! `--rev` in repositories of every shape, whole or not, trusted or not.

use std::fs;

use super::{FORMATS, forge::deflated, repository};
use crate::support::Tree;

#[test]
fn every_shape_of_repository_is_read() {
    let shapes = [
        "cp -r r x",
        "cp -r r x; git -C x gc -q",
        "git clone -q --bare r x",
        "git clone -q --bare r x; git -C x gc -q; rm x/config",
        "git clone -q --depth 2 file://$PWD/r x",
        "git clone -q --filter=blob:none file://$PWD/r x",
        "git clone -q --shared --no-checkout r x",
        "git clone -q --separate-git-dir elsewhere r x",
        "git clone -q --shared --bare r y; git clone -q --shared y x; echo ../../../y/objects > x/.git/objects/info/alternates",
        r#"git clone -q --shared r x; mv r/.git/objects 'a"b'; ln -s '../../a"b' r/.git/objects
           printf '# lent\n../objects\n"../../../a\\"b"\n' > x/.git/objects/info/alternates"#,
        "cp -r r x; git -C x -c pack.indexVersion=1 -c repack.useDeltaBaseOffset=false repack -adfq",
        "cp -r r x; cd x; git repack -adq; git commit -q --amend -m other; git repack -dq --write-midx",
        "cp -r r x; cd x; git gc -q; git -c core.preferSymlinkRefs=true symbolic-ref HEAD refs/heads/main",
        "cp -r r x; cd x; git sparse-checkout set --sparse-index a; git update-index --split-index 2>/dev/null || true",
        "git -C r worktree add -q ../x; git -C r commit -q --allow-empty -m 3",
    ];
    for (init, shape) in shapes.into_iter().flat_map(|shape| FORMATS.map(|init| (init, shape))) {
        let clones = if init.contains("reftable") { "export GIT_DEFAULT_REF_FORMAT=reftable" } else { "" };
        // Without its configuration, a repository has the first format.
        if !init.is_empty() && shape.contains("rm x/config") {
            continue;
        }
        let tree = repository(init).after(&format!("{clones}\n{shape}"));
        assert_eq!(
            tree.run("--format json --rev HEAD x").quietly().json(),
            tree.run("--format json r").json(),
            "{shape}"
        );
        assert_eq!(tree.files("--since HEAD~ x"), ["x/b/B.java", "x/c/C.java"], "{shape}");
        assert_eq!(tree.files("--rev HEAD x/b"), ["x/b/B.java"], "{shape}");
    }
}

#[test]
fn mistakes_are_explained_and_leave_the_output() {
    let tree = repository("").file("out", "old").file("plain/A.java", "");
    let tree =
        tree.after("git clone -q --bare r bare; git clone -q --depth 1 file://$PWD/r shallow; git init -q unborn");
    let mistakes = [
        ("--rev nope r", "r: unknown revision nope"),
        ("--since nope r", "r: unknown revision nope"),
        ("--rev=--help r", "unknown revision --help"),
        ("--rev HEAD unborn", "unknown revision HEAD"),
        ("--since HEAD~ shallow", "this clone is shallow"),
        ("--rev HEAD:a/A.java r", "is a file, not a revision"),
        ("--rev HEAD~ r/b", "r/b: no such path in the revision HEAD~"),
        ("--rev HEAD plain", "plain: not in a Git repository"),
        ("bare", "a bare Git repository (use --rev HEAD)"),
    ];
    for (args, message) in mistakes {
        tree.run(&format!("export -o out {args}")).expect(2).says(message);
    }
    let tree = tree.after("rm -r shallow/.git/objects/pack");
    tree.run("--rev HEAD shallow -o out").expect(2).says("cannot read the revision HEAD").says("is missing");
    let tree = tree.after("git -C r config core.repositoryFormatVersion 99");
    tree.run("--rev HEAD r -o out").expect(2).says("cannot read the repository: unknown format version 99");
    let tree = tree.after("printf '[core]\\nrepositoryFormatVersion=1\\n[extensions]\\nnovel' > r/.git/config");
    tree.run("--rev HEAD r -o out").expect(2).says("unknown extension novel");
    assert_eq!(tree.read("out"), "old");
}

#[test]
fn a_missing_or_corrupt_object_is_a_named_skip() {
    let whole = deflated(b"blob 18\0class B { int b; }");
    let faults = [
        ("b/B.java", None),
        ("b", None),
        ("b/B.java", Some(b"noise".to_vec())),
        ("b/B.java", Some(whole[..whole.len() - 6].to_vec())),
        ("b/B.java", Some(deflated(b"blob 900\0shorter than it claims"))),
        ("b/B.java", Some(deflated(b"blob 2\0longer than it claims, and by a good deal"))),
        ("b/B.java", Some(deflated(b"blob 18\0class X { int x; }"))),
        ("b/B.java", Some(deflated(b"tree 0\0"))),
        ("b", Some(deflated(b"tree 5\0noise"))),
    ];
    for (name, replacement) in faults {
        let tree = repository("");
        let id = tree.shell(&format!("git -C r rev-parse HEAD:{name}")).stdout().trim().to_owned();
        let object = tree.path(format!("r/.git/objects/{}/{}", &id[..2], &id[2..]));
        fs::remove_file(&object).unwrap();
        replacement.iter().for_each(|bytes| fs::write(&object, bytes).unwrap());
        let run = tree.run("export --rev HEAD r").expect(2).says(&format!("r/{name}: the Git object {id}"));
        assert_eq!(run.column("path"), ["r/a/A.java", "r/c/C.java"]);
    }
}

#[test]
fn a_skip_does_not_disturb_the_files_around_it() {
    let text =
        |n: usize| if n == 70 { " ".repeat(5 << 20) } else { format!("int n{n};{}", " ".repeat(n % 9 / 8 * 200)) };
    let tree = (0..100).fold(Tree::new(), |tree, n| tree.file(format!("{n:02}.java"), text(n))).after(
        "git init -q; git add .; git commit -qm 1
         object=.git/objects/$(git rev-parse HEAD:50.java | sed 's|..|&/|'); chmod +w $object; truncate -s -6 $object; rm 50.java",
    );
    let run = tree.run("export -j1 --max-filesize 100 --rev HEAD").expect(2).says("50.java: the Git object");
    assert_eq!(run.stdout(), tree.run("export --max-filesize 100").stdout());
}

#[test]
fn an_untrusted_repository_is_not_made_to_fetch_write_or_run_anything() {
    let tree = repository("").after(
        "git clone -q --bare --filter=blob:none file://$PWD/r x; git clone -q --no-checkout --filter=tree:0 file://$PWD/r y
         printf '#!/bin/sh\\ntouch ~/ran\\n' > trap; chmod +x trap
         for repository in r x y; do
             for key in core.fsmonitor core.pager pager.cat-file core.alternateRefsCommand remote.origin.uploadpack \
                     filter.x.smudge filter.x.process diff.x.textconv diff.external; do
                 git -C $repository config $key ~/trap
             done
             git -C $repository config protocol.allow always
         done
         echo '* filter=x diff=x' > r/.git/info/attributes",
    );
    let state = || tree.shell("find . -printf '%p %s %T@\\n' | sort").stdout().to_owned();
    let before = state();
    for args in ["--rev HEAD", "--since HEAD~"] {
        tree.run(&format!("{args} r")).quietly();
        tree.run(&format!("{args} x")).expect(2).says("x/b/B.java: the Git object").says("x/c/C.java: the Git object");
        tree.run(&format!("{args} y")).expect(2).says("missing");
    }
    tree.run("--rev :a/A.java r").expect(2);
    assert_eq!(state(), before);
}

#[test]
fn no_scan_needs_git_or_starts_it() {
    let tree = repository("").file("r/.gitignore", "*").after(
        "git -C r config core.excludesFile none; mkdir bin; printf '#!/bin/sh\\n: > ~/ran\\n' > bin/git; chmod +x bin/git",
    );
    for args in ["r", "--rev HEAD r", "--rev :/2 r"] {
        assert_eq!(tree.shell(&format!("PATH=~/bin $JLSCAN --format json {args}")).quietly().json()["files"], 3);
    }
    tree.shell("PATH=~/bin $JLSCAN --rev nope r").expect(2);
    assert_eq!(tree.names(), ["bin", "r"]);
}

#[test]
fn replace_refs_replace_nothing() {
    let tree = repository("");
    let export = |tree: &Tree| tree.run("export --fields default,blob --rev HEAD r").quietly().bytes;
    let before = export(&tree);
    assert_eq!(export(&tree.after("cd r; git replace HEAD:a/A.java HEAD:b/B.java; git replace HEAD HEAD~")), before);
}

#[test]
fn long_chains_of_deltas_give_each_version() {
    let script = "git init -q; seq 300 > A.java
        for n in $(seq 60); do sed -i \"$((n * 5))s/$/ changed/\" A.java; cp A.java V$n.java; done
        git add .; git commit -qm 1; git -c repack.useDeltaBaseOffset=$offsets repack -adfq --depth 4095 --window 100
        git verify-pack -v .git/objects/pack/*.idx | grep -q 'chain length = 3'";
    for offsets in [true, false] {
        let tree = Tree::new().after(&format!("offsets={offsets}; {script}"));
        assert_eq!(tree.run("tokens --rev HEAD").quietly().bytes, tree.run("tokens").bytes);
    }
}
