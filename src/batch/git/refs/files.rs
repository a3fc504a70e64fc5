//! Refs as loose files and in `packed-refs`, and their logs in `logs/`.

use std::{
    cell::OnceCell,
    collections::HashSet,
    fs, io,
    path::{Path, PathBuf},
};

use gix_hash::{Kind as Hash, ObjectId};
use gix_object::bstr::ByteSlice;
use gix_ref::packed::Buffer as Packed;

use super::{LogEntry, MAX_BYTES, MAX_LOG, Store, Target};
use crate::batch::{
    git::{in_file, malformed},
    paths::from_bytes,
    untrusted::{self, Immutable},
};

pub(super) struct Files {
    directory: PathBuf,
    hash: Hash,
    packed: OnceCell<Packed>,
}

impl Files {
    pub(super) fn new(directory: &Path, hash: Hash) -> Self {
        Self { directory: directory.into(), hash, packed: OnceCell::new() }
    }

    fn packed(&self) -> io::Result<&Packed> {
        if let Some(packed) = self.packed.get() {
            return Ok(packed);
        }
        let path = self.directory.join("packed-refs");
        let bytes = Immutable::open(&path, MAX_BYTES).map_err(in_file(&path))?;
        let packed = Packed::from_bytes(bytes.as_deref().unwrap_or_default(), self.hash).map_err(|_| bad_packed())?;
        Ok(self.packed.get_or_init(|| packed))
    }

    fn loose(&self, name: &[u8]) -> io::Result<Option<Target>> {
        let path = self.directory.join(from_bytes(name));
        // So `core.preferSymlinkRefs` writes a symbolic ref.
        if let Some(target) = path.read_link().ok().filter(|target| target.starts_with("refs")) {
            return Ok(Some(Target::Symbolic(target.into_os_string().into_encoded_bytes())));
        }
        let Some(text) = untrusted::read(&path, MAX_LOG).map_err(in_file(&path))? else { return Ok(None) };
        if let Some(target) = text.strip_prefix(b"ref:") {
            return Ok(Some(Target::Symbolic(target.trim_ascii().into())));
        }
        // FETCH_HEAD has more after its first id.
        let word = text.split(u8::is_ascii_whitespace).next().filter(|word| word.len() == self.hash.len_in_hex());
        match word.and_then(|word| ObjectId::from_hex(word).ok()) {
            Some(id) => Ok(Some(Target::Id(id))),
            // A branch may be named as another of Git's files is, such as `config`.
            None if !name.starts_with(b"refs/") && name != b"HEAD" => Ok(None),
            None => Err(in_file(&path)(malformed("a broken ref"))),
        }
    }
}

fn bad_packed() -> io::Error {
    malformed("packed-refs is malformed")
}

impl Store for Files {
    fn read(&self, name: &[u8]) -> io::Result<Option<Target>> {
        let loose = self.loose(name)?;
        if loose.is_some() || !name.starts_with(b"refs/") {
            return Ok(loose);
        }
        let found = self.packed()?.try_find(name.as_bstr()).map_err(|_| bad_packed())?;
        Ok(found.filter(|found| found.name.as_bstr() == name).map(|found| Target::Id(found.target())))
    }

    fn ids(&self) -> io::Result<Vec<ObjectId>> {
        let (mut ids, mut names, mut ahead) = (Vec::new(), HashSet::new(), vec![b"refs".to_vec()]);
        while let Some(directory) = ahead.pop() {
            for entry in fs::read_dir(self.directory.join(from_bytes(&directory))).into_iter().flatten() {
                let entry = entry?;
                let name = [&directory, entry.file_name().as_encoded_bytes()].join(&b'/');
                if entry.file_type()?.is_dir() {
                    ahead.push(name);
                } else if let Ok(Some(Target::Id(id))) = self.loose(&name) {
                    ids.push(id);
                    names.insert(name);
                }
            }
        }
        for packed in self.packed()?.iter().map_err(|_| bad_packed())? {
            let packed = packed.map_err(|_| bad_packed())?;
            ids.extend((!names.contains(packed.name.as_bstr().as_bytes())).then(|| packed.target()));
        }
        Ok(ids)
    }

    fn log(&self, name: &[u8]) -> io::Result<Vec<LogEntry>> {
        let path = self.directory.join("logs").join(from_bytes(name));
        let text = untrusted::read(&path, MAX_LOG).map_err(in_file(&path))?.unwrap_or_default();
        // Git too passes over a malformed line.
        let lines = text.lines().rev().filter(|line| line.len() > 2 * self.hash.len_in_hex());
        let entries = lines.flat_map(gix_ref::file::log::LineRef::from_bytes).filter_map(|line| {
            let [old, new] = [line.previous_oid, line.new_oid].map(|hex| ObjectId::from_hex(hex).ok());
            Some(LogEntry { old: old?, new: new?, seconds: line.signature.seconds(), message: line.message.to_vec() })
        });
        Ok(entries.collect())
    }
}
