//! Corrects the number of entries that a zip gives at its end.
//!
//! Older tools write more than 65,535 entries without zip64, and let the 16-bit count wrap round or stick. Java and
//! unzip go by the size of the central directory; the zip crate believes the count. So it is shown the archive with
//! the ending that it should have had. The records are those of APPNOTE.TXT, 4.3.12 to 4.3.16.

use std::io::{self, Read, Seek, SeekFrom};

use memchr::memmem;

// The mark and the size of each record.
const ENTRY: (&[u8], usize) = (b"PK\x01\x02", 46);
const END: (&[u8], usize) = (b"PK\x05\x06", 22);
const END_64: (&[u8], usize) = (b"PK\x06\x06", 56);
const LOCATOR: (&[u8], usize) = (b"PK\x06\x07", 20);

/// The archive up to `cut`, and then `ending`.
pub(super) struct Recounted<R> {
    archive: R,
    cut: u64,
    ending: Vec<u8>,
    position: u64,
}

/// The central directory, as the end of the archive describes it.
struct Directory {
    count: u64,
    size: u64,
    /// From the start of the archive proper, which may follow a launcher.
    offset: u64,
    /// In the file.
    end: u64,
}

fn number(record: &[u8], at: usize, width: usize) -> u64 {
    record[at..at + width].iter().rev().fold(0, |number, &byte| number << 8 | u64::from(byte))
}

impl Directory {
    fn find(archive: &mut (impl Read + Seek), length: u64) -> io::Result<Option<Self>> {
        let start = length.saturating_sub((END_64.1 + LOCATOR.1 + END.1) as u64 + u64::from(u16::MAX));
        let mut tail = Vec::new();
        archive.seek(SeekFrom::Start(start))?;
        archive.take(length - start).read_to_end(&mut tail)?;
        let fits =
            |&at: &usize| at + END.1 <= tail.len() && at + END.1 + number(&tail, at + 20, 2) as usize <= tail.len();
        let Some(at) = memmem::rfind_iter(&tail, END.0).find(fits) else { return Ok(None) };
        let before =
            |at: usize, (mark, size): (&[u8], usize)| at.checked_sub(size).filter(|&at| tail[at..].starts_with(mark));
        let describe = |at: usize, fields: [(usize, usize); 3]| {
            let [count, size, offset] = fields.map(|(field, width)| number(&tail, at + field, width));
            Self { count, size, offset, end: start + at as u64 }
        };
        Ok(match before(at, LOCATOR) {
            Some(locator) => before(locator, END_64).map(|at| describe(at, [(32, 8), (40, 8), (48, 8)])),
            None => Some(describe(at, [(10, 2), (12, 4), (16, 4)])),
        })
    }

    fn count_entries(&self, archive: &mut (impl Read + Seek)) -> io::Result<u64> {
        let Some(start) = self.end.checked_sub(self.size) else { return Ok(0) };
        archive.seek(SeekFrom::Start(start))?;
        let (mut entries, mut header, mut count) = (archive.take(self.size), [0; ENTRY.1], 0);
        while entries.limit() >= ENTRY.1 as u64 {
            entries.read_exact(&mut header)?;
            if !header.starts_with(ENTRY.0) {
                break;
            }
            let name_extra_and_comment = [28, 30, 32].map(|at| number(&header, at, 2)).iter().sum();
            io::copy(&mut entries.by_ref().take(name_extra_and_comment), &mut io::sink())?;
            count += 1;
        }
        Ok(count)
    }

    fn zip64_ending(&self, count: u64) -> Vec<u8> {
        let (version, end) = (45, self.offset.saturating_add(self.size));
        let (full_16, full_32) = (u16::MAX.into(), u32::MAX.into());
        let mut ending = Vec::new();
        let mut write = |mark: &[u8], fields: &[(u64, usize)]| {
            ending.extend(mark);
            fields.iter().for_each(|&(value, width)| ending.extend(&value.to_le_bytes()[..width]));
        };
        write(END_64.0, &[(44, 8), (version, 2), (version, 2), (0, 8)]);
        write(b"", &[(count, 8), (count, 8), (self.size, 8), (self.offset, 8)]);
        write(LOCATOR.0, &[(0, 4), (end, 8), (1, 4)]);
        write(END.0, &[(0, 4), (full_16, 2), (full_16, 2), (full_32, 4), (full_32, 4), (0, 2)]);
        ending
    }
}

impl<R: Read + Seek> Recounted<R> {
    pub(super) fn new(mut archive: R) -> io::Result<Self> {
        let (mut cut, mut ending) = (archive.seek(SeekFrom::End(0))?, Vec::new());
        if let Some(directory) = Directory::find(&mut archive, cut)? {
            let count = directory.count_entries(&mut archive)?;
            if count > directory.count {
                (cut, ending) = (directory.end, directory.zip64_ending(count));
            }
        }
        archive.rewind()?;
        Ok(Self { archive, cut, ending, position: 0 })
    }
}

impl<R: Read> Read for Recounted<R> {
    fn read(&mut self, bytes: &mut [u8]) -> io::Result<usize> {
        let count = match self.position.checked_sub(self.cut) {
            Some(past) => (&self.ending[past.min(self.ending.len() as u64) as usize..]).read(bytes)?,
            None => self.archive.by_ref().take(self.cut - self.position).read(bytes)?,
        };
        self.position += count as u64;
        Ok(count)
    }
}

impl<R: Seek> Seek for Recounted<R> {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        let position = match to {
            SeekFrom::Start(position) => Some(position),
            SeekFrom::Current(offset) => self.position.checked_add_signed(offset),
            SeekFrom::End(offset) => (self.cut + self.ending.len() as u64).checked_add_signed(offset),
        };
        let position = position.ok_or(io::ErrorKind::InvalidInput)?;
        if position != self.position {
            self.archive.seek(SeekFrom::Start(position.min(self.cut)))?;
        }
        self.position = position;
        Ok(position)
    }
}
