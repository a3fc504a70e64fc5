//! Finds a zip's central directory from the records at its end: APPNOTE.TXT, 4.3.14 to 4.3.16.

use std::io;

use memchr::memmem;

use super::record::{END, END_64, ENTRY, LOCATOR, Record, number};
use crate::batch::source::archive::stored::Opened;

/// A comment or a signature may hold the mark of the end by chance, but not often.
const MAX_CANDIDATES: usize = 64;

/// Where the central directory is in the file.
pub(super) struct Ending {
    pub(super) start: u64,
    pub(super) size: u64,
    /// What to add to each offset, since the archive proper may follow a launcher.
    pub(super) shift: i128,
    /// Older tools write more than 65,535 entries without zip64, and let this wrap round or stick. So Java and
    /// unzip go by the size, and the count is only the least that there must be.
    pub(super) count: u64,
}

/// Searches from the end for a record that leads to a directory.
pub(super) fn find(archive: &mut Opened) -> io::Result<Ending> {
    let (mut end, mut window, mut candidates, mut empty) = (archive.length()?, 1 << 10, 0, None);
    while end >= END.size as u64 && candidates < MAX_CANDIDATES {
        let start = end.saturating_sub(window);
        let bytes = archive.at(start, (end - start) as usize)?;
        let whole = memmem::rfind_iter(bytes, END.mark).filter(|at| at + END.size <= bytes.len());
        for at in whole.take(MAX_CANDIDATES - candidates).collect::<Vec<_>>() {
            candidates += 1;
            match read(archive, start + at as u64)? {
                // Any mark with zeros behind it passes for an empty zip, so a better one is looked for.
                Some(ending) if ending.size == 0 => empty = empty.or(Some(ending)),
                Some(ending) => return Ok(ending),
                None => {}
            }
        }
        (end, window) = (if start == 0 { 0 } else { start + END.size as u64 - 1 }, 1 << 20);
    }
    empty.ok_or_else(|| io::Error::other("it lacks the directory that ends a zip, and may be truncated"))
}

/// The count, size and offset of the directory, if `record` is at `at` and has them in these places.
fn fields(archive: &mut Opened, at: u64, record: Record, places: [(usize, usize); 3]) -> io::Result<Option<[u64; 3]>> {
    let bytes = archive.at(at, record.size)?;
    Ok(record.begins(bytes).then(|| places.map(|(at, width)| number(bytes, at, width))))
}

/// What the record at `at` says, if that is plausible.
fn read(archive: &mut Opened, at: u64) -> io::Result<Option<Ending>> {
    let mut found = fields(archive, at, END, [(10, 2), (12, 4), (16, 4)])?.map(|fields| (at, fields));
    if let Some(locator) = at.checked_sub(LOCATOR.size as u64)
        && let Some([stated, ..]) = fields(archive, locator, LOCATOR, [(8, 8); 3])?
    {
        for at in [stated.min(locator), locator.saturating_sub(END_64.size as u64)] {
            found = fields(archive, at, END_64, [(32, 8), (40, 8), (48, 8)])?.map(|fields| (at, fields)).or(found);
        }
    }
    let Some((end, [count, size, offset])) = found else { return Ok(None) };
    let Some(start) = end.checked_sub(size) else { return Ok(None) };
    let mut has_entry = |at: u64| archive.at(at.min(end), ENTRY.size).map(|bytes| ENTRY.begins(bytes));
    // Where size and offset agree, the directory is there even if its first entry is damaged.
    Ok(if start == offset || has_entry(start)? || size == 0 && count == 0 {
        Some(Ending { start, size, shift: i128::from(start) - i128::from(offset), count })
    } else {
        has_entry(offset)?.then(|| Ending { start: offset, size: size.min(end - offset), shift: 0, count })
    })
}
