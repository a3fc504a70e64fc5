//! The syntax of a tags file: its header, its escapes and the parts of a line.

use std::{borrow::Cow, fmt::Write, io, path::Path};

use crate::cli::{Failure, format::terminal::is_control};

/// These sort before every name. `u-ctags` tells readers that a backslash begins an escape.
pub(crate) fn header(sort: u8, address: &str, more: &[(&str, &str)]) -> String {
    let sort = sort.to_string();
    let mut lines = vec![
        ("FILE_FORMAT", "2", "extended format"),
        ("FILE_SORTED", &sort, "0=unsorted, 1=sorted, 2=foldcase"),
        ("OUTPUT_EXCMD", address, ""),
        ("OUTPUT_FILESEP", "slash", ""),
        ("OUTPUT_MODE", "u-ctags", ""),
        ("PROGRAM_NAME", "jlscan", ""),
        ("PROGRAM_VERSION", env!("CARGO_PKG_VERSION"), ""),
    ];
    lines.extend(more.iter().map(|&(name, value)| (name, value, "")));
    lines.sort_unstable();
    lines.iter().fold(String::new(), |mut all, (name, value, remark)| {
        let _ = writeln!(all, "!_TAG_{name}\t{value}\t/{remark}/");
        all
    })
}

/// The name with its tab, the path, and the rest from its tab on.
pub(crate) fn split(line: &[u8]) -> Option<[&[u8]; 3]> {
    let mut tabs = memchr::memchr_iter(b'\t', line);
    let (first, second) = (tabs.next()?, tabs.next()?);
    Some([&line[..=first], &line[first + 1..second], &line[second..]])
}

/// Refuses a file that does not begin with a tag, as ctags does: `-f *.java` would destroy a source.
pub(crate) fn check_file(path: &Path, start: &[u8]) -> Result<(), Failure> {
    let first = start.split(|&byte| byte == b'\n').next().and_then(split);
    let is_tag = |[name, path, rest]: [&[u8]; 3]| {
        let has_address = matches!(rest, [_, b'0'..=b'9' | b'/' | b'?', ..]);
        name.len() > 1 && !name.starts_with(b"#") && !path.is_empty() && !path.ends_with(b";") && has_address
    };
    if start.is_empty() || first.is_some_and(is_tag) {
        return Ok(());
    }
    Err(Failure::Refusal(format!("{} is not a tags file, so it is left as it is", path.display())))
}

pub(crate) fn unreadable(path: &Path, error: &io::Error) -> Failure {
    Failure::Refusal(format!("cannot read {}: {error}", path.display()))
}

/// The path as the file has it.
pub(crate) fn path_field(path: &Path) -> Vec<u8> {
    let mut raw = Cow::Borrowed(path.as_os_str().as_encoded_bytes());
    if cfg!(windows) {
        raw = raw.iter().map(|&byte| if byte == b'\\' { b'/' } else { byte }).collect();
    }
    let mut field = Vec::with_capacity(raw.len());
    for chunk in raw.utf8_chunks() {
        // Vim has a shell expand a tag's path, and these would make that run or evaluate something.
        push_escaped(&mut field, chunk.valid(), |rest| {
            ["`", "$(", "${", "$["].iter().any(|sign| rest.starts_with(sign))
        });
        field.extend_from_slice(chunk.invalid());
    }
    field
}

pub(crate) fn push_value(out: &mut Vec<u8>, text: &str) {
    push_escaped(out, text, |_| false);
}

/// Appends text with the escapes of tags(5) for backslashes, controls and each character with which
/// an unsafe rest begins, which can only be a backtick or a `$`.
fn push_escaped(out: &mut Vec<u8>, text: &str, is_unsafe: impl Fn(&str) -> bool) {
    let is_plain = |byte: u8| matches!(byte, b' '..=b'~') & !matches!(byte, b'\\' | b'`' | b'$');
    if text.bytes().fold(true, |all, byte| all & is_plain(byte)) {
        return out.extend_from_slice(text.as_bytes());
    }
    for (at, character) in text.char_indices() {
        let mut buffer = [0; 4];
        let bytes = character.encode_utf8(&mut buffer).as_bytes();
        match character {
            '\\' | '\t' | '\n' | '\r' => out.extend(bytes[0].escape_ascii()),
            _ if is_control(character) || is_unsafe(&text[at..]) => {
                bytes.iter().for_each(|byte| out.extend_from_slice(format!("\\x{byte:02X}").as_bytes()));
            }
            _ => out.extend_from_slice(bytes),
        }
    }
}

/// So many tags are written at a time.
pub(crate) const CHUNK: usize = 4096;

/// Writes the text that `gather` makes of each run of tags, on the current pool.
///
/// Gathering lines from all over memory takes as long as writing them, so the two overlap.
pub(crate) fn write_gathered<T: Sync>(
    tags: &[T],
    gather: impl Fn(&[T]) -> Vec<u8> + Sync,
    output: &mut (impl io::Write + Send),
) -> io::Result<()> {
    let last = tags.chunks(CHUNK).try_fold(Vec::new(), |ready, chunk| {
        let (written, next) = rayon::join(|| output.write_all(&ready), || gather(chunk));
        written.map(|()| next)
    })?;
    output.write_all(&last)
}
