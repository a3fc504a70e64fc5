//! Each of Git's formats: no input panics, hangs or gives a path outside its repository.
//!
//! The first byte chooses which part of a small repository the others become.

#![no_main]

use std::fs;

use jlscan::batch::Scan;
use jlscan_fuzz::{
    forge::{BLOB, COMMIT, Pack, TREE, hex, id, tree},
    scratch::{scan, scratch},
};

/// Gives a table the footer's checksum that it needs to be read.
fn sealed(table: &[u8]) -> Vec<u8> {
    let mut table = table.to_vec();
    if let Some(footer) = table.last_chunk_mut::<68>() {
        let crc = crc32fast::hash(&footer[..64]);
        footer[64..].copy_from_slice(&crc.to_be_bytes());
    }
    table
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let [part, bytes @ ..] = data else { return };
    let top = scratch();
    let (git, mut pack) = (top.join(".git"), Pack::default());
    let commit = format!("tree {}\n\nmessage", hex(id(1)));
    let entries = tree([("100644", "A.java".into(), 2), ("100644", "B.java".into(), 3)]);
    let or = |letter: u8, usual: &'_ [u8]| if *part == letter { bytes.to_vec() } else { usual.to_vec() };
    pack.whole(0, COMMIT, &or(b'c', commit.as_bytes())).whole(1, TREE, &or(b't', &entries)).whole(
        2,
        BLOB,
        b"class A {}",
    );
    match part {
        b'd' => pack.delta(3, 2, bytes),
        b'e' => pack.raw(3, bytes.into()),
        _ => &mut pack,
    }
    .write(&git);
    let write = |name: &str, bytes: &[u8]| {
        fs::create_dir_all(git.join(name).parent().unwrap()).unwrap();
        fs::write(git.join(name), bytes).unwrap();
    };
    let mut revisions = &["HEAD", "main@{1}", "@{-1}", "main@{u}", ":/m", "HEAD~^2", "1111"][..];
    match part {
        b'c' | b't' | b'd' | b'e' => {}
        b'x' => write("objects/pack/p.idx", bytes),
        b'o' => write(&format!("objects/11/{}", &hex(id(3))[2..]), &jlscan_fuzz::forge::deflated(bytes)),
        b'p' => write("packed-refs", bytes),
        b'l' => write("logs/HEAD", bytes),
        b'g' => write("config", bytes),
        b'r' => {
            write("config", b"[extensions]\nrefStorage=reftable");
            write("reftable/tables.list", b"t.ref");
            write("reftable/t.ref", &sealed(bytes));
        }
        b'i' => {
            // Without its checksum, and as its own shared index.
            let index = [&bytes[..bytes.len().saturating_sub(20)], &[0; 20]].concat();
            let link = bytes.windows(28).find(|window| window.starts_with(b"link"));
            link.iter().for_each(|link| write(&format!("sharedindex.{}", hex(link[8..].try_into().unwrap())), &index));
            write("index", &index);
            revisions = &[];
        }
        _ => return,
    }
    if b"gi".contains(part) {
        write("../.gitignore", b"*");
        write("../a/A.java", b"");
        scan(Scan::new([&top]), &top);
    }
    revisions.iter().for_each(|revision| scan(Scan::new([&top]).rev(*revision), &top));
});
