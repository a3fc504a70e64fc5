//! Archives, read in place.

use jlscan::batch::Scan;
use proptest::{
    collection::{btree_set, vec},
    prelude::*,
    sample::select,
};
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

/// Ends an archive as tools did before zip64, with this 16-bit count.
fn with_plain_ending(zip: &[u8], count: u16) -> Vec<u8> {
    let (start, end) = (position(zip, b"PK\x01\x02"), zip.len() - 22);
    let end = if zip[end - 20..].starts_with(b"PK\x06\x07") { end - 20 - 56 } else { end };
    let (count, place) = (count.to_le_bytes(), [end - start, start].map(|number| (number as u32).to_le_bytes()));
    [&zip[..end], b"PK\x05\x06\0\0\0\0", &count, &count, place.as_flattened(), b"\x02\0hi"].concat()
}

#[test]
fn more_entries_than_a_plain_zip_can_count_are_all_read() {
    let names: Vec<String> = (0..66_000).map(|number| format!("{number}.java")).collect();
    let entries: Vec<(&str, &[u8])> = names.iter().map(|name| (name.as_str(), &b";"[..])).collect();
    let zip = zip_with(SimpleFileOptions::default().compression_method(CompressionMethod::Stored), &entries);
    for zip in [with_plain_ending(&zip, (66_000 - 65_536) as u16), with_plain_ending(&zip, u16::MAX), zip] {
        assert_eq!(Tree::new().file("many.zip", zip).run("--format json many.zip").quietly().json()["tokens"], 66_000);
    }
}

#[test]
fn the_directory_counts_and_not_the_number_at_the_end() {
    for (launcher, count) in [("", 0), ("", 2), ("#!/bin/sh\n", 0), ("#!/bin/sh\n", 1)] {
        let zip = [launcher.into(), with_plain_ending(&zip_of(&["A.java", "B.java", "C.java"]), count)].concat();
        assert_eq!(Tree::new().file("a.jar", zip).run("--format json a.jar").quietly().json()["tokens"], 12);
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 48, rng_seed: proptest::test_runner::RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn an_archive_gives_the_files_of_its_unpacked_tree(
        names in btree_set("((src|test|\\.old|aTest|d\\.java)/){0,3}(A|\\.B|ATest)\\.java", 1..12),
        globs in vec("!?(/|\\*\\*/|src/)?(src|test|\\*Test\\*|\\.old|A|\\*)(/|/\\*\\*|\\.java|/\\*\\.java)?", 0..3),
        hidden in select(&["", "--hidden"][..]),
        (start, separator) in select(&[("", "/"), ("", "\\"), ("./", "/"), ("/", "//")][..]),
    ) {
        // These also match the path of the archive itself.
        prop_assume!(!globs.iter().any(|glob| format!("/{glob}").replace('!', "").contains("/*/*")));
        let stored: Vec<String> = names.iter().map(|name| format!("{start}{}", name.replace('/', separator))).collect();
        let tree = names.iter().fold(Tree::new(), |tree, name| tree.file(format!("in/{name}"), CLASS));
        let tree = tree.file("out/x/z.zip", zip_of(&stored.iter().map(String::as_str).collect::<Vec<_>>()));
        let tree = tree.after("tar -cf out/x/z.tar -C in .");
        let globs: String = globs.iter().map(|glob| format!(" -g '{glob}'")).collect();
        let files = |path: &str, prefix: &str| {
            let run = tree.shell(&format!("cd in && $JLSCAN export --fields path {hidden} {globs} {path}")).expect(0);
            let mut paths: Vec<_> = run.column("path").iter().map(|name| name[path.len() + prefix.len()..].to_owned()).collect();
            paths.sort();
            paths
        };
        let unpacked = files(".", "/");
        prop_assert_eq!(&files("../out/x/z.zip", "!/"), &unpacked);
        prop_assert_eq!(&files("../out/x/z.tar", "!/"), &unpacked);
    }
}

#[test]
fn zips_are_read_under_any_of_their_names() {
    let zip = zip_of(&["A.java"]);
    let tree =
        ["a.aar", "a.ear", "a.WAR", "a.hpi", "download"].iter().fold(Tree::new(), |tree, name| tree.file(name, &zip));
    let tree = tree.file("a.jmod", [b"JM\x01\0", &zip[..]].concat());
    assert_eq!(tree.files("--archives").len(), 4);
    assert_eq!(tree.files("a.hpi a.jmod download"), ["a.hpi!/A.java", "a.jmod!/A.java", "download!/A.java"]);
}

#[test]
fn a_format_that_is_not_read_is_named() {
    let formats: [(&str, &[u8], &str); 5] = [
        ("a.tar.xz", b"\xFD7zXZ\0\0\x04", "xz"),
        ("a.tar.bz2", b"BZh91AY&SY\x9C\x01", "bzip2"),
        ("a.7z", b"7z\xBC\xAF\x27\x1C\0", "7z"),
        ("misnamed.zip", b"Rar!\x1A\x07\0\xCF", "RAR"),
        ("A.class", b"\xCA\xFE\xBA\xBE\0\0\0\x41", "Java class"),
    ];
    for (name, bytes, format) in formats {
        let tree = Tree::new().file(name, bytes);
        for run in [tree.run(name), tree.pipe("-", bytes)] {
            assert!(!run.expect(2).says(&format!("a format that is not read: {format}")).stderr.contains("encoding"));
        }
    }
    let tree = Tree::of(&["A.java"]).file("a.tar.xz", formats[0].1).after("gzip -k A.java");
    tree.run("A.java.gz").expect(2).says("not read: gzip");
    tree.run("--archives").expect(0).says("./a.tar.xz: not opened");
    tree.pipe("-", zip_of(&["A.java"])).expect(2).says("a zip archive");
}

#[test]
fn many_threads_do_not_run_out_of_descriptors() {
    let names: Vec<String> = (0..20).map(|number| format!("{number}.java")).collect();
    let zip = zip_of(&names.iter().map(String::as_str).collect::<Vec<_>>());
    let tree =
        (0..150).fold(Tree::new(), |tree, n| tree.file(format!("{n}/a.jar"), &zip).file(format!("{n}/A.java"), CLASS));
    assert_eq!(tree.shell("ulimit -n 48; $JLSCAN --archives -j300 --format json").quietly().json()["files"], 150 * 21);
    let run = tree.shell("exec 3>&-; ulimit -n 4; $JLSCAN 0/a.jar").expect(2).says("Too many open files");
    assert!(!run.stderr.contains("damaged"), "{}", run.stderr);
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
    let expected = [
        "checksum.zip!/A.java",
        "cut.zip",
        "empty.zip",
        "locked.zip!/A.java",
        "method.zip!/A.java",
        "overlap.zip!/A.java",
    ];
    assert_eq!(named, expected.map(|name| format!("./{name}")));
    assert_eq!((&run.json()["files"], &run.json()["skipped"]), (&5.into(), &6.into()));
}

#[test]
fn the_last_of_several_endings_does_not_pass_for_the_whole() {
    let (inner, stored) =
        (zip_of(&["B.java"]), SimpleFileOptions::default().compression_method(CompressionMethod::Stored));
    let outer = zip_with(stored, &[("A.java", CLASS.as_bytes()), ("lib.jar", &inner)]);
    for zip in [outer[..outer.len() - 30].to_vec(), [zip_of(&["A.java"]), inner].concat()] {
        Tree::new().file("a.war", zip).run("a.war").expect(2).says("a.war: truncated, or several archives joined");
    }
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
    let spelled_apart =
        zip_with(SimpleFileOptions::default(), &[("a/A.java", b"old"), ("./a\\A.java", CLASS.as_bytes())]);
    for zip in [zip, spelled_apart] {
        let run = Tree::new().file("twice.zip", zip).run("--format json twice.zip");
        assert_eq!(run.expect(0).says("only the last is read").json()["tokens"], 4);
    }
}

#[test]
fn damage_to_any_byte_of_one_entry_costs_no_other() {
    let whole = zip_of(&["A.java", "B.java", "C.java"]);
    let starts = |mark: &[u8]| (0..whole.len()).filter(|&at| whole[at..].starts_with(mark)).collect::<Vec<_>>();
    let (locals, entries) = (starts(b"PK\x03\x04"), starts(b"PK\x01\x02"));
    let tree = Tree::new();
    for (victim, name) in ["A.java", "B.java", "C.java"].into_iter().enumerate() {
        // A changed name is only another name.
        let places = (locals[victim]..*locals.get(victim + 1).unwrap_or(&entries[0]))
            .chain(entries[victim]..entries[victim] + 46);
        for (at, mask) in places.flat_map(|at| [1, 0x34, 0xFF].map(|mask| (at, mask))) {
            let mut zip = whole.clone();
            zip[at] ^= mask;
            std::fs::write(tree.path("a.zip"), zip).unwrap();
            let (files, notices) = Scan::new([tree.path("a.zip")]).threads(1).fold(Vec::new, |files, file| {
                assert_eq!(file.bytes(), CLASS.as_bytes());
                files.push(file.path().ends_with(name));
            });
            let files = files.concat();
            assert_eq!(files.iter().filter(|&&is_victim| !is_victim).count(), 2, "{mask} at {at}: {notices:?}");
            assert!(files.len() == 3 || notices.iter().any(|notice| notice.is_skip()), "{mask} at {at}");
        }
    }
}

#[test]
fn entries_that_share_their_bytes_are_read_once() {
    let zip = zip_with(SimpleFileOptions::default(), &[("0.java", CLASS.repeat(9999).as_bytes())]);
    let (start, end) = (position(&zip, b"PK\x01\x02"), zip.len() - 22);
    let twins = (b'1'..=b'9').flat_map(|digit| [&zip[start..start + 46], &[digit], &zip[start + 47..end]].concat());
    let zip = with_plain_ending(&[&zip[..end], &twins.collect::<Vec<_>>(), &zip[end..]].concat(), 10);
    let run = Tree::new().file("a.zip", zip).run("--format json a.zip").expect(2).says("bytes that are not its own");
    assert_eq!((&run.json()["files"], &run.json()["skipped"]), (&1.into(), &9.into()));
}

#[test]
fn names_are_those_that_unzip_gives() {
    let mut zip =
        zip_of(&["../Up.java", "a/../../b/Over.java", "/Root.java", "Cut.java#.txt", "Not.txt#.java", "..Dots.java"]);
    for _ in 0..2 {
        let places = [position(&zip, b"#.txt"), position(&zip, b"#.java")];
        places.into_iter().for_each(|at| zip[at] = 0);
    }
    let tree = Tree::new().file("a.zip", zip).after("unzip -q a.zip -d out || test $? = 1");
    let unpacked = tree.files("--hidden out");
    assert_eq!(unpacked.len(), 5);
    assert_eq!(
        tree.files("--hidden a.zip"),
        unpacked.iter().map(|path| path.replace("out/", "a.zip!/")).collect::<Vec<_>>()
    );
}

#[test]
fn a_name_is_utf8_or_code_page_437_unless_a_field_gives_its_unicode() {
    let mut options = zip::write::FullFileOptions::default();
    options
        .add_extra_field(
            0x7A7A,
            [&[1][..], &crc32fast::hash(b"Old.java").to_le_bytes(), "新.java".as_bytes()].concat(),
            true,
        )
        .unwrap();
    let mut writer = zip::ZipWriter::new_append(std::io::Cursor::new(zip_of(&["é.java", "##.java"]))).unwrap();
    writer.start_file("Old.java", options).unwrap();
    let mut zip = writer.finish().unwrap().into_inner();
    for (from, to) in [(&b"##.j"[..], &b"\x81\xE1"[..]), (b"##.j", b"\x81\xE1"), (b"zz\x0D\0", b"up")] {
        let at = position(&zip, from);
        zip[at..at + 2].copy_from_slice(to);
    }
    assert_eq!(Tree::new().file("a.zip", zip).files("a.zip"), ["a.zip!/é.java", "a.zip!/üß.java", "a.zip!/新.java"]);
}

#[test]
fn what_follows_the_end_of_a_zip_is_passed_over() {
    for trailer in [vec![7; 3 << 20], [b"PK\x05\x06", &[0; 30][..]].concat(), [b"PK\x05\x06", &[9; 30][..]].concat()] {
        assert_eq!(
            Tree::new().file("a.jar", [zip_of(&["A.java"]), trailer].concat()).files("a.jar"),
            ["a.jar!/A.java"]
        );
    }
    Tree::new().file("a.jar", zip_of(&[])).run("a.jar").expect(0).says("no Java files");
}
