//! Tells what a file is, by its name or by its first bytes.

use std::ffi::OsStr;

use super::{Cause, buffer::Fault};

/// How many of a file's first bytes [`Format::of_content`] needs.
pub(super) const HEAD: usize = 512;

const ZIPS: [&str; 7] = [".zip", ".jar", ".srcjar", ".war", ".ear", ".aar", ".jmod"];
const TARS: [&str; 3] = [".tar", ".tar.gz", ".tgz"];
const OTHER_ARCHIVES: [&str; 13] = [
    ".7z",
    ".rar",
    ".tar.xz",
    ".txz",
    ".tar.bz2",
    ".tbz",
    ".tbz2",
    ".tar.zst",
    ".tzst",
    ".tar.lz",
    ".tar.lz4",
    ".tar.lzma",
    ".tar.z",
];

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Format {
    Zip,
    Tar,
    Gzip,
    /// Stands for a file that the named tool keeps elsewhere.
    Pointer(&'static str),
    /// Not read.
    Other(&'static str),
}

fn ends_in(name: &OsStr, extension: &str) -> bool {
    let name = name.as_encoded_bytes();
    name[name.len().saturating_sub(extension.len())..].eq_ignore_ascii_case(extension.as_bytes())
}

pub(super) fn is_java(name: &OsStr) -> bool {
    ends_in(name, ".java")
}

pub(super) fn is_tar(name: &OsStr) -> bool {
    TARS.iter().any(|extension| ends_in(name, extension))
}

/// Whether the name is that of an archive that can be read.
pub(super) fn is_archive(name: &OsStr) -> bool {
    ZIPS.iter().any(|extension| ends_in(name, extension)) || is_tar(name)
}

pub(super) fn is_other_archive(name: &OsStr) -> bool {
    OTHER_ARCHIVES.iter().any(|extension| ends_in(name, extension))
}

impl Format {
    pub(super) fn of_content(bytes: &[u8]) -> Option<Self> {
        let has = |at: usize, magic: &[u8]| bytes.get(at..).is_some_and(|rest| rest.starts_with(magic));
        Some(match bytes {
            _ if has(257, b"ustar\0") || has(257, b"ustar  \0") => Self::Tar,
            // GNU tar's label, or the start of a later volume, has only a type before a link's name that is empty.
            _ if has(155, b" V\0\0\0\0") || has(155, b" M\0\0\0\0") => Self::Tar,
            [b'P', b'K', 3, 4, ..] | [b'P', b'K', 5, 6, ..] | [b'J', b'M', 1, 0, ..] => Self::Zip,
            [0x1F, 0x8B, 8, ..] => Self::Gzip,
            [0xCA, 0xFE, 0xBA, 0xBE, ..] => Self::Other("Java class"),
            [0xDA, 0xDA, 0xFE, 0xCA, ..] => Self::Other("jimage"),
            [0x28, 0xB5, 0x2F, 0xFD, ..] => Self::Other("Zstandard"),
            [0x04, 0x22, 0x4D, 0x18, ..] => Self::Other("LZ4"),
            [0x1F, 0x9D, ..] => Self::Other("compress"),
            [0x5D, 0, 0, ..] if has(5, &[0xFF; 8]) => Self::Other("LZMA"),
            _ if has(0, b"\xFD7zXZ\0") => Self::Other("xz"),
            _ if has(0, b"BZh") && has(4, b"1AY&SY") => Self::Other("bzip2"),
            _ if has(0, b"7z\xBC\xAF\x27\x1C") => Self::Other("7z"),
            _ if has(0, b"Rar!\x1A\x07") => Self::Other("RAR"),
            _ if has(0, b"LZIP\x01") => Self::Other("lzip"),
            _ if has(0, b"dex\n0") && has(7, b"\0") => Self::Other("Dalvik executable"),
            _ => return Self::of_pointer(bytes),
        })
    }

    /// No Java text begins as these do.
    pub(super) fn of_pointer(bytes: &[u8]) -> Option<Self> {
        let lfs: [&[u8]; 2] = [b"version https://git-lfs.github.com/spec/", b"version https://hawser.github.com/spec/"];
        if lfs.iter().any(|start| bytes.starts_with(start)) {
            return Some(Self::Pointer("Git LFS"));
        }
        bytes.starts_with(b"/annex/objects/").then_some(Self::Pointer("git-annex"))
    }

    /// Why a file of this format is not lexed.
    pub(super) fn refusal(self) -> Fault {
        let unopened = "which is opened only as a PATH that is a regular file, or under an archive's name";
        let message = match self {
            Self::Pointer(tool) => {
                return Fault::Refused(Cause::LfsPointer, format!("a {tool} pointer, not the file that it stands for"));
            }
            Self::Zip => format!("a zip archive, {unopened}"),
            Self::Tar => format!("a tar archive, {unopened}"),
            Self::Gzip => format!("gzip data, perhaps a tarball, {unopened}"),
            Self::Other(name) => format!("a binary file in a format that is not read: {name}"),
        };
        Fault::Refused(Cause::UnsupportedFormat, message)
    }
}
