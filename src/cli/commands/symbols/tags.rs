//! The sorted, extended tags file that Vim and `readtags` search.
//!
//! An editor runs a tag's address as a command. Here it is always a line number, so no source text can get into one.

use std::{
    borrow::Cow,
    env,
    io::{self, Write},
    path::{Path, PathBuf},
};

use jlscan::symbols::{Extractor, Symbol};

use super::selection::{Selection, warn_of_omissions};
use crate::cli::{
    Output, Session,
    format::{
        append,
        terminal::{is_control, is_printable_ascii},
    },
    tag::{self, Lines},
};

/// These sort before every name. `u-ctags` tells readers that a backslash begins an escape.
const HEADER: &str = concat!(
    "!_TAG_FILE_ENCODING\tutf-8\t//\n",
    "!_TAG_FILE_FORMAT\t2\t/extended format/\n",
    "!_TAG_FILE_SORTED\t1\t/0=unsorted, 1=sorted, 2=foldcase/\n",
    "!_TAG_OUTPUT_EXCMD\tnumber\t//\n",
    "!_TAG_OUTPUT_FILESEP\tslash\t//\n",
    "!_TAG_OUTPUT_MODE\tu-ctags\t//\n",
    "!_TAG_PROGRAM_NAME\tjlscan\t//\n",
    "!_TAG_PROGRAM_VERSION\t",
    env!("CARGO_PKG_VERSION"),
    "\t//\n",
);

pub(super) fn write(
    selection: Selection,
    destination: Option<&Path>,
    session: &mut Session,
    output: &mut Output,
) -> io::Result<()> {
    let way_here = destination.and_then(way_here).unwrap_or_default();
    let states = session.stream(
        || (Extractor::new().docs(false), Vec::new()),
        |(extractor, text), file, results| {
            let path = path_field(&way_here.join(file.path()));
            if path.contains(&b'\\') || path.contains(&b'$') {
                let problem = "Vim may not find a tag's file if its path has a control or one of $ ` \\";
                results.warn("odd-path", format!("{}: {problem}", file.name()));
            }
            let lines = Lines::of(file.bytes(), file.tokens());
            let symbols = extractor.extract(file.tokens());
            warn_of_omissions(symbols, file, |sort, text| results.warn(sort, text));
            selection.among(symbols).for_each(|symbol| push(text, &path, symbol, &lines));
        },
        |()| Ok(()),
    )?;
    let texts: Vec<_> = states.into_iter().map(|(_, text)| text).collect();
    output.write_all(HEADER.as_bytes())?;
    sorted(&texts).try_for_each(|line| output.write_all(line))
}

/// The lines in the order of their bytes. Most comparisons end within the first 16, which are kept at hand.
fn sorted(texts: &[Vec<u8>]) -> impl Iterator<Item = &[u8]> {
    let mut lines = Vec::new();
    for text in texts {
        let mut start = 0;
        for end in memchr::memchr_iter(b'\n', text) {
            let line = &text[std::mem::replace(&mut start, end + 1)..=end];
            // Every line is longer than that.
            lines.push((line.first_chunk().map_or(0, |prefix| u128::from_be_bytes(*prefix)), line));
        }
    }
    lines.sort_unstable();
    lines.into_iter().map(|(_, line)| line)
}

/// The path from the directory of the tags file, against which editors resolve its paths, to the current one.
fn way_here(destination: &Path) -> Option<PathBuf> {
    // A device such as /dev/stdout does not say where the file will be.
    if destination.starts_with("/dev") || destination.metadata().is_ok_and(|old| !old.is_file()) {
        return None;
    }
    let (from, to) = (destination.parent()?.canonicalize().ok()?, env::current_dir().ok()?.canonicalize().ok()?);
    let shared = from.components().zip(to.components()).take_while(|(from, to)| from == to).count();
    let up = from.components().skip(shared).map(|_| Path::new(".."));
    Some(up.chain(to.iter().skip(shared).map(Path::new)).collect())
}

/// The path as the file has it.
fn path_field(path: &Path) -> Vec<u8> {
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

fn push(out: &mut Vec<u8>, path: &[u8], symbol: Symbol<'_>, lines: &Lines) {
    let [line, end] = lines.of_symbol(symbol);
    // A name has neither controls nor backslashes.
    out.extend_from_slice(symbol.name().as_bytes());
    out.push(b'\t');
    out.extend_from_slice(path);
    out.push(b'\t');
    append::decimal(out, line);
    append::literal(out, &[b';', b'"', b'\t', tag::kind(symbol.kind()).0]);
    append::literal(out, b"\tline:");
    append::decimal(out, line);
    if let Some(parent) = symbol.parent() {
        out.push(b'\t');
        out.extend_from_slice(tag::kind(parent.kind()).1.as_bytes());
        out.push(b':');
        out.extend_from_slice(symbol.container().as_bytes());
    }
    if let Some(access) = tag::access(symbol) {
        append::literal(out, b"\taccess:");
        out.extend_from_slice(access.as_bytes());
    }
    if let Some(signature) = symbol.signature() {
        append::literal(out, b"\tsignature:");
        if is_printable_ascii(signature) && !signature.contains('\\') {
            out.extend_from_slice(signature.as_bytes());
        } else {
            push_escaped(out, signature, |_| false);
        }
    }
    append::literal(out, b"\tend:");
    append::decimal(out, end);
    out.push(b'\n');
}

/// Appends text with the escapes of tags(5) for backslashes, controls and each character with which
/// an unsafe rest begins.
fn push_escaped(out: &mut Vec<u8>, text: &str, is_unsafe: impl Fn(&str) -> bool) {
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
