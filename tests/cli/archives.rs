//! Archives, read in place.

use zip::{CompressionMethod, write::SimpleFileOptions};

use crate::support::{CLASS, Tree, zip_of, zip_with};

fn position(bytes: &[u8], part: &[u8]) -> usize {
    bytes.windows(part.len()).position(|window| window == part).unwrap()
}

/// Overwrites a 32-bit field of the first entry in the central directory.
fn patch_directory(mut zip: Vec<u8>, offset: usize, value: u32) -> Vec<u8> {
    let at = position(&zip, b"PK\x01\x02") + offset;
    zip[at..at + 4].copy_from_slice(&value.to_le_bytes());
    zip
}

#[test]
fn an_archive_gives_the_figures_of_its_unpacked_tree() {
    let long = "int x = 1; // one\n".repeat(5000);
    let entries: [(&str, &[u8]); 5] = [
        ("b/B.JAVA", long.as_bytes()),
        ("a/A.java", CLASS.as_bytes()),
        ("a/Empty.java", b""),
        ("a/._A.java", b"\0\x05\x16\x07"),
        ("META-INF/MANIFEST.MF", b"#"),
    ];
    let tree = entries.iter().fold(Tree::new(), |tree, (name, content)| tree.file(format!("src/{name}"), content));
    let options = SimpleFileOptions::default();
    let tree = tree
        .file("deflated.zip", zip_with(options, &entries))
        .file("stored.JAR", zip_with(options.compression_method(CompressionMethod::Stored), &entries))
        .file("zip64.srcjar", zip_with(options.large_file(true), &entries))
        .file("launcher.jar", [b"#!/bin/sh\n".to_vec(), zip_with(options, &entries)].concat());
    let unpacked = tree.run("--format json src").quietly().json();
    assert_eq!(unpacked["files"], 3);
    for archive in ["deflated.zip", "stored.JAR", "zip64.srcjar", "launcher.jar"] {
        assert_eq!(tree.run(&format!("--format json {archive}")).quietly().json(), unpacked, "{archive}");
    }
    let paths = ["deflated.zip!/a/A.java", "deflated.zip!/a/Empty.java", "deflated.zip!/b/B.JAVA"];
    assert_eq!(tree.files("deflated.zip ./deflated.zip").len(), 3);
    assert_eq!(tree.files("deflated.zip"), paths);
}

#[test]
fn more_entries_than_a_plain_zip_can_count_are_all_read() {
    let names: Vec<String> = (0..66_000).map(|number| format!("{number}.java")).collect();
    let entries: Vec<(&str, &[u8])> = names.iter().map(|name| (name.as_str(), &b";"[..])).collect();
    let zip = zip_with(SimpleFileOptions::default().compression_method(CompressionMethod::Stored), &entries);
    assert_eq!(Tree::new().file("many.zip", zip).run("--format json many.zip").quietly().json()["tokens"], 66_000);
}

#[test]
fn walks_open_archives_only_when_asked() {
    let tree = Tree::of(&["a.jar.java", "z.java"])
        .file("a.jar", zip_of(&["A.java", "lib/inner.jar"]))
        .file("classes.jar", zip_of(&["A.class"]));
    assert_eq!(tree.files(""), ["./a.jar.java", "./z.java"]);
    let run = tree.run("export --archives").expect(0).says("./a.jar!/lib/inner.jar: an archive in an archive");
    assert_eq!(run.column("path"), ["./a.jar!/A.java", "./a.jar.java", "./z.java"]);
    tree.run("classes.jar").expect(0).says("classes.jar: no Java files");
}

#[test]
fn a_directory_with_java_only_in_archives_says_so() {
    let tree = Tree::new().file("cache/a-sources.jar", zip_of(&["A.java"]));
    tree.run("cache").expect(0).says("--archives").says("cache/a-sources.jar");
}

#[test]
fn globs_choose_entries_and_archives() {
    let zip = zip_of(&["main/A.java", "test/ATest.java"]);
    let tree = Tree::new().file("a-sources.jar", &zip).file("b.jar", &zip);
    assert_eq!(tree.files("b.jar -g main/**"), ["b.jar!/main/A.java"]);
    assert_eq!(tree.files("b.jar -g !test"), ["b.jar!/main/A.java"]);
    assert_eq!(tree.files("--archives -g *Test.java -g !b.jar"), ["./a-sources.jar!/test/ATest.java"]);
    assert_eq!(tree.files("--archives -g *-sources.jar -g !test"), ["./a-sources.jar!/main/A.java"]);
}

#[test]
fn a_damaged_archive_or_entry_is_named_and_the_rest_is_done() {
    let whole = zip_of(&["A.java", "B.java"]);
    let tree = Tree::of(&["Good.java"])
        .file("cut.zip", &whole[..whole.len() / 2])
        .file("empty.zip", "")
        .file("checksum.zip", patch_directory(whole.clone(), 16, 7))
        .file("method.zip", patch_directory(whole.clone(), 8, 93 << 16))
        .file("locked.zip", patch_directory(whole.clone(), 8, 8 << 16 | 1))
        .file("overlap.zip", patch_directory(whole.clone(), 20, whole.len() as u32));
    let run = tree.run("--format json --archives").expect(2);
    let named: Vec<&str> = run.stderr.lines().map(|line| line.split(": ").nth(1).unwrap()).collect();
    let expected =
        ["checksum.zip!/A.java", "cut.zip", "empty.zip", "locked.zip!/A.java", "method.zip!/A.java", "overlap.zip"];
    assert_eq!(named, expected.map(|name| format!("./{name}")));
    assert_eq!((&run.json()["files"], &run.json()["skipped"]), (&4.into(), &6.into()));
}

#[test]
fn the_size_limit_holds_for_what_an_entry_inflates_to() {
    let zip = zip_with(SimpleFileOptions::default(), &[("Big.java", &[b' '; 1 << 20]), ("Small.java", b";")]);
    let tree = Tree::new().file("honest.zip", &zip).file("lying.zip", patch_directory(zip, 24, 10));
    for archive in ["honest.zip", "lying.zip"] {
        let run = tree.run(&format!("--format json --max-filesize 8K {archive}")).expect(2).says("!/Big.java");
        assert_eq!((&run.json()["bytes"], &run.json()["skipped"]), (&1.into(), &1.into()));
    }
}

#[test]
fn entries_of_one_name_are_mentioned() {
    let mut zip = zip_of(&["A.java", "B.java"]);
    for _ in 0..2 {
        let at = position(&zip, b"B.java");
        zip[at] = b'A';
    }
    Tree::new().file("twice.zip", zip).run("twice.zip").expect(0).says("only the last is read");
}
