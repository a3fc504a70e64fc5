//! Which files a scan takes, and in what order.

use crate::support::{CLASS, Tree};

#[test]
fn walks_take_java_in_any_case_in_the_order_of_the_paths_bytes() {
    let sorted = ["./A.JAVA", "./a b/Ж.java", "./a-b.java", "./a.java", "./a/Z.Java", "./a/b/C.java", "./a0.java"];
    let tree = Tree::of(&sorted).file("notes.txt", "#").file("dir.java/x.txt", "#");
    assert_eq!(tree.files(""), sorted);
    assert_eq!(tree.files("a0.java notes.txt a/ a.java"), ["a.java", "a/Z.Java", "a/b/C.java", "a0.java", "notes.txt"]);
}

#[test]
fn ignore_files_and_hidden_files_are_left_out_until_asked_for() {
    let tree = Tree::of(&["A.java", "B.java", "C.java", "D.java", ".hid/E.java", "out/F.java", "sub/B.java"])
        .file(".gitignore", "out/\nB.java\n")
        .file("sub/.gitignore", "!B.java\n")
        .file(".ignore", "C.java\n")
        .file(".rgignore", "D.java\n");
    // As for ripgrep, .gitignore counts only in a repository.
    assert_eq!(tree.files(""), ["./A.java", "./B.java", "./out/F.java", "./sub/B.java"]);
    let tree = tree.file(".git/info/exclude", "A.java\n");
    assert_eq!(tree.files(""), ["./sub/B.java"]);
    assert_eq!(tree.files("--hidden"), ["./.hid/E.java", "./sub/B.java"]);
    assert_eq!(tree.files("--no-ignore").len(), 6);
    assert_eq!(tree.files("--no-ignore --hidden").len(), 7);
    assert_eq!(tree.files("C.java out .hid"), [".hid/E.java", "C.java", "out/F.java"]);
}

#[test]
fn the_first_rule_that_a_walk_meets_holds_even_for_names_that_sort_before_it() {
    let tree = Tree::of(&["a/A.java", "b/c/-B.java", "b/c/C.java"]).file("b/c/.ignore", "-B.java");
    assert_eq!(tree.files(""), ["./a/A.java", "./b/c/C.java"]);
    assert_eq!(Tree::of(&["a/.Alone.java", "b/B.java"]).files(""), ["./b/B.java"]);
    Tree::of(&["b/B.java"]).link("a/.dangling", "nowhere").run("--follow").quietly();
}

#[test]
fn the_rules_of_parent_directories_and_of_the_user_apply() {
    let tree = Tree::of(&["repo/src/A.java", "repo/src/Gen.java", "repo/src/Mine.java"])
        .file("repo/.git/HEAD", "")
        .file("repo/.gitignore", "/src/Gen.java\n")
        .file(".config/git/ignore", "Mine.java\n");
    assert_eq!(tree.files("repo/src"), ["repo/src/A.java"]);
}

#[test]
fn a_bad_ignore_rule_is_mentioned_and_the_others_hold() {
    let run = Tree::of(&["A.java", "B.java"]).file(".ignore", "[z-a]\nB.java\n").run("export --fields path");
    assert_eq!(run.expect(0).says(".ignore: line 1").column("path"), ["./A.java"]);
}

#[test]
fn globs_choose_among_java_files_and_overrule_ignore_files() {
    let tree = Tree::of(&["main/A.java", "main/B.java", "main/x.txt", "test/ATest.java"]).file(".ignore", "B.java");
    assert_eq!(tree.files("-g *Test.java"), ["./test/ATest.java"]);
    assert_eq!(tree.files("-g !test"), ["./main/A.java"]);
    assert_eq!(tree.files("-g main/** -g !A.java"), ["./main/B.java"]);
    tree.run("-g [z-a]").expect(2).says("[z-a]");
}

#[test]
fn a_file_that_is_reached_twice_counts_once() {
    let tree = Tree::of(&["src/A.java", "src/sub/B.java"]).link("alias", "src").link("L.java", "src/A.java");
    for args in ["src src", "src ./src/", "src src/sub src/A.java", "src alias L.java", "--follow"] {
        let run = tree.run(&format!("--format json {args}")).quietly();
        assert_eq!(run.json()["files"], 2, "{args}");
    }
}

#[test]
fn a_path_within_another_keeps_its_place_in_the_order() {
    let tree = Tree::of(&["a/A.java", "a/gen/B.java", "a/z.java"]).file("a/.ignore", "gen");
    assert_eq!(tree.files("a/gen a"), ["a/A.java", "a/gen/B.java", "a/z.java"]);
}

#[test]
fn links_are_named_unless_they_are_followed() {
    let tree = Tree::of(&["src/A.java", "lib/B.java", "lib/C.java", "x.txt"])
        .link("src/L.java", "../lib/B.java")
        .link("src/lib", "../lib")
        .link("src/x", "../x.txt");
    let run = tree.run("--format json src").expect(0).says("src/L.java: symbolic link").says("src/lib: symbolic link");
    assert_eq!((run.stderr.lines().count(), &run.json()["files"], &run.json()["skipped"]), (2, &1.into(), &0.into()));
    assert_eq!(tree.files("-L src"), ["src/A.java", "src/L.java", "src/lib/C.java"]);
}

#[test]
fn nested_links_do_not_multiply_the_walk() {
    let link_twice = |tree: Tree, level: u32| {
        let next = format!("../{}", level + 1);
        tree.link(&format!("{level}/a"), &next).link(&format!("{level}/b"), &next)
    };
    let tree = (0..30).fold(Tree::of(&["30/A.java", "30/B.java"]), link_twice).file(".ignore", "B.java");
    assert_eq!(tree.run("export -L 0 -g !x").quietly().records().len(), 1);
    // Under a glob that looks at directories, each of the 2^30 paths could differ.
    assert_eq!(tree.run("export -L 0 -g !x/y").expect(0).says("not followed again").records().len(), 1);
}

#[test]
fn the_rules_of_one_link_do_not_hide_files_from_another() {
    for rule in ["gen/", "/l/gen", "G.java"] {
        let tree = Tree::of(&["ext/E.java", "ext/gen/G.java"]).file("one/.ignore", rule);
        let tree = tree.link("one/l", "../ext").link("two/l", "../ext").link("zero/l", "../ext");
        assert_eq!(tree.files("-L one two zero"), ["one/l/E.java", "two/l/gen/G.java"]);
    }
    let tree = Tree::of(&["ext/gen/G.java"]).link("top/a", "../ext").link("top/b", "../ext");
    assert_eq!(tree.files("-L top -g top/b/**"), ["top/b/gen/G.java"]);
    assert_eq!(tree.file("top/.ignore", "a/gen").files("-L top"), ["top/b/gen/G.java"]);
}

#[test]
fn an_anchored_glob_that_cannot_match_is_mentioned() {
    let tree = Tree::of(&["here/src/A.java", "there/src/B.java", "there/test/C.java"]);
    let run = |args: &str| tree.shell(&format!("cd here && $JLSCAN export --fields path {args}")).expect(0);
    for args in
        ["../there -g 'src/**'", "../there -g '!/test'", "$HOME/there -g '!test/*.java'", "../there -g '../x/**'"]
    {
        run(args).says("cannot match here");
    }
    for args in [
        "../there -g '**/src/*'",
        "../there -g '../th*/src/*'",
        "../there -g '!test/'",
        "-g './src/*'",
        "$PWD -g 'src/*'",
        "$HOME -g 'src/*'",
    ] {
        assert_eq!(run(args).quietly().records().len(), 1, "{args}");
    }
}

#[test]
fn any_number_of_threads_walks_a_ragged_tree_in_path_order() {
    let name = |n: u32| {
        format!("./{}F{n}.java", (n * 7919).to_string()[..=n as usize % 4].replace("", "/d").replace("/d", "d/"))
    };
    let mut names: Vec<String> = (1..600).map(name).collect();
    names.sort();
    let tree = Tree::of(&names.iter().map(String::as_str).collect::<Vec<_>>());
    for args in ["-j1", "-j2", "-j16", "-j16 --follow", "-j3 . ./d"] {
        assert_eq!(tree.files(args), names, "{args}");
    }
}

#[test]
fn files_from_takes_lines_or_nuls_in_any_usual_form() {
    let utf16: Vec<u8> = "\u{FEFF}b c.java\r\nA.java\r\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    let tree = Tree::of(&["A.java", "b c.java", "new\nline.java", "Other.java"]);
    for list in [&b"b c.java\nA.java"[..], b"\xEF\xBB\xBFA.java\r\n\r\nb c.java\r\n", b"A.java\0b c.java\0", &utf16] {
        assert_eq!(tree.pipe("export --files-from -", list).quietly().column("path"), ["A.java", "b c.java"]);
    }
    let tree = tree.file("list", "new\nline.java\0");
    assert_eq!(tree.files("--files-from list A.java"), ["A.java", "new\nline.java"]);
    assert_eq!(tree.pipe("export --files-from -", "").expect(0).says("is empty").stdout(), "");
    tree.run("--files-from nowhere").expect(2).says("nowhere");
}

#[test]
fn standard_input_is_a_path() {
    let tree = Tree::of(&["A.java"]);
    assert_eq!(tree.pipe("export A.java - -", CLASS).quietly().column("path"), ["-", "A.java"]);
    assert_eq!(tree.shell("cat A.java | $JLSCAN --format json /dev/stdin").quietly().json()["tokens"], 4);
}

#[test]
fn a_path_without_java_says_what_hid_it() {
    let tree = Tree::of(&["none/a.txt", "dot/.a/A.java", "ruled/out/A.java", "plain/A.java"]).file(".ignore", "out");
    tree.run("none").expect(0).says("none: no Java files found, and ignore rules hid none");
    tree.run("dot").expect(0).says("--hidden").says("dot/.a/A.java");
    tree.run("ruled").expect(0).says("--no-ignore").says("ruled/out/A.java");
    tree.run("plain -g B*").expect(0).says("--glob");
}

#[test]
fn no_two_files_share_a_path() {
    use std::{ffi::OsStr, os::unix::ffi::OsStrExt};
    let names: [&[u8]; 6] =
        [b"\\\xE9.java", br"\x41.java", br"\x5CxE9.java", br"\xE9.java", br"a\b.java", b"\xE9.java"];
    let tree = names.iter().fold(Tree::new(), |tree, name| tree.file(OsStr::from_bytes(name), ""));
    let mut expected =
        [r"./\\xE9.java", r"./\x41.java", r"./\x5Cx5CxE9.java", r"./\x5CxE9.java", r"./a\b.java", r"./\xE9.java"];
    let mut files = tree.files("");
    expected.sort();
    files.sort();
    assert_eq!(files, expected);
    let tree = Tree::of(&["a.jar!/A.java"]).file("a.jar", crate::support::zip_of(&["A.java", "B.java"]));
    let tree = tree.after("git init -q; git add .; git commit -qm 1");
    for args in ["--archives", "--archives --rev HEAD"] {
        assert_eq!(tree.files(args), ["./a.jar!//A.java", "./a.jar!/A.java", "./a.jar!/B.java"]);
    }
}

#[test]
fn ignore_files_beyond_the_limits_are_disregarded_with_a_warning() {
    let half = format!("A.java\n{}", "# a comment\n".repeat(50_000));
    let tree = Tree::of(&["A.java", "d/B.java"]).file(".ignore", &half).file("d/.ignore", format!("B.java\n{half}"));
    assert_eq!(tree.run("export").expect(0).says("d/.ignore: disregarded").column("path"), ["./d/B.java"]);
    let nested = |depth| format!("{}a{}\n", "{".repeat(depth), "}".repeat(depth));
    for rules in [nested(200_000), nested(2000), "[z-a]\n".repeat(100_000)] {
        let run = Tree::of(&["A.java"]).file(".ignore", rules).run("export").expect(0);
        assert!(run.column("path") == ["./A.java"] && (1..5000).contains(&run.stderr.len()));
    }
    let tree = Tree::of(&["A.java"]).after("truncate -s 100G .ignore");
    tree.run("export").expect(0).says(".ignore: disregarded");
}
