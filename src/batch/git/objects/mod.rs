//! A repository's objects, loose or packed, which all threads read at once.

mod alternates;
mod bases;
mod delta;
mod loose;
mod pack;

use std::{
    collections::HashSet,
    fs, io,
    path::PathBuf,
    sync::{Arc, Mutex},
};

use gix_hash::{Kind as Hash, ObjectId, Prefix};
use gix_object::Kind;

pub(in crate::batch) use self::bases::Bases;
use self::pack::Pack;
use super::in_file;
use crate::batch::{Cause, buffer::Fault, system::lock};

/// The most that an archive, or the base of a delta, may have. Both are held in memory.
pub(in crate::batch) const MAX_OBJECT: u64 = 2 << 30;
/// Git repacks at 50, and each takes two of the mappings that a process may have.
const MAX_PACKS: usize = 10_000;

#[derive(Clone)]
pub(super) struct Stored {
    pub(super) kind: Kind,
    pub(super) bytes: Arc<Vec<u8>>,
}

/// Why a copy of an object was not read.
enum Unread {
    TooLarge,
    Io(io::Error),
}

impl From<io::Error> for Unread {
    fn from(error: io::Error) -> Self {
        Self::Io(error)
    }
}

pub(in crate::batch) struct Objects {
    hash: Hash,
    is_partial: bool,
    /// The repository's own, and then its alternates.
    directories: Vec<PathBuf>,
    packs: Mutex<Packs>,
    bases: Arc<Bases>,
}

#[derive(Default)]
struct Packs {
    open: Arc<[Arc<Pack>]>,
    tried: HashSet<PathBuf>,
    /// Why some pack could not be opened, which may be the one with a missing object.
    fault: Option<String>,
}

pub(super) fn bad_object(id: ObjectId, what: &str) -> Fault {
    Fault::Refused(Cause::BadObject, format!("the Git object {id} is {what}"))
}

impl Objects {
    pub(super) fn open(directory: PathBuf, hash: Hash, is_partial: bool, bases: Arc<Bases>) -> io::Result<Self> {
        let objects =
            Self { hash, is_partial, directories: alternates::with(directory)?, packs: Mutex::default(), bases };
        objects.open_new_packs();
        Ok(objects)
    }

    /// Gives all packs, those that were open already first.
    fn open_new_packs(&self) -> Arc<[Arc<Pack>]> {
        let entries = self.directories.iter().flat_map(|directory| fs::read_dir(directory.join("pack"))).flatten();
        let mut indexes: Vec<PathBuf> = entries.flatten().map(|entry| entry.path()).collect();
        let mut packs = lock(&self.packs);
        indexes.retain(|path| path.extension().is_some_and(|end| end == "idx") && !packs.tried.contains(path));
        if indexes.is_empty() {
            return packs.open.clone();
        }
        indexes.sort();
        let mut new = Vec::new();
        for index in indexes {
            let has_room = packs.open.len() + new.len() < MAX_PACKS;
            match if has_room { Pack::open(&index, self.hash) } else { Err(io::Error::other("too many packs")) } {
                Ok(Some(pack)) => new.push(Arc::new(pack)),
                Ok(None) => continue,
                Err(error) => packs.fault = Some(in_file(&index)(error).to_string()),
            }
            packs.tried.insert(index);
        }
        new.sort_by_key(|pack| std::cmp::Reverse(pack.object_count()));
        packs.open = packs.open.iter().cloned().chain(new).collect();
        packs.open.clone()
    }

    /// The first sound copy of an object of at most `limit` bytes, or `None` if there is no copy at all.
    pub(super) fn read(&self, id: ObjectId, limit: u64) -> Result<Option<Stored>, Fault> {
        if id.is_empty_tree() {
            return Ok(Some(Stored { kind: Kind::Tree, bytes: Arc::default() }));
        }
        let known = lock(&self.packs).open.clone();
        let from_pack = |pack: &Pack| pack.read(id, limit, &self.bases);
        // A repack may have moved the object since the packs were listed.
        let later = std::iter::once_with(|| self.open_new_packs()[known.len()..].to_vec()).flatten();
        let copies = (known.iter().map(|pack| from_pack(pack)))
            .chain(self.directories.iter().map(|directory| loose::read(directory, id, limit)))
            .chain(later.map(|pack| from_pack(&pack)));
        let mut first_fault = None;
        for copy in copies {
            match copy {
                Ok(None) => {}
                Ok(found) => return Ok(found),
                Err(unread) => first_fault = first_fault.or(Some(unread)),
            }
        }
        match first_fault {
            None => Ok(None),
            Some(Unread::TooLarge) => Err(Fault::too_large(limit)),
            Some(Unread::Io(error)) if Fault::is_of_system(&error) => Err(error.into()),
            Some(Unread::Io(error)) => Err(bad_object(id, &format!("corrupt: {error}"))),
        }
    }

    pub(super) fn missing(&self, id: ObjectId) -> Fault {
        match &lock(&self.packs).fault {
            Some(fault) => bad_object(id, &format!("missing, or in a pack that cannot be read: {fault}")),
            None if self.is_partial => {
                Fault::Lasting(format!("the Git object {id} is missing; what a partial clone lacks is never fetched"))
            }
            None => bad_object(id, "missing"),
        }
    }

    pub(super) fn read_as(&self, kind: Kind, id: ObjectId, limit: u64) -> Result<Arc<Vec<u8>>, Fault> {
        let stored = self.read(id, limit)?.ok_or_else(|| self.missing(id))?;
        if stored.kind == kind { Ok(stored.bytes) } else { Err(bad_object(id, &format!("no {kind}"))) }
    }

    pub fn blob(&self, id: ObjectId, limit: u64) -> Result<Arc<Vec<u8>>, Fault> {
        self.read_as(Kind::Blob, id, limit)
    }

    /// The ids that begin so, or `most` of them if there are more.
    pub(super) fn beginning_with(&self, prefix: Prefix, most: usize) -> HashSet<ObjectId> {
        let packs = lock(&self.packs).open.clone();
        let packed = packs.iter().flat_map(|pack| pack.beginning_with(prefix));
        let loose = self.directories.iter().flat_map(|directory| loose::beginning_with(directory, prefix, self.hash));
        let mut ids = HashSet::new();
        packed.chain(loose).find(|&id| ids.insert(id) && ids.len() == most);
        ids
    }
}
