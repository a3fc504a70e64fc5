//! Reads one entry of a zip, on any thread.

use std::{
    io,
    path::{Path, PathBuf},
    sync::Arc,
};

use super::{
    directory::Data,
    record::{LOCAL, number},
};
use crate::batch::{
    buffer::{Fault, FileBuffer},
    inflate::Inflating,
    source::{
        Content, Handle,
        archive::stored::{Opened, Stored},
    },
};

const STORED: u16 = 0;
const DEFLATED: u16 = 8;
/// The name and the extra fields before the data are seldom longer, so one read has all.
const USUAL_HEADER: usize = 320;

pub(super) struct Zip {
    pub(super) path: PathBuf,
    pub(super) stored: Stored,
}

pub(super) struct Packed {
    pub(super) zip: Arc<Zip>,
    pub(super) data: Data,
}

impl Content for Packed {
    fn read<'a>(&'a self, _: &Path, handle: &mut Handle, buffer: &'a mut FileBuffer) -> Result<&'a [u8], Fault> {
        buffer.admit(self.data.size)?;
        let zip = &self.zip;
        let open = || Ok((zip.clone(), zip.stored.open(&zip.path)?));
        let (_, archive) = handle.get_or_open(|(last, _): &(_, _)| Arc::ptr_eq(last, zip), open)?;
        unpack(self.data, archive, buffer.memory()).map_err(Fault::in_archive)
    }
}

fn unpack<'a>(data: Data, archive: &mut Opened, output: &'a mut Vec<u8>) -> io::Result<&'a [u8]> {
    if data.is_encrypted {
        return Err(io::Error::other("the entry is encrypted"));
    } else if !matches!(data.method, STORED | DEFLATED) {
        return Err(io::Error::other(format!("the entry is compressed by method {}", data.method)));
    }
    // No code of DEFLATE is longer than two bytes.
    let (size, packed_size) = (data.size as usize, data.packed_size.min(2 * data.size + (64 << 10)) as usize);
    let mut bytes = archive.at(data.offset, USUAL_HEADER + packed_size)?;
    if !LOCAL.begins(bytes) {
        return Err(io::Error::other("the entry is not where the directory says"));
    }
    let header = LOCAL.size + (number(bytes, 26, 2) + number(bytes, 28, 2)) as usize;
    if header > USUAL_HEADER {
        bytes = archive.at(data.offset, header + packed_size)?;
    }
    let packed = bytes.get(header..bytes.len().min(header + packed_size)).unwrap_or_default();
    if data.method == DEFLATED {
        Inflating::new(sirocco::Format::Deflate, packed).finish(size, output)?;
    } else {
        let stored = packed.get(..size).ok_or_else(|| io::Error::other("the entry is shorter than it claims"))?;
        output.try_reserve_exact(size.saturating_sub(output.len()))?;
        output.resize(size.max(output.len()), 0);
        output[..size].copy_from_slice(stored);
    }
    let content = &output[..size];
    if crc32fast::hash(content) == data.crc { Ok(content) } else { Err(io::Error::other("the checksum is wrong")) }
}
