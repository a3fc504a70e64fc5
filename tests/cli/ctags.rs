//! `jlscan ctags` on its own, and with scripts for the program that it relays to. tests/tools has the real one.

use std::os::unix::fs::PermissionsExt;

use serde_json::{Value, json};

use crate::support::{BINARY, Run, Tree};

fn request(filename: &str, content: &str) -> String {
    format!("{}\n{content}", json!({"command": "generate-tags", "filename": filename, "size": content.len()}))
}

/// The tree is all of the PATH.
fn serve(tree: &Tree, arguments: &str, input: &str) -> Run {
    let mut command = assert_cmd::Command::from_std(tree.command(BINARY));
    command.env("PATH", tree.path("")).args(["ctags", "--_interactive=default"]).args(arguments.split_whitespace());
    Run::from(command.write_stdin(input).output().unwrap()).expect(0)
}

/// The name of each tag and the type of any other line, after the greeting.
fn summary(run: &Run) -> String {
    let records = run.records();
    assert!(records[0]["_type"] == "program" && records.iter().all(|line| line["fatal"] != true));
    let words = records[1..].iter().map(|line| line.get("name").unwrap_or(&line["_type"]).as_str().unwrap());
    words.collect::<Vec<_>>().join(" ")
}

fn tags(source: &str) -> Vec<Value> {
    let run = serve(&Tree::new(), "--fields=* --pattern-length-limit=255", &request("A.java", source)).quietly();
    assert!(run.stdout().lines().all(|line| line.len() < 4096));
    run.records().into_iter().filter(|line| line["_type"] == "tag").collect()
}

fn with_program(script: &str) -> Tree {
    let tree = Tree::new().file("ctags", format!("#!/bin/sh\n{script}\n"));
    std::fs::set_permissions(tree.path("ctags"), std::fs::Permissions::from_mode(0o755)).unwrap();
    tree
}

#[test]
fn the_replies_keep_their_fields() {
    let source = "package a;\nrecord R(int n) {\n  public R {}\n  @interface N { int v(); }\n  enum E { X } // a/b\n}";
    let run = serve(&Tree::new(), "", &request("R.java", source)).quietly();
    insta::assert_snapshot!("replies", run.stdout().replace(env!("CARGO_PKG_VERSION"), "VERSION"));
}

#[test]
fn a_link_with_ctags_in_its_name_is_the_command() {
    let tree = Tree::new().link("my-scip-ctags", BINARY).link("ctags.d/jlscan", BINARY);
    assert!(tree.shell("./my-scip-ctags --help").quietly().stdout().contains("+interactive"));
    assert!(tree.shell("./my-scip-ctags --version").quietly().stdout().starts_with("jlscan "));
    assert_eq!(tree.shell("./my-scip-ctags --_interactive </dev/null").quietly().json()["_type"], "program");
    assert!(tree.shell("ctags.d/jlscan --help").quietly().stdout().contains("Commands:"));
}

#[test]
fn lines_end_at_line_feeds_and_names_keep_their_escapes() {
    let found = tags("\u{FEFF}class A {\r int \\u0061;\r\n int b\u{AD}c;\n}");
    let places: Vec<_> = found.iter().map(|tag| json!([tag["name"], tag["line"], tag["end"]])).collect();
    assert_eq!(places, [json!(["A", 1, 3]), json!(["\\u0061", 1, 1]), json!(["b\u{AD}c", 2, 2])]);
}

#[test]
fn members_of_anonymous_classes_have_kinds_that_zoekt_does_not_rank() {
    let found = tags("class A { B b = new B() { int c; void d() {} }; }");
    assert!(found.iter().map(|tag| &tag["kind"]).eq(["class", "field", "anonymousField", "anonymousMethod"]));
}

/// Runs a line in which `ctags` is jlscan, and there is no real one.
fn alone(tree: &Tree, line: &str) -> Run {
    tree.shell(&format!("ctags() {{ JLSCAN_CTAGS= \"$JLSCAN\" ctags \"$@\"; }}\n{line}"))
}

#[test]
fn without_a_real_ctags_a_foreign_call_is_refused_by_name() {
    let tree = Tree::of(&["A.java", "b.c"]);
    for (arguments, named) in [
        ("-V -R", "-V"),
        ("-Re", "-e"),
        ("-R --fields=+o", "--fields=+o"),
        ("-R --extras=+q", "--extras=+q"),
        ("-R --regex-java=/a/b/", "--regex-java"),
        ("-R --langmap=c:+.java", "--langmap"),
        ("-R --options=missing", "missing"),
        ("A.java -u", "-u after a file"),
        ("--list-kinds", "--list-kinds"),
        ("b.c", "without a Java file"),
        ("-u", "without files"),
    ] {
        alone(&tree, &format!("ctags {arguments}")).expect(2).says("only a real ctags").says(named);
    }
    alone(&tree, "ctags Missing.java").expect(2).says("Missing.java");
    alone(&tree, "ctags -f A.java A.java").expect(2).says("not a tags file");
    assert_eq!(tree.names(), ["A.java", "b.c"]);
    let run = alone(&tree, "ctags -R -f -").expect(0).says("only Java gets tags");
    assert_eq!(run.stdout(), "A\tA.java\t/^class A {}$/;\"\tc\n");
    assert_eq!(alone(&tree, "ctags --list-languages").quietly().stdout(), "Java\n");
    assert!(alone(&tree, "ctags --version").quietly().stdout().contains("Universal Ctags"));
}

#[test]
fn a_list_may_come_from_windows() {
    let tree = Tree::of(&["A.JAVA"]).file("list", "\u{FEFF}A.JAVA\r\n");
    assert!(alone(&tree, "ctags -L list -f -").quietly().stdout().starts_with("A\tA.JAVA\t"));
}

#[test]
fn a_foreign_call_goes_to_the_real_one_unchanged() {
    let tree = with_program("[ \"$1\" = --version ] && exit; printf '<%s>' \"$@\"; cat; exit 7");
    for (arguments, expected) in [("-x -- 'a b'", "<-x><--><a b>A.java\n-u\n"), ("-L -", "<-L><->A.java\n-u\n")] {
        let line = format!("printf 'A.java\\n-u\\n' | JLSCAN_CTAGS=./ctags \"$JLSCAN\" ctags {arguments}");
        assert_eq!(tree.shell(&line).expect(7).stdout(), expected);
    }
}

#[test]
fn when_the_real_one_fails_the_old_tags_stay() {
    let old = "a\tb\t1\n";
    let tree = with_program("echo Universal Ctags; exit 3").file("A.java", "class A {}").file("tags", old);
    tree.shell("JLSCAN_CTAGS=./ctags \"$JLSCAN\" ctags -R").expect(2).says("./ctags failed");
    assert_eq!(tree.read("tags"), old);
}

#[test]
fn a_long_declaration_loses_detail_and_keeps_its_tag() {
    let long = "x".repeat(3000);
    let found = tags(&format!("class A {{ void f({long} a, {long} b) {{}} class {long} {{ class {long} {{}} }} }}"));
    let has = |key: &str| found.iter().map(|tag| tag.get(key).is_some()).collect::<Vec<_>>();
    assert_eq!((has("pattern"), has("scope")), (vec![true, false, true, false], vec![false, true, true, false]));
    assert_eq!(found[0]["pattern"].as_str().unwrap().len(), "/^/".len() + 255);
}

#[test]
fn a_bad_request_gets_an_error_and_the_next_an_answer() {
    let good = request("A.java", "class A {}");
    let long = "x".repeat(100_000) + "\n";
    for bad in [
        "nonsense\n",
        "[]\n",
        "{\"command\":\"other\"}\n",
        "{\"command\":\"generate-tags\",\"size\":3}\nabc",
        "{\"command\":\"generate-tags\",\"filename\":\"A.java\",\"size\":-1}\n",
        &long,
    ] {
        assert_eq!(summary(&serve(&Tree::new(), "", &format!("\n{bad}{good}"))), "error A completed", "{bad:.80}");
    }
    for size in [11, u64::MAX] {
        let cut = good.replace(":10", &format!(":{size}"));
        assert_eq!(summary(&serve(&Tree::new(), "", &cut)), "error completed");
    }
}

#[test]
fn a_request_without_a_size_means_the_file_on_disk() {
    let tree = Tree::of(&["A.java", "d.java/B.java"]);
    let input = ["A.java", "B.java", "d.java"]
        .map(|name| format!("{}\n", json!({"command": "generate-tags", "filename": name})));
    assert_eq!(summary(&serve(&tree, "", &input.concat())), "A completed error completed error completed");
    assert_eq!(summary(&serve(&tree, "--_interactive=sandbox", &input[0])), "error completed");
}

#[test]
fn the_arguments_choose_what_is_java() {
    let input = request("A.java", "class A {}") + &request("B.txt", "class B {}");
    for (arguments, expected) in [
        ("--langmap=java:+.txt --languages=C,Java,JavaScript", "A completed completed"),
        ("--languages=-C", "A completed completed"),
        ("--languages=C,JavaScript", "completed completed"),
        ("--languages=all,-C,java", "completed completed"),
        ("--language-force=Java", "A completed B completed"),
    ] {
        assert_eq!(summary(&serve(&Tree::new(), arguments, &input)), expected, "{arguments}");
    }
}

#[test]
fn without_a_real_ctags_other_languages_get_no_tags_and_one_warning() {
    let input = request("a.c", "int x;") + &request("b.py", "") + &request("A.java", "class A {}");
    let itself = Tree::new().link("ctags", BINARY);
    for tree in [Tree::new(), itself, with_program("exec \"$JLSCAN\" ctags \"$@\""), with_program("echo Usage; exit 1")]
    {
        let run = serve(&tree, "", &input).says("found no Universal Ctags");
        assert_eq!((summary(&run).as_str(), run.stderr.lines().count()), ("completed completed A completed", 1));
    }
}

#[test]
fn a_ctags_that_fails_costs_one_file() {
    let tree = with_program(
        r#"echo '{"_type": "program"}'
        while read -r line; do case $line in
            *crash*) exit 1;;
            *fatal*) echo '{"_type": "error", "message": "no", "fatal": true}';;
            *) echo '{"_type": "tag", "name": "'$2'"}'; echo '{"_type": "completed"}';;
        esac; done"#,
    );
    let input = ["a.c", "crash.c", "b.c", "fatal.c", &"x".repeat(2000), "c.c"].map(|name| request(name, "")).concat();
    let expected = "-x completed error completed -x completed error completed error completed -x completed";
    assert_eq!(summary(&serve(&tree, "-x", &input).quietly()), expected);
}
