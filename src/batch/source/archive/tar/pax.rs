//! The records of a pax header, each of them "LENGTH KEY=VALUE\n". A value may hold any byte.

use super::{block::text, name::Name};

/// The values that bear on which file an entry is.
#[derive(Clone, Default)]
pub(super) struct Pax {
    pub(super) path: Option<Name>,
    pub(super) link: Option<Name>,
    pub(super) size: Option<u64>,
    pub(super) is_sparse: bool,
    /// The true name of a sparse file, whose entry has a made-up one.
    pub(super) sparse_name: Option<Name>,
    /// The file whose tail begins this volume.
    pub(super) continued: Option<Name>,
}

fn decimal(digits: &[u8]) -> Option<u64> {
    digits.first().filter(|first| first.is_ascii_digit())?;
    str::from_utf8(digits).ok()?.parse::<i64>().ok()?.try_into().ok()
}

impl Pax {
    /// Takes the records up to the first malformed one, and then gives `None`.
    pub(super) fn add(&mut self, mut records: &[u8]) -> Option<()> {
        let is_blank = |byte: &&u8| matches!(byte, b' ' | b'\t');
        let unblank = |bytes: &'_ [u8]| bytes.iter().take_while(is_blank).count();
        while !matches!(records[unblank(records)..], [] | [0, ..]) {
            let start = unblank(records);
            let end = start + records[start..].iter().take_while(|byte| byte.is_ascii_digit()).count();
            let length = decimal(&records[start..end])?.try_into().ok()?;
            let record = records.split_off(..length)?.get(end..)?.strip_suffix(b"\n")?;
            let record = record.get(Some(unblank(record)).filter(|&blanks| blanks > 0)?..)?;
            let (key, value) = record.split_at(memchr::memchr(b'=', text(record))?);
            let value = text(&value[1..]);
            let name = || (!value.is_empty()).then(|| Name::new(value));
            match key {
                b"path" => self.path = Some(Name::new(value)),
                b"linkpath" => self.link = name(),
                b"size" => self.size = Some(decimal(value)?),
                b"GNU.sparse.name" => self.sparse_name = name(),
                b"GNU.volume.filename" => self.continued = name(),
                _ => self.is_sparse |= key.starts_with(b"GNU.sparse."),
            }
        }
        Some(())
    }
}
