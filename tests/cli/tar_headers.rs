//! Generated tar headers, beside what GNU tar unpacks of them.

use std::{collections::BTreeMap, fs};

use jlscan::batch::Scan;
use proptest::{collection::vec, option, prelude::*, sample::select};

use crate::support::{CLASS, Tree};

const USTAR: &[u8] = b"ustar\x0000";
const GNU: &[u8] = b"ustar  \0";

fn header(name: &str, prefix: &str, kind: u8, size: &[u8], magic: &[u8]) -> Vec<u8> {
    let mut block = vec![0; 512];
    let link: &[u8] = if b"12".contains(&kind) { b"absent" } else { b"" };
    let fields =
        [(0, name.as_bytes()), (100, b"0000755"), (124, size), (148, b"        "), (156, &[kind]), (157, link)];
    for (at, bytes) in fields.into_iter().chain([(257, magic), (345, prefix.as_bytes())]) {
        block[at..at + bytes.len()].copy_from_slice(bytes);
    }
    let sum = format!("{:06o}\0", block.iter().map(|&byte| u32::from(byte)).sum::<u32>());
    block[148..155].copy_from_slice(sum.as_bytes());
    block
}

fn padded(data: &[u8]) -> Vec<u8> {
    [data, &vec![0; data.len().next_multiple_of(512) - data.len()]].concat()
}

fn member(name: &str, kind: u8, data: &[u8]) -> Vec<u8> {
    [header(name, "", kind, format!("{:011o}", data.len()).as_bytes(), GNU), padded(data)].concat()
}

fn pax_record(key: &str, value: &str) -> String {
    let rest = format!(" {key}={value}\n");
    (rest.len()..)
        .map(|length| (length, format!("{length}{rest}")))
        .find(|(length, text)| *length == text.len())
        .unwrap()
        .1
}

#[derive(Clone, Debug)]
struct Entry {
    kind: u8,
    ending: &'static str,
    magic: &'static [u8],
    prefix: &'static str,
    size_form: u8,
    long_name: Option<&'static str>,
    pax: Option<(u8, Vec<(&'static str, &'static str)>)>,
    /// Whether the data that the size promises follows.
    has_data: bool,
}

/// In a name, `#` stands for the entry's number.
fn entry() -> impl Strategy<Value = Entry> {
    let names = [
        "L#.java",
        "L#.java\0\0\0",
        "L#.java\0tail",
        "line\nbreak#.java",
        "./d//L#.java",
        "/L#.java",
        "../L#.java",
        "L#.java/",
    ];
    let records = [
        ("path", "P#.java"),
        ("path", "p\n9 a=b\n#.java"),
        ("path", "P#.java\0tail"),
        ("path", "d/../P#.java"),
        ("path", ""),
        ("size", "5"),
        ("comment", "two\nlines\n"),
        ("SCHILY.xattr.user.note", "17 path=Not.java\n"),
    ];
    let kind = prop_oneof![Just(b'0'), select(&b"012567DVMZ\0"[..])];
    let pax = option::weighted(0.4, (select(&b"xxxX"[..]), vec(select(records.to_vec()), 0..3)));
    let forms = (
        select(&[".java", ".java", ".java/", ".txt"][..]),
        select(&[USTAR, GNU, b""][..]),
        select(&["", "pre/fix"][..]),
    );
    (kind, forms, 0..4u8, option::weighted(0.3, select(names.to_vec())), pax, prop::bool::weighted(0.8)).prop_map(
        |(kind, (ending, magic, prefix), size_form, long_name, pax, has_data)| Entry {
            kind,
            ending,
            magic,
            prefix,
            size_form,
            long_name,
            pax,
            has_data,
        },
    )
}

fn write(number: usize, entry: &Entry) -> Vec<u8> {
    let numbered = |text: &str| text.replace('#', &number.to_string());
    let mut bytes = entry.long_name.map_or(Vec::new(), |name| member("././@LongLink", b'L', numbered(name).as_bytes()));
    if let Some((kind, records)) = &entry.pax {
        let records: String = records.iter().map(|(key, value)| pax_record(key, &numbered(value))).collect();
        bytes.extend(member("PaxHeader", *kind, records.as_bytes()));
    }
    let data = format!("class C{number} {{}}\n");
    let size = match entry.size_form {
        0 => format!("{:011o}", data.len()).into(),
        1 => format!("  {:o} ", data.len()).into(),
        2 => [&[0x80, 0, 0, 0][..], &(data.len() as u64).to_be_bytes()].concat(),
        _ => format!("{:012o}", data.len()).into(),
    };
    bytes.extend(header(&format!("F{number}{}", entry.ending), entry.prefix, entry.kind, &size, entry.magic));
    // Else a header would be taken for a file's content, and be refused as binary.
    let is_without_data = !entry.has_data && b"1256".contains(&entry.kind);
    bytes.extend(if is_without_data { Vec::new() } else { padded(data.as_bytes()) });
    bytes
}

/// The files below `path` with their bytes, and whether any was skipped.
fn scanned(tree: &Tree, path: &str, sequel: &str) -> (BTreeMap<String, Vec<u8>>, bool) {
    let start = tree.path(path).as_os_str().len() + sequel.len();
    let scan = Scan::new([tree.path(path)]).threads(1);
    let (files, notices) =
        scan.fold(Vec::new, |files, file| files.push((file.name()[start..].into(), file.bytes().into())));
    (files.concat().into_iter().collect(), notices.iter().any(|notice| notice.is_skip()))
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 400, rng_seed: proptest::test_runner::RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn a_tarball_gives_the_files_that_gnu_tar_unpacks(entries in vec(entry(), 1..7)) {
        let members = entries.iter().enumerate().flat_map(|(number, entry)| write(number, entry));
        let bytes: Vec<u8> = member("First.java", b'0', b";").into_iter().chain(members).chain([0; 1024]).collect();
        let tree = Tree::new().file("a.tar", bytes);
        let unpacking = tree.shell("mkdir out; tar -xf a.tar -C out; status=$?; find out -type p -delete -o -type l -delete; exit $status");
        let (ours, has_skips) = scanned(&tree, "a.tar", "!/");
        let theirs = scanned(&tree, "out", "/").0;
        // Where tar refuses a link's name, it passes over the size that the link claims, and so loses the next entry.
        let has_lost_one = unpacking.stderr.contains("'..'\ntar: Skipping") && entries.iter().any(|entry| !entry.has_data);
        let has_all = theirs.iter().all(|(name, bytes)| ours.get(name) == Some(bytes));
        prop_assert!(has_all && (ours.len() == theirs.len() || has_lost_one), "{:?} {:?} {}", ours, theirs, unpacking.stderr);
        prop_assert!(has_skips || has_lost_one || !unpacking.stderr.contains("Skipping to next header"));
        prop_assert!(!has_skips || unpacking.status != Some(0) || entries.iter().any(|entry| entry.kind == b'6'));
    }
}

#[test]
fn a_global_header_holds_for_all_that_follows() {
    let global = member("global", b'g', pax_record("path", "G.java").as_bytes());
    let tree = Tree::new().file("a.tar", [global, member("a.txt", b'0', CLASS.as_bytes()), vec![0; 1024]].concat());
    assert_eq!(tree.shell("tar -tf a.tar").quietly().stdout(), "G.java\n");
    assert_eq!(tree.files("a.tar"), ["a.tar!/G.java"]);
}

#[test]
fn a_label_is_no_entry() {
    for format in ["gnu", "pax"] {
        let tree = Tree::of(&["A.java"])
            .after(&format!("tar --format={format} --label=L.java -cf download A.java; gzip -k download"));
        assert_eq!(tree.files("download download.gz"), ["download!/A.java", "download.gz!/A.java"]);
    }
}

#[test]
fn neither_part_of_a_file_that_spans_volumes_is_lexed() {
    for format in ["gnu", "pax"] {
        let tree = Tree::of(&["A.java", "C.java"]).file("B.java", CLASS.repeat(2000));
        let tree = tree.after(&format!("tar --format={format} -cM -L 20 -f 1.tar -f 2.tar A.java B.java C.java"));
        assert_eq!(tree.run("export 1.tar").expect(2).says("truncated").column("path"), ["1.tar!/A.java"]);
        let run = tree.run("export 2.tar").expect(2).says("2.tar!/B.java: ").says("continued from another volume");
        assert_eq!(run.column("path"), ["2.tar!/C.java"]);
    }
}

#[test]
fn a_sparse_entry_is_named_and_the_next_is_read() {
    for format in ["--format=gnu", "--format=pax --sparse-version=0.1", "--format=pax --sparse-version=1.0"] {
        let tree = Tree::of(&["Z.java"]).after(&format!(
            "for n in $(seq 40); do echo x | dd of=S.java bs=64K seek=$n conv=notrunc 2>/dev/null; done
             tar {format} --sparse --hole-detection=raw -cf a.tar S.java Z.java"
        ));
        let run = tree.run("export a.tar").expect(2).says("a.tar!/S.java: ").says("a sparse entry");
        assert_eq!((run.column("path"), run.stderr.lines().count()), (vec!["a.tar!/Z.java".into()], 1));
    }
}

#[test]
fn long_names_take_little_memory() {
    let name = pax_record("path", &format!("{}.java", "n".repeat(3 << 20)));
    let entries = member("a", b'0', b"").repeat(2000);
    let tree = Tree::new().file("a.tar", [member("global", b'g', name.as_bytes()), entries, vec![0; 1024]].concat());
    tree.shell("ulimit -d 500000; $JLSCAN a.tar 2> log").expect(2);
    assert!(fs::metadata(tree.path("log")).unwrap().len() < 2000 * 5000);
    assert!(tree.read("log").contains("n.java: the name is too long"));
}
