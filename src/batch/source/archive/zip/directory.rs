//! Reads the entries of a central directory, and goes on after a damaged one: APPNOTE.TXT, 4.3.12 and 4.5.
//!
//! The zip crate is not used, since it refuses the whole archive for one malformed entry.

use memchr::memmem;

use super::record::{ENTRY, SIGNATURE, number};

const ZIP64_FIELD: u64 = 0x0001;
const UNICODE_NAME_FIELD: u64 = 0x7075;
/// The systems whose attributes hold a Unix mode: Unix and macOS.
const UNIX_SYSTEMS: [u8; 2] = [3, 19];

/// Where an entry's bytes are, and how to read them.
#[derive(Clone, Copy)]
pub(super) struct Data {
    pub(super) offset: u64,
    pub(super) packed_size: u64,
    pub(super) size: u64,
    pub(super) crc: u32,
    pub(super) method: u16,
    pub(super) is_encrypted: bool,
}

pub(super) struct Entry<'a> {
    pub(super) name: &'a [u8],
    pub(super) is_link: bool,
    pub(super) data: Data,
}

pub(super) struct Entries<'a> {
    rest: &'a [u8],
    /// Whether an entry may be lost. From then on, no length is trusted.
    pub(super) is_damaged: bool,
}

impl<'a> Entries<'a> {
    /// With fewer entries than `least`, a wrong length has swallowed some.
    pub(super) fn of(directory: &'a [u8], least: u64) -> Self {
        let count = Self { rest: directory, is_damaged: false }.count() as u64;
        Self { rest: directory, is_damaged: count < least }
    }
}

fn is_end(rest: &[u8]) -> bool {
    rest.is_empty() || SIGNATURE.begins(rest)
}

impl<'a> Iterator for Entries<'a> {
    type Item = Entry<'a>;

    fn next(&mut self) -> Option<Entry<'a>> {
        while !is_end(self.rest) {
            let (entry, after) = parse(self.rest).unzip();
            self.rest =
                after.filter(|after| !self.is_damaged && (is_end(after) || ENTRY.begins(after))).unwrap_or_else(|| {
                    // Either this entry's lengths are wrong, or the next one's mark.
                    self.is_damaged = true;
                    let from = entry.as_ref().map_or(1, |_| ENTRY.size);
                    memmem::find(&self.rest[from..], ENTRY.mark).map_or(&[], |at| &self.rest[from + at..])
                });
            // A name that runs over other entries is none.
            if let Some(entry) =
                entry.filter(|entry| !self.is_damaged || memmem::find(entry.name, ENTRY.mark).is_none())
            {
                return Some(entry);
            }
        }
        None
    }
}

/// The first entry, and what follows it.
fn parse(bytes: &[u8]) -> Option<(Entry<'_>, &[u8])> {
    let (header, mut rest) = ENTRY.begins(bytes).then(|| bytes.split_at(ENTRY.size))?;
    let field = |at, width| number(header, at, width);
    let mut name = rest.split_off(..field(28, 2) as usize)?;
    let [mut extra, _comment] = [30, 32].map(|at| rest.split_off(..field(at, 2) as usize).unwrap_or_default());
    let mut wide = [24, 20, 42].map(|at| field(at, 4));
    // Tools pad this with bytes that are no fields, and Java and unzip accept that.
    while let Some(head) = extra.split_off(..4)
        && let Some(content) = extra.split_off(..number(head, 2, 2) as usize)
    {
        match (number(head, 0, 2), content) {
            (ZIP64_FIELD, _) => {
                let full = wide.iter_mut().filter(|value| **value == u64::from(u32::MAX));
                full.zip(content.as_chunks().0).for_each(|(value, &bytes)| *value = u64::from_le_bytes(bytes));
            }
            (UNICODE_NAME_FIELD, [1, _, _, _, _, unicode @ ..])
                if !unicode.is_empty() && number(content, 1, 4) == crc32fast::hash(name).into() =>
            {
                name = unicode;
            }
            _ => {}
        }
    }
    let ([size, packed_size, offset], is_encrypted) = (wide, field(8, 2) & 1 != 0);
    let data = Data { offset, packed_size, size, crc: field(16, 4) as u32, method: field(10, 2) as u16, is_encrypted };
    let is_link = UNIX_SYSTEMS.contains(&header[5]) && field(40, 2) & 0o170_000 == 0o120_000;
    Some((Entry { name, is_link, data }, rest))
}
