//! The parallel driver, through the library.

#![cfg(feature = "batch")]

use std::{
    convert::Infallible,
    fs,
    panic::{AssertUnwindSafe, catch_unwind},
    sync::atomic::{AtomicUsize, Ordering::SeqCst},
};

use jlscan::{
    Category, Kind, Options, Release,
    batch::{Cause, Scan, Stats},
};
use tempfile::TempDir;

/// `count` files in ten directories. File number `n` holds the literal `n`, and they sort by it.
fn numbered_tree(count: usize) -> TempDir {
    let tree = TempDir::new().unwrap();
    for number in 0..count {
        let directory = tree.path().join((number * 10 / count).to_string());
        fs::create_dir_all(&directory).unwrap();
        // Some files take much longer than their neighbours.
        let padding = "a + b; ".repeat(if number % 97 == 0 { 20_000 } else { 0 });
        fs::write(directory.join(format!("F{number:05}.java")), format!("{number} // c\n{padding}")).unwrap();
    }
    tree
}

fn number_of(file: &jlscan::batch::File<'_>) -> usize {
    file.tokens().get(0).unwrap().text().parse().unwrap()
}

#[test]
fn fold_visits_each_file_once_on_any_number_of_threads() {
    let tree = numbered_tree(500);
    for threads in [1, 2, 7] {
        let (parts, notices) =
            Scan::new([tree.path()]).threads(threads).fold(Vec::new, |numbers, file| numbers.push(number_of(file)));
        assert!(parts.len() <= threads);
        let mut numbers = parts.concat();
        numbers.sort_unstable();
        assert_eq!((numbers, notices), ((0..500).collect(), Vec::new()));
    }
}

#[test]
fn fold_gives_a_state_even_without_files() {
    let (parts, notices) = Scan::new([""; 0]).fold(|| 7, |_, _| unreachable!());
    assert_eq!((parts, notices), (vec![7], Vec::new()));
}

#[test]
fn stream_keeps_path_order_within_and_between_files() {
    let tree = numbered_tree(500);
    // The largest size is beyond any budget, so every thread but one waits at each item.
    for (threads, size) in [(1, 0), (2, 0), (7, 0), (7, 1 << 20), (7, usize::MAX)] {
        let mut received = Vec::new();
        let Ok(_) = Scan::new([tree.path()]).threads(threads).stream(
            || (),
            |(), file, outbox| (0..3).for_each(|piece| outbox.send(size, number_of(file) * 3 + piece)),
            |item| {
                received.push(item.unwrap());
                Ok::<(), Infallible>(())
            },
        );
        assert_eq!(received, (0..1500).collect::<Vec<_>>());
    }
}

#[test]
fn threads_wait_for_a_slow_receiver() {
    let tree = numbered_tree(300);
    let (sent, mut received, mut most_ahead) = (AtomicUsize::new(0), 0, 0);
    let Ok(_) = Scan::new([tree.path()]).threads(4).stream(
        || (),
        |(), _, outbox| {
            sent.fetch_add(1, SeqCst);
            outbox.send(4 << 20, ());
        },
        |_| {
            received += 1;
            std::thread::yield_now();
            most_ahead = most_ahead.max(sent.load(SeqCst) - received);
            Ok::<(), Infallible>(())
        },
    );
    assert_eq!(received, 300);
    // The budget of four threads holds eight such items, and each thread may have one more in hand.
    assert!(most_ahead <= 8 + 4, "{most_ahead} items were waiting");
}

#[test]
fn an_error_of_the_receiver_ends_the_scan() {
    let tree = numbered_tree(500);
    let (visited, mut received) = (AtomicUsize::new(0), 0);
    let outcome = Scan::new([tree.path()]).threads(3).stream(
        || (),
        |(), file, outbox| {
            visited.fetch_add(1, SeqCst);
            outbox.send(usize::MAX, number_of(file));
        },
        |item| {
            received += 1;
            if item == Ok(20) { Err("enough") } else { Ok(()) }
        },
    );
    assert_eq!((outcome, received), (Err("enough"), 21));
    assert!(visited.into_inner() < 50);
}

#[test]
fn a_panic_of_the_visitor_reaches_the_caller_though_others_wait() {
    let tree = numbered_tree(100);
    let scan = Scan::new([tree.path()]).threads(3);
    let outcome = catch_unwind(AssertUnwindSafe(|| {
        scan.stream(
            || (),
            |(), file, outbox| {
                assert_ne!(number_of(file), 10, "the visitor fails on purpose");
                outbox.send(usize::MAX, ());
            },
            |_| Ok::<(), Infallible>(()),
        )
    }));
    assert!(outcome.is_err());
}

#[test]
fn a_file_that_vanishes_after_the_walk_is_named() {
    let tree = numbered_tree(20);
    let doomed = tree.path().join("0").join("F00001.java");
    let (parts, notices) = Scan::new([tree.path()]).threads(1).fold(Vec::new, |numbers, file| {
        if numbers.is_empty() {
            fs::remove_file(&doomed).unwrap();
        }
        numbers.push(number_of(file));
    });
    assert_eq!(parts.concat().len(), 19);
    let [notice] = &notices[..] else { panic!("{notices:?}") };
    assert_eq!((notice.path(), notice.cause(), notice.is_skip()), (&*doomed, Cause::Unreadable, true));
}

#[test]
fn stats_count_every_token_under_the_scans_options() {
    let tree = TempDir::new().unwrap();
    fs::write(tree.path().join("A.java"), "enum A { X } // one\n\n/* two */\n").unwrap();
    fs::write(tree.path().join("B.java"), "int enum = 09;").unwrap();
    let scan = Scan::new([tree.path()]).options(Options::new().release(Release::new(4)));
    let stats: Stats = scan.fold(Stats::new, Stats::add_file).0.into_iter().sum();
    let lines = stats.lines();
    assert_eq!((stats.files(), stats.bytes(), stats.tokens(), stats.errors(), stats.warnings()), (2, 45, 10, 1, 0));
    assert_eq!((lines.total, lines.code, lines.comment, lines.blank), (4, 2, 1, 1));
    assert_eq!((stats.count(Kind::Identifier), stats.count(Kind::Enum), stats.count(Kind::Int)), (4, 0, 1));
    assert_eq!(stats.count_category(Category::Separator), 3);
}

#[test]
fn a_visitor_of_fold_may_use_rayon() {
    use rayon::prelude::*;
    let tree = numbered_tree(300);
    let (parts, _) = Scan::new([tree.path()])
        .threads(4)
        .follow(true)
        .fold(|| 0, |total, file| *total += (0..number_of(file)).into_par_iter().map(|_| 1).sum::<usize>());
    assert!(parts.len() <= 4);
    assert_eq!(parts.iter().sum::<usize>(), (0..300).sum());
}

#[test]
fn the_walk_does_not_run_far_ahead_of_a_stalled_receiver() {
    let tree = TempDir::new().unwrap();
    let directory = |number: usize| tree.path().join(format!("{number:03}"));
    for number in 0..300 {
        fs::create_dir(directory(number)).unwrap();
        fs::write(directory(number).join("A.java"), "").unwrap();
    }
    let mut received = 0;
    let Ok(_) = Scan::new([tree.path()]).threads(4).stream(
        || (),
        |(), _, outbox| outbox.send(usize::MAX, ()),
        |_| {
            if received == 0 {
                std::thread::sleep(std::time::Duration::from_millis(50));
                // Only a directory that has not yet been listed can show this file.
                fs::write(directory(299).join("B.java"), "").unwrap();
            }
            received += 1;
            Ok::<(), Infallible>(())
        },
    );
    assert_eq!(received, 301);
}

#[cfg(all(feature = "git", unix))]
#[test]
fn files_of_a_revision_have_their_blob_and_their_change() {
    use jlscan::batch::Change::{Added, Deleted, Modified};
    let tree = TempDir::new().unwrap();
    let history = "git init -q; git config user.name test; git config user.email test@example.com
        echo a > A.java; echo b > B.java; git add .; git commit -qm 1
        git mv A.java C.java; echo d > B.java; git commit -qam 2; git rev-parse HEAD:B.java HEAD:C.java";
    let mut shell = std::process::Command::new("sh");
    shell.env_clear().env("PATH", std::env::var_os("PATH").unwrap()).current_dir(tree.path()).args(["-ec", history]);
    let ids = String::from_utf8(shell.output().unwrap().stdout).unwrap();
    let [b, c] = [0, 1].map(|line| Some(ids.lines().nth(line).unwrap().to_owned()));
    let files = |scan: Scan| {
        let (parts, notices) = scan.threads(1).fold(Vec::new, |files, file| {
            assert_eq!(file.root(), tree.path());
            files.push((file.bytes().to_vec(), file.blob().map(str::to_owned), file.change()));
        });
        assert_eq!(notices, []);
        parts.concat()
    };
    let scan = || Scan::new([tree.path()]);
    assert_eq!(files(scan()), [(b"d\n".into(), None, None), (b"a\n".into(), None, None)]);
    assert_eq!(files(scan().rev("HEAD")), [(b"d\n".into(), b.clone(), None), (b"a\n".into(), c.clone(), None)]);
    let changes = [(vec![], None, Some(Deleted)), (b"d\n".into(), b, Some(Modified)), (b"a\n".into(), c, Some(Added))];
    assert_eq!(files(scan().since("HEAD~")), changes[1..]);
    assert_eq!(files(scan().since("HEAD~").deleted(true)), changes);
}
