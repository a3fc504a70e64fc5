//! Forged repositories, whose few bytes stand for very many.

use super::forge::{BLOB, COMMIT, Pack, TREE, hex, id, size, tree};
use crate::support::{CLASS, Run, Tree};

const FILE: &str = "100644";
const DIRECTORY: &str = "40000";
const SMALL: u32 = 1_000_000;

/// Runs on the pack within 1 GB. The object `SMALL` is a class.
fn run(pack: &mut Pack, args: &str) -> Run {
    let scratch = Tree::new();
    pack.whole(SMALL, BLOB, CLASS.as_bytes()).write(&scratch.path("r"));
    scratch.shell(&format!("ulimit -d 1000000; $JLSCAN --format json {args}"))
}

/// `depth` levels of `width` copies each, above a directory with the object `file`.
fn copies(depth: u32, width: u32, file: u32) -> Pack {
    let mut pack = Pack::default();
    for level in 0..depth {
        pack.whole(level, TREE, &tree((0..width).map(|place| (DIRECTORY, format!("d{place}"), level + 1))));
    }
    pack.whole(depth, TREE, &tree([(FILE, "A.java".into(), file)]));
    pack
}

#[test]
fn copied_directories_are_read_up_to_a_limit() {
    assert_eq!(run(&mut copies(5, 10, SMALL), "--rev HEAD r").quietly().json()["files"], 100_000);
    for args in ["--rev HEAD r", &format!("--since {} r", hex(id(12))), "--rev HEAD r/d3/d4"] {
        let run = run(&mut copies(12, 10, SMALL), args).expect(2).says("more than the limit of 20000000 directories");
        assert_eq!(run.json()["files"], 0);
    }
    let deep = format!("--rev HEAD r{}", "/d0".repeat(10));
    assert_eq!(run(&mut copies(12, 10, SMALL), &deep).quietly().json()["files"], 100);
}

#[test]
fn copies_of_a_large_file_are_refused() {
    let mut pack = copies(5, 10, 99);
    run(pack.whole(99, BLOB, &vec![b' '; 1 << 20]), "--rev HEAD r").expect(2).says("bytes in copies of files");
}

#[test]
fn deep_and_wide_trees_take_little_memory() {
    let nested = |depth: u32, width: u32, name: &str| {
        let (mut pack, files) =
            (Pack::default(), tree((0..width).map(|place| (FILE, format!("z{place}.java"), SMALL))));
        for level in 0..depth {
            pack.whole(level, TREE, &[tree([(DIRECTORY, name.into(), level + 1)]), files.clone()].concat());
        }
        pack.whole(depth, TREE, b"");
        pack
    };
    // A listing of each level would hold 1.2 GB of paths.
    assert_eq!(run(&mut nested(15, 40_000, &"d".repeat(250)), "--rev HEAD -g !*.java r").expect(0).json()["files"], 0);
    run(&mut nested(80_000, 0, "d"), "--rev HEAD r").expect(2).says("bytes of paths");
    let run = run(&mut nested(20, 1, &"d".repeat(250)), "--rev HEAD r").expect(2).says("nested too deeply");
    assert_eq!(run.json()["files"], 17);
}

#[test]
fn no_loop_of_objects_is_followed_for_ever() {
    let mut pack = Pack::default();
    pack.whole(0, TREE, &tree([(DIRECTORY, "a".into(), 1)])).whole(1, TREE, &tree([(DIRECTORY, "b".into(), 0)]));
    run(&mut pack, "--rev HEAD r").expect(2).says("holds itself");
    let own = hex(id(0));
    run(Pack::default().whole(0, 4, format!("object {own}\n").as_bytes()), "--rev HEAD r")
        .expect(2)
        .says("without end");
    for revision in ["HEAD~99999999999", ":/absent"] {
        let mut pack = Pack::default();
        pack.whole(0, COMMIT, format!("tree {own}\nparent {own}\n\nloop").as_bytes());
        run(&mut pack, &format!("--rev {revision} r")).expect(2).says("unknown revision");
    }
}

#[test]
fn a_bad_delta_or_claim_costs_only_its_file() {
    let delta = |from: u64, to: u64, instructions: &[u8]| [&size(from), &size(to), instructions].concat();
    let small = CLASS.len() as u64;
    type Forgery<'a> = &'a dyn Fn(&mut Pack);
    let cases: [(Forgery<'_>, &str); 11] = [
        (&|pack| _ = pack.delta(1, 2, &delta(1, 1, b"\x01a")).delta(2, 1, &delta(1, 1, b"\x01a")), "a loop"),
        (&|pack| _ = pack.delta(1, 77, &delta(1, 1, b"\x01a")), "is not in its pack"),
        (&|pack| _ = pack.delta(1, SMALL, &delta(small + 1, 1, b"\x01a")), "does not fit"),
        (&|pack| _ = pack.delta(1, SMALL, &delta(small, 2, b"\x01a")), "does not fit"),
        (&|pack| _ = pack.delta(1, SMALL, &delta(small, 1, b"\x02ab")), "does not fit"),
        (&|pack| _ = pack.delta(1, SMALL, &delta(small, 99, b"\x90\x63")), "does not fit"),
        (&|pack| _ = pack.delta(1, SMALL, &delta(small, 1 << 50, b"\x01a")), "larger than the limit"),
        (
            &|pack| _ = pack.delta(1, 2, &delta(1 << 30, 1, b"\x01a")).delta(2, SMALL, &delta(small, 1 << 30, b"")),
            "proportion",
        ),
        (&|pack| _ = pack.claiming(1, BLOB, 2_000_000_000, b"", b"int"), "not of the size that it claims"),
        (&|pack| _ = pack.claiming(1, BLOB, 2, b"", b"int"), "not of the size that it claims"),
        (&|pack| _ = pack.raw(1, vec![0xFF; 100]), "malformed pack entry"),
    ];
    for (forge, message) in cases {
        let mut pack = Pack::default();
        forge(pack.whole(0, TREE, &tree([(FILE, "A.java".into(), SMALL), (FILE, "B.java".into(), 1)])));
        let run = run(&mut pack, "--rev HEAD --max-filesize 2G r").expect(2).says("r/B.java: ").says(message);
        assert_eq!(run.json()["files"], 1);
    }
}

#[test]
fn of_two_entries_with_one_name_the_last_is_read() {
    for path in ["r", "r/A.java"] {
        let mut pack = Pack::default();
        pack.whole(0, TREE, &tree([1, SMALL].map(|blob| (FILE, "A.java".into(), blob)))).whole(1, BLOB, b";");
        let run = run(&mut pack, &format!("--rev HEAD {path}")).expect(0);
        assert_eq!((&run.json()["tokens"], run.stderr.contains("only the last")), (&4.into(), path == "r"));
    }
}
