//! Lists the Java entries of a zip archive.

mod content;
mod directory;
mod ending;
mod name;
mod record;

use std::{ffi::OsString, io, path::Path, sync::Arc};

use self::{
    content::{Packed, Zip},
    directory::{Data, Entries},
    record::LOCAL,
};
use super::{
    entries,
    stored::{Opened, Stored},
};
use crate::batch::{
    Cause, Notice,
    buffer::Fault,
    paths::entry_path,
    source::{Identity, Listing, What},
};

/// Some ten million entries.
const MAX_DIRECTORY: u64 = 1 << 30;

type Listed = (OsString, Result<Data, Notice>);

pub(super) fn list(path: &Path, stored: Stored, mut archive: Opened, listing: &mut Listing<'_>) -> io::Result<()> {
    let ending = ending::find(&mut archive)?;
    if ending.size > MAX_DIRECTORY {
        return Err(io::Error::other(format!("its directory is larger than the limit of {MAX_DIRECTORY} bytes")));
    }
    // What precedes an archive is taken for a launcher. But a cut through a stored jar leaves that jar's ending last.
    if ending.shift > 0 && archive.at(0, LOCAL.mark.len())? == LOCAL.mark {
        let message = "truncated, or several archives joined: only the zip at its end is read";
        listing.notice(Notice::new(path, Cause::BadArchive, message));
    }
    let mut entries = Entries::of(archive.at(ending.start, ending.size as usize)?, ending.count);
    let mut listed: Vec<Listed> = Vec::new();
    for entry in &mut entries {
        let Some(name) = name::unpacked(entry.name) else { continue };
        let offset = (i128::from(entry.data.offset) + ending.shift).try_into().unwrap_or(u64::MAX);
        let data = match entries::choose(path, &name, entry.is_link, listing) {
            Ok(false) => continue,
            chosen => chosen.map(|_| Data { offset, ..entry.data }),
        };
        listed.push((entry_path(path, &name).into_os_string(), data));
    }
    if entries.is_damaged {
        listing.notice(Notice::new(path, Cause::BadArchive, "damaged archive: some entries cannot be listed"));
    }
    // Of equal names the last comes first, and is the one that stays.
    listed.reverse();
    listed.sort_by(|(a, _), (b, _)| a.cmp(b));
    let count = listed.len();
    listed.dedup_by(|(a, _), (b, _)| a == b);
    if listed.len() < count {
        listing.notice(Notice::new(path, Cause::RepeatedEntry, "of entries with one name, only the last is read"));
    }
    refuse_overlaps(&mut listed, ending.start);
    let zip = Arc::new(Zip { path: path.into(), stored });
    for (path, data) in listed {
        match data {
            Ok(data) => {
                listing.add(path.into(), Identity::None, What::File(Box::new(Packed { zip: zip.clone(), data })))
            }
            Err(notice) => listing.notice(notice),
        }
    }
    Ok(())
}

/// Refuses entries that reach beyond `end`. Entries that share their bytes could inflate a small archive without
/// end, so if all together claim more than there is, those that reach into the next one are refused too.
fn refuse_overlaps(listed: &mut [Listed], end: u64) {
    let end_of = |data: &Data| data.offset.saturating_add(data.packed_size).saturating_add(LOCAL.size as u64);
    let mut spans: Vec<(u64, u64, usize)> = (listed.iter().enumerate())
        .filter_map(|(place, (_, data))| data.as_ref().ok().map(|data| (data.offset, end_of(data), place)))
        .collect();
    let mut refused: Vec<_> = spans.extract_if(.., |&mut (_, stop, _)| stop > end).collect();
    if spans.iter().map(|&(start, stop, _)| u128::from(stop - start)).sum::<u128>() > end.into() {
        spans.sort_unstable();
        refused.extend(spans.windows(2).filter(|pair| pair[0].1 > pair[1].0).map(|pair| pair[0]));
    }
    for (.., place) in refused {
        let (path, data) = &mut listed[place];
        *data =
            Err(Fault::in_archive(io::Error::other("the entry claims bytes that are not its own")).at(path.as_ref()));
    }
}
