//! `--output`, closed pipes and failed writes.

use std::{fs, io::Read, os::unix::fs::PermissionsExt, process::Stdio};

use crate::support::{BINARY, Run, Tree};

fn with_old_output() -> Tree {
    Tree::new().file("A.java", "a + b;\n".repeat(50_000)).file("out", "old")
}

#[test]
fn the_file_is_replaced_through_a_link_and_keeps_its_permissions() {
    let tree = with_old_output().link("alias", "out");
    fs::set_permissions(tree.path("out"), fs::Permissions::from_mode(0o640)).unwrap();
    assert_eq!(tree.run("--format json -o alias A.java").quietly().stdout(), "");
    assert_eq!(tree.read("out"), tree.run("--format json A.java").stdout());
    assert_eq!(fs::metadata(tree.path("out")).unwrap().permissions().mode() & 0o777, 0o640);
    assert_eq!(tree.names(), ["A.java", "alias", "out"]);
}

#[test]
fn a_new_file_gets_the_usual_permissions() {
    let tree = Tree::of(&["A.java"]);
    tree.shell("umask 022; $JLSCAN -o new").quietly();
    assert_eq!(fs::metadata(tree.path("new")).unwrap().permissions().mode() & 0o777, 0o644);
}

#[test]
fn a_check_that_finds_errors_has_still_succeeded() {
    let tree = with_old_output().file("A.java", "#");
    tree.run("check -o out").expect(1);
    assert!(tree.read("out").contains("illegal-character"));
}

#[test]
fn a_failed_write_leaves_the_old_file() {
    let tree = with_old_output();
    for format in ["jsonl", "parquet"] {
        let line = format!("trap '' XFSZ; ulimit -f 1; $JLSCAN tokens --format {format} -o out");
        tree.shell(&line).expect(2).says("cannot write to out");
        assert_eq!((tree.read("out"), tree.names().len()), ("old".into(), 2));
    }
    tree.run("-o nowhere/out").expect(2).says("cannot write to nowhere/out");
}

#[test]
fn skipped_input_never_replaces_older_results() {
    let tree = with_old_output();
    tree.run("export -o out typo").expect(2);
    assert_eq!((tree.read("out"), tree.names().len()), ("old".into(), 2));
    tree.run("export --fields path -o out A.java typo").expect(2).says("out.partial");
    tree.run("export --fields path -o new A.java typo").expect(2);
    assert_eq!(tree.read("out"), "old");
    assert!(tree.read("new").contains("A.java") && tree.read("new") == tree.read("out.partial"));
}

/// `env --default-signal` is GNU's. It undoes what a shell does to the signals of a background job.
#[cfg(target_os = "linux")]
#[test]
fn an_interrupt_leaves_the_old_file_and_nothing_else() {
    for signal in ["INT", "TERM"] {
        let tree = with_old_output();
        let mut command = tree.command("env");
        command.args(["--default-signal", BINARY, "tokens", "-", "-o", "out"]);
        let mut child = command.stdin(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        let _open = child.stdin.take();
        while tree.names().len() < 3 {
            assert!(child.try_wait().unwrap().is_none());
            std::thread::sleep(std::time::Duration::from_millis(2));
        }
        tree.shell(&format!("kill -{signal} {}", child.id())).quietly();
        Run::from(child.wait_with_output().unwrap()).expect(130).says("interrupted");
        assert_eq!((tree.read("out"), tree.names().len()), ("old".into(), 2));
    }
}

#[cfg(target_os = "linux")]
#[test]
fn devices_are_written_to_and_not_replaced() {
    let tree = Tree::of(&["A.java"]);
    tree.run("tokens -o /dev/null").quietly();
    tree.run("tokens -o /dev/full").expect(2).says("No space left");
    tree.shell("$JLSCAN > /dev/full").expect(2).says("cannot write to standard output");
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    let names: String = (0..50_000).map(|number| format!("a{number} ")).collect();
    let tree = (0..4).fold(Tree::new(), |tree, number| tree.file(format!("{number}.java"), "# ".repeat(900) + &names));
    for args in ["tokens", "tokens --format jsonl", "tokens --format parquet", "check", "export", "ascii 0.java"] {
        let mut command = tree.command(BINARY);
        let mut child = command.args(args.split(' ')).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        child.stdout.take().unwrap().read_exact(&mut [0]).unwrap();
        Run::from(child.wait_with_output().unwrap()).quietly();
    }
}
