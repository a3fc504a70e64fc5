//! Git's own files with a byte changed or their end cut off: no file is then wrong, or missing without a word.

use std::{collections::BTreeMap, fs, os::unix::fs::PermissionsExt, path::PathBuf};

use jlscan::batch::Scan;

use super::{FORMATS, repository};
use crate::support::Tree;

fn files_in(tree: &Tree, pattern: &str) -> Vec<PathBuf> {
    let found = tree.shell(&format!("ls {pattern}")).quietly();
    found.stdout().lines().map(|name| tree.path(name)).collect()
}

/// The files of a scan, and whether it had anything to say.
fn outcome(scan: &Scan) -> (BTreeMap<PathBuf, Vec<u8>>, bool) {
    let (files, notices) = scan.fold(Vec::new, |files, file| files.push((file.path().into(), file.bytes().into())));
    (files.concat().into_iter().collect(), !notices.is_empty())
}

/// Calls `check` with each damaged form of a file in its place.
fn with_each_damage(file: &PathBuf, check: impl Fn(usize)) {
    let whole = fs::read(file).unwrap();
    fs::set_permissions(file, fs::Permissions::from_mode(0o644)).unwrap();
    for at in 0..whole.len() {
        let mut bytes = whole.clone();
        if at % 7 == 0 {
            bytes.truncate(at)
        } else {
            bytes[at] ^= 1 << (at % 8)
        }
        fs::write(file, bytes).unwrap();
        check(at);
    }
    fs::write(file, whole).unwrap();
}

fn assert_whole_or_named(scan: &Scan, files: &[PathBuf]) {
    let (whole, has_notices) = outcome(scan);
    assert!(whole.len() >= 3 && !has_notices);
    for file in files {
        with_each_damage(file, |at| {
            let (found, has_notices) = outcome(scan);
            assert!(found.iter().all(|(path, bytes)| whole.get(path) == Some(bytes)), "{file:?} at {at}");
            assert!(has_notices || found == whole, "{file:?} at {at}");
        });
    }
}

#[test]
fn a_damaged_pack_or_index_of_one() {
    let text = |number| (0..30).map(|line| format!("int a{} = {line};\n", line * line % number)).collect::<String>();
    let tree = [700, 780, 800, 830]
        .iter()
        .fold(Tree::new(), |tree, &number| tree.file(format!("d/F{number}.java"), text(number)));
    let tree = tree.after("git init -q; git add .; git commit -qm 1; git gc -q; git verify-pack -v .git/objects/pack/*.idx | grep -q chain");
    let files = files_in(&tree, ".git/objects/pack/*.idx .git/objects/pack/*.pack");
    assert_whole_or_named(&Scan::new([tree.path("")]).rev("HEAD").threads(1), &files);
}

#[test]
fn a_damaged_index_of_a_work_tree() {
    for form in ["--index-version 2", "--index-version 4 --split-index"] {
        let tree = repository("").file("r/.gitignore", "*").after(&format!("git -C r update-index {form}"));
        assert_whole_or_named(&Scan::new([tree.path("r")]).threads(1), &files_in(&tree, "r/.git/*index*"));
    }
}

/// Refs have no checksums, so a damaged one may truly name another revision.
#[test]
fn damaged_refs_give_a_revision_or_a_notice() {
    for (init, files) in
        [(FORMATS[0], "r/.git/packed-refs r/.git/logs/HEAD r/.git/config"), (FORMATS[3], "r/.git/reftable/*")]
    {
        let tree = repository(init).after("git -C r tag -am tag v1; git -C r pack-refs --all");
        let scan = Scan::new([tree.path("r")]).rev("v1").since("HEAD@{1}").threads(1);
        assert_eq!(outcome(&scan).0.len(), 2);
        for file in files_in(&tree, files) {
            with_each_damage(&file, |at| assert!(outcome(&scan).0.len() <= 2, "{file:?} at {at}"));
        }
    }
}

#[test]
fn a_pipe_or_a_device_in_the_place_of_any_file_stops_nothing() {
    for init in [FORMATS[0], FORMATS[2]] {
        let tree = repository(init).file("r/.gitignore", "*").after(
            "cd r; git gc -q; echo 'int a;' > a/A.java; git commit -qam 3; git update-index --split-index
             git config include.path included; git config extensions.worktreeConfig true; cd .git; rm -r hooks
             touch included config.worktree shallow objects/info/alternates; echo . > commondir",
        );
        let script = "for file in $(find r/.git -mindepth 1); do
                 mv $file kept
                 for make in mkfifo 'ln -s /dev/zero'; do
                     $make $file
                     for args in '' '--since HEAD@{1}' '--rev :/1' '--rev main@{u}'; do
                         timeout 20 $JLSCAN $args r >/dev/null 2>&1 || test $? = 2 || echo $file $make $args
                     done
                     rm $file
                 done
                 mv kept $file
             done";
        assert_eq!(tree.shell(script).quietly().stdout(), "");
    }
}
