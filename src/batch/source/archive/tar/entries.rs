//! Cuts a tar stream into the entries that GNU tar would unpack.
//!
//! The tar crate is not used. It cuts pax records at line breaks, and reads data after directories and links.

use std::io::{self, BufRead};

use super::{
    block::{BLOCK, Block},
    name::Name,
    pax::Pax,
};
use crate::batch::source::archive::stored::read_fully;

/// The most that a long name or a pax header may take, since it is held in memory.
const MAX_EXTENSION: u64 = 4 << 20;

pub(super) enum Kind {
    File,
    SymbolicLink,
    HardLink(Name),
    Special,
    Sparse,
    /// The rest of a file that began in another volume.
    Tail,
    /// A directory or a label.
    Other,
}

pub(super) struct Entry {
    pub(super) name: Name,
    pub(super) kind: Kind,
    /// How many bytes of data follow.
    pub(super) size: u64,
}

pub(super) enum Step {
    Entry(Entry),
    /// A block that was no entry, or that says something of the next one.
    Passed,
    /// A header that makes no sense. The search for the next begins right behind it.
    Damage,
    End,
}

/// What the blocks before an entry's own header have said of it.
#[derive(Default)]
struct Pending {
    name: Option<Name>,
    link: Option<Name>,
    pax: Option<Pax>,
    continued: Option<Name>,
}

pub(super) struct Entries {
    stream: Box<dyn BufRead + Send>,
    pub(super) position: u64,
    pending: Pending,
    global: Pax,
    /// Whether the last block was the mark of the end. Reading goes on, as another archive may be appended.
    is_at_mark: bool,
}

impl Entries {
    pub(super) fn new(stream: Box<dyn BufRead + Send>) -> Self {
        Self { stream, position: 0, pending: Pending::default(), global: Pax::default(), is_at_mark: false }
    }

    fn pass(&mut self, mut count: u64, mut take: impl FnMut(&[u8]) -> io::Result<()>) -> io::Result<()> {
        while count > 0 {
            let bytes = self.stream.fill_buf()?;
            let length = count.min(bytes.len() as u64) as usize;
            if length == 0 {
                return Err(io::ErrorKind::UnexpectedEof.into());
            }
            take(&bytes[..length])?;
            self.stream.consume(length);
            (count, self.position) = (count - length as u64, self.position + length as u64);
        }
        Ok(())
    }

    pub(super) fn skip_data(&mut self, size: u64) -> io::Result<()> {
        self.pass(size, |_| Ok(()))
    }

    pub(super) fn read_data(&mut self, size: u64) -> io::Result<Vec<u8>> {
        // The size is only a claim until the bytes have come.
        let mut data = Vec::with_capacity(size.min(16 << 20) as usize);
        self.pass(size, |bytes| Ok(data.try_reserve(bytes.len()).map(|()| data.extend_from_slice(bytes))?))?;
        Ok(data)
    }

    /// The next whole block, or none at the very end.
    fn block(&mut self) -> io::Result<Option<Block>> {
        self.skip_data(self.position.next_multiple_of(BLOCK as u64) - self.position)?;
        let mut block = Block([0; BLOCK]);
        let length = read_fully(&mut self.stream, &mut block.0)?;
        self.position += length as u64;
        match length {
            BLOCK => Ok(Some(block)),
            _ if self.is_at_mark && block.is_zeros() => Ok(None),
            _ => Err(io::ErrorKind::UnexpectedEof.into()),
        }
    }

    /// The data of the last entry must have been read or skipped.
    pub(super) fn step(&mut self) -> io::Result<Step> {
        let Some(block) = self.block()? else { return Ok(Step::End) };
        self.is_at_mark = block.is_zeros();
        let size = if block.kind() == b'1' { Some(0) } else { block.size() };
        let Some(size) = size.filter(|_| !self.is_at_mark && block.is_header()) else {
            self.pending = Pending::default();
            if self.is_at_mark {
                self.global = Pax::default();
            }
            return Ok(if self.is_at_mark { Step::Passed } else { Step::Damage });
        };
        if !b"LKxXg".contains(&block.kind()) {
            let entry = self.entry(&block, size)?;
            let is_nameless = matches!(entry.kind, Kind::File) && entry.name.path.as_os_str().is_empty();
            return if is_nameless {
                self.skip_data(entry.size).map(|()| Step::Damage)
            } else {
                Ok(Step::Entry(entry))
            };
        }
        if size > MAX_EXTENSION {
            return self.skip_data(size).map(|()| Step::Damage);
        }
        let data = self.read_data(size)?;
        let mut outcome = Some(());
        match block.kind() {
            b'L' => self.pending.name = Some(Name::new(&data)),
            b'K' => self.pending.link = Some(Name::new(&data)),
            b'g' => {
                self.global = Pax::default();
                outcome = self.global.add(&data);
                self.pending.continued = self.global.continued.take();
            }
            _ => outcome = self.pending.pax.insert(Pax::default()).add(&data),
        }
        Ok(outcome.map_or(Step::Damage, |()| Step::Passed))
    }

    fn entry(&mut self, header: &Block, size: u64) -> io::Result<Entry> {
        let Pending { name, link, pax, continued } = std::mem::take(&mut self.pending);
        let (pax, global) = (pax.unwrap_or_default(), self.global.clone());
        let size = pax.size.or(global.size).unwrap_or(size);
        if let Some(name) = continued {
            return Ok(Entry { name, kind: Kind::Tail, size });
        }
        let name = pax.sparse_name.or(pax.path).or(global.path).or(name).unwrap_or_else(|| Name::new(&header.name()));
        let link = || pax.link.or(global.link).or(link).unwrap_or_else(|| Name::new(header.link()));
        // Whatever size they claim, no data follows the first five.
        let (kind, size) = match header.kind() {
            b'1' => (Kind::HardLink(link()), 0),
            b'2' => (Kind::SymbolicLink, 0),
            b'3' | b'4' | b'6' => (Kind::Special, 0),
            b'5' => (Kind::Other, 0),
            // The oldest format marks a directory only so.
            0 | b'0' | b'7' if name.ends_in_slash => (Kind::Other, 0),
            b'D' | b'V' => (Kind::Other, size),
            b'M' => (Kind::Tail, size),
            b'S' => {
                let mut has_more = header.has_more_map(true);
                while has_more {
                    has_more = self.block()?.is_some_and(|block| block.has_more_map(false));
                }
                (Kind::Sparse, size)
            }
            _ => (if pax.is_sparse { Kind::Sparse } else { Kind::File }, size),
        };
        Ok(Entry { name, kind, size })
    }
}
