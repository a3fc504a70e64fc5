//! Reads an object from a pack, through its chain of deltas.
//!
//! gix-pack's own decoder is not used. It puts no bound on the work of a chain, allocates what a header claims, and
//! keeps no base that is stored whole.

use std::{
    io,
    path::Path,
    sync::{
        Arc,
        atomic::{AtomicU64, Ordering::Relaxed},
    },
};

use gix_hash::{Kind as Hash, ObjectId, Prefix};
use gix_pack::data::{Entry, entry::Header};

use super::{Bases, MAX_OBJECT, Stored, Unread, delta::Delta};
use crate::batch::{git::malformed, inflate, untrusted::Immutable};

/// Git writes chains of at most 4,095, and by default of 50. This also ends a loop.
const MAX_CHAIN: usize = 10_000;
/// The most bytes that the steps to one object may make together, in multiples of its size...
const MAX_STEPS_FACTOR: u64 = 4 * MAX_CHAIN as u64;
/// ...but at least and at most these.
const MAX_STEPS_BYTES: (u64, u64) = (64 << 20, 16 << 30);

pub(super) struct Pack {
    /// No other pack of the process has it.
    number: u64,
    index: gix_pack::index::File<Immutable>,
    data: Immutable,
}

impl Pack {
    /// `None` if one of the two files is absent, as while Git writes or deletes them.
    pub(super) fn open(index_path: &Path, hash: Hash) -> io::Result<Option<Self>> {
        static OPENED: AtomicU64 = AtomicU64::new(0);
        let data = Immutable::open(&index_path.with_extension("pack"), u64::MAX)?;
        let Some((data, index)) = data.zip(Immutable::open(index_path, 4 << 30)?) else { return Ok(None) };
        let index = gix_pack::index::File::from_data(index, index_path.into(), hash);
        let index = index.map_err(|_| malformed("a corrupt index"))?;
        // A pack that was cut short has lost its checksum, and still has the objects before the cut.
        if !data.starts_with(b"PACK") || data.get(8..12) != Some(&index.num_objects().to_be_bytes()) {
            return Err(malformed("the index is not of its pack"));
        }
        Ok(Some(Self { number: OPENED.fetch_add(1, Relaxed), index, data }))
    }

    pub(super) fn object_count(&self) -> u32 {
        self.index.num_objects()
    }

    pub(super) fn beginning_with(&self, prefix: Prefix) -> impl Iterator<Item = ObjectId> {
        let mut places = 0..0;
        self.index.lookup_prefix(prefix, Some(&mut places));
        places.map(|place| self.index.oid_at_index(place).to_owned())
    }

    fn from(&self, offset: u64) -> io::Result<&[u8]> {
        let rest = usize::try_from(offset).ok().and_then(|offset| self.data.get(offset..));
        rest.ok_or_else(|| malformed("it lies beyond the end of its pack"))
    }

    fn entry(&self, offset: u64) -> io::Result<Entry> {
        // gix-pack would shift without end through a size whose every byte promises another.
        let header = self.from(offset).map(|rest| &rest[..rest.len().min(64)])?;
        Entry::from_bytes(header, offset, self.index.object_hash()).map_err(|_| malformed("a malformed pack entry"))
    }

    /// The entry's own data, which for a delta is its instructions.
    fn inflate(&self, entry: &Entry, crc: Option<u32>) -> io::Result<Vec<u8>> {
        let (bytes, rest) = inflate::zlib(self.from(entry.data_offset)?, entry.decompressed_size as usize)?;
        // The stream has its own checksum. This one covers the header, and shows that the index led to the right place.
        let packed = &self.data[entry.pack_offset() as usize..self.data.len() - rest.len()];
        if crc.is_some_and(|crc| crc != crc32fast::hash(packed)) {
            return Err(malformed("it does not have the checksum that the pack's index gives"));
        }
        Ok(bytes)
    }

    fn base_of(&self, entry: &Entry) -> io::Result<u64> {
        let offset = match entry.header {
            Header::OfsDelta { base_distance } => entry.checked_base_pack_offset(base_distance),
            Header::RefDelta { base_id } => self.index.lookup(base_id).map(|at| self.index.pack_offset_at_index(at)),
            _ => None,
        };
        offset.ok_or_else(|| malformed("the base of a delta is not in its pack"))
    }

    pub(super) fn read(&self, id: ObjectId, limit: u64, bases: &Bases) -> Result<Option<Stored>, Unread> {
        let Some(place) = self.index.lookup(id) else { return Ok(None) };
        let (mut offset, mut crc) = (self.index.pack_offset_at_index(place), self.index.crc32_at_index(place));
        let mut chain: Vec<(u64, Delta)> = Vec::new();
        // Until the object's size is known: a delta spends at most 7 bytes on one of its result, and Git's far less.
        let mut budget = Budget { largest: limit.saturating_mul(2).saturating_add(64), left: u64::MAX };
        let mut stored = loop {
            if let Some(stored) = (!chain.is_empty()).then(|| bases.get((self.number, offset))).flatten() {
                break stored;
            }
            let entry = self.entry(offset)?;
            let kind = entry.header.as_kind();
            if chain.is_empty() && entry.decompressed_size > if kind.is_some() { limit } else { budget.largest } {
                return Err(Unread::TooLarge);
            }
            budget.spend(entry.decompressed_size)?;
            let bytes = self.inflate(&entry, crc.take())?;
            if let Some(kind) = kind {
                let whole = Stored { kind, bytes: Arc::new(bytes) };
                if !chain.is_empty() {
                    bases.keep((self.number, offset), &whole);
                }
                break whole;
            }
            let delta = Delta::new(bytes)?;
            if chain.is_empty() {
                if delta.result_size > limit {
                    return Err(Unread::TooLarge);
                }
                budget = Budget::for_object(delta.result_size);
            } else if chain.len() == MAX_CHAIN {
                return Err(malformed("its chain of deltas is too long, or a loop").into());
            }
            budget.spend(delta.result_size)?;
            chain.push((offset, delta));
            offset = self.base_of(&entry)?;
        };
        while let Some((offset, delta)) = chain.pop() {
            stored.bytes = Arc::new(delta.apply(&stored.bytes)?);
            if !chain.is_empty() {
                bases.keep((self.number, offset), &stored);
            }
        }
        Ok(Some(stored))
    }
}

/// What the steps to an object may cost. It is spent on their claims, before the work is done.
struct Budget {
    largest: u64,
    left: u64,
}

impl Budget {
    fn for_object(size: u64) -> Self {
        Self {
            largest: MAX_OBJECT,
            left: size.saturating_mul(MAX_STEPS_FACTOR).clamp(MAX_STEPS_BYTES.0, MAX_STEPS_BYTES.1),
        }
    }

    fn spend(&mut self, bytes: u64) -> io::Result<()> {
        let left = self.left.checked_sub(bytes).filter(|_| bytes <= self.largest);
        self.left = left.ok_or_else(|| malformed("its deltas are out of all proportion to it"))?;
        Ok(())
    }
}
