//! The sorted, extended tags file that Vim and `readtags` search.

mod line;
mod sorted;

use std::{
    env,
    io::{self, Write},
    path::{Path, PathBuf},
};

use self::sorted::FileTags;
use super::selection::Selection;
use crate::cli::{Output, Session, format::tag::Lines};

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
    let workers = session.stream(
        || (selection.extractor(), Vec::new(), Vec::new()),
        |(extractor, text, files), file, results| {
            let path = line::path_field(&way_here.join(file.path()));
            if memchr::memchr2(b'\\', b'$', &path).is_some() {
                let problem = "Vim may not find a tag's file if its path has a control or one of $ ` \\";
                results.warn("odd-path", format!("{}: {problem}", file.name()));
            }
            let symbols = extractor.extract(file.tokens());
            results.warn_of(symbols.omissions(), file);
            let lines = Lines::of(file.bytes(), file.tokens());
            text.clear();
            selection.among(symbols).for_each(|symbol| line::push(text, symbol, &lines));
            files.push(FileTags { path, text: text.clone() });
        },
        |()| Ok(()),
    )?;
    let threads = workers.len();
    output.write_all(HEADER.as_bytes())?;
    sorted::write(workers.into_iter().flat_map(|(_, _, files)| files).collect(), threads, output)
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
