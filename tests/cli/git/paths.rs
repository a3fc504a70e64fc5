//! How a PATH is found under `--rev`: in the revision, whatever the disk now has.

use std::{convert::Infallible, sync::Once};

use jlscan::batch::Scan;

use super::repository;
use crate::support::{CLASS, Tree, zip_of};

#[test]
fn a_directory_is_read_from_the_revision_whatever_it_has_become() {
    let replacements = [
        "ln -s c b",
        "ln -s ../other b",
        "ln -s nowhere b",
        "ln -s b b",
        "echo text > b",
        "git -c protocol.file.allow=always submodule add -q ../other b",
    ];
    for replacement in replacements {
        let tree = repository("").file("other/O.java", CLASS).link("alias", "r").after(&format!(
            "cd other; git init -q; git add .; git commit -qm 1; git tag v1
             cd ../r; git tag v1; git rm -qr b; {replacement}; git add -A; git commit -qm 3"
        ));
        let absolute = tree.path("r/b").display().to_string();
        for path in ["r/b", "alias/b", "r/a/../b", "r/b/../b", &absolute] {
            assert_eq!(tree.files(&format!("--rev v1 {path}")), [format!("{path}/B.java")], "{replacement}");
        }
        assert_eq!(tree.files("--rev v1 r/b/B.java"), ["r/b/B.java"], "{replacement}");
        assert_eq!(tree.files("--rev v1 r/b ./r r/c").len(), 3, "{replacement}");
        let changes = tree.run("export --since v1 r/b").expect(0).records();
        assert!(changes.iter().any(|record| record["path"] == "r/b/B.java" && record["change"] == "deleted"));
    }
}

#[test]
fn the_disk_still_leads_to_other_repositories_and_through_links_that_have_not_changed() {
    let tree = repository("").file("other/O.java", CLASS).link("r/same", "b").link("r/moved", "b").after(
        "cd other; git init -q; git add .; git commit -qm 1; cd ../r
         git -c protocol.file.allow=always submodule add -q ../other module; git add .; git commit -qm 3
         git clone -q ../other nested; ln -s ../other outward; ln -s b inward; ln -sfn c moved",
    );
    for path in ["r/module", "r/nested", "r/outward", "r/nested/.git"] {
        assert_eq!(tree.files(&format!("--rev HEAD {path}")), [format!("{path}/O.java")]);
    }
    assert_eq!(tree.files("--rev HEAD r/same"), ["r/same/B.java"]);
    assert_eq!(tree.run("export --rev HEAD r/moved").expect(0).says("is never followed").stdout(), "");
    tree.run("--rev HEAD r/inward").expect(2).says("no such path in the revision");
}

#[test]
fn all_paths_of_a_repository_see_one_commit() {
    // The other repositories come between its two PATHs, and are more than stay open.
    let tree = repository("").link("z", "r").after("for n in 1 2 3 4 5 6 7 8; do git clone -q r s$n; done");
    let paths = ["r/a", "s1", "s2", "s3", "s4", "s5", "s6", "s7", "s8", "z/b"].map(|name| tree.path(name));
    let (moved, mut last) = (Once::new(), None);
    let outcome = Scan::new(paths).rev("HEAD").threads(1).stream(
        || (),
        |(), file, outbox| {
            moved.call_once(|| _ = tree.shell("cd r; echo later > b/B.java; git commit -qam 3; git gc -q").expect(0));
            outbox.send(0, file.bytes().to_vec());
        },
        |item| {
            last = Some(item.unwrap());
            Ok::<_, Infallible>(())
        },
    );
    assert!(outcome.is_ok());
    assert_eq!(last.unwrap(), b"class B { int b; }");
}

#[test]
fn a_repack_during_a_scan_loses_nothing() {
    let (tree, repacked) = (repository(""), Once::new());
    let (counts, notices) = Scan::new([tree.path("r")]).rev("HEAD").threads(1).fold(
        || 0,
        |count, _| {
            repacked.call_once(|| _ = tree.shell("git -C r gc -q --prune=now").expect(0));
            *count += 1;
        },
    );
    assert_eq!((counts, notices), (vec![3], vec![]));
}

#[test]
fn an_archive_in_a_revision_gives_what_it_gives_on_the_disk() {
    let names: Vec<String> = (0..200).map(|number| format!("p/C{number}.java")).collect();
    let zip = zip_of(&names.iter().map(String::as_str).collect::<Vec<_>>());
    let tree = Tree::of(&["s/A.java"]).file("a.jar", &zip).file("download", &zip).file("cut.zip", &zip[..999]);
    let tree = tree
        .file("a.tar.xz", b"\xFD7zXZ\0\0\x04")
        .after("tar -czf a.tgz s; cp a.tgz b.7z; git init -q; git add .; git commit -qm 1");
    for paths in ["--archives", "a.jar a.tgz", "download b.7z", "a.tar.xz", "a.jar -g p/C1.java", "a.jar -g !p"] {
        let [disk, revision] =
            ["", "--rev HEAD"].map(|rev| tree.run(&format!("export --max-filesize 1K {rev} {paths}")));
        assert_eq!((disk.status, disk.stdout(), &disk.stderr), (revision.status, revision.stdout(), &revision.stderr));
    }
}
