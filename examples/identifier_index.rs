//! Builds an index of a tree's identifiers on every core, and looks names up in it.
//!
//! ```sh
//! cargo run --release --example identifier_index -- corpora Ledger BigDecimal
//! ```

use std::{collections::HashMap, env, process::ExitCode, sync::Arc};

use jlscan::{
    batch::{File, Notice, Scan},
    record::{Field, Recorder},
};

/// From a name to the files that use it, each with its lines.
type Index = HashMap<String, Vec<(Arc<str>, Vec<u32>)>>;

fn add_file((recorder, index): &mut (Recorder, Index), file: &File<'_>) {
    let path: Arc<str> = file.name().into();
    for identifier in recorder.record(&path, file.tokens()).identifiers() {
        index.entry(identifier.name.into()).or_default().push((path.clone(), identifier.lines.into()));
    }
}

fn main() -> ExitCode {
    let mut args = env::args().skip(1);
    let Some(tree) = args.next() else {
        eprintln!("usage: identifier_index PATH [NAME]...");
        return ExitCode::FAILURE;
    };

    // Each thread fills an index of its own, so no lock is needed.
    let new_part = || (Recorder::new([Field::Identifiers].into_iter().collect()), Index::new());
    let (parts, notices) = Scan::new([tree]).fold(new_part, add_file);
    let mut index = Index::new();
    for (name, uses) in parts.into_iter().flat_map(|(_, part)| part) {
        index.entry(name).or_default().extend(uses);
    }
    index.values_mut().for_each(|uses| uses.sort());

    println!("{} distinct identifiers", index.len());
    for name in args {
        for (path, lines) in index.get(&name).into_iter().flatten() {
            println!("{name}\t{path}\t{lines:?}");
        }
    }
    notices.iter().for_each(|notice| eprintln!("{notice}"));
    if notices.iter().any(Notice::is_skip) { ExitCode::FAILURE } else { ExitCode::SUCCESS }
}
