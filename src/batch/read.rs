//! Reads an input into a reused buffer, within the size limit, and lexes it.

use std::{
    fs,
    io::{self, Read},
    path::{Path, PathBuf},
};

use walkdir::cursor::Dir;

use super::{
    Cause, File, Notice, archive,
    input::{Entry, Input},
};
use crate::{
    Code, Lexer, Options, Tokens,
    source::{detect::looks_binary, unit::with_units},
};

/// After a larger file, a thread gives its buffers back rather than keep them for the rest of the scan.
const KEPT_BUFFER: usize = 16 << 20;

/// What one thread reuses from file to file.
pub(super) struct Reader {
    lexer: Lexer,
    options: Options,
    buffer: Buffer,
    directory: Directory,
    archives: archive::Reader,
}

impl Reader {
    pub(super) fn new(options: Options, limit: u64) -> Self {
        Self {
            lexer: Lexer::with_options(options),
            options,
            buffer: Buffer { bytes: Vec::new(), limit },
            directory: Directory(None),
            archives: archive::Reader::default(),
        }
    }

    pub(super) fn lex(&mut self, input: &Input, visit: impl FnOnce(&File<'_>)) -> Result<(), Notice> {
        let outcome = self.read_and_lex(input, visit);
        if self.buffer.bytes.len() > KEPT_BUFFER {
            self.buffer.bytes = Vec::new();
            self.lexer = Lexer::with_options(self.options);
        }
        outcome
    }

    fn read_and_lex(&mut self, input: &Input, visit: impl FnOnce(&File<'_>)) -> Result<(), Notice> {
        let path = input.path();
        let bytes = match input {
            Input::File(_) => self.directory.open(path).map_err(Fault::Io).and_then(|file| self.buffer.read_file(file)),
            Input::Stdin => self.buffer.read(io::stdin().lock(), 0),
            Input::Entry(entry) => self.buffer.read_entry(&mut self.archives, entry),
        };
        let bytes = bytes.map_err(|fault| match (fault, input) {
            (Fault::Refused(cause, message), _) => Notice::new(path, cause, message),
            (Fault::Io(error), Input::Entry(_)) => archive::damaged(path, error),
            (Fault::Io(error), _) => Notice::unreadable(path, &error),
        })?;
        let tokens =
            self.lexer.lex_bytes(bytes).map_err(|error| Notice::new(path, Cause::TooLarge, error.to_string()))?;
        if self.options.encoding.is_none() && is_binary(&tokens) {
            return Err(Notice::new(path, Cause::Binary, "a binary file, not Java text"));
        }
        visit(&File { path, bytes, tokens });
        Ok(())
    }
}

/// Valid Java can hold any character, so only a file that the lexer found fault with is judged by its looks.
fn is_binary(tokens: &Tokens<'_>) -> bool {
    let is_suspect = tokens.error_count() > 0 || tokens.diagnostics().any(|found| found.code() == Code::TextAfterCtrlZ);
    is_suspect && with_units!(tokens.text, units => looks_binary(units))
}

/// The directory of the last file. Opening the next from here spares the system a look-up of the whole path.
struct Directory(Option<(PathBuf, Dir)>);

impl Directory {
    fn open(&mut self, path: &Path) -> io::Result<fs::File> {
        let (Some(parent), Some(name)) = (path.parent(), path.file_name()) else { return fs::File::open(path) };
        if self.0.as_ref().is_none_or(|(last, _)| last.as_os_str() != parent.as_os_str()) {
            self.0 = Dir::open(parent).ok().map(|directory| (parent.into(), directory));
        }
        match &self.0 {
            Some((_, directory)) => directory.open_file(name),
            None => fs::File::open(path),
        }
    }
}

enum Fault {
    Io(io::Error),
    Refused(Cause, String),
}

impl From<io::Error> for Fault {
    fn from(error: io::Error) -> Self {
        Self::Io(error)
    }
}

struct Buffer {
    /// Stays at its greatest length, so that it is zeroed only once.
    bytes: Vec<u8>,
    limit: u64,
}

impl Buffer {
    fn read_file(&mut self, file: fs::File) -> Result<&[u8], Fault> {
        let metadata = file.metadata()?;
        self.read(file, if metadata.is_file() { metadata.len() } else { 0 })
    }

    fn read_entry(&mut self, archives: &mut archive::Reader, entry: &Entry) -> Result<&[u8], Fault> {
        let content = archives.open(entry)?;
        // The zip crate fails an entry that outgrows this size, and tests the checksum only at its end.
        self.admit(content.size())?;
        self.read(content, 0)
    }

    fn admit(&self, size: u64) -> Result<(), Fault> {
        if size <= self.limit {
            return Ok(());
        }
        Err(Fault::Refused(Cause::TooLarge, format!("larger than the limit of {} bytes", self.limit)))
    }

    /// Reads all of `source`, which should hold `size` bytes if that is not 0.
    fn read(&mut self, mut source: impl Read, size: u64) -> Result<&[u8], Fault> {
        self.admit(size)?;
        let size = size as usize;
        let mut length = 0;
        loop {
            // With room to spare, a read that stops at `size` has met the end: that saves a system call.
            if self.bytes.len() <= size.max(length) {
                let wanted = size.max(length * 2).max(8 << 10).min(self.limit as usize) + 1;
                self.bytes.try_reserve_exact(wanted - self.bytes.len()).map_err(io::Error::from)?;
                self.bytes.resize(wanted, 0);
            }
            match source.read(&mut self.bytes[length..]) {
                Ok(0) => break,
                Ok(count) => length += count,
                Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
                Err(error) => return Err(error.into()),
            }
            self.admit(length as u64)?;
            if length == size {
                break;
            }
        }
        if length < size {
            return Err(Fault::Refused(Cause::Shrank, format!("shrank from {size} to {length} bytes as it was read")));
        }
        Ok(&self.bytes[..length])
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(source: impl Read, size: u64, limit: u64) -> Result<Vec<u8>, Cause> {
        match (Buffer { bytes: Vec::new(), limit }).read(source, size) {
            Ok(bytes) => Ok(bytes.into()),
            Err(Fault::Refused(cause, _)) => Err(cause),
            Err(Fault::Io(_)) => Err(Cause::Unreadable),
        }
    }

    #[test]
    fn a_file_that_changes_size_is_read_whole_or_refused() {
        assert_eq!(read(&b"int"[..], 5, 100), Err(Cause::Shrank));
        assert_eq!(read(&b"int x;"[..], 3, 100).unwrap(), b"int x;");
        assert_eq!(read(b"int".chain(&b" x;"[..]), 6, 100).unwrap(), b"int x;");
        assert_eq!(read(&b"int x;"[..], 3, 5), Err(Cause::TooLarge));
    }

    #[test]
    fn the_limit_holds_for_a_source_of_unknown_size() {
        assert_eq!(read(io::repeat(b' '), 0, 100_000), Err(Cause::TooLarge));
        assert_eq!(read(io::repeat(b' ').take(100_000), 0, 100_000).unwrap().len(), 100_000);
        assert_eq!(read(io::empty(), 0, 0).unwrap(), b"");
    }
}
