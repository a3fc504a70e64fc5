//! Fills a record, doing only the work that its fields need.

use std::fmt;

use super::{
    Field, Fields, Record, generated, identifiers::Interner, longest_line::longest_line, minhash::minhash, subwords,
};
use crate::{
    Kind, Tokens,
    reading::{
        comments,
        fingerprint::Stream,
        token_text::{Reader, Scratch},
    },
    symbols::Extractor,
};

/// Makes [`Record`]s from [`Tokens`]. Keep one for many files: it reuses its buffers.
#[derive(Default)]
pub struct Recorder {
    record: Record,
    scratch: Scratch,
    interner: Interner,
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
        let Self { record, scratch, interner, stream, extractor } = self;
        let fields = record.fields;
        let reader = &mut Reader::new(tokens, scratch);
        if fields.contains_any(&[Field::Package, Field::Imports, Field::Types]) {
            record.declarations.read(reader, fields);
        }
        if fields.contains_any(&[Field::Identifiers, Field::Subwords]) {
            interner.read(reader, fields.contains(Field::Identifiers).then_some(&mut record.identifiers));
        }
        if fields.contains_any(&[Field::Fingerprint, Field::MinHash]) {
            stream.spell(reader);
        }
        for field in fields.iter() {
            match field {
                Field::Path => path.clone_into(&mut record.path),
                Field::Size => record.size = tokens.offsets.original(tokens.text.len()) as u64,
                Field::Encoding => record.encoding = Some(tokens.encoding()),
                Field::Lines => record.lines = tokens.line_counts(),
                Field::Tokens => record.tokens = tokens.kinds().iter().filter(|kind| !kind.is_comment()).count() as u64,
                Field::LongestLine => record.longest_line = longest_line(tokens),
                Field::Errors => record.errors = tokens.error_count() as u64,
                Field::Generated => record.generated = generated::says_so(reader),
                Field::Package | Field::Imports | Field::Types | Field::Identifiers => {}
                Field::Subwords => subwords::split_all(interner.names(), &mut record.subwords),
                Field::Strings => {
                    record.strings.clear();
                    for index in reader.find(|kind| matches!(kind, Kind::StringLiteral | Kind::TextBlock)) {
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
            }
        }
        record
    }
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
