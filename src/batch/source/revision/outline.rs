//! Reads each distinct directory of a revision once, and refuses a revision that spells out more than the limits.
//!
//! A tree may hold another many times, so a few objects can stand for a trillion files. Their number is therefore
//! computed before any is listed. Subtrees with the same id in both revisions are never read.

use std::{
    collections::HashMap,
    sync::atomic::{AtomicU64, Ordering::Relaxed},
};

use gix_hash::ObjectId;
use rayon::prelude::*;

use super::{
    folder::{Folder, Item, Leaf},
    repositories::Versions,
};
use crate::batch::{Cause, buffer::Fault, git::Objects, source::Walk};

/// A limit, and what it counts.
struct Limit(u64, &'static str);

const PATHS: Limit = Limit(20_000_000, "directories and Java files");
const PATH_BYTES: Limit = Limit(4 << 30, "bytes of paths");
const TREE_BYTES: Limit = Limit(2 << 30, "bytes of trees");
const KEPT_BYTES: Limit = Limit(512 << 20, "bytes of listings");
const COPIED_BYTES: Limit = Limit(64 << 30, "bytes in copies of files");
/// Only a file with more copies counts for `COPIED_BYTES`, since it must be read to learn its size.
const FEW_COPIES: u64 = 16;
/// What a folder costs besides its entries.
const FOLDER_BYTES: usize = 320;

impl Limit {
    fn admit(&self, amount: u64) -> Result<(), Fault> {
        let Self(most, what) = *self;
        if amount > most {
            return Err(Fault::Refused(
                Cause::TooLarge,
                format!("the revision has more than the limit of {most} {what}"),
            ));
        }
        Ok(())
    }

    fn add(&self, sum: &AtomicU64, amount: usize) -> Result<(), Fault> {
        self.admit(sum.fetch_add(amount as u64, Relaxed) + amount as u64)
    }
}

/// The folders below a pair of trees, that pair's first.
pub(super) fn read(objects: &Objects, top: Versions<ObjectId>, walk: &Walk<'_>) -> Result<Vec<Folder>, Fault> {
    let (mut folders, mut indexes, mut level) = (Vec::new(), HashMap::from([(top, 0)]), vec![top]);
    let [tree_bytes, kept_bytes, least_path_bytes] = [0; 3].map(AtomicU64::new);
    let mut depth = 0;
    while !level.is_empty() {
        let read = |&ids: &Versions<ObjectId>| {
            let (folder, subtrees) = Folder::read(objects, ids, walk.filter.archives);
            TREE_BYTES.add(&tree_bytes, folder.tree_bytes)?;
            let entry_bytes = size_of_val(&*folder.items) + size_of_val(&*subtrees) + folder.names.len();
            KEPT_BYTES.add(&kept_bytes, FOLDER_BYTES + entry_bytes)?;
            PATH_BYTES.add(&least_path_bytes, folder.items.len().saturating_mul(2 * depth))?;
            Ok((folder, subtrees))
        };
        let is_shared = walk.threads > 1 && level.len() > 8;
        let read: Result<Vec<_>, Fault> =
            if is_shared { level.par_iter().map(read).collect() } else { level.iter().map(read).collect() };
        level.clear();
        for (mut folder, subtrees) in read? {
            for (_, item) in &mut folder.items {
                if let Item::Folder(index) = item {
                    let (ids, next) = (subtrees[*index as usize], indexes.len() as u32);
                    *index = *indexes.entry(ids).or_insert_with(|| {
                        level.push(ids);
                        next
                    });
                }
            }
            folders.push(folder);
        }
        depth += 1;
    }
    admit_copied_files(&folders, &count_copies(&folders)?, objects, walk)?;
    Ok(folders)
}

/// How many paths lead to each folder. A folder is counted once all that hold it have been.
fn count_copies(folders: &[Folder]) -> Result<Vec<u64>, Fault> {
    let mut uncounted_holders = vec![0usize; folders.len()];
    folders.iter().flat_map(Folder::subfolders).for_each(|(_, index)| uncounted_holders[index] += 1);
    // With the lengths of those paths added up. The limits keep every product far from overflow.
    let (mut copies, mut prefix_bytes) = (vec![0; folders.len()], vec![0; folders.len()]);
    let (mut paths, mut path_bytes, mut ready) = (0, 0, Vec::from_iter((uncounted_holders[0] == 0).then_some(0)));
    copies[0] = 1;
    while let Some(at) = ready.pop() {
        let (folder, count) = (&folders[at], folders[at].items.len() as u64);
        paths += copies[at] * count;
        path_bytes += prefix_bytes[at] * count + copies[at] * folder.names.len() as u64;
        PATHS.admit(paths).and(PATH_BYTES.admit(path_bytes))?;
        for (place, index) in folder.subfolders() {
            copies[index] += copies[at];
            prefix_bytes[index] += prefix_bytes[at] + copies[at] * (folder.name(place).len() as u64 + 1);
            uncounted_holders[index] -= 1;
            ready.extend((uncounted_holders[index] == 0).then_some(index));
        }
    }
    if uncounted_holders.iter().any(|&holders| holders > 0) {
        return Err(Fault::Refused(Cause::BadObject, "a tree of the revision holds itself".into()));
    }
    Ok(copies)
}

fn admit_copied_files(folders: &[Folder], copies: &[u64], objects: &Objects, walk: &Walk<'_>) -> Result<(), Fault> {
    let mut files: HashMap<&ObjectId, u64> = HashMap::new();
    for (folder, copies) in folders.iter().zip(copies) {
        for (_, item) in &folder.items {
            if let Item::Leaf(Leaf { new: Some(object), .. }) = item
                && object.is_file()
            {
                *files.entry(&object.id).or_default() += copies;
            }
        }
    }
    let (limit, mut bytes) = (if walk.filter.archives { super::MAX_OBJECT } else { walk.max_filesize }, 0);
    files.into_iter().filter(|&(_, copies)| copies > FEW_COPIES).try_for_each(|(&id, copies)| {
        bytes += copies * objects.blob(id, limit).map_or(0, |blob| blob.len() as u64);
        COPIED_BYTES.admit(bytes)
    })
}
