//! Inputs that cannot be lexed: each is named once, counted, and leaves the rest undisturbed.

use crate::support::{CLASS, Run, Tree};

#[track_caller]
fn skips_one(tree: &Tree, args: &str, message: &str) -> Run {
    let run = tree.run(&format!("--format json {args}")).expect(2).says(message);
    assert_eq!(run.stderr.lines().count(), 1, "{}", run.stderr);
    assert_eq!((&run.json()["files"], &run.json()["skipped"]), (&1.into(), &1.into()));
    run
}

fn one_file() -> Tree {
    Tree::of(&["Z.java"])
}

#[test]
fn a_missing_path() {
    skips_one(&one_file(), "Gone.java Z.java", "Gone.java: No such file");
    for command in ["tokens", "check", "export"] {
        one_file().run(&format!("{command} Gone.java Z.java")).expect(2).says("Gone.java");
    }
}

#[test]
fn a_dangling_link() {
    let tree = one_file().link("L.java", "nowhere");
    for args in ["", "--follow", "L.java Z.java"] {
        skips_one(&tree, args, "L.java: dangling link to nowhere");
    }
    one_file().link(".hidden", "nowhere").link("out", "nowhere").file(".ignore", "out").run("--follow").quietly();
}

#[test]
fn a_link_loop() {
    skips_one(&one_file().link("a/b/up", ".."), "--follow", "./a/b/up: link loop back to ./a");
    skips_one(&Tree::of(&["A.java", "a/Z.java"]).link("a/up", ".."), "--follow a", "a/up: link loop back to /");
    skips_one(&one_file().link("L.java", "L.java"), "--follow", "./L.java: Too many levels");
}

#[test]
fn a_fifo_without_a_writer() {
    let tree = one_file();
    tree.shell("mkfifo F.java").quietly();
    for args in ["", "F.java Z.java"] {
        skips_one(&tree, args, "F.java: not a regular file");
    }
}

#[test]
fn a_binary_file() {
    let tree = one_file().file("A.java", b"\xCA\xFE\xBA\xBE\0\0\0\x41\0\x0D\x0A\0\x02\0\x03\x07\0\x04\x0C\0\x05\0\x06");
    skips_one(&tree, "", "./A.java: a binary file");
    assert_eq!(tree.files("--encoding latin1").len(), 2);
    Tree::new().file("Valid.java", "String s = \"\0\0\0\0\x01\x02\";").run("").quietly();
}

#[test]
fn a_file_past_the_limit() {
    let tree = one_file().file("Big.java", " ".repeat(1025));
    skips_one(&tree, "--max-filesize 1K", "./Big.java: larger than the limit of 1024 bytes");
    assert_eq!(tree.files("--max-filesize 1025").len(), 2);
    tree.pipe("--max-filesize 5 -", CLASS).expect(2).says("larger than the limit");

    // A sparse file takes no room, and is refused unread.
    let big = std::fs::File::create(tree.path("Big.java")).unwrap();
    big.set_len((256 << 20) + 1).unwrap();
    skips_one(&tree, "", "limit of 268435456 bytes");
    big.set_len(1 << 31).unwrap();
    skips_one(&tree, "--max-filesize 9G", "limit of 2147483647 bytes");
}

#[test]
fn a_log_names_every_skipped_path() {
    let tree = (0..40).fold(one_file(), |tree, number| tree.link(&format!("{number}.java"), "nowhere"));
    assert_eq!(tree.run("").expect(2).stderr.lines().count(), 40);
}

#[test]
fn a_skip_outranks_a_lexical_error_which_only_check_reports() {
    let tree = Tree::new().file("A.java", "#");
    for command in ["stats", "tokens", "export"] {
        tree.run(command).expect(0);
    }
    tree.run("check").expect(1);
    tree.run("check . gone").expect(2).says("1 error and 0 warnings; 1 path skipped");
}

#[test]
fn a_pointer_to_content_that_is_kept_elsewhere() {
    let pointer = format!("version https://git-lfs.github.com/spec/v1\noid sha256:{}\nsize 12345\n", "0".repeat(64));
    let tree = one_file().file("Big.java", &pointer);
    for args in ["", "--encoding utf-8"] {
        skips_one(&tree, args, "./Big.java: a Git LFS pointer");
    }
    skips_one(&one_file().file("a.jar", &pointer), "--archives", "./a.jar: a Git LFS pointer");
    skips_one(&one_file().file("A.java", "/annex/objects/SHA256E-s1--00.java\n"), "", "a git-annex pointer");
}
