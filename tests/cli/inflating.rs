//! Our decoder beside zlib-rs, on real and on damaged streams.

use std::io::{Read, Write};

use flate2::{Compression, read::GzDecoder, write::GzEncoder};
use jlscan::batch::Scan;
use zip::write::SimpleFileOptions;

use crate::support::{Tree, zip_with};

fn sample() -> Vec<Vec<u8>> {
    let scan = Scan::new([concat!(env!("CARGO_MANIFEST_DIR"), "/corpora")]).threads(1);
    scan.fold(Vec::new, |files, file| files.push(file.bytes().to_vec())).0.concat()
}

/// The contents of an archive's files, unless something was skipped.
fn contents(tree: &Tree, name: &str, bytes: &[u8]) -> Option<Vec<Vec<u8>>> {
    std::fs::write(tree.path(name), bytes).unwrap();
    let (files, notices) =
        Scan::new([tree.path(name)]).threads(1).fold(Vec::new, |files, file| files.push(file.bytes().to_vec()));
    notices.is_empty().then(|| files.concat())
}

fn gzip(bytes: &[u8], level: u32) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::new(level));
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

fn tar_of(files: &[Vec<u8>]) -> Vec<u8> {
    let tree = files
        .iter()
        .enumerate()
        .fold(Tree::new(), |tree, (number, bytes)| tree.file(format!("{number:04}.java"), bytes));
    tree.shell("tar -cf - *.java").quietly().bytes
}

#[test]
fn what_zlib_rs_deflates_at_any_level_comes_back() {
    // The last is larger than a claimed size that is believed at once.
    let (tree, files) = (Tree::new(), [sample(), vec![vec![], "int a;\n".repeat(700_000).into()]].concat());
    let names: Vec<String> = (0..files.len()).map(|number| format!("{number:04}.java")).collect();
    let entries: Vec<(&str, &[u8])> = names.iter().zip(&files).map(|(name, bytes)| (&**name, &**bytes)).collect();
    let tar = tar_of(&files);
    for level in [1, 6, 9] {
        let zip = zip_with(SimpleFileOptions::default().compression_level(Some(level)), &entries);
        assert!(contents(&tree, "a.zip", &zip).as_ref() == Some(&files), "level {level}");
    }
    for level in [0, 1, 6] {
        assert!(contents(&tree, "a.tgz", &gzip(&tar, level)).as_ref() == Some(&files), "level {level}");
    }
}

#[test]
fn a_damaged_stream_is_refused_exactly_when_zlib_rs_refuses_it() {
    let (tree, files) =
        (Tree::new(), vec![sample().into_iter().filter(|file| file.len() > 1500).min_by_key(Vec::len).unwrap()]);
    let (tarball, zip) = (gzip(&tar_of(&files), 6), zip_with(SimpleFileOptions::default(), &[("A.java", &files[0])]));
    let flipped = |bytes: &[u8], bit: usize| {
        [&bytes[..bit / 8], &[bytes[bit / 8] ^ 1 << (bit % 8)], &bytes[bit / 8 + 1..]].concat()
    };
    for bit in (0..tarball.len() * 8).step_by(3) {
        let damaged = if bit % 10 == 0 { tarball[..bit / 8].into() } else { flipped(&tarball, bit) };
        let is_sound = GzDecoder::new(&damaged[..]).read_to_end(&mut Vec::new()).is_ok();
        assert!(contents(&tree, "a.tgz", &damaged) == is_sound.then(|| files.clone()), "bit {bit}");
    }
    let data_end = zip.windows(4).rposition(|mark| mark == b"PK\x01\x02").unwrap();
    for bit in ((30 + "A.java".len()) * 8..data_end * 8).step_by(3) {
        let damaged = flipped(&zip, bit);
        let mut archive = zip::ZipArchive::new(std::io::Cursor::new(&damaged)).unwrap();
        let is_sound = archive.by_index(0).unwrap().read_to_end(&mut Vec::new()).is_ok();
        assert!(contents(&tree, "a.zip", &damaged) == is_sound.then(|| files.clone()), "bit {bit}");
    }
}
