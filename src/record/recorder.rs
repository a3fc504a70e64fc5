//! Fills a record, doing only the work that its fields need.

use std::fmt;

use super::{
    Field, Fields, Record, generated, identifiers::Census, longest_line::longest_line, minhash::minhash, subwords,
};
#[cfg(feature = "git")]
use crate::batch::{Change, File};
use crate::{
    Encoding, Kind, Tokens,
    symbols::Extractor,
    texts::{
        comments,
        fingerprint::Stream,
        strings::Strings,
        token_text::{Reader, Scratch},
    },
};

/// Makes [`Record`]s from [`Tokens`]. Keep one for many files: it reuses its buffers.
#[derive(Default)]
pub struct Recorder {
    record: Record,
    /// The record of a file that is gone.
    #[cfg(feature = "git")]
    deleted: Record,
    scratch: Scratch,
    census: Census,
    /// The names, where the record has only their words.
    names: Strings,
    stream: Stream,
    extractor: Extractor,
}

impl Recorder {
    /// A recorder of these fields.
    pub fn new(fields: Fields) -> Self {
        Self { record: Record { fields, ..Record::default() }, ..Self::default() }
    }

    /// The record of one file. Clone it to keep it.
    pub fn record(&mut self, path: &str, tokens: &Tokens<'_>) -> &Record {
        let Self { record, scratch, census, names, stream, extractor, .. } = self;
        let fields = record.fields;
        let reader = &mut Reader::new(tokens, scratch);
        record.strings.clear();
        let is_spelled = fields.contains_any(&[Field::Fingerprint, Field::MinHash]);
        if is_spelled {
            stream.spell_and_list(reader, fields.contains(Field::Strings).then_some(&mut record.strings));
        }
        if fields.contains_any(&[Field::Package, Field::Imports, Field::Types]) {
            record.declarations.read(reader, fields);
        }
        for field in fields.iter() {
            match field {
                Field::Path => path.clone_into(&mut record.path),
                Field::Size => record.size = tokens.offsets.original(tokens.text.len()) as u64,
                Field::Encoding => record.encoding = Some(tokens.encoding()),
                Field::Lines => record.lines = tokens.line_counts(),
                Field::Tokens => record.tokens = without_comments(tokens.kinds()),
                Field::LongestLine => record.longest_line = longest_line(reader),
                Field::Errors => record.errors = tokens.error_count() as u64,
                Field::Generated => record.generated = generated::says_so(reader),
                Field::Package | Field::Imports | Field::Types => {}
                Field::Identifiers => census.read(reader, &mut record.identifiers),
                Field::Subwords if fields.contains(Field::Identifiers) => {
                    subwords::split_all(&record.identifiers.names, &mut record.subwords);
                }
                Field::Subwords => {
                    census.read_names(reader, names);
                    subwords::split_all(names, &mut record.subwords);
                }
                Field::Strings if is_spelled => {}
                Field::Strings => {
                    for index in reader.find([Kind::StringLiteral, Kind::TextBlock]) {
                        if let Some(value) = reader.value(index) {
                            record.strings.push(value.lossy());
                        }
                    }
                }
                Field::Comments => comments::read_ordinary(reader, &mut record.comments),
                Field::DocComments => comments::read_documentation(reader, &mut record.doc_comments),
                Field::Fingerprint => record.fingerprint = Some(stream.fingerprint()),
                Field::ShapeFingerprint => record.shape_fingerprint = Some(stream.shape_fingerprint(tokens.kinds())),
                Field::MinHash => minhash(stream.spellings(), &mut record.minhash),
                Field::Symbols => extractor.extract_into(tokens, &mut record.symbols),
                Field::Blob => record.blob = None,
                Field::Change => record.change = None,
                Field::Root => record.root = None,
                Field::Commit => record.commit = None,
                Field::Content => {
                    let start = if tokens.encoding() == Encoding::UTF_8 { 0 } else { tokens.frame.mark };
                    (*tokens.text.get(start..tokens.text.len())).clone_into(&mut record.content);
                }
            }
        }
        record
    }

    /// The record of a file of a scan, with the fields that say where it is from.
    ///
    /// That of a deleted file has no other fields than [`Field::Path`], [`Field::Change`], [`Field::Root`] and
    /// [`Field::Commit`].
    #[cfg(feature = "git")]
    pub fn record_file(&mut self, file: &File<'_>) -> &Record {
        let fields = self.record.fields;
        let record = if file.change() == Some(Change::Deleted) {
            self.deleted.fields = fields
                .iter()
                .filter(|field| matches!(field, Field::Path | Field::Change | Field::Root | Field::Commit))
                .collect();
            self.deleted.path = if fields.contains(Field::Path) { file.name().into() } else { String::new() };
            &mut self.deleted
        } else {
            self.record(&file.name(), file.tokens());
            self.record.blob = file.blob().filter(|_| fields.contains(Field::Blob)).map(str::to_owned);
            &mut self.record
        };
        record.change = file.change().filter(|_| fields.contains(Field::Change)).map(Change::name);
        record.root = fields.contains(Field::Root).then(|| file.root_name().into());
        record.commit = file.commit().filter(|_| fields.contains(Field::Commit)).map(str::to_owned);
        record
    }
}

fn without_comments(kinds: &[Kind]) -> u64 {
    // A count that fits a byte is summed in the narrowest lanes.
    let count = |kinds: &[Kind]| kinds.iter().fold(0u8, |count, kind| count + u8::from(!kind.is_comment()));
    kinds.chunks(224).map(count).map(u64::from).sum()
}

impl fmt::Debug for Recorder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Recorder").field("fields", &self.record.fields).finish_non_exhaustive()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Lexer, steps::assert_linear};

    const CODE: &str =
        "package|import|static|class|enum|record R|interface|@|@a|a|a.|.|*|(|)|{|}|<|>|,|;|=|/**/|///\n|\n|é";
    const PROSE: &str = "/*|*/|//|\n|\n//|generated|@generated|this|file|is|auto|do not edit|.|<pre>|{@code|`|\"|@a|é";

    #[test]
    fn no_shape_takes_more_than_linear_time() {
        for pieces in [CODE, PROSE] {
            assert_linear(&pieces.split('|').collect::<Vec<_>>(), 1000, |text| {
                Recorder::new(Fields::ALL.without(Field::MinHash)).record("", &Lexer::new().lex(text).unwrap());
            });
        }
    }
}
