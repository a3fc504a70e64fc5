//! Keeps the objects that deltas were last applied to, since similar files share their bases.

use std::{
    collections::{HashMap, VecDeque},
    sync::Mutex,
};

use super::Stored;
use crate::batch::system::lock;

/// For all threads and repositories of a scan together. More costs as much in fresh pages as it saves.
const BYTES: usize = 8 << 20;
/// Each has its own lock.
const SHARDS: usize = 4;
/// What an entry costs besides its content.
const OVERHEAD: usize = 160;

/// The number of a pack, and an offset in it.
pub(super) type Key = (u64, u64);

#[derive(Default)]
pub(in crate::batch) struct Bases([Mutex<Shard>; SHARDS]);

#[derive(Default)]
struct Shard {
    stored: HashMap<Key, Stored>,
    oldest_first: VecDeque<Key>,
    bytes: usize,
}

fn cost(stored: &Stored) -> usize {
    stored.bytes.capacity() + OVERHEAD
}

impl Bases {
    fn shard(&self, (_, offset): Key) -> &Mutex<Shard> {
        &self.0[offset as usize % SHARDS]
    }

    pub(super) fn get(&self, key: Key) -> Option<Stored> {
        lock(self.shard(key)).stored.get(&key).cloned()
    }

    pub(super) fn keep(&self, key: Key, base: &Stored) {
        let shard = &mut *lock(self.shard(key));
        if cost(base) > BYTES / SHARDS || shard.stored.insert(key, base.clone()).is_some() {
            return;
        }
        shard.oldest_first.push_back(key);
        shard.bytes += cost(base);
        while shard.bytes > BYTES / SHARDS
            && let Some(oldest) = shard.oldest_first.pop_front()
        {
            shard.bytes = shard.bytes.saturating_sub(shard.stored.remove(&oldest).as_ref().map_or(0, cost));
        }
    }
}
