//! Writes repositories that Git would not write. The fuzz targets use this too.

use std::{fs, path::Path};

pub type Id = [u8; 20];

pub const COMMIT: u8 = 1;
pub const TREE: u8 = 2;
pub const BLOB: u8 = 3;
const REF_DELTA: u8 = 7;

/// An id that no content has. Only a pack can hold an object under it.
pub fn id(number: u32) -> Id {
    let mut id = [0x11; 20];
    id[16..].copy_from_slice(&number.to_be_bytes());
    id
}

pub fn hex(id: Id) -> String {
    id.iter().map(|byte| format!("{byte:02x}")).collect()
}

pub fn deflated(bytes: &[u8]) -> Vec<u8> {
    sirocco::compress(sirocco::Format::Zlib, sirocco::deflate::Level::DEFAULT, bytes)
}

/// The entries of a tree object, by mode, name and number.
pub fn tree(entries: impl IntoIterator<Item = (&'static str, String, u32)>) -> Vec<u8> {
    entries
        .into_iter()
        .flat_map(|(mode, name, number)| [format!("{mode} {name}\0").as_bytes(), &id(number)].concat())
        .collect()
}

/// Seven bits a byte, the low ones first.
pub fn size(mut size: u64) -> Vec<u8> {
    let mut bytes = Vec::new();
    while size >= 0x80 {
        bytes.push(size as u8 | 0x80);
        size >>= 7;
    }
    bytes.push(size as u8);
    bytes
}

/// Objects under ids of our choosing.
#[derive(Default)]
pub struct Pack(Vec<(Id, Vec<u8>)>);

impl Pack {
    pub fn raw(&mut self, number: u32, entry: Vec<u8>) -> &mut Self {
        self.0.push((id(number), entry));
        self
    }

    pub fn claiming(&mut self, number: u32, kind: u8, claim: u64, base: &[u8], content: &[u8]) -> &mut Self {
        self.raw(
            number,
            [&[0x80 | kind << 4 | claim as u8 & 15], &size(claim >> 4)[..], base, &deflated(content)].concat(),
        )
    }

    pub fn whole(&mut self, number: u32, kind: u8, content: &[u8]) -> &mut Self {
        self.claiming(number, kind, content.len() as u64, b"", content)
    }

    pub fn delta(&mut self, number: u32, base: u32, delta: &[u8]) -> &mut Self {
        self.claiming(number, REF_DELTA, delta.len() as u64, &id(base), delta)
    }

    /// Makes `directory` a bare repository whose HEAD is the object 0. Its index has version 1, without checksums.
    pub fn write(&mut self, directory: &Path) {
        self.0.sort();
        let count = self.0.len() as u32;
        let mut pack = [&b"PACK\0\0\0\x02"[..], &count.to_be_bytes()].concat();
        let mut index: Vec<u8> =
            (0..=255).flat_map(|first| if first < 0x11 { 0 } else { count }.to_be_bytes()).collect();
        for (id, entry) in &self.0 {
            index.extend((pack.len() as u32).to_be_bytes().iter().chain(id));
            pack.extend(entry);
        }
        fs::create_dir_all(directory.join("objects/pack")).unwrap();
        fs::write(directory.join("objects/pack/p.pack"), [pack, vec![0; 20]].concat()).unwrap();
        fs::write(directory.join("objects/pack/p.idx"), [index, vec![0; 40]].concat()).unwrap();
        fs::write(directory.join("HEAD"), hex(id(0))).unwrap();
    }
}
