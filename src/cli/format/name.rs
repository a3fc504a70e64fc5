//! What the name of the output file says of its format.

use std::path::Path;

use clap::ValueEnum;

use crate::cli::{
    messages::{Level, say},
    output::Packing,
};

/// Endings that promise a format, or a compression that is not written.
const PROMISING: [&str; 17] = [
    "7z", "arrow", "avro", "bz2", "csv", "feather", "json", "jsonl", "lz4", "orc", "parquet", "tags", "tsv", "xlsx",
    "xml", "xz", "zip",
];

/// The format that was asked for, or else the one that the output's name ends in, or else the first.
pub(crate) fn choose<F: ValueEnum>(given: Option<F>, output: Option<&Path>) -> F {
    let first = || F::value_variants()[0].clone();
    let (None, Some(output)) = (&given, output) else { return given.unwrap_or_else(first) };
    let name = if Packing::of(output).is_some() { output.file_stem() } else { output.file_name() };
    let name = name.unwrap_or_default().to_string_lossy().to_ascii_lowercase();
    // Only a tags file may have its ending for a whole name.
    let ending = name.rsplit_once('.').map_or(if name == "tags" { "tags" } else { "" }, |(_, ending)| ending);
    let ending = if ending == "ndjson" { "jsonl" } else { ending };
    if !PROMISING.contains(&ending) {
        return first();
    }
    F::from_str(ending, false).unwrap_or_else(|_| {
        let written = first().to_possible_value().map(|value| value.get_name().to_owned()).unwrap_or_default();
        let message =
            format!("{}: this command does not write {ending}, so it gets {written}; see --format", output.display());
        say(Level::Warning, &message);
        first()
    })
}
