//! Opens an archive as what its content shows it to be.

mod entries;
mod gzip;
mod stored;
mod tar;
mod zip;

use std::{
    io::{self, Read},
    path::Path,
};

pub(in crate::batch) use self::stored::Stored;
use self::tar::Tar;
use super::listing::{Listing, Source};
use crate::batch::{
    Cause, Notice,
    buffer::Fault,
    format::{Format, HEAD, is_tar},
};

pub(in crate::batch) struct Archive(pub Stored);

pub(in crate::batch) fn format_of(content: impl Read) -> io::Result<Option<Format>> {
    let mut head = Vec::with_capacity(HEAD);
    content.take(HEAD as u64).read_to_end(&mut head)?;
    Ok(Format::of_content(&head))
}

pub(super) fn unopened(path: &Path) -> Notice {
    Notice::new(path, Cause::UnopenedArchive, "not opened: only zip, tar and gzipped tar archives are read")
}

impl Archive {
    fn open(self, path: &Path, listing: &mut Listing<'_>) -> Result<(), Fault> {
        let mut opened = self.0.open(path)?;
        let format = Format::of_content(opened.at(0, HEAD)?);
        // An old tar has no mark, and a zip may follow a launcher.
        match format.unwrap_or(if is_tar(path.as_os_str()) { Format::Tar } else { Format::Zip }) {
            Format::Zip => zip::list(path, self.0, opened, listing).map_err(Fault::in_archive)?,
            format @ (Format::Tar | Format::Gzip) => {
                Box::new(Tar::new(opened.into_stream()?, format == Format::Gzip)).list(path, listing);
            }
            other => return Err(other.refusal()),
        }
        Ok(())
    }
}

impl Source for Archive {
    fn list(self: Box<Self>, path: &Path, listing: &mut Listing<'_>) {
        if let Err(fault) = self.open(path, listing) {
            listing.notice(fault.at(path));
        }
    }
}
