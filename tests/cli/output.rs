//! `--output`, closed pipes and failed writes.

use std::{
    fs,
    io::{Read, Write},
    os::{
        fd::OwnedFd,
        unix::{
            fs::{MetadataExt, PermissionsExt, chown},
            net::UnixStream,
            process::{CommandExt, ExitStatusExt},
        },
    },
    process::Stdio,
};

use crate::support::{BINARY, CLASS, Run, Tree};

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
    for (signal, number) in [("HUP", 1), ("INT", 2), ("TERM", 15)] {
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
        let output = child.wait_with_output().unwrap();
        assert_eq!(output.status.signal(), Some(number));
        Run::from(output).says("interrupted");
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
        let run = Run::from(child.wait_with_output().unwrap()).expect((args == "check").into());
        assert_eq!(run.stderr, "");
    }
}

#[test]
fn a_closed_pipe_does_not_hide_errors_or_skips_from_the_status() {
    let warnings = (0..300).fold(Tree::new(), |tree, number| tree.file(format!("{number}.java"), b"// caf\xE9"));
    let status = |tree: &Tree, args: &str| {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        tree.command(BINARY).args(args.split(' ')).stdout(writer).output().unwrap().status.code()
    };
    assert_eq!(status(&warnings, "check --format jsonl"), Some(0));
    assert_eq!(status(&warnings, "tokens . -- -gone"), Some(2));
    let with_late_error = warnings.file("Z.java", "#");
    assert_eq!(status(&with_late_error, "check --format jsonl"), Some(1));
    assert_eq!(status(&with_late_error, "check Z.java"), Some(1));
}

#[test]
fn non_blocking_streams_are_waited_for() {
    let tree = Tree::new();
    let text = "a + b;\n".repeat(50_000);
    let pair = || {
        let (ours, theirs) = UnixStream::pair().unwrap();
        theirs.set_nonblocking(true).unwrap();
        (ours, OwnedFd::from(theirs))
    };
    let ((mut input, stdin), (mut output, stdout)) = (pair(), pair());
    let mut child = tree.command(BINARY).args(["tokens", "-"]).stdin(stdin).stdout(stdout).spawn().unwrap();
    let pause = || std::thread::sleep(std::time::Duration::from_millis(100));
    pause();
    input.write_all(text.as_bytes()).unwrap();
    drop(input);
    pause();
    let mut results = Vec::new();
    output.read_to_end(&mut results).unwrap();
    assert!(child.wait().unwrap().success() && results == tree.pipe("tokens -", text).bytes);
}

#[test]
fn a_run_that_reads_no_file_leaves_older_results() {
    let tree = with_old_output().file("empty/notes.txt", "").file("list", "").file("blank", "");
    for args in
        ["export empty", "export --format parquet empty", "empty", "check empty", "tokens -g B*", "--files-from list"]
    {
        tree.run(&format!("{args} -o out")).expect(2).says("no file was read, so out is unchanged");
        assert_eq!((tree.read("out"), tree.names().len()), ("old".into(), 5));
    }
    for name in ["blank", "new"] {
        tree.run(&format!("--format json empty -o {name}")).expect(0);
        assert!(tree.read(name).contains("\"files\":0"));
    }
}

#[test]
fn a_success_removes_stale_partial_results() {
    let tree = with_old_output();
    tree.run("-o out A.java typo").expect(2).says("out.partial");
    tree.run("-o out A.java").quietly();
    assert_eq!(tree.names(), ["A.java", "out"]);
}

#[test]
fn an_input_is_not_overwritten() {
    let tree = Tree::of(&["A.java", "B.java", "C.txt"]);
    for args in ["export -o A.java B.java", "tokens -o ./C.txt C.txt"] {
        tree.run(args).expect(2).says("would be lost");
    }
    assert_eq!((tree.read("A.java"), tree.read("C.txt"), tree.names().len()), (CLASS.into(), CLASS.into(), 3));
}

#[cfg(target_os = "linux")]
#[test]
fn a_descriptor_is_written_where_it_stands() {
    let tree = Tree::of(&["A.java"]).link("alias", "/dev/stdout");
    let results = tree.run("tokens").stdout().to_owned();
    for name in ["/dev/fd/1", "/dev/stderr", "/dev/./stdout", "/proc/self/fd/3", "/proc/$$/fd/3", "alias"] {
        let append = if name.contains("$$") { ">" } else { "" };
        tree.shell(&format!(
            ": > log; exec >{append} log 2>&1 3>&1; echo before; $JLSCAN tokens -o {name}; echo after"
        ))
        .quietly();
        assert_eq!(tree.read("log"), format!("before\n{results}after\n"), "{name}");
    }
    tree.run("tokens -o /dev/fd/99").expect(2).says("Bad file descriptor");
}

#[test]
fn a_file_keeps_its_owner_and_its_other_names() {
    let tree = with_old_output();
    // Only root can give a file away; for anyone else it stays their own.
    let _ = chown(tree.path("out"), Some(1234), Some(4321));
    let owner = || fs::metadata(tree.path("out")).map(|file| (file.uid(), file.gid())).unwrap();
    let before = owner();
    tree.run("tokens -o out").quietly();
    assert_eq!(owner(), before);
    fs::hard_link(tree.path("out"), tree.path("twin")).unwrap();
    for args in ["--format json", "--format json --by file"] {
        tree.run(&format!("{args} -o out")).quietly();
        assert_eq!((tree.read("twin").as_str(), owner()), (tree.run(args).stdout(), before));
    }
}

#[test]
fn a_writable_file_is_replaced_in_any_directory_and_whoever_owns_it() {
    let tree = with_old_output()
        .after("cp $JLSCAN jlscan; mkdir tmp shut; cp out shut; chmod 666 out shut/out; chmod 777 . tmp");
    let mode = |mode| fs::set_permissions(tree.path("shut"), fs::Permissions::from_mode(mode)).unwrap();
    let owner = fs::metadata(tree.path("out")).unwrap().uid();
    let run = |args: &str| {
        let mut command = tree.command("./jlscan");
        // No directory is shut to root.
        command.uid(if owner == 0 { 65534 } else { owner }).env("TMPDIR", "tmp").args(args.split(' '));
        Run::from(command.output().unwrap())
    };
    mode(0o555);
    for name in ["shut/out", "out"] {
        run(&format!("--format json A.java -o {name}")).quietly();
        assert_eq!(tree.read(name), tree.run("--format json A.java").stdout());
        assert_eq!(fs::metadata(tree.path(name)).unwrap().uid(), owner);
    }
    assert_eq!(fs::read_dir(tree.path("tmp")).unwrap().count(), 0);
    run("A.java typo -o shut/out").expect(2).says("shut/out is unchanged; the results are in");
    mode(0o755);
}

#[test]
fn no_way_of_naming_an_input_lets_it_be_replaced() {
    let tree = Tree::of(&["s/A.java", "text"]).after("tar -cf s/a.tar text; ln s/a.tar twin; echo s/a.tar > list");
    let state = || tree.shell("cat s/a.tar list text").quietly().bytes;
    let before = state();
    let lines = [
        "-o s/a.tar --files-from list",
        "-o s/a.tar --files-from - < list",
        "-o list --files-from list",
        "-o list --files-from - < list",
        "-o twin s/a.tar",
        "-o s/a.tar --archives s",
        "-o text - < text",
    ];
    for line in lines {
        tree.shell(&format!("$JLSCAN export {line}")).expect(2).says("would be lost");
        assert!(state() == before, "{line}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn the_file_keeps_its_access_control_list_and_inherits_none() {
    // The owner, one more user, the group, the mask and the others, as linux/posix_acl_xattr.h lays them out.
    let list = |user: u32| {
        let entries = [(1u16, u32::MAX), (2, user), (4, u32::MAX), (16, u32::MAX), (32, u32::MAX)];
        let entries =
            entries.iter().flat_map(|(tag, id)| [&tag.to_le_bytes()[..], &[6, 0], &id.to_le_bytes()].concat());
        [2, 0, 0, 0].into_iter().chain(entries).collect::<Vec<u8>>()
    };
    for own in [Some(list(1001)), None] {
        let tree = with_old_output();
        own.iter().for_each(|own| xattr::set(tree.path("out"), "system.posix_acl_access", own).unwrap());
        xattr::set(tree.path(""), "system.posix_acl_default", &list(1002)).unwrap();
        tree.run("-o out").quietly();
        assert_ne!(tree.read("out"), "old");
        assert_eq!(xattr::get(tree.path("out"), "system.posix_acl_access").unwrap(), own);
    }
}
